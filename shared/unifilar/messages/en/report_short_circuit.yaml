headline: "Up to {current_ka} kA, at {bus} ({fault}; {method})."
sequences:
  title: "Symmetrical components"
  text: "Sources and machines are impedances to earth in the three sequence networks; static loads and capacitors are left out. The first line gives the three-phase, line-to-ground and line-to-line currents. The second gives the sequence currents for two lines to ground, of which the larger phase is reported."
  symbols: "$E$: driving phase voltage; $Z_1$, $Z_2$, $Z_0$: Thévenin impedances at the bus; $Z_f$: fault impedance, 0 if bolted; $Z_g = Z_0 + 3 Z_f$."
converters:
  title: "Converters"
  text: "Each is a current source $I_j$, which raises the driving voltage at bus $k$ to $E'$ through the transfer impedance $Z_(k j)$."
classical:
  title: "Classical method"
  text: "The network is solved with all machines, for the first cycle, and again without motors. The asymmetrical current $I_a$ and the peak $i_p$ follow from the symmetrical current $I_k$."
  symbols: "$v$: prefault voltage, in pu of the nominal $U_n$; $x$: X/R of the fault's loop; $tau$: time of the peak, in cycles."
iec:
  title: "Equivalent voltage source"
  text: "The maximum case takes $c_max$, includes motors, and multiplies each transformer's impedance by $K_T$. The minimum takes $c_min$, the weakest source and the lines' hot resistance $R_theta$, with neither motors nor correction factors."
  symbols: "$c$: voltage factor; $U_n$: nominal voltage; $x_T$: the transformer's reactance, in pu; $R_20$: resistance at 20 °C; $theta_e$: temperature at the end of the fault, in °C."
iec_machines:
  title: "Synchronous machines"
  text: "Their impedance is multiplied by $K_G$."
  symbols: "$U_r$: rated voltage; $p_G$: range of its regulation; $x''_d$: subtransient reactance, in pu; $phi$: angle of the rated power factor."
iec_units:
  title: "Power station units"
  text: "One factor replaces $K_G$ and $K_T$: $K_S$ with an on-load tap changer, and $K_(S O)$ without."
  symbols: "$U_(n Q)$: nominal voltage of the high side; $t_r$: rated ratio; $p_T$: the tap, in pu."
iec_currents:
  title: "Peak, breaking and thermal currents"
  text: "They follow from the initial current $I''_k$. For the peak $i_p$ and the DC component $i_(d c)$, R/X is taken at an equivalent frequency (method C). The breaking current $I_b$ allows for the decay of each machine in a three-phase fault; it is $mu q I''_k$ if one machine alone feeds the fault, and $I''_k$ in unbalanced faults. The steady current leaves motors out, and the thermal current $I_(t h)$ ignores AC decay."
  symbols: "$f$: frequency; $t$: time to contact parting; $X_i$, $I_i$: reactance and current of machine $i$; $mu_i$, $q_i$: its decay factors, with $q = 1$ if synchronous; $T_k$: duration of the fault."
ansi:
  title: "ANSI method"
  text: "The first-cycle, interrupting and 30-cycle networks differ in the multiplier of each class of machine, and $E$ is the prefault voltage. The first cycle's asymmetrical current $I_a$ and peak $i_p$ follow from its symmetrical current $I_k$."
  symbols: "$x$: X/R, from one network of reactances alone and one of resistances alone; $phi = arctan x$."
ansi_interrupting:
  title: "Interrupting duty"
  text: "The duty $I_d$ weighs the factors for remote ($r$) and local ($l$) sources. The standard gives the AC decay $d$ only as curves, to which this equation is a fit; unbalanced faults take $d = 1$."
  symbols: "$I_s$: symmetrical interrupting current; $C$: contact parting time, in cycles; $T$: total-current factor; $F = max(1 \\; T \\/ S)$; $S$: the breaker's asymmetrical capability; NACD: the remote share of the current."
breakers:
  title: "Breakers"
  text: "Each is held to the whole bolted current of its bus, with motors, in the worst fault. A power breaker above 1 kV takes the breaking current of IEC 60909 or the ANSI interrupting duty, where one of those methods rates it; any other takes the initial current. The making rating is held to the peak."
test_circuit:
  title: "X/R above that of the test"
  text: "The duty $I_d$ of a low-voltage breaker or a fuse is raised where the network's X/R, $x$, exceeds the test circuit's, $x_t$."
  symbols: "$F(x) = 1 + e^(-pi \\/ x)$ for unfused breakers, and $sqrt(1 + 2 e^(-2 pi \\/ x))$ for fused ones and fuses."
recovery:
  title: "Transient recovery voltage"
  text: "This is a screening estimate for a terminal fault: a 1 − cos wave of peak $u_c$, frequency $f_0$ and mean rate of rise $s$."
  symbols: "$k_(a f)$, $k_(p p)$: amplitude and first-pole factors; $U$: the breaker's rated voltage, or else the bus's; $L$, $C$: the supply's inductance and capacitance."
