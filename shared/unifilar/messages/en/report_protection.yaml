headline:
  devices: "Devices: {count}."
  pairs: "Selective pairs: {count} of {total}."
faults:
  title: "Fault currents"
  text: "Devices are graded on the classical method at 1 pu and without motors, whatever the short-circuit study uses. Each sees its own phase and residual currents. Through a delta-wye transformer the primary carries, per unit of the secondary's current, 1 in a three-phase fault, $2 \\/ sqrt(3)$ line to line and $1 \\/ sqrt(3)$ line to ground."
relays:
  title: "Relays and reclosers"
  text: "An inverse-time stage trips after the time $t$, with $M$ held at the curve's highest multiple; a tabulated curve is interpolated on logarithmic axes. The fault clears once the breaker has interrupted it."
  symbols: "$I$: current; $I_s$: pickup; $D$: time dial; $t_a$: time added; $a$, $b$, $p$: the curve's constants."
bands:
  title: "Fuses and low-voltage breakers"
  text: "Each is a band between an earliest and a latest time: melting and total clearing for a fuse, and the tolerances of its trip unit for a breaker."
selectivity:
  title: "Selectivity"
  text: "Each pair is tested for each type of fault, over the whole range from the weakest to the bolted current, wherever the upstream device acts within 300 s. If both devices cut the same loads, a lack of margin is only a warning."
  symbols: "$t_u$: earliest time of the upstream device; $t_d$: latest time of the downstream one; $Delta t$: margin required for the two types of device, which is $0.25 t_u$ under a fuse that backs up a fuse or a low-voltage breaker."
sensitivity:
  title: "Sensitivity"
  text: "The weakest fault of a device's zone, $I_min$, must exceed its pickup $I_s$ by the factor $k_s$. That fault includes the fault resistance, except at low voltage and beyond a transformer."
transformers:
  title: "Transformers"
  text: "The primary device, at the current that it sees, must clear secondary faults within the damage curve, from half the bolted current upward. It must also ride through inrush: 12 times the rated current for $0.1$ s and, for a fuse, also 25, 6 and 3 times for $0.01$ s, 1 s and 10 s. Where the NEC applies, it limits the ratings and pickups on both sides."
conductors:
  title: "Conductors"
  text: "A line's device must clear its bolted faults within the time $t$ that heats it, without loss, from its rated temperature $T_1$ to its limit $T_2$. This holds up to 10 s."
  symbols: "$A$: section per phase, in circular mils; $I$: current, in A; $k$, $T_0$: $0.0297$ and 234 °C for copper, $0.0125$ and 228 °C for aluminium."
current_transformers:
  title: "Current transformers"
  text: "Each must be rated for the load and for a twentieth of the greatest fault $I$, and keep its saturation factor $F_s$ within the limit."
  symbols: "$N$: ratio; $R_s$: resistance of the winding; $Z_b$: burden, with the leads; $V_c$: class voltage; $I_2$: rated secondary current."
selection:
  title: "Selection of settings"
  text: "Settings left blank are chosen from the loads towards the source. Each takes the least value that carries the load, rides through inrush and keeps its margin over the devices below. They are marked in the tables, and checked like any other."
reliability:
  title: "Reliability"
  text: "The indices take the devices as selective. Momentary interruptions count only in MAIFI, which is formed like SAIFI."
  symbols: "$lambda_i$: faults a year of kind and place $i$; $n_i$: customers cut; $r_i$: hours without supply; $N$: all customers."
