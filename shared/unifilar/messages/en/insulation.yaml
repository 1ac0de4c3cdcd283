checks:
  arrester_mcov:
    title: "Arrester's continuous voltage"
    message: "The arrester of {subject} has an MCOV of {value} kV, and needs at least {limit} kV."
    remedy: "Use an arrester rated {rated_kv} kV, with an MCOV of {mcov_kv} kV."
    no_size:
      remedy: "No tabulated arrester is large enough; ask the maker for one that reaches {limit} kV."
  arrester_tov:
    title: "Arrester's temporary overvoltage"
    message: "The arrester of {subject} bears {value} kV for 10 s, and needs at least {limit} kV."
    remedy: "Use an arrester rated {rated_kv} kV, with an MCOV of {mcov_kv} kV."
    no_size:
      remedy: "No tabulated arrester is large enough; ask the maker for one that reaches {limit} kV."
  arrester_present:
    title: "Arrester at an overhead line"
    message: "An overhead line arrives at {subject}, and no arrester protects it."
    remedy: "Install arresters rated {rated_kv} kV, with an MCOV of {mcov_kv} kV, next to the equipment."
    present:
      message: "An overhead line arrives at {subject}, and it has an arrester."
    no_size:
      remedy: "Install arresters next to the equipment. No tabulated size is large enough, so ask the maker."
  line_creepage:
    title: "Creepage distance"
    message: "The insulator of line {subject} has {value} mm of creepage, and the site's pollution and air require {limit} mm."
    remedy: "Use `{type}` with `units: {units}`, which meets every requirement of this line."
    no_string:
      remedy: "No catalogue string meets every requirement of this line; specify an insulator that offers at least {limit} mm here."
  line_power_frequency:
    title: "Insulator at power frequency"
    message: "The insulator of line {subject} flashes over at {value} kV {state}, its tighter test, and {limit} kV is required."
    remedy: "Use `{type}` with `units: {units}`, which meets every requirement of this line."
    no_string:
      remedy: "No catalogue string meets every requirement of this line; specify an insulator that offers at least {limit} kV here."
  line_switching:
    title: "Insulator under switching surges"
    message: "The insulator of line {subject} offers a switching CFO of {value} kV, and {limit} kV is required."
    remedy: "Use `{type}` with `units: {units}`, which meets every requirement of this line."
    no_string:
      remedy: "No catalogue string meets every requirement of this line; specify an insulator that offers at least {limit} kV here."
  line_lightning:
    title: "Insulator under lightning"
    message: "The insulator of line {subject} has a catalogue lightning CFO of {value} kV, and {limit} kV is required; at the site it holds {site_cfo_kv} kV.{induced}"
    remedy: "Use `{type}` with `units: {units}`, which meets every requirement of this line."
    no_string:
      remedy: "No catalogue string meets every requirement of this line; specify an insulator that offers at least {limit} kV here."
  line_shielding_angle:
    title: "Shielding angle"
    message: "The shielding angle of line {subject} is {value}°, against a limit of {limit}°."
    remedy: "Raise the shield wire to {height_m} m, or bring the phases nearer to it across the line."
  line_arrester_mcov:
    title: "Line arrester's continuous voltage"
    message: "The arrester of line {subject} has an MCOV of {value} kV, and needs at least {limit} kV."
    remedy: "Use an arrester rated {rated_kv} kV, with an MCOV of {mcov_kv} kV."
    no_size:
      remedy: "No tabulated arrester is large enough; ask the maker for one that reaches {limit} kV."
  line_arrester_rated:
    title: "Line arrester's rated voltage"
    message: "The arrester of line {subject} is rated {value} kV, and needs at least {limit} kV."
    remedy: "Use an arrester rated {rated_kv} kV, with an MCOV of {mcov_kv} kV."
    no_size:
      remedy: "No tabulated arrester is large enough; ask the maker for one that reaches {limit} kV."
  line_arrester_margin:
    title: "Line arrester's margin"
    message: "The insulator of line {subject} withstands {value} times the arrester's residual voltage at 10 kA, against a least of {limit}."
    remedy: "Choose an arrester with a lower residual voltage, or a longer insulator string."
  line_footing:
    title: "Footing resistance"
    message: "The poles of line {subject} have {value} Ω to earth, against a recommended most of {limit} Ω."
    remedy: "Add rods or a counterpoise, to bring each pole down to {limit} Ω."
  external_standard_level:
    title: "Standard level, external insulation"
    message: "The first standard level that covers the external insulation of {subject} is {power_frequency_kv}/{lightning_kv} kV, of Um {value} kV; the system's own class is {limit} kV."
    remedy: "Specify equipment of the {value} kV class, or lower the stresses with an arrester that is nearer or has lower protective levels."
    no_level:
      message: "No standard level of range I covers the external insulation of {subject}."
      remedy: "Lower the stresses: bring the arrester nearer, choose one with lower protective levels, or limit the temporary and switching overvoltages."
  external_power_frequency:
    title: "Power-frequency withstand, external insulation"
    message: "The external insulation of {subject} is rated {value} kV at power frequency, and temporary overvoltages require {limit} kV."
    remedy: "Specify a power-frequency withstand voltage of at least {limit} kV."
  external_lightning:
    title: "Lightning withstand, external insulation"
    message: "The external insulation of {subject} is rated {value} kV for lightning impulses, and the site requires {limit} kV."
    remedy: "Bring the arrester nearer, choose one with a lower protective level, or specify a lightning withstand voltage of at least {limit} kV."
  external_switching:
    title: "Switching withstand, external insulation"
    message: "The external insulation of {subject} is rated {rated_power_frequency_kv}/{rated_lightning_kv} kV. Switching surges {direction} require either {power_frequency_kv} kV at power frequency or {lightning_kv} kV of lightning impulse."
    remedy: "Specify at least {power_frequency_kv} kV at power frequency or {lightning_kv} kV of lightning impulse, or use an arrester with a lower switching protective level."
  external_protective_margin:
    title: "Protective margin, external insulation"
    message: "The tightest protective margin of the external insulation of {subject} is {value} %, for {surge}, against a least of {limit} %."
    remedy: "Choose an arrester with a lower protective level for {surge}, or a higher insulation level."
  external_arrester_distance:
    title: "Arrester distance, external insulation"
    message: "The arrester is {value} m from the external insulation of {subject}, and protects it up to {limit} m."
    remedy: "Bring the arrester within {within_m} m, its leads and its own length included."
    no_distance:
      remedy: "No distance is short enough: choose an arrester with a lower protective level, or a higher insulation level."
  internal_standard_level:
    title: "Standard level, internal insulation"
    message: "The first standard level that covers the internal insulation of {subject} is {power_frequency_kv}/{lightning_kv} kV, of Um {value} kV; the system's own class is {limit} kV."
    remedy: "Specify equipment of the {value} kV class, or lower the stresses with an arrester that is nearer or has lower protective levels."
    no_level:
      message: "No standard level of range I covers the internal insulation of {subject}."
      remedy: "Lower the stresses: bring the arrester nearer, choose one with lower protective levels, or limit the temporary and switching overvoltages."
  internal_power_frequency:
    title: "Power-frequency withstand, internal insulation"
    message: "The internal insulation of {subject} is rated {value} kV at power frequency, and temporary overvoltages require {limit} kV."
    remedy: "Specify a power-frequency withstand voltage of at least {limit} kV."
  internal_lightning:
    title: "Lightning withstand, internal insulation"
    message: "The internal insulation of {subject} is rated {value} kV for lightning impulses, and the site requires {limit} kV."
    remedy: "Bring the arrester nearer, choose one with a lower protective level, or specify a lightning withstand voltage of at least {limit} kV."
  internal_switching:
    title: "Switching withstand, internal insulation"
    message: "The internal insulation of {subject} is rated {rated_power_frequency_kv}/{rated_lightning_kv} kV. Switching surges {direction} require either {power_frequency_kv} kV at power frequency or {lightning_kv} kV of lightning impulse."
    remedy: "Specify at least {power_frequency_kv} kV at power frequency or {lightning_kv} kV of lightning impulse, or use an arrester with a lower switching protective level."
  internal_protective_margin:
    title: "Protective margin, internal insulation"
    message: "The tightest protective margin of the internal insulation of {subject} is {value} %, for {surge}, against a least of {limit} %."
    remedy: "Choose an arrester with a lower protective level for {surge}, or a higher insulation level."
  internal_arrester_distance:
    title: "Arrester distance, internal insulation"
    message: "The arrester is {value} m from the internal insulation of {subject}, and protects it up to {limit} m."
    remedy: "Bring the arrester within {within_m} m, its leads and its own length included."
    no_distance:
      remedy: "No distance is short enough: choose an arrester with a lower protective level, or a higher insulation level."
  ground_clearance:
    title: "Clearance to earth"
    message: "The clearance to earth of {subject} is {value} mm, against a dielectric minimum of {limit} mm."
    remedy: "Widen the clearance to earth to at least {limit} mm."
    past_table:
      message: "The clearance to earth of {subject} is {value} mm. Its minimum lies past the table's last entry, {largest_mm} mm."
      remedy: "Lower the stresses with a nearer or better arrester, or establish the clearance by a study of its own."
  line_clearance:
    title: "Air clearance"
    message: "The clearance between phases of {subject} is {value} mm, against a dielectric minimum of {limit} mm."
    remedy: "Widen the clearance between phases to at least {limit} mm."
    past_table:
      message: "The clearance between phases of {subject} is {value} mm. Its minimum lies past the table's last entry, {largest_mm} mm."
      remedy: "Lower the stresses with a nearer or better arrester, or establish the clearance by a study of its own."
    overhead:
      message: "The smallest air gap of line {subject} is {value} m, and surges require {limit} m."
      remedy: "Widen every gap from a phase to the structure, or to another conductor, to at least {limit} m."
