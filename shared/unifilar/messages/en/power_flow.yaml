no_source: "The network has no source in service, so there is no power flow to calculate. Enter a standby set that runs alone as a source."
too_large: "The power flow's result would take about {size_mib} MiB, and the limit is {limit_mib} MiB. Send each feeder as a study of its own."
too_many_holders: "At most {limit} generators may hold a voltage. Give the small ones a `power_factor` instead of `voltage_pu`."
two_sources: "{place} holds the same node as source `{other}`, so their shares of the load are undetermined. Keep one, or set `source_model: behind_impedance`."
two_holders: "`{other}` already holds the voltage of this node. Give this generator a `power_factor` or `reactive_kvar` instead."
wye_without_earth: "{place} is connected from phase to neutral, but no earthed winding feeds bus `{bus}`. Connect it in `delta` or on all three phases, or correct the transformer's `vector_group`."
not_balanced:
  phases: "{place} has fewer than three phases, which `mode: balanced` cannot model. Use `auto` or `unbalanced`."
  taps: "{place} has unequal taps, which `mode: balanced` cannot model. Use `auto` or `unbalanced`."
no_sweep:
  unbalanced: "The `sweep` needs balanced mode, and this study is unbalanced. Use `newton_raphson`."
  loops: "The `sweep` needs a radial network, and these branches form loops: {ids}. Use `newton_raphson`."
  sources: "The `sweep` needs one source to an island, and these share one: {ids}. Use `newton_raphson`."
  three_windings: "The `sweep` takes no three-winding transformer: {ids}. Use `newton_raphson`."
  holders: "The `sweep` takes no generator that holds a voltage: {ids}. Use `newton_raphson`."
not_converged:
  overload: "The power flow did not converge: the load may exceed what the network can carry. Check the units of powers and lengths, lower `load_scale` to find the weak point, or raise `max_iterations`."
  voltage_holding: "The generators' reactive powers did not settle: the load may exceed what the network can carry, or their `voltage_pu` may conflict. Check them, or raise `max_iterations`."
  regulators: "The regulators' taps did not settle. Widen their bands, fix their `taps`, or raise `max_iterations`."
checks:
  voltage_drop:
    title: "Voltage drop"
    message: "The voltage drop at bus {subject} is {value} %; the limit is {limit} %."
    remedy: "Raise the supply's voltage, lighten the load, or add a capacitor or a voltage regulator."
    line:
      remedy: "Enlarge or shorten line {line}, which drops {line_drop_pct} %, the most on the way; or add a capacitor or a voltage regulator."
    tap:
      remedy: "Set the tap of transformer {transformer} to {tap_pct} %, and check the rise at light load."
    line_tap:
      remedy: "Enlarge or shorten line {line}, which drops {line_drop_pct} %, the most on the way; or set the tap of transformer {transformer} to {tap_pct} % and check the rise at light load."
  voltage_rise:
    title: "Voltage rise"
    message: "Bus {subject} is {value} % above its nominal voltage; the limit is {limit} %."
    remedy: "Lower the supply's or the regulator's voltage, switch capacitors out, or have the generators absorb reactive power."
    tap:
      remedy: "Set the tap of transformer {transformer} to {tap_pct} %, and check the drop at full load."
  ampacity:
    title: "Ampacity"
    message: "Line {subject} carries {current_a} A, so it needs {value} A (× {factor}); it is rated {limit} A."
    remedy: "Use a conductor rated at least {value} A, or share the load among more circuits."
    cable:
      remedy: "Use {parallel} × {size} {type} per phase."
  transformer_loading:
    title: "Transformer loading"
    message: "Transformer {subject} carries {value} % of its rated current; the limit is {limit} %."
    remedy: "Use a unit of at least {needed_kva} kVA, or move load to another."
    catalogue:
      remedy: "Use a {next_kva} kVA unit, the next catalogue rating that suffices, or move load to another."
    winding:
      message: "Winding {winding} of transformer {subject} carries {value} % of its rated current; the limit is {limit} %."
      remedy: "Use a unit whose winding {winding} is rated at least {needed_kva} kVA, or move load off it."
  power_factor:
    title: "Power factor"
    message: "Source {subject} delivers at a power factor of {value}; the least allowed is {limit}."
    remedy: "Add {capacitor_kvar} kvar of capacitors."
  voltage_unbalance:
    title: "Voltage unbalance"
    message: "The voltage unbalance at bus {subject} is {value} %; the limit is {limit} %."
    remedy: "Move single-phase loads and laterals from the phase of lowest voltage to that of highest."
  supply:
    title: "Supply"
    message: "No source reaches {subject}, which asks for {value} kW at bus {bus}."
    remedy: "Close the switch or restore the line that feeds bus {bus}, or set `in_service: false` on the load."
