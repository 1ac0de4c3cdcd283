units:
  days: "days"
  year: "year"
parts:
  project:
    label: "Project"
    note: "What goes on the report's cover, and where the plant stands."
  utility:
    label: "Utility"
    note: "The utility's figures at the pole, and the relay of its feeder. Give the fault level in MVA or in kA, or paste its fault sheet."
  medium_voltage:
    label: "Medium voltage"
    note: "The service cable, from the pole to the plant. Each transformer's own cable goes with the transformer."
  transformers:
    label: "Transformers"
    note: "One for each three-phase Dyn5 transformer, with the trunk to its switchboard. Blank sizes are chosen for you."
  feeders:
    label: "Feeders"
    note: "One for each three-phase load on a switchboard. Give its power in kW or in kVA. Blank sizes are chosen for you."
  devices:
    label: "Devices"
    note: "List only what is already decided: blank settings, and the devices that you do not list, are chosen for you. With no device here, no main protection and no utility relay, the protection study is skipped."
  grounding:
    label: "Grounding"
    note: "A rectangular grid. Give the soil's resistivity here, or its Wenner readings. Blank spacing, rods and size are chosen for you."
  wenner_readings:
    label: "Wenner readings"
    note: "Optional, instead of the soil's resistivity. Four or more spacings allow a two-layer model."
  insulation:
    label: "Insulation"
    note: "The medium-voltage equipment and its surge arresters. Without nameplate levels, the report gives the levels to specify."
  buildings:
    label: "Buildings"
    note: "One for each building to assess for lightning. The project's thunder days are needed."
  masts:
    label: "Masts"
    note: "Optional: one for each air terminal, on a roof or beside it."
  review:
    label: "Figures to review"
    note: "Optional: a designer's own figures, to be compared with the calculated ones."
