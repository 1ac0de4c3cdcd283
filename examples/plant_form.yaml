# The plant of plant.yaml as a plant form, with every part filled in.
# The network and the grid are case 2 of Aguilar Guarango and Molina Velez, Universidad Politecnica
# Salesiana (Cuenca), 2019. The cover, the devices, the hall and the ratings are made up.
plant:
  project:
    name: Plant with two transformers
    owner: Example owner
    address: Cuenca, Ecuador
    designer: Example designer
    altitude_m: 2500
    thunder_days_per_year: 20

  utility:
    voltage_kv: 22
    short_circuit_mva: 320
    ground_fault_ka: 8.5
    x_r: 4
    x0_r0: 2.7
    drop_pct: 0
    relay_curve: iec_standard_inverse
    relay_dial: 0.13
    relay_pickup_a: 306
    ground_curve: iec_standard_inverse
    ground_dial: 0.2
    ground_pickup_a: 120

  medium_voltage: {service_length_m: 20, service_size: "2", main_device: none}

  transformers:
    - {id: T1, rating_kva: 500, secondary_v: 440, cable_length_m: 45, cable_size: "2",
       trunk_length_m: 20, trunk_size: "4/0", trunk_parallel: 3}
    - {id: T2, rating_kva: 350, secondary_v: 480, cable_length_m: 50, cable_size: "2",
       trunk_length_m: 30, trunk_size: "4/0", trunk_parallel: 2}

  feeders:
    - {id: load1, transformer: T1, power_kva: 220, power_factor: 0.95, motor_share_pct: 100,
       length_m: 25, size: "350", parallel: 1}
    - {id: load2, transformer: T1, power_kva: 240, power_factor: 0.95, motor_share_pct: 100,
       length_m: 30, size: "500", parallel: 1}
    - {id: load3, transformer: T2, power_kva: 325, power_factor: 0.95, motor_share_pct: 100,
       length_m: 20, size: "4/0", parallel: 2}

  devices:    # blank settings, and the feeders' breakers, are chosen
    - {position: primary, element: T1, type: fuse, three_pole: "yes", breaking_ka: 12.5}
    - {position: primary, element: T2, type: fuse, three_pole: "yes", breaking_ka: 12.5}
    - {position: switchboard, element: T1, type: breaker, breaking_ka: 25}
    - {position: switchboard, element: T2, type: breaker, breaking_ka: 25}

  grounding:
    surface_material: washed_granite_gravel
    surface_thickness_m: 0.1
    length_m: 12
    width_m: 9
    depth_m: 0.8
    spacing_m: 3
    rod_count: 14
    rod_length_m: 2.4
    material: copper_soft
    neutral: both_ways

  wenner_readings:    # made up, close to 60 Ω·m over 110 Ω·m below 4.5 m
    - {spacing_m: 1, apparent_ohm_m: 60.1}
    - {spacing_m: 2, apparent_ohm_m: 61}
    - {spacing_m: 4, apparent_ohm_m: 65.2}
    - {spacing_m: 8, apparent_ohm_m: 77}
    - {spacing_m: 16, apparent_ohm_m: 92.5}

  insulation:
    highest_voltage_kv: 23.1
    arrester_rated_kv: 18
    arrester_mcov_kv: 15.3
    arrester_lightning_peak_kv: 57
    external_distance_m: 1.5
    internal_distance_m: 1.5
    span_m: 50
    external_power_frequency_kv: 50
    external_lightning_peak_kv: 125
    internal_power_frequency_kv: 50
    internal_lightning_peak_kv: 125

  buildings:
    - {id: hall, length_m: 40, width_m: 25, height_m: 8, location: isolated, frame: metal,
       roof: metal, contents: standard, occupancy: normal, protection_level: IV,
       edge_conductor: "yes", roof_mesh_m: 20, down_conductors: 8}

  masts:
    - {building: hall, x_m: 10, y_m: 12.5, tip_height_m: 12}
    - {building: hall, x_m: 30, y_m: 12.5, tip_height_m: 12}

  review:
    - {figure: board_three_phase, element: T1, value: 12700}
    - {figure: grid_resistance, value: 2.7, tolerance_pct: 5}
