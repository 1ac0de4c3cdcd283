# A made-up 13.8 kV rural feeder. Every pickup, dial, fuse rating and CT is left blank,
# and is selected.
name: Rural feeder with blank settings

network:
  buses:
    - {id: station, voltage_kv: 13.8}
    - {id: town, voltage_kv: 13.8}
    - {id: fork, voltage_kv: 13.8}
    - {id: farms, voltage_kv: 13.8}
    - {id: hills, voltage_kv: 13.8}
    - {id: valley, voltage_kv: 13.8}
    - {id: pumps, voltage_kv: 0.44}
  sources:
    - {id: substation, bus: station, short_circuit_ka: 3, x_r: 10, ground_fault_ka: 3.2}
  lines:
    - {id: trunk1, from: station, to: town, length_m: 4000, cable: {type: acsr, size: "4/0"}}
    - {id: trunk2, from: town, to: fork, length_m: 6000, cable: {type: acsr, size: "2/0"}}
    - {id: to_farms, from: fork, to: farms, length_m: 5000, cable: {type: acsr, size: "2"}}
    - {id: to_hills, from: fork, to: hills, length_m: 3000, phases: a, cable: {type: acsr, size: "2"}}
    - {id: to_valley, from: fork, to: valley, length_m: 7000, cable: {type: acsr, size: "2"}}
  transformers:
    - {id: pump_station, from: town, to: pumps, rating_kva: 150}
  loads:
    - {id: town, bus: town, power_kw: 1200}
    - {id: pumps, bus: pumps, power_kw: 110}
    - {id: fork, bus: fork, power_kw: 350}
    - {id: farms, bus: farms, power_kw: 160}
    - {id: hills, bus: hills, power_kw: 45, phases: a}
    - {id: valley, bus: valley, power_kw: 220}

protection:
  nec: supervised
  devices:
    - {id: head, type: relay, branch: trunk1, dead_times_s: [15, 30]}
    - {id: pump_fuse, type: fuse, branch: pump_station}
    - id: recloser
      type: recloser
      branch: trunk2
      dead_times_s: [2, 15, 30]
      phase: {curve: iec_very_inverse}
      ground: {curve: iec_very_inverse}
      sef: {}
      fast: {shots: 1}
    - {id: farms_fuse, type: fuse, branch: to_farms}
    - {id: hills_fuse, type: fuse, branch: to_hills}
    - {id: valley_switch, type: sectionalizer, branch: to_valley}
  reliability:
    faults_per_km_year: 0.3
    customers: {town: 1500, fork: 400, farms: 150, hills: 60, valley: 240}
