faults:
  three_phase: "three-phase"
  line_to_line: "line-to-line"
  line_to_ground: "line-to-ground"
  two_lines_to_ground: "two-line-to-ground"
stages:
  phase: "phase"
  ground: "ground"
reasons:
  load: "the load"
  inrush: "the inrush"
  minimum: "the least value that the rules allow"
checks:
  selectivity:
    title: "Selectivity"
    message: "The least margin of `{upstream}` over `{downstream}` is {value} s, in a {fault} fault of {current_a} A; {limit} s is required."
    remedy: "The margin is short from {short_from_a} to {short_to_a} A. Slow `{upstream}` or speed up `{downstream}` in that range, by its dial, pickup, rating or curve; or leave those settings blank to have them selected."
    never:
      message: "`{upstream}` does not operate within 300 s for any fault graded below `{downstream}`: it is selective, but no backup."
    upstream_only:
      message: "In a {fault} fault of {current_a} A, `{upstream}` operates and `{downstream}` does not."
      remedy: "The margin is short from {short_from_a} to {short_to_a} A. Raise the pickup or rating of `{upstream}`, or make `{downstream}` more sensitive, with a ground stage if the fault is to ground."
    melting:
      message: "`{downstream}` takes up to {ratio_pct} % of the melting time of `{upstream}` to clear, in a {fault} fault of {current_a} A; {allowed_pct} % is allowed."
      remedy: "The margin is short from {short_from_a} to {short_to_a} A. Use a larger or slower link for `{upstream}`, or a smaller or faster device for `{downstream}`."
    same_outage:
      message: "`{upstream}` and `{downstream}` lack margin from {short_from_a} to {short_to_a} A of a {fault} fault. They serve one transformer, so either one cuts the same loads."
      remedy: "Nothing need change, unless it matters which of the two opens; then slow `{upstream}` or speed up `{downstream}`."
  fuse_saving:
    title: "Fuse saving"
    message: "The fast shots of `{upstream}` save fuse `{downstream}` in every fault, up to {limit} A."
    remedy: "Use a larger or slower link for `{downstream}`, or a faster curve or lower pickup in `{upstream}`; or accept that temporary faults will blow the fuse."
    lost:
      message: "The fast shots of `{upstream}` first fail to save fuse `{downstream}` at {value} A; faults reach {limit} A."
  sensitivity:
    title: "Sensitivity"
    message: "The weakest fault in the zone of `{subject}`, {fault} at `{bus}`, gives it {current_a} A, which is {value} times its pickup; {limit} times is wanted."
    remedy: "Lower its pickup or rating, add a ground or sensitive earth stage, or shorten its zone with another device."
    blind:
      message: "`{subject}` does not detect the weakest fault in its zone: a {fault} fault at `{bus}` gives it {current_a} A, which is {value} times its pickup."
    below_breaking:
      message: "The weakest fault in the zone of `{subject}`, {fault} at `{bus}`, gives it {current_a} A, less than the {min_breaking_a} A that this back-up fuse can interrupt safely."
      remedy: "Use a full-range fuse, or a switch that the fuse's striker opens; or enter the maker's `min_breaking_a`."
  load_pickup:
    title: "Setting above the load"
    message: "`{subject}` is set at {value} A, for a load of {limit} A."
    remedy: "Raise its pickup or rating above {limit} A, or move load elsewhere."
    cold_load:
      message: "`{subject}` picks up at {raised_a} A after closing, and its load of {limit} A may return as {cold_load_a} A after a long outage."
      remedy: "Raise its phase pickup to {cold_load_a} A, or give it a `cold_load` multiplier that does so after closing."
  instantaneous_reach:
    title: "Reach of the instantaneous stage"
    message: "The instantaneous {stage} stage of `{subject}` is set at {value} A, and a fault at its terminal draws {limit} A."
    remedy: "Set it below {limit} A, write `instantaneous_a: auto`, or leave the stage out."
  inrush:
    title: "Transformer inrush"
    message: "`{subject}` stands an inrush of {current_a} A for {value} s; it lasts {limit} s."
    remedy: "Use a larger or slower link; in a relay or breaker, raise the instantaneous pickup or the delay, or add an `inrush` or harmonic restraint."
    untouched:
      message: "`{subject}` does not pick up on an inrush of {current_a} A."
    restrained:
      message: "`{subject}` is blocked by its harmonic restraint during an inrush of {current_a} A."
  transformer_damage:
    title: "Transformer through-fault damage"
    message: "`{device}` protects `{subject}` from {value} times its rated current up, in a {fault} fault; it must do so from {limit} times."
    remedy: "Use a smaller or faster `{device}`, or add a main device on the secondary that clears these faults in time."
    loses:
      message: "`{device}` does not clear a bolted {fault} fault on the secondary of `{subject}` before the transformer is damaged."
    no_device:
      message: "`{subject}` has no primary device of its own, so its protection against through-faults is not proven."
      remedy: "Add a fuse or relay on its primary, with nothing tapped between the two."
    secondary_only:
      message: "`{device}` is too slow to protect `{subject}` in a {fault} fault. `{secondary}` does protect it, but not from faults between the transformer and itself."
      remedy: "Keep the stretch up to `{secondary}` short and well insulated, or use a smaller or faster `{device}`."
  nec_450_3:
    title: "Highest setting of a transformer's devices"
    message: "`{device}` is set at {value} % of the rated current of `{subject}`; {limit} % is allowed."
    remedy: "Set or rate `{device}` at {limit_a} A or less."
    next_rating:
      message: "`{device}` is set at {value} % of the rated current of `{subject}`: above the {limit} % allowed, but within the next standard rating, which the code mostly accepts."
    no_secondary:
      message: "`{subject}` has no secondary device of known rating, which a location that is not supervised needs. `{device}` is set at {value} % of its rated current; {limit} % is allowed."
      remedy: "Add a main device on the secondary, or set `nec: supervised` if only qualified persons service the installation."
    no_primary:
      message: "`{subject}` has no primary device of its own with a known rating, so the limit cannot be checked."
      remedy: "Add a device on its primary; if that has the user's own curve, give its `rating_a` too."
    high_impedance:
      message: "The impedance of `{subject}` is above 10 %, where the code's table ends. `{device}` is set at {value} % of its rated current; the last row allows {limit} %."
      remedy: "Agree the settings with the authority, on the strength of the damage curve."
  ferroresonance:
    title: "Ferroresonance"
    message: "One open fuse leaves `{subject}` fed through {value} m of shielded cable; more than {limit} m draws a warning, and no length is proven safe."
    remedy: "Switch all three poles together (`three_pole: true`), put the fuses at the transformer, switch it with load connected, or use a grounded-wye primary."
  conductor_damage:
    title: "Conductor damage"
    message: "`{device}` clears a {fault} fault of {current_a} A on `{subject}` in {value} s; the conductor stands it for {limit} s."
    remedy: "Raise the cross-section from {area_mm2} to at least {needed_mm2} mm² a phase, or make `{device}` faster at that current."
    never:
      message: "`{device}` does not clear a {fault} fault of {current_a} A on `{subject}`, which the conductor stands for {limit} s."
      remedy: "Lower the pickup or rating of `{device}`, or give the line a device of its own."
    slow_heating:
      message: "`{subject}` stands every bolted fault on it for more than 10 s, beyond which the short-circuit limit does not apply."
  ct_saturation:
    title: "Current transformer"
    message: "The {primary_a} A CT of `{subject}` has a saturation factor of {value} at {fault_a} A; {limit} is allowed."
    remedy: "Use a higher ratio or class, or shorter or thicker leads; or leave `ct.primary_a` blank to have it selected."
    overloaded:
      message: "The {primary_a} A CT of `{subject}` is rated below its load of {load_a} A."
      remedy: "Use a CT rated {load_a} A or more."
    past_accuracy:
      message: "A fault of {fault_a} A is more than 20 times the rating of the {primary_a} A CT of `{subject}`; its saturation factor is {value}."
      remedy: "Use a CT rated at least a twentieth of {fault_a} A."
  sectionalizer:
    title: "Sectionalizer"
    message: "`{subject}` opens after {value} of the {shots} shots of `{above}`, and counts currents from {actuating_a} A."
    remedy: "Set `counts` to {limit} or fewer, so that it opens before `{above}` locks out."
    nothing_above:
      message: "`{subject}` has no device above it whose interruptions it could count."
      remedy: "Put a recloser above it, or use a fuse in its place."
    no_reclosing:
      message: "`{above}`, the device above `{subject}`, does not reclose."
      remedy: "Give `{above}` dead times, or use a fuse in place of the sectionalizer."
    too_high:
      message: "`{subject}` counts currents from {actuating_a} A, and may miss faults that trip `{above}`."
      remedy: "Set `actuating_a` to {highest_a} A or less."
    under_load:
      message: "`{subject}` counts currents from {actuating_a} A, less than its load of {load_a} A."
      remedy: "Set `actuating_a` above {load_a} A, and raise the pickup of `{above}` if that passes {highest_a} A."
    fuse_below:
      message: "`{subject}` opens after {value} counts, so it may open for a fault that a fuse below it has cleared."
      remedy: "It needs {least_counts} counts: give `{above}` more shots, or fewer fast ones."
  selection:
    title: "Selected settings"
    message: "No failed check involves the settings selected for `{subject}`: {settings}."
    remedy: "No margin was relaxed. Ease what holds the setting up ({raised_by}) with another curve or fuse family, or with faster or fewer devices below; or follow the remedy of the failed check on `{failed_subject}`."
    conflict:
      message: "`{setting}` of `{subject}` is held at {selected} by {raised_by}, and the check \"{failed}\" fails on `{failed_subject}`."