fields:
  project:
    name:
      label: "Project name"
      note: "The report's title."
    owner:
      label: "Owner"
      note: "Who owns the installation."
    address:
      label: "Address"
      note: "Where it stands."
    designer:
      label: "Designer"
      note: "The engineer who signs."
    licence_number:
      label: "Professional licence"
      note: "The designer's licence number."
    utility:
      label: "Utility"
      note: "The company that receives the report."
    date:
      label: "Date"
      note: "Printed as written."
    altitude_m:
      label: "Altitude"
      note: "Above sea level. It weakens insulation in air."
    thunder_days_per_year:
      label: "Thunder days"
      note: "Days a year with thunder. Needed for the buildings."
    frequency_hz:
      label: "Frequency"
      note: "Of the utility's network."
  utility:
    voltage_kv:
      label: "Nominal voltage"
      note: "Line to line, up to 25 kV, such as 13.8 or 22."
    short_circuit_mva:
      label: "Three-phase fault level"
      note: "Give this or the current below."
    short_circuit_ka:
      label: "Three-phase fault current"
      note: "Instead of the fault level."
    ground_fault_ka:
      label: "Ground-fault current"
      note: "One phase to ground. Blank: about the three-phase current."
    x_r:
      label: "X1/R1"
      note: "Positive-sequence ratio."
    x0_r0:
      label: "X0/R0"
      note: "Zero-sequence ratio. Blank: the same as X1/R1."
    drop_pct:
      label: "Voltage drop at the pole"
      note: "What the utility's network has already dropped. Blank: none."
    fault_sheet:
      label: "Fault sheet"
      note: "Optional: paste the utility's table of voltages and currents by fault type, instead of the fault levels and X/R."
    relay_curve:
      label: "Relay 51: curve"
      note: "The phase stage of the utility's relay."
    relay_dial:
      label: "Relay 51: dial"
      note: "Time multiplier."
    relay_pickup_a:
      label: "Relay 51: pickup"
      note: "Primary amperes, unless you say otherwise below."
    relay_instantaneous_a:
      label: "Relay 50: instantaneous pickup"
      note: "Blank: it has none."
    ground_curve:
      label: "Relay 51N: curve"
      note: "The ground stage, if it has one."
    ground_dial:
      label: "Relay 51N: dial"
      note: "Time multiplier."
    ground_pickup_a:
      label: "Relay 51N: pickup"
      note: "In the same amperes as the phase stage."
    ground_instantaneous_a:
      label: "Relay 50N: instantaneous pickup"
      note: "Blank: it has none."
    pickups_in:
      label: "Pickups are in"
      note: "Secondary amperes need the CT's ratio."
    ct_primary_a:
      label: "CT primary"
      note: "300 for a ratio of 300/5."
    ct_secondary_a:
      label: "CT secondary"
      note: "5 for a ratio of 300/5."
  medium_voltage:
    service_length_m:
      label: "Service cable length"
      note: "From the pole to the medium-voltage bus."
    service_size:
      label: "Service cable size"
      note: "Copper, 25 kV XLPE. Blank: chosen for you."
    main_device:
      label: "Main protection"
      note: "Optional. Its ratings go under Devices, or are chosen for you."
  transformers:
    id:
      label: "Name"
      note: "Such as T1."
    rating_kva:
      label: "Rating"
      note: "From the nameplate."
    secondary_v:
      label: "Secondary voltage"
      note: "Line to line, such as 220 or 440."
    impedance_pct:
      label: "Impedance"
      note: "From the nameplate. Blank: the catalogue's."
    cable_length_m:
      label: "MV cable length"
      note: "Blank: no cable."
    cable_size:
      label: "MV cable size"
      note: "Blank: chosen."
    trunk_length_m:
      label: "Trunk length"
      note: "To its switchboard."
    trunk_size:
      label: "Trunk size"
      note: "Copper TTU. Blank: chosen."
    trunk_parallel:
      label: "Conductors per phase"
      note: "Blank: 1, or chosen with the size."
    trunk_layout:
      label: "Layout"
      note: "Blank: duct bank; trefoil if the size is chosen."
  feeders:
    id:
      label: "Name"
      note: "Such as Pumps."
    transformer:
      label: "Transformer"
      note: "Whose switchboard feeds it."
    power_kw:
      label: "Active power"
      note: "This or the kVA."
    power_kva:
      label: "Apparent power"
      note: "This or the kW."
    power_factor:
      label: "Power factor"
      note: "Lagging."
    motor_share_pct:
      label: "Share of motors"
      note: "Motors add to the fault current."
    length_m:
      label: "Length"
      note: "From the switchboard."
    size:
      label: "Size"
      note: "Copper TTU. Blank: chosen."
    parallel:
      label: "Conductors per phase"
      note: "Blank: 1, or chosen with the size."
    layout:
      label: "Layout"
      note: "Blank: duct bank; trefoil if the size is chosen."
  devices:
    position:
      label: "Position"
      note: "Where it stands."
    element:
      label: "Transformer or feeder"
      note: "Its name. Blank for the main protection."
    type:
      label: "Type"
      note: "Blank: chosen."
    fuse_family:
      label: "Fuse family"
      note: "Fuses only."
    three_pole:
      label: "Opens three poles"
      note: "Fuses only: yes for a switch-fuse."
    rating_a:
      label: "Rated current"
      note: "Fuses and breakers."
    breaking_ka:
      label: "Breaking capacity"
      note: "Blank: chosen."
    pickup_a:
      label: "Pickup"
      note: "A relay's 51 in primary amperes, or a breaker's Ir."
    instantaneous_a:
      label: "Instantaneous pickup"
      note: "Primary amperes."
    curve:
      label: "Curve"
      note: "Relays only."
    dial:
      label: "Dial"
      note: "Relays only."
    interrupting_time_s:
      label: "Interrupting time"
      note: "Of a relay's breaker."
    ct_primary_a:
      label: "CT primary"
      note: "Relays only: 100 for 100/5."
    ct_lead_size:
      label: "CT lead size"
      note: "Relays only."
    ct_lead_length_m:
      label: "CT lead length"
      note: "One way."
    ct_burden_ohm:
      label: "Relay burden"
      note: "VA ÷ 25, at 5 A."
  grounding:
    resistivity_ohm_m:
      label: "Soil resistivity"
      note: "Of uniform soil, or of the top layer. Blank if you give Wenner readings."
    lower_resistivity_ohm_m:
      label: "Lower layer's resistivity"
      note: "Only for two-layer soil."
    top_thickness_m:
      label: "Top layer's thickness"
      note: "Only for two-layer soil."
    surface_material:
      label: "Surface layer"
      note: "Gravel or paving underfoot. Blank: bare soil."
    surface_resistivity_ohm_m:
      label: "Surface layer's resistivity"
      note: "Wet. Instead of choosing a material."
    surface_thickness_m:
      label: "Surface layer's thickness"
      note: "Usually 0.1 to 0.15 m."
    length_m:
      label: "Grid length"
      note: "One side."
    width_m:
      label: "Grid width"
      note: "The other side."
    depth_m:
      label: "Depth"
      note: "At which the grid is buried."
    spacing_m:
      label: "Spacing"
      note: "Between conductors. Blank: chosen for you."
    rod_count:
      label: "Number of rods"
      note: "Round the outline: 0, or at least 4. Blank: chosen for you."
    rod_length_m:
      label: "Rod length"
      note: "Of each rod."
    rod_diameter_mm:
      label: "Rod diameter"
      note: "15.88 mm is 5/8 inch."
    material:
      label: "Conductor material"
      note: "Of the grid."
    size:
      label: "Conductor size"
      note: "Blank: chosen for you."
    neutral:
      label: "Utility's neutral"
      note: "A multigrounded neutral bonded to the grid takes much of the fault current away."
    neutral_size:
      label: "Neutral size"
      note: "ACSR."
    neutral_span_m:
      label: "Distance between the neutral's earths"
      note: "From one earthed pole to the next."
    neutral_footing_ohm:
      label: "Resistance of each pole's earth"
      note: "Along the neutral."
    fault_duration_s:
      label: "Fault duration"
      note: "Blank: what the protection takes, or else 0.5 s."
  wenner_readings:
    spacing_m:
      label: "Probe spacing"
      note: "The distance a."
    resistance_ohm:
      label: "Resistance read"
      note: "This or the resistivity."
    apparent_ohm_m:
      label: "Apparent resistivity"
      note: "This or the resistance."
  insulation:
    highest_voltage_kv:
      label: "Highest voltage"
      note: "In operation, line to line. Blank: 5 % above nominal."
    arrester_rated_kv:
      label: "Arrester rating"
      note: "Ur. Blank: chosen for you."
    arrester_mcov_kv:
      label: "Arrester MCOV"
      note: "Continuous operating voltage. Blank: typical of its rating."
    arrester_lightning_peak_kv:
      label: "Lightning protective level"
      note: "Residual voltage, crest. Blank: typical of its rating."
    arrester_switching_peak_kv:
      label: "Switching protective level"
      note: "Crest. Optional."
    external_distance_m:
      label: "Distance to the switchgear"
      note: "From the nearest arrester to the insulation in air, along the conductor and with its leads."
    internal_distance_m:
      label: "Distance to the transformer"
      note: "From the nearest arrester. Blank: the same as to the switchgear."
    span_m:
      label: "Span"
      note: "The last span of the overhead line."
    crossarms:
      label: "Overhead line"
      note: "How it is built."
    indoors:
      label: "Indoor equipment"
      note: "Yes if its insulation stays dry."
    external_power_frequency_kv:
      label: "Switchgear: power-frequency withstand"
      note: "From the nameplate, such as 50."
    external_lightning_peak_kv:
      label: "Switchgear: BIL"
      note: "From the nameplate, such as 125."
    internal_power_frequency_kv:
      label: "Transformer: power-frequency withstand"
      note: "From the nameplate."
    internal_lightning_peak_kv:
      label: "Transformer: BIL"
      note: "From the nameplate."
  buildings:
    id:
      label: "Name"
      note: "Such as Hall."
    length_m:
      label: "Length"
      note: "Along x."
    width_m:
      label: "Width"
      note: "Along y."
    height_m:
      label: "Height"
      note: "Of the roof."
    location:
      label: "Location"
      note: "What stands within three times its height."
    frame:
      label: "Frame"
      note: "What it is made of."
    roof:
      label: "Roof"
      note: "What it is made of."
    contents:
      label: "Contents"
      note: "Value and combustibility."
    occupancy:
      label: "Occupancy"
      note: "Who is inside."
    consequence:
      label: "Consequence of a strike"
      note: "What it would interrupt or release."
    protection_level:
      label: "Protection level"
      note: "Of its lightning protection system."
    edge_conductor:
      label: "Conductor on the roof's edges"
      note: "All the way round."
    roof_mesh_m:
      label: "Roof mesh width"
      note: "Blank: no mesh."
    down_conductors:
      label: "Down conductors"
      note: "How many. Optional."
  masts:
    building:
      label: "Building"
      note: "Its name."
    x_m:
      label: "Position x"
      note: "Along the length, from a corner."
    y_m:
      label: "Position y"
      note: "Across the width, from that corner."
    tip_height_m:
      label: "Tip height"
      note: "Above the ground, not the roof."
  review:
    figure:
      label: "Figure"
      note: "Choose from the list."
    element:
      label: "Of which"
      note: "The transformer, feeder or building, where it applies."
    value:
      label: "Value"
      note: "In the unit that the figure names."
    tolerance_pct:
      label: "Tolerance"
      note: "The difference that still agrees."
