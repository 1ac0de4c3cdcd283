headline:
  resistance: "Resistance {ohm} Ω."
  touch: "Touch voltage {touch_v} V; tolerable, {limit_v} V."
wenner:
  title: "Wenner readings"
  text: "A resistance $R$, read with the probes $a$ apart and $b$ deep, gives the apparent resistivity:"
schlumberger:
  title: "Schlumberger-Palmer readings"
  text: "A resistance $R$, read with the potential probes $d$ apart and each $c$ from its current probe, gives the apparent resistivity:"
driven_rod:
  title: "Driven-rod readings"
  text: "The resistance $R$ of a rod of length $l$ and diameter $d$ gives the apparent resistivity:"
uniform_soil:
  title: "Uniform soil"
  text: "Its resistivity is the mean of the apparent resistivities."
two_layers:
  title: "Two-layer soil"
  text: "The layers are fitted to the readings by least squares on the relative errors. Four-probe readings are predicted as below, and driven rods by the field solver."
  symbols: "$rho_1$, $H$: resistivity and thickness of the top layer; $rho_2$: resistivity below it; $K = (rho_2 - rho_1) \\/ (rho_2 + rho_1)$; $c$, $d$: outer and inner spacings of the probes, both $a$ for Wenner."
given_current:
  title: "Ground potential rise"
  text: "The grid current $I_G$ was given, and takes no factor. It flows through the electrode's resistance $R_g$."
current:
  title: "Grid current"
  text: "The part $I_G$ of the ground fault that flows into the soil gives the ground potential rise, GPR. Each method uses its own resistance $R_g$."
  symbols: "$I_f$: symmetrical fault current, $3 I_0$; $C_p$: growth factor; $D_f$: decrement factor; $S_f$: split factor; $t_f$: duration of the fault; $T_a = (X \\/ R) \\/ (2 pi f)$, at the frequency $f$."
split:
  title: "Split of the current"
  text: "The fault divides between the electrode and the impedance $Z_e$ of its other ways back to the source."
paths:
  title: "Split of the current"
  text: "The fault divides between the electrode and the return paths, whose impedance in parallel is $Z_e$. Each path is a ladder of spans $Z_s$ and pole earths $R_t$. An endless one has the impedance $Z$; a finite one is reduced span by span."
conductor:
  title: "Conductor"
  text: "Its least section $A_c$, in mm², carries the greatest ground fault, with the growth and decrement factors and no split."
  symbols: "$I$: that current, in kA; $t_c$: its duration; $T_m$, $T_a$: highest and ambient temperatures; TCAP, $alpha_r$, $rho_r$, $K_0$: the metal's heat capacity, thermal coefficient, resistivity and temperature constant."
onderdonk:
  title: "Conductor, by Onderdonk's equation"
  text: "The least section of copper $A_c$, in circular mils, carries the greatest ground fault, with the growth and decrement factors and no split."
  symbols: "$I$: that current, in A; $t_c$: its duration; $T_m$, $T_a$: highest and ambient temperatures."
tolerable:
  title: "Tolerable voltages"
  text: "The limits for touch, $E_t$, and step, $E_p$, depend on the shock's duration $t_s$ and on the surface underfoot. On bare soil $C_s = 1$ and $rho_s = rho_1$."
  symbols: "$k$: $0.116$ for a body of 50 kg, $0.157$ for 70 kg; $rho_s$, $h_s$, $C_s$: resistivity, thickness and derating factor of the surface layer; $rho_1$: resistivity of the soil beneath it."
sverak:
  title: "Resistance by Sverak's equation"
  text: "For a grid of area $A$ at depth $h$ in uniform soil of resistivity $rho$, with a buried length $L_T$ that includes the rods:"
laurent:
  title: "Resistance by Laurent's equation"
  text: "For a grid of area $A$ in uniform soil of resistivity $rho$, with a buried length $L_T$ that includes the rods:"
schwarz:
  title: "Resistance by Schwarz's equations"
  text: "They join the resistance of the grid, $R_1$, that of the rods, $R_2$, and their mutual resistance $R_m$. Without rods, $R_g = R_1$."
  symbols: "$rho$: resistivity of uniform soil; $A$, $h$: the grid's area and depth; $L_c$, $d$: length and diameter of its conductor; $n_R$, $L_r$, $d_r$: number, length and diameter of the rods; $L_R = n_R L_r$; $k_1$, $k_2$: shape factors."
closed_forms_2013:
  title: "Mesh and step voltages"
  text: "The closed forms give the mesh (touch) voltage $E_m$ and the step voltage $E_s$ in uniform soil. With rods on the perimeter, $K_(i i) = 1$ and $L_M = L_c + (1.55 + 1.22 L_r \\/ sqrt(L_x^2 + L_y^2)) L_R$; without, $K_(i i) = (2 n)^(-2 \\/ n)$ and $L_M = L_c + L_R$. In both cases $L_S = 0.75 L_c + 0.85 L_R$."
  symbols: "$D$, $h$, $d$: mean spacing, depth and diameter of the conductors; $L_c$: their length; $L_r$, $L_R$: length of one rod and of all; $L_x$, $L_y$, $L_p$: the grid's sides and perimeter; $n$: effective number of parallel conductors."
closed_forms_1986:
  title: "Mesh and step voltages"
  text: "The closed forms give the mesh (touch) voltage $E_m$, with $n = sqrt(N_A N_B)$, and the step voltage $E_s$, with $n = max(N_A \\; N_B)$. With rods on the perimeter, $K_(i i) = 1$ and $L_M = L_S = L_c + 1.15 L_R$; without, $K_(i i) = (2 n)^(-2 \\/ n)$ and $L_M = L_S = L_c + L_R$."
  symbols: "$D$, $h$, $d$: mean spacing, depth and diameter of the conductors; $N_A$, $N_B$: their number each way; $L_c$, $L_R$: total length of conductors and of rods."
closed_forms_1976:
  title: "Mesh and step voltages"
  text: "The closed forms give the mesh (touch) voltage $E_m$ and the step voltage $E_s$. Both $L_M$ and $L_S$ are the whole buried length."
  symbols: "$D$, $h$, $d$: mean spacing, depth and diameter of the conductors; $n$: their number in the direction that has fewer."
field:
  title: "Field solver"
  text: "The electrode is cut into segments that are all at one potential, and images stand for the surface and for any second layer. The segments' leakage gives the potential at every point of the surface. The touch voltage is the GPR less the lowest potential in the touch area, edges and corners included. The step voltage is the greatest difference between two points 1 m apart."
  symbols: "$R_(i j)$: mutual resistance of segments $i$ and $j$, of lengths $l_i$ and $l_j$; $w_n$: weight of image $n$, in Ω·m; $r_n$: distance to it; $y_j$: leakage of segment $j$ per volt."
verdict_field:
  title: "Which method decides"
  text: "The checks use the field solver, since the closed forms can understate the touch voltage of a small grid."
verdict_ieee80:
  title: "Which method decides"
  text: "At the designer's choice, the checks use the closed forms. These can understate the touch voltage of a small grid, so compare them with the field solver."
verdict_both:
  title: "Which method decides"
  text: "Each check uses the larger figure of the closed forms and the field solver."
design:
  title: "Automatic design"
  text: "Combinations of meshes and rods are tried in order of their copper, and the first that fails no check is taken. If none passes, the results describe the largest."