assumed:
  fault_method: "Fault currents are by the classical method at nominal voltage, without motors, whose current dies before a timed trip."
  no_converters: "The current of converters is left out of the devices' currents: {ids}."
  fed_backwards: "These transformers are fed at their `to` end, which is taken as the primary: {ids}."
  ground_fault_resistance_ohm: "Above 1 kV, the weakest ground fault has a resistance of {value} Ω."
  phase_fault_resistance_ohm: "Above 1 kV, the weakest phase fault has a resistance of {value} Ω."
  sensitivity_factor: "The weakest fault should be {value} times a device's pickup. The figure is this product's choice, not a standard's."
  cti_s: "Margins are those of IEEE Std 242, known at second hand: 0.12 s over a fuse or breaker and 0.2 s over a relay, and 0.1 s more for an electromechanical relay. A breaker needs 0.01 s over a fuse or breaker, which is this product's choice."
  nec: "Transformers are held to the limits of NEC 450.3 for any location, not for a supervised one."
  frequent_faults: "No transformer is taken to suffer frequent faults, as one that feeds overhead lines does."
  supervised: "The limit of 250 % for a low-voltage secondary in a supervised location is unconfirmed."
  faults_left_out: "These faults are left out of the margins, the selection, and the checks of sensitivity, conductors and CTs: {faults}."
  selective: "The reliability indices take every pair as selective."
  temporary_share: "A share of {value} of the faults is temporary."
  repair_time_h: "A permanent fault takes {value} h to repair. The figure is this product's choice."
  restore_time_h: "Restoring supply after a temporary fault takes {value} h. The figure is this product's choice."
  load_factor: "The energy not supplied is for a load factor of {value}."
  customers: "Each of these loads counts as one customer: {ids}."
  device_default: "`{field}` is {value} by default in: {ids}."
  ct: "Where not given, a CT is of class C100 with a burden of 0.01 Ω, 10 m of lead at 3.3 Ω/km, and 0.0025 Ω a turn; the length and the winding are this product's choice: {ids}."
  selection_rules: "Settings were selected by rules that are partly this product's choice: a pickup 1.1 times those below; an instantaneous stage at least 5 times its pickup and 1.25 times the next device's fault and the inrush; a breaker's short pickup from 4·Ir and long delay from 4 s. They apply to: {ids}."
  damage_rule: "The damage curve is that of liquid-immersed units, and the inrush points are the customary ones. Protection is asked for from half the bolted fault up, which is this product's choice: {ids}."
  cable_length: "The 10 m of cable above which ferroresonance draws a warning is this product's choice: {ids}."
  catalogue_limits: "These conductors may heat up to the final temperature of their catalogue type, which for TTU is the thermoplastic 150 °C: {ids}."
  unconfirmed_conductors: "The heating constants of aluminium and the final temperatures of bare wire are unconfirmed: {ids}."
  curves:
    manufacturer: "The curves of these fuses are one maker's, at second hand; a final study uses those of the make installed: {ids}."
    manufacturer_digitised: "The curves of these fuses were read off one maker's graphs; a final study uses those of the make installed: {ids}."
    standard_limits: "The bands of these fuses are the limits of their standard, at second hand, and are wider than any real fuse's: {ids}."
    approximation: "The bands of these fuses are an approximation, and describe no real product: {ids}."
    breaker: "The trip bands of these breakers are generic, and the list of ratings is unconfirmed; check them against the make installed: {ids}."
    us: "Unless `max_multiple` is given, US curves level off at 30 times pickup, which is unconfirmed: {ids}."
    kyle: "The Kyle curves are those of the Form 4C control, from a single second-hand copy; hydraulic reclosers differ: {ids}."