choices:
  frequency:
    60: "60 Hz"
    50: "50 Hz"
  answer:
    yes: "Yes"
    no: "No"
  amperes:
    primary: "Primary amperes"
    secondary: "Secondary amperes"
  main_device:
    none: "None"
    fuse: "Fuse"
    relay: "Relay"
  layout:
    trefoil: "Trefoil"
    duct_bank: "Duct bank"
  position:
    main: "Main protection"
    primary: "Transformer primary"
    switchboard: "Switchboard main"
    feeder: "Feeder"
  device:
    fuse: "Fuse"
    relay: "Relay"
    breaker: "Electronic breaker"
    thermal_magnetic: "Thermal-magnetic breaker"
  fuse:
    k: "K link"
    t: "T link"
    chance_k: "Chance K link"
    chance_t: "Chance T link"
    smu20_e: "S&C SMU-20 E"
    sm4_e: "S&C SM-4 E"
    cef: "ABB CEF"
    hh: "Generic HH"
    gg: "gG (low voltage)"
  curve:
    iec_standard_inverse: "IEC standard inverse"
    iec_very_inverse: "IEC very inverse"
    iec_extremely_inverse: "IEC extremely inverse"
    iec_long_time_inverse: "IEC long-time inverse"
    ieee_moderately_inverse: "IEEE moderately inverse"
    ieee_very_inverse: "IEEE very inverse"
    ieee_extremely_inverse: "IEEE extremely inverse"
    us_moderately_inverse: "US moderately inverse"
    us_inverse: "US inverse"
    us_very_inverse: "US very inverse"
    us_extremely_inverse: "US extremely inverse"
    us_short_time_inverse: "US short-time inverse"
  metal:
    copper_soft: "Soft copper"
    copper_hard: "Hard-drawn copper"
    copper_clad_steel_40: "Copper-clad steel 40 %"
    copper_clad_steel_30: "Copper-clad steel 30 %"
    copper_clad_rod_20: "Copper-clad rod 20 %"
    aluminium_ec: "EC aluminium"
    aluminium_clad_steel: "Aluminium-clad steel"
    steel_1020: "Steel 1020"
    stainless_clad_rod: "Stainless-clad rod"
    galvanized_steel: "Galvanized steel"
    stainless_304: "Stainless steel 304"
  surface:
    crusher_run_granite: "Crushed granite with fines"
    crusher_run_granite_40mm: "Crushed granite with fines, 40 mm"
    granite_20_25mm: "Granite, 20 to 25 mm"
    washed_granite_25_50mm: "Washed granite, 25 to 50 mm"
    washed_granite_50_100mm: "Washed granite, 50 to 100 mm"
    washed_limestone: "Washed limestone"
    washed_granite_gravel: "Washed granite gravel"
    washed_granite_pea_gravel: "Washed granite pea gravel"
    washed_granite_no57: "Washed granite No. 57"
    asphalt: "Asphalt"
    concrete: "Concrete"
  neutral:
    none: "Not bonded"
    one_way: "Bonded, end of the line"
    both_ways: "Bonded, runs both ways"
  crossarms:
    earthed_crossarms: "Earthed crossarms"
    wood_poles: "Wood poles"
  location:
    surrounded_by_higher: "Among higher objects"
    surrounded_by_equal_or_lower: "Among equal or lower objects"
    isolated: "Isolated"
    hilltop: "On a hilltop"
  construction:
    metal: "Metal"
    nonmetallic: "Nonmetallic"
    combustible: "Combustible"
  contents:
    low_value: "Low value, noncombustible"
    standard: "Standard"
    high_value: "High value or combustible"
    exceptional: "Exceptional value or flammable"
    irreplaceable: "Irreplaceable"
  occupancy:
    unoccupied: "Unoccupied"
    normal: "Normally occupied"
    hard_to_evacuate: "Hard to evacuate"
  consequence:
    none: "None"
    continuity_required: "Service must continue"
    environmental: "Harm to the environment"
  level:
    none: "None"
    IV: "IV"
    III: "III"
    II: "II"
    I: "I"
  figure:
    losses: "Total losses"
    greatest_drop: "Greatest voltage drop"
    board_drop: "Voltage drop at a switchboard"
    load_drop: "Voltage drop at a load"
    feeder_current: "Current in a feeder"
    loading: "Loading of a transformer"
    pole_three_phase: "Three-phase fault at the pole, with motors"
    pole_ground: "Ground fault at the pole"
    board_three_phase: "Three-phase fault at a switchboard"
    board_ground: "Ground fault at a switchboard"
    load_three_phase: "Three-phase fault at a load"
    grid_resistance: "Resistance of the grid"
    potential_rise: "Ground potential rise"
    touch: "Touch voltage"
    step: "Step voltage"
    tolerable_touch: "Tolerable touch voltage"
    tolerable_step: "Tolerable step voltage"
    grid_section: "Least section of the grid's conductor"
    collection_area: "Collection area of a building"
    direct_flashes: "Direct flashes to a building"
    external_impulse: "Impulse withstand required of the switchgear"
    internal_impulse: "Impulse withstand required of the transformer"
