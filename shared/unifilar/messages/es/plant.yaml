faults:
  no_power: "indique la potencia de la carga, en kW o en kVA."
  two_powers: "indique la potencia en kW o en kVA, no ambas."
  unknown_note: "`{name}` no es una nota del formulario de planta; elimínela."
  note_figures: "las cifras no corresponden a la nota `{name}`; restáurelas o elimine la nota."
