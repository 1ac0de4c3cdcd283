# Lightning on a 69 kV line with a shield wire, at 2500 m, before and after improving it.
# The line as built misses its limit on purpose.
version: 1
name: Lightning performance of a 69 kV line
site: {altitude_m: 2500, ground_flash_density_per_km2_year: 4}
transients:
  lines:
    - id: as_built
      voltage_kv: 69
      structure: suspension_69
      span_m: 150
      sag_m: 2.4
      footing_ohm: 40
      resistivity_ohm_m: 300
      strokes:
        - {id: median, target: pole, peak_ka: 31, angle_deg: 240}
        - {id: critical_pole, target: pole}        # no peak_ka: finds the least that flashes over
        - {id: critical_phase, target: a}
      performance: {strokes: 1000, limit_per_100km_year: 10}

    - id: improved                                 # two more discs, and better footings
      voltage_kv: 69
      structure: suspension_69
      insulator: {type: ansi_52_3, units: 7}
      span_m: 150
      sag_m: 2.4
      footing_ohm: 10
      resistivity_ohm_m: 300
      strokes:
        - {id: median, target: pole, peak_ka: 31, angle_deg: 240, must_withstand: true}
        - {id: critical_pole, target: pole}
      performance: {strokes: 1000, limit_per_100km_year: 10}
