# A caller's own profile. It reads three GeoJSON layers, `lines`, `loads` and `sources`, made from
# the public 20 kV feeder MVFeeder015 of Roseau Load Flow. docs/gis.md explains each key.
frequency_hz: 50

tables:
  conductors:
    U_AL_150: {r1_ohm_per_km: 0.2, x1_ohm_per_km: 0.1, ampacity_a: 325}

layers:
  lines:
    target: lines
    fields:
      id: id
      phases: phases
      voltage_kv: {column: voltage_v, factor: 0.001}
      length_m: length_m
      conductor: {column: conductor, codes: conductors}
    keep: [conductor]
  loads:
    target: loads
    fields: {id: id, power_kw: power_kw, reactive_kvar: power_kvar}
  sources:
    target: sources
    fields:
      id: id
      voltage_kv: {column: voltage_v, factor: 0.001}
