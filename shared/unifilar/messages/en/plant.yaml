faults:
  no_power: "give the load's power, in kW or in kVA."
  two_powers: "give the power in kW or in kVA, not both."
  unknown_note: "`{name}` is not a note of the plant form; delete it."
  note_figures: "the figures do not fit the note `{name}`; restore them or delete the note."