warnings:
  not_energised: "These devices stand on a branch that is open, out of service or without supply, and are not graded on the network: {ids}."
  loop: "These devices are in a loop: {ids}. Only the given switching state is graded, and their currents change once one end opens. One with no `direction` must be selective both ways, which is seldom possible."
  unsensed: "The sensitivity of these devices is unchecked: {ids}. Their zones run round the loop to their own supply, so they cannot clear a fault alone; put a device at the other end."
  faces_source: "The `direction` of these devices is towards the source, so they do not trip for faults in their zones: {ids}."
  breaker_voltage: "These are modelled as low-voltage breakers but stand above 1 kV; use `type: relay`: {ids}."
  ungrounded: "Part or all of the zones of these devices has no earthed neutral, so ground faults there are not graded and need another means of detection: {ids}."
  no_load: "No load is known for these devices, so they took the least setting; give their `load_a`: {ids}."
  unknown_area: "These lines are unchecked for damage, as their cross-section is unknown; give it under `conductors`: {ids}."
  no_device: "These lines are unchecked for damage, as no device carries their faults: {ids}."
  three_windings: "Three-winding transformers are not checked for damage, NEC 450.3 or ferroresonance: {ids}."
  generators: "These generators need protection of their own: {ids}. Their current back through the devices is not graded, and clearing times count only the paths from sources."
  not_radial: "The network has a loop, so the reliability indices, which are for radial networks, are not calculated."
  i2t: "These pairs of current-limiting fuses melt in under 0.01 s in their greatest faults, where the maker's I²t figures must decide: {ids}."
  unsettled: "The selected settings of these devices were still changing after 100 rounds of the loop; the last were kept and checked: {ids}."