fixed_voltage: "Each source holds its voltage at its own bus, balanced; its impedance causes no drop."
nominal_source: "The voltage of source {ids} is taken as nominal, 1 pu."
cold_conductors: "Drops and losses are those of cold conductors, at 20 °C. At 75 °C copper's resistance is 22 % higher; set `conductor_temperature_c` to allow for it."
transposed: "In balanced mode the lines are taken as transposed."
unearthed_zone: "These buses have no neutral, or one earthed through a high impedance: {ids}. Their three-phase loads are taken as delta, and their phase voltages are measured from the centre of the triangle where the zone is fed."
taps_from_neutral: "The control of {ids} stops at the first tap inside its band, starting from neutral, those nearest the source first. In service it may rest on any other tap inside the band."
default_limits:
  drop_pct: "The voltage drop is held to {limit} % from nominal, the supply's and the transformer's included. Your utility may ask for less."
  rise_pct: "The voltage rise is held to {limit} % above nominal."
  ampacity_factor: "All load is taken as continuous, so a line must be rated for {limit} times its current."
  power_factor: "The least power factor, {limit}, is Ecuador's tariff threshold; the figure is unconfirmed."
  unbalance_pct: "The unbalance limit, {limit} %, is the customary one; the figure is unconfirmed."
  line_drop_pct: "A suggested cable drops at most {limit} % by itself. Its short-circuit withstand is not considered."
defaults:
  load_power_factor: "The power factor of {ids} is taken as 0.95."
  load_model: "These loads are taken to draw constant power, whatever their voltage: {ids}."
  motor_power_factor: "The power factor of motor {ids} is taken as 0.85."
  motor_load_factor: "Motor {ids} is taken to run at its full rating."
  generator_power: "No `power_kw` was given for generator {ids}, so it delivers no active power."
  generator_power_factor: "Generator {ids} is taken to run at unity power factor."
  reactive_limits: "The reactive limits of generator {ids} are what its rating leaves, ±√(S² − P²)."
  no_load_loss: "No core loss was given for transformer {ids}, so the losses leave it out."
  winding_ratings: "Each winding of {ids} is taken to be rated as the larger of its two pairs. Enter `ratings_kva` if the pairs are on another base."
  reactor_x_r: "X/R is taken as 80 for reactor {ids}."
  capacitance: "No capacitance was given for these lines, so their charging current is left out: {ids}."
regulator_defaults:
  type: "Regulator {ids} is taken to be of type B."
  step_pct: "One step of regulator {ids} is taken as 0.625 %."
  max_tap: "Regulator {ids} is taken to have 16 steps on each side of neutral."
  band_v: "The band of regulator {ids} is taken to be 2 V wide."
  pt_ratio: "The control of regulator {ids} is taken to read 120 V at nominal voltage."
unrated_lines: "These lines have no rating, so their loading is not checked: {ids}. Enter `ampacity_a`."
generators_at_limit: "Generator {ids} is at a reactive limit and does not hold its voltage."
regulators_at_limit: "Regulator {ids} is on its last tap and still outside its band."
regulators_hunting: "Regulator {ids} finds no tap inside its band and would hunt; it was stopped outside it. Widen `band_v`."
bypassed:
  looped: "Regulator {ids} was left on neutral: closed switches or other regulators join its two sides with no impedance."
  unearthed: "Regulator {ids} was left on neutral: with no earthed neutral, only three phases that move together are modelled. Give it equal `taps` or a `monitored_phase`."
  backwards: "Regulator {ids} was left on neutral: it is fed from its `to` side, whose voltage it cannot move. Swap `from` and `to`."