induced_flashovers: " Below 300 kV, nearby strokes still induce flashovers; IEEE 1410 advises that much, or 420 kV on soil above 1000 Ω·m."
directions:
  ground: "to earth"
  line: "between phases"
surges:
  lightning: "lightning impulses"
  front_of_wave: "steep fronts"
  switching: "switching surges"
states:
  wet: "when wet"
  dry: "when dry"
both_insulations: "Neither insulation was given for {ids}, so both are calculated on their defaults."
sea_level: "No `site.altitude_m` was given, so the external insulation of {ids} is taken to stand at sea level."
cable_network: "With no `line`, {ids} is taken to be on a cable network: the fast front is the arrester's protective level, with no rise for distance or for an open cable end."
no_outage_rate: "No outage rate was given for the line at {ids}, so its equivalent length La is 0, the safe side."
isolated_neutral: "With no factor, impedances or bus, the earth-fault factor of {ids} is √3, as with an isolated neutral."
no_earth_path: "Bus {bus} has no zero-sequence path to earth, so the earth-fault factor of {ids} is √3."
bus_impedances: "The earth-fault factor of {ids}, {factor}, comes from Z1 and Z0 at bus {bus} in the maximum short circuit (`{method}`), with Z2 = Z1."
continuous_overvoltage: "The overvoltage at {ids} lasts over {time_s} s (an unconfirmed bound), so the arrester must bear it continuously."
size_unconfirmed: "The rating and MCOV suggested for {ids} are an unconfirmed pair of the IEEE C62.11 series."
front_margin_unconfirmed: "The front-of-wave margin of {ids} rests on unconfirmed figures: a least of 20 %, and 1.10 times the lightning level in liquid."
switching_margin_unconfirmed: "The switching margin of {ids} rests on unconfirmed figures: a least of 15 %, and a strength of 0.83 times the lightning level."
clearance_unconfirmed: "The clearance of {clearance_mm} mm for {ids} is an unconfirmed entry of the table."
other_voltage: "The `voltage_kv` of {ids} is used, though bus {bus} is at {bus_kv} kV."
near_resonance: "X0/X1 at {ids} is {ratio}. Between −20 and 0 (unconfirmed) the system is near resonance, and a small change moves the earth-fault factor a great deal."
high_altitude: "The altitude factor for {ids} is extrapolated above {limit_m} m (an unconfirmed bound)."
no_arrester: "No arrester was given for {ids}, so lightning sets no requirement on the level shown."
no_distance: "The arrester of {ids} is taken to be 0 m away, which understates the lightning stress. Enter `{side}.arrester_distance_m`."
string_sized: "No `units` were given for {ids}, so the string of `{type}` has {units}: the fewest that pass, or the most tabulated if none does."
string_unconfirmed: "The insulator checks of {ids} rest on unconfirmed figures of `{type}`."
switching_unconfirmed: "The switching overvoltage of {ids} is taken as {pu} pu, which is unconfirmed."
bil_unconfirmed: "The default BIL of {ids} comes from an unconfirmed table of voltage classes."
switching_cfo_unconfirmed: "For {ids}, an insulator's switching CFO is taken as {share} times its lightning CFO, which is unconfirmed."
gallet_unconfirmed: "Switching sets the air clearance of {ids}, by Gallet's formula with a gap factor of 1.2; both are unconfirmed."
overload_unconfirmed: "The arrester of {ids} is taken to bear {ratio} times its rating for up to 1 s, which is unconfirmed."
line_margin_unconfirmed: "The least arrester margin for {ids}, {ratio}, is unconfirmed."
no_dry_value: "The insulator of {ids} has no `dry_kv`, so only its wet flashover voltage is tested."
no_line_arrester: "No arrester in the catalogue is large enough for {ids}."
