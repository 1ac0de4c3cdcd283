# Overhead-line structures. See docs/line-insulation.md and docs/transients.md.
# Heights are above ground at the pole; x_m is across the line from the pole's axis. `assumed` lists what the
# origin shows only in drawings or not at all: a result that uses the structure repeats it in `assumptions`.
origin:
  all: >-
    Z. Y. Cotto Macul, Universidad Politécnica Salesiana, Guayaquil, 2021, chapter 3, after the Ecuadorian
    MEER (13.8 kV) and INECEL (69 kV) standard structures. Each entry's `origin` is the section there.
    Radii: 336.4 kcmil ACSR 9.15 mm, 4/0 ACSR 7.16 mm, 477 kcmil ACSR 10.9 mm, 24-fibre OPGW 5.95 mm.
    A 69 kV pole of length L is buried 0.1 L + 0.6 m.
structures:
  est_3sp:
    name: 13.8 kV three-phase tangent, semi-centred steel crossarm, 12 m concrete pole
    origin: Section 3.6
    assumed: [x_m, pole_height_m]
    pole_height_m: 10.2
    insulator: {type: ansi_55_5, units: 1}
    conductors:
      - {id: a, kind: phase, x_m: -0.7, height_m: 10.3, radius_mm: 9.15}
      - {id: b, kind: phase, x_m: 0.5, height_m: 10.3, radius_mm: 9.15}
      - {id: c, kind: phase, x_m: 1.5, height_m: 10.3, radius_mm: 9.15}
      - {id: neutral, kind: neutral, x_m: 0.15, height_m: 9.1, radius_mm: 7.16}
  est_3cr:
    name: 13.8 kV three-phase dead end, centred steel crossarm, 12 m concrete pole
    origin: Section 3.6
    assumed: [x_m, pole_height_m]
    pole_height_m: 10.2
    insulator: {type: ansi_52_1, units: 2}
    conductors:
      - {id: a, kind: phase, x_m: -1.1, height_m: 10.1, radius_mm: 9.15}
      - {id: b, kind: phase, x_m: 0.0, height_m: 10.1, radius_mm: 9.15}
      - {id: c, kind: phase, x_m: 1.1, height_m: 10.1, radius_mm: 9.15}
      - {id: neutral, kind: neutral, x_m: 0.15, height_m: 9.1, radius_mm: 7.16}
  dead_end_69:
    name: 69 kV vertical dead end, strings on the pole, 21 m concrete pole
    origin: Section 3.6 (its phases R, S, T)
    assumed: [x_m]
    pole_height_m: 18.3
    insulator: {type: ansi_52_3, units: 5}
    conductors:
      - {id: a, kind: phase, x_m: 0.0, height_m: 16.6, radius_mm: 10.9}
      - {id: b, kind: phase, x_m: 0.0, height_m: 15.1, radius_mm: 10.9}
      - {id: c, kind: phase, x_m: 0.0, height_m: 13.6, radius_mm: 10.9}
      - {id: shield, kind: shield, x_m: 0.0, height_m: 18.5, radius_mm: 5.95}
  suspension_69:
    name: 69 kV alternate suspension, 21 m concrete pole
    origin: >-
      Section 3.5: crossarms every 1.5 m from the pole top, strings 1.70 m from the axis. Phase heights are
      the crossarms' less a 0.73 m string; the shield wire is placed as on dead_end_69.
    assumed: [height_m]
    pole_height_m: 18.3
    insulator: {type: ansi_52_3, units: 5}
    conductors:
      - {id: a, kind: phase, x_m: 1.7, height_m: 16.07, radius_mm: 10.9}
      - {id: b, kind: phase, x_m: -1.7, height_m: 14.57, radius_mm: 10.9}
      - {id: c, kind: phase, x_m: 1.7, height_m: 13.07, radius_mm: 10.9}
      - {id: shield, kind: shield, x_m: 0.0, height_m: 18.5, radius_mm: 5.95}
  line_post_69:
    name: 69 kV alternate line post, 21 m concrete pole
    origin: "Section 3.5: phases every 1.5 m from the pole top; the shield wire is placed as on dead_end_69."
    assumed: [x_m, height_m]
    pole_height_m: 18.3
    insulator: {type: ansi_57_6, units: 1}
    conductors:
      - {id: a, kind: phase, x_m: 0.8, height_m: 16.8, radius_mm: 10.9}
      - {id: b, kind: phase, x_m: -0.8, height_m: 15.3, radius_mm: 10.9}
      - {id: c, kind: phase, x_m: 0.8, height_m: 13.8, radius_mm: 10.9}
      - {id: shield, kind: shield, x_m: 0.0, height_m: 18.5, radius_mm: 5.95}
