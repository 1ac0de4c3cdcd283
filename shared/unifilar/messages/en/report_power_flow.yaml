headline: "Lowest voltage {voltage_pu} pu, at {bus}. Losses {losses_kw} kW."
newton_raphson:
  title: "Newton-Raphson"
  text: "The balance of power at every bus is solved until no voltage changes by $10^(-8)$ pu. The currents are then worked out from the voltages, and must add up at every bus."
  symbols: "$S_i$: complex power injected at bus $i$; $V_i$: its voltage; $Y$: the nodal admittance matrix; all in per unit."
sweep:
  title: "Backward and forward sweep"
  text: "Powers are summed towards the source and voltages are carried back out, until no voltage changes by $10^(-8)$ pu."
  symbols: "$S_j$: power taken at and beyond bus $j$; $S_(i j)$: power sent into the branch from $i$ to $j$; $Z_(i j)$: its impedance; $V$: voltage between phases."
unbalance:
  title: "Unbalance"
  text: "Each phase is solved, with the coupling between them. The unbalance, in %, is the negative-sequence voltage $V_2$ over the positive-sequence one $V_1$."
regulators:
  title: "Regulators"
  text: "Each phase is an ideal ratio. Where there is a control, its tap moves from neutral until the relay's voltage $V_r$ is within the band."
  symbols: "$V$, $I$: output voltage and current; $N_(P T)$: ratio of the voltage transformer; $I_(C T)$: primary rating of the current transformer; $R + j X$: line-drop compensation, in V."
drop:
  title: "Voltage drop"
  text: "It is taken, in %, from the bus's nominal voltage $U_n$ to the voltage $V$ of its lowest phase."
ampacity:
  title: "Ampacity"
  text: "The current $I$ of a line's most loaded phase, times the factor $k_a$ for continuous load, may not exceed its ampacity $I_z$."
cable:
  title: "Suggested cable"
  text: "It is the first size, with the fewest conductors in parallel, that has that ampacity and keeps the line's own drop within its limit. It changes nothing in the study, and its short-circuit withstand is not checked."
  symbols: "$L$: length; $r$, $x$: positive-sequence resistance and reactance per unit length; $phi$: angle of the power carried."
