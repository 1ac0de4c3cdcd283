# Overhead-line insulators. See docs/line-insulation.md and docs/transients.md.
# dry_kv, wet_kv: power-frequency flashover, rms. positive_kv, negative_kv: critical (50 %) impulse
# flashover, crest. All at 760 mmHg, 25 C and 15 g/m3. They are flashover values, not withstand values.
# A disc's creepage_mm, length_mm and flashover values are for one unit; `strings` is keyed by the number
# of units. A string that is not tabulated is not offered. A missing field is one the origin does not give.
origin:
  all: >-
    Z. Y. Cotto Macul, Universidad Politécnica Salesiana, Guayaquil, 2021, which adapts makers' catalogues.
    Each entry's `origin` is the table or section there. Not compared with the catalogues or with ANSI C29.
insulators:
  ansi_52_1:
    kind: disc
    material: porcelain
    origin: Table 2.8 (Dalian Hivolt); strings, Table 2.9 (after ANSI C29.1)
    creepage_mm: 178
    length_mm: 140
    diameter_mm: 160
    strings:
      1: {dry_kv: 60, wet_kv: 30, positive_kv: 100, negative_kv: 100}
      2: {dry_kv: 120, wet_kv: 55, positive_kv: 200, negative_kv: 190}
      3: {dry_kv: 175, wet_kv: 80, positive_kv: 300, negative_kv: 275}
      4: {dry_kv: 225, wet_kv: 105, positive_kv: 335, negative_kv: 355}  # 335 is as printed, and out of step with its neighbours
      5: {dry_kv: 275, wet_kv: 130, positive_kv: 400, negative_kv: 435}
  ansi_52_2:
    kind: disc
    material: porcelain
    origin: Table 2.8
    creepage_mm: 210
    length_mm: 146
    diameter_mm: 200
    strings:
      1: {dry_kv: 65, wet_kv: 35, positive_kv: 115, negative_kv: 115}
  ansi_52_3:
    kind: disc
    material: porcelain
    origin: Table 2.8; strings of 2 to 10, Table 2.11 (MacLean Power Systems)
    creepage_mm: 292
    length_mm: 146
    diameter_mm: 255
    strings: &standard_disc
      1: {dry_kv: 80, wet_kv: 50, positive_kv: 125, negative_kv: 130}
      2: {dry_kv: 145, wet_kv: 90, positive_kv: 220, negative_kv: 225}
      3: {dry_kv: 205, wet_kv: 130, positive_kv: 315, negative_kv: 320}
      4: {dry_kv: 270, wet_kv: 170, positive_kv: 410, negative_kv: 420}
      5: {dry_kv: 325, wet_kv: 215, positive_kv: 500, negative_kv: 510}
      6: {dry_kv: 380, wet_kv: 255, positive_kv: 595, negative_kv: 605}
      7: {dry_kv: 435, wet_kv: 295, positive_kv: 670, negative_kv: 695}
      8: {dry_kv: 485, wet_kv: 335, positive_kv: 760, negative_kv: 780}
      9: {dry_kv: 540, wet_kv: 375, positive_kv: 845, negative_kv: 860}
      10: {dry_kv: 590, wet_kv: 415, positive_kv: 930, negative_kv: 945}
  # The next three have the size and the one-unit values of ansi_52_3, so its strings are assumed for them.
  ansi_52_3_fog: {kind: disc, material: porcelain, origin: "Table 2.8; strings assumed", strings_assumed: true, creepage_mm: 432, length_mm: 146, diameter_mm: 255, strings: *standard_disc}
  ansi_52_4: {kind: disc, material: porcelain, origin: "Table 2.8; strings assumed", strings_assumed: true, creepage_mm: 292, length_mm: 146, diameter_mm: 255, strings: *standard_disc}
  ansi_52_5: {kind: disc, material: porcelain, origin: "Table 2.8; strings assumed", strings_assumed: true, creepage_mm: 305, length_mm: 146, diameter_mm: 255, strings: *standard_disc}
  ansi_55_5:
    kind: pin
    material: porcelain
    origin: Section 5.5 (Gamma)
    creepage_mm: 305
    length_mm: 124
    diameter_mm: 178
    strings:
      1: {dry_kv: 85, wet_kv: 45, positive_kv: 140, negative_kv: 170}
  ansi_56_1:
    kind: pin
    material: porcelain
    origin: Section 5.6 (Gamma)
    creepage_mm: 330
    length_mm: 146
    diameter_mm: 191
    strings:
      1: {dry_kv: 95, wet_kv: 60, positive_kv: 150, negative_kv: 190}
  ansi_56_2:
    kind: pin
    material: porcelain
    origin: Table 2.13; dry_kv and positive_kv are remembered ANSI C29.6 ratings
    unconfirmed: [dry_kv, positive_kv]
    creepage_mm: 432
    strings:
      1: {dry_kv: 110, wet_kv: 70, positive_kv: 175, negative_kv: 225}
  ansi_56_3:
    kind: pin
    material: porcelain
    origin: Table 2.16; dry_kv and positive_kv are remembered ANSI C29.6 ratings
    unconfirmed: [dry_kv, positive_kv]
    creepage_mm: 533
    strings:
      1: {dry_kv: 125, wet_kv: 80, positive_kv: 200, negative_kv: 265}
  ansi_57_6:
    kind: line_post
    material: porcelain
    origin: Section 5.8 (Hivolt); the class is as the thesis names it
    creepage_mm: 1346
    length_mm: 584.2
    diameter_mm: 185
    strings:
      1: {dry_kv: 200, wet_kv: 170, positive_kv: 330, negative_kv: 425}
  ds_15:
    kind: long_rod
    material: polymer
    origin: Table 2.13
    creepage_mm: 410
    strings:
      1: {wet_kv: 85, negative_kv: 140}
  ds_28:
    kind: long_rod
    material: polymer
    origin: Table 2.16
    creepage_mm: 630
    strings:
      1: {wet_kv: 120, negative_kv: 210}
  ds_69:
    kind: long_rod
    material: polymer
    origin: Section 5.9 (Gamma, ANSI C29.13); length_mm is the overall length, not the arcing distance
    creepage_mm: 1426
    length_mm: 781
    diameter_mm: 95
    strings:
      1: {dry_kv: 251, wet_kv: 204, positive_kv: 360, negative_kv: 360}
