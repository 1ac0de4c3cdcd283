# Gapless metal-oxide arresters for overhead lines. See docs/line-insulation.md and docs/transients.md.
# rated_kv (Ur) and mcov_kv (Uc, the continuous operating voltage) are rms across the arrester; residual_kv is the crest at
# nominal_ka, 8/20 us. No origin gives an energy rating, so there is none here: the user supplies energy_kj.
origin:
  shapes: >-
    Z. Y. Cotto Macul, Universidad Politécnica Salesiana, Guayaquil, 2021, Table 5.1, after A. R. Hileman,
    Insulation Coordination for Power Systems, 1999: the two resistors of the IEEE frequency-dependent model.
    Only a0 is used; a1 is for users who build that model from elements.
  pdv65_10: The same thesis, section 5.12 (Hubbell PDV-65).
  thesis_72: >-
    The same thesis, section 5.13, as printed. Its three voltages do not belong together (141 kV is 1.96 Ur,
    and the thesis's captions call it a 60 kV arrester), so it is never selected; generic_60 is the likely unit.
  generic: >-
    Not products. The pairs of rated_kv and mcov_kv are the IEEE C62.11 series from memory (unconfirmed,
    except 10/8.4). residual_kv is scaled from the thesis's two units: 3.02 Ur at 5 kA up to 36 kV, and
    141/60 = 2.35 Ur at 10 kA above. A result that uses one warns that the maker's data should replace it.
shapes:
  a0:
    currents_ka: [0.01, 0.1, 1, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20]
    voltages_pu: [0.875, 0.963, 1.050, 1.088, 1.125, 1.138, 1.169, 1.188, 1.206, 1.231, 1.250, 1.281, 1.313]
  a1:
    currents_ka: [0.1, 1, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20]
    voltages_pu: [0.769, 0.850, 0.894, 0.925, 0.938, 0.956, 0.969, 0.975, 0.988, 0.994, 1.000, 1.006]
arresters:
  pdv65_10: {rated_kv: 10, mcov_kv: 8.4, nominal_ka: 5, residual_kv: 30.2, origin: pdv65_10}
  thesis_72: {rated_kv: 72, mcov_kv: 60, nominal_ka: 10, residual_kv: 141, origin: thesis_72, selectable: false}
  generic_3: {rated_kv: 3, mcov_kv: 2.55, nominal_ka: 5, residual_kv: 9.06, origin: generic}
  generic_6: {rated_kv: 6, mcov_kv: 5.1, nominal_ka: 5, residual_kv: 18.12, origin: generic}
  generic_9: {rated_kv: 9, mcov_kv: 7.65, nominal_ka: 5, residual_kv: 27.18, origin: generic}
  generic_12: {rated_kv: 12, mcov_kv: 10.2, nominal_ka: 5, residual_kv: 36.24, origin: generic}
  generic_15: {rated_kv: 15, mcov_kv: 12.7, nominal_ka: 5, residual_kv: 45.3, origin: generic}
  generic_18: {rated_kv: 18, mcov_kv: 15.3, nominal_ka: 5, residual_kv: 54.36, origin: generic}
  generic_21: {rated_kv: 21, mcov_kv: 17, nominal_ka: 5, residual_kv: 63.42, origin: generic}
  generic_24: {rated_kv: 24, mcov_kv: 19.5, nominal_ka: 5, residual_kv: 72.48, origin: generic}
  generic_27: {rated_kv: 27, mcov_kv: 22, nominal_ka: 5, residual_kv: 81.54, origin: generic}
  generic_30: {rated_kv: 30, mcov_kv: 24.4, nominal_ka: 5, residual_kv: 90.6, origin: generic}
  generic_36: {rated_kv: 36, mcov_kv: 29, nominal_ka: 5, residual_kv: 108.72, origin: generic}
  generic_45: {rated_kv: 45, mcov_kv: 36.5, nominal_ka: 10, residual_kv: 105.75, origin: generic}
  generic_48: {rated_kv: 48, mcov_kv: 39, nominal_ka: 10, residual_kv: 112.8, origin: generic}
  generic_54: {rated_kv: 54, mcov_kv: 42, nominal_ka: 10, residual_kv: 126.9, origin: generic}
  generic_60: {rated_kv: 60, mcov_kv: 48, nominal_ka: 10, residual_kv: 141, origin: generic}
  generic_72: {rated_kv: 72, mcov_kv: 57, nominal_ka: 10, residual_kv: 169.2, origin: generic}
  generic_90: {rated_kv: 90, mcov_kv: 70, nominal_ka: 10, residual_kv: 211.5, origin: generic}
  generic_96: {rated_kv: 96, mcov_kv: 76, nominal_ka: 10, residual_kv: 225.6, origin: generic}
