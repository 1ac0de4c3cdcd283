headline:
  density: "Flashes per km² a year: {density}."
  risk: "Risk R1 {r1} a year; tolerable, {tolerable}."
density:
  title: "Ground flash density"
  text: "The flashes per km² a year, $N_g$, are estimated from the thunder days a year, $T_d$."
flashes:
  title: "Direct flashes"
  text: "The flashes to a structure each year, $N_D$, follow from its collection area $A_D$. A protrusion of height $H_p$ raises that area to $9 pi H_p^2$, if this is larger."
  symbols: "$L$, $W$, $H$: length, width and height, in m; $N_g$: flashes per km² a year; $C_D$: location factor."
nfpa780:
  title: "Simplified assessment"
  text: "Protection is called for if $N_D$ exceeds the tolerable frequency $N_c$."
  symbols: "$C_2$ to $C_5$: factors for construction, contents, occupancy and consequences."
risk:
  title: "Risk of loss of life"
  text: "The risk $R_1$, summed over the zones, may not exceed the tolerable $R_T$. Flashes to the structure cause shock ($R_A$), fire ($R_B$) and failure of systems ($R_C$), and flashes to a line cause the same ($R_U$, $R_V$, $R_W$). Those near the structure ($R_M$) or a line ($R_Z$) harm only systems. The sums run over the lines."
  symbols: "$N$: flashes to a line, $N_L$, plus those to a structure at its far end. Probabilities of damage: $P_B$, by the class of protection; $P_(T A)$, $P_(T U)$, by the measures against touch; $P_(E B)$, $P_(S P D)$, by the bonding and coordinated surge protective devices; $P_C$, $P_M$, of internal systems; $P_(L D)$, $P_(L I)$, by a line's screen and withstand voltage. $C_(L D)$, $C_(L I)$: its shielding factors."
events:
  title: "Events and losses"
  text: "The flashes each year near the structure ($N_M$), to a line ($N_L$) and near it ($N_I$), and a zone's losses by shock ($L_A$), fire ($L_B$) and failure of systems ($L_C$), are:"
  symbols: "$L_L$: the line's length, in m; $C_I$, $C_E$, $C_T$: factors for its installation, environment and transformer; $r_t$, $r_p$, $r_f$, $h_z$: factors for the floor, fire protection, fire risk and special hazard; $L_F$, $L_O$: typical losses; $n_z$, $n_t$: people in the zone and in all; $t_z$: their hours there each year."
sphere:
  title: "Rolling sphere"
  text: "A point of the roof is exposed if a sphere of radius $r$ can touch it without touching a mast or the ground. A conductor along the edge covers edges and corners, and a mesh no wider than the level allows covers the rest. Walls are not tested."
  symbols: "$I$: least current intercepted, in kA, for $r$ in m; $g(z)$: radius protected on a plane by a tip $z$ above it, with $z <= r$."
early_streamer:
  title: "Early-streamer terminals"
  text: "Their radius $R_p$ is given for information. NFPA 780 and IEC 62305 give them no credit, so the coverage takes them as plain rods."
  symbols: "$Delta$: 1 m for each µs of advance; $h$: height above the roof, from 5 m to $r$. From 2 m to 5 m the radius is in proportion to $h$."
down_conductors:
  title: "Down conductors"
  text: "There must be at least two, and one for every 10 m of perimeter at levels I and II, 15 m at III and 20 m at IV. With no level, NFPA 780 asks for one every 30 m of a perimeter above 76 m."
induced:
  title: "Induced voltage"
  text: "A nearby stroke induces the peak voltage $U$, in kV, on a long line over perfect earth."
  symbols: "$I$: the stroke's current, in kA; $h$: the line's height; $d$: its distance from the stroke; $beta$: speed of the return stroke over that of light."
