resonance: "La red está en resonancia exacta y sus corrientes de falla no tienen un valor finito. Indique la resistencia de las líneas con reactancia negativa."
input:
  no_reactance: "se necesita `{field}` para calcular fallas. Un inversor fotovoltaico lleva en cambio `type: converter`."
assumed:
  regulators: "En las fallas, los reguladores {ids} se toman en su posición neutra y sin impedancia, como interruptores cerrados."
  standard_r_x: "Se toma R/X = {r_x} para {ids}, el valor de IEC 60909 para ese tipo y tamaño de máquina."
  unearthed_generators: "El neutro de {ids} se toma aislado de tierra, pues no se indicó `z0_z1`."
