headline:
  level: "Highest level required: {power_kv} kV, with {impulse_kv} kV at impulse."
  lines: "Highest CFO required of a line: {cfo_kv} kV."
earth_fault:
  title: "Earth-fault factor"
  text: "The factor $k$ is the highest voltage of a sound phase, in pu, during a bolted single or double ground fault. $Z_1$ and $Z_0$ are the sequence impedances at the equipment, and $a = 1 angle 120 degree$."
representative:
  title: "Representative overvoltages"
  text: "The temporary one, $U_(r p)$, is given below to ground; between phases it is $k_r U_s$. The slow-front ones are the truncation values to ground, $U_(e t)$, and between phases, $U_(p t)$, which an arrester limits to $U_(p s)$ and $2 U_(p s)$."
  symbols: "$U_s$: highest system voltage; $k$, $k_r$: earth-fault and load-rejection factors; $U_(e 2)$, $U_(p 2)$: 2 % switching overvoltages, in pu of $U_s sqrt(2 \\/ 3)$; $U_(p s)$: the arrester's switching protective level."
coordination:
  title: "Coordination withstand voltages"
  text: "The first form is for temporary and slow-front stresses; $K_(c d)$ is 1 unless the arrester limits them. The second is for lightning, and grows with the distance $L$ to the arrester. With no overhead line only $U_(p l)$ remains, and with no arrester lightning sets no requirement."
  symbols: "$U_(p l)$: the arrester's lightning protective level; $A$: factor for the type of line; $n$: number of lines; $L_(s p)$: span; $L_a$: length of line whose outage rate equals the acceptable failure rate."
required:
  title: "Required withstand voltages"
  text: "The safety factor $K_s$ is $1.15$ for internal insulation and $1.05$ for external. Only the external one takes the factor $K_a$ for the altitude $H$, in m, with an exponent $m$ for each stress."
levels:
  title: "Standard level and clearances"
  text: "Up to 245 kV there is no switching test, so each slow-front requirement is converted to a power-frequency and a lightning equivalent, of which one must be met. The level is the lowest standard pair that also covers the temporary and lightning requirements. The clearances in air are dielectric minima, not working distances."
  symbols: "Conversion factors for a requirement $U$, in kV, to power frequency and to lightning. In air, to ground: $0.6 + U \\/ 8500$ and $1.05 + U \\/ 6000$, the second at least $1.3$ if wet. In air, between phases: $0.6 + U \\/ 12700$ and $1.05 + U \\/ 9000$. Liquid: $0.5$ and $1.1$. Solid: $0.5$ and 1. Gas: $0.7$ and $1.25$."
arrester:
  title: "Arrester"
  text: "It must stand the continuous voltage and the temporary overvoltage, and leave a protective margin $M$, in %, below the insulation's strength."
  symbols: "$U_c$: its continuous operating voltage (MCOV); $k_c$: the factor asked of it; $U_10$: its 10-second capability; $t$: duration of the overvoltage, in s; $B$: the insulation's lightning withstand at the site."
creepage:
  title: "Creepage of line insulators"
  text: "The creepage $l$ required, in mm, rises with pollution and as the relative air density $delta$ falls. Unless it is given, $delta$ follows from the altitude $A$, in m."
  symbols: "$U_g$: highest voltage to ground; $U_n$: nominal voltage; $c$, $c'$: mm per kV to ground and between phases, for the level of pollution."
flashover:
  title: "Flashover voltages"
  text: "Each requirement is referred to catalogue conditions: wet ($U_w$) and dry ($U_d$) at power frequency, and the critical flashover voltages for switching ($\"CFO\"_s$) and lightning (CFO). The last is also divided by $k_r$ if rain is taken to weaken it."
  symbols: "$k_e$: earth-fault factor; $H$, $k_r$: humidity and rain factors; $U_s$: switching overvoltage; BIL: basic insulation level."
clearance:
  title: "Air gap"
  text: "The gap $d$, in m, is the larger of those for lightning, at 560 kV/m, and for switching, by Gallet's formula, with voltages in kV. It is no safety clearance for people."
surge:
  title: "Surge impedances"
  text: "They are taken over perfect ground and without corona. A direct stroke above $I_c$ flashes a phase over."
  symbols: "$h_i$, $r_i$: a conductor's mean height and radius; $d_(i j)$, $D_(i j)$: its distance to another and to that one's image; $\"CFO\"^-$: the insulator's CFO in negative polarity."
line_arrester:
  title: "Line arrester"
  text: "Its continuous operating voltage must reach $U_g$ with an effectively earthed neutral, and the voltage between phases otherwise. Its rating must reach the temporary overvoltage $k_e U_g$, divided by $1.15$ for faults of up to 1 s."
