headline:
  strokes: "Strokes that flash over: {count} of {total}."
  rate: "Up to {rate} flashovers per 100 km a year."
  circuits: "Circuits simulated: {count}."
solver:
  title: "Solution in time"
  text: "By the trapezoidal rule, each inductor and capacitor becomes a conductance $g$ beside a current that holds its history. The nodal equations are solved at every step $Delta t$, with any nonlinear elements. Two half steps of backward Euler after each switching remove numerical ringing."
  symbols: "$G$: nodal conductance matrix; $v$: node voltages; $i$: source currents; $h$: history currents."
waves:
  title: "Travelling waves"
  text: "Each mode of a line joins its ends $k$ and $m$ through its surge impedance $Z$ and travel time $tau$, with any resistance lumped. Corona and frequency dependence are left out, which overstates distant surges."
line:
  title: "Struck line"
  text: "The spans are lossless coupled lines, matched at both ends. Each pole is a short line down to its footing, with a gap for each phase's insulator. A critical current is found by bisection."
  symbols: "$h_i$, $r_i$: a conductor's mean height and radius; $d_(i j)$, $D_(i j)$: its distance to another and to that one's image."
threshold:
  title: "Flashover at a threshold"
  text: "A gap flashes when its voltage $v$ reaches its critical flashover voltage $U$ for that polarity."
volt_time:
  title: "Flashover by the volt-time curve"
  text: "A gap of length $d$, in m, flashes when its voltage $v$, in kV, meets the curve $t$ µs after the surge arrives. The curve is level past 16 µs."
integration:
  title: "Flashover by integration"
  text: "A gap of critical flashover voltage $U$ flashes when its voltage $v$ has stayed long enough above $0.77 U$ in one polarity."
leader:
  title: "Flashover by leader progression"
  text: "A gap flashes when a leader of length $l$, driven by the voltage $v$, spans its length $d$. The units are volts, metres and seconds."
arresters:
  title: "Arresters"
  text: "Each follows its curve of voltage against current. Its energy $W$ counts only the time simulated."
footing:
  title: "Soil ionisation"
  text: "A footing's resistance falls from $R_0$ as its current $i$ rises, in soil of resistivity $rho$ that breaks down at the gradient $E_0$."
saturation:
  title: "Saturable inductors"
  text: "The flux is the integral of the voltage, and the current is read from the magnetising curve, without hysteresis."
performance:
  title: "Flashover rate"
  text: "Strokes are drawn at random and simulated. The direct rate is the line's flashes per 100 km a year, $N_L$, times the share that flash over. The induced rate counts the nearby strokes whose voltage $U_i$, by Rusck's formula, exceeds $1.5$ times the positive CFO."
  symbols: "$N_g$: flashes per km² a year; $h$, $b$: the line's height and width, in m; $S_f$: shielding by nearby objects; $P(I)$: share of strokes above $I$, in kA; $h_e$: effective height; $y$: distance to the stroke."
recovery:
  title: "Transient recovery voltage"
  text: "The first pole to clear a terminal fault sees the source through $L$, with $C$ and $R$ in parallel. $R$ is chosen to give the amplitude factor $k_a$."
  symbols: "$k_p$: first-pole factor; $U$: voltage between phases; $I$: fault current; $omega$: angular frequency; $zeta$: damping ratio."
capacitors:
  title: "Capacitor switching"
  text: "One phase of an earthed-wye bank is closed on the source's impedance $Z$ and on any bank already energised."
  symbols: "$Q$: the bank's rating; $U$: voltage between phases; $omega$: angular frequency; $S_k$: short-circuit power."
