# Layers named as the network's lists, with columns named as their fields. See docs/gis.md.
layers:
  lines: {target: lines, own_names: true}
  buses: {target: buses, own_names: true, also_named: [busbars]}
  sources: {target: sources, own_names: true}
  transformers: {target: transformers, own_names: true}
  switches: {target: switches, own_names: true}
  regulators: {target: regulators, own_names: true}
  loads: {target: loads, own_names: true}
  capacitors: {target: capacitors, own_names: true}
  generators: {target: generators, own_names: true}
  motors: {target: motors, own_names: true}
