source:
  title: "Source"
  text: "A fault level is turned into the sequence impedances that give back the same three-phase and ground-fault currents. $Z_0$ has the angle of $X_0 \\/ R_0$, and the magnitude of $Z_1$ if no ground-fault current is given."
  symbols: "$Z_1$, $Z_2$, $Z_0$: positive-, negative- and zero-sequence impedances; $U_n$: nominal voltage between phases; $S_k$: short-circuit power; $I_(k 1)$: line-to-ground fault current."
cable:
  title: "Lines from the catalogue"
  text: "Their impedances, in Ω/km, follow from the conductors' geometry by the modified Carson equations. Kron's reduction then removes the neutral and the shields ($n$) and leaves the phases ($p$)."
  symbols: "$r_i$, $\"GMR\"_i$: a conductor's resistance and geometric mean radius; $D_(i j)$: distance between two; $R_e = pi^2 f dot 10^(-4)$; $k = 4 pi f dot 10^(-4)$; $D_e = 658.9 sqrt(rho \\/ f)$, in m; $f$: frequency; $rho$: the earth's resistivity; $Z_s$, $Z_m$: means of the self and mutual terms of $Z_(a b c)$."
transformer:
  title: "Transformer"
  text: "It is an ideal ratio with a series impedance on its secondary side. Its vector group sets the phase shift and the zero-sequence path."
  symbols: "$u_k$, $u_R$: impedance and resistance, in %; $U_r$: rated secondary voltage; $S_r$: rated power."
three_windings:
  title: "Three-winding transformer"
  text: "It is a star of three legs, found from the impedances between pairs of windings on one base. For winding $A$, and likewise for $B$ and $C$:"
