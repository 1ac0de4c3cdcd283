resonance: "The network is in exact resonance, so its fault currents have no finite value. Give the lines with a negative reactance their resistance."
input:
  no_reactance: "`{field}` is needed to calculate faults. A photovoltaic inverter takes `type: converter` instead."
assumed:
  regulators: "In faults, regulators {ids} are taken at their neutral tap and with no impedance, like closed switches."
  standard_r_x: "R/X is taken as {r_x} for {ids}, the figure of IEC 60909 for the kind and size of machine."
  unearthed_generators: "The neutral of {ids} is taken as unearthed, since no `z0_z1` was given."
