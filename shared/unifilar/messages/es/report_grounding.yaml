headline:
  resistance: "Resistencia de {ohm} Ω."
  touch: "Voltaje de toque de {touch_v} V; tolerable, {limit_v} V."
wenner:
  title: "Mediciones de Wenner"
  text: "Una resistencia $R$, medida con electrodos separados $a$ e hincados $b$, da la resistividad aparente:"
schlumberger:
  title: "Mediciones de Schlumberger-Palmer"
  text: "Una resistencia $R$, medida con los electrodos de potencial separados $d$ y cada uno a $c$ de su electrodo de corriente, da la resistividad aparente:"
driven_rod:
  title: "Mediciones con varilla hincada"
  text: "La resistencia $R$ de una varilla de longitud $l$ y diámetro $d$ da la resistividad aparente:"
uniform_soil:
  title: "Suelo uniforme"
  text: "Su resistividad es el promedio de las resistividades aparentes."
two_layers:
  title: "Suelo de dos capas"
  text: "Las capas se ajustan a las mediciones por mínimos cuadrados de los errores relativos. Las mediciones de cuatro electrodos se predicen como sigue, y las de varilla, con el método numérico."
  symbols: "$rho_1$, $H$: resistividad y espesor de la capa superior; $rho_2$: resistividad de la inferior; $K = (rho_2 - rho_1) \\/ (rho_2 + rho_1)$; $c$, $d$: separaciones exterior e interior de los electrodos, ambas $a$ en Wenner."
given_current:
  title: "Elevación del potencial de tierra"
  text: "La corriente de malla $I_G$ es un dato y no lleva ningún factor. Circula por la resistencia del electrodo $R_g$."
current:
  title: "Corriente de malla"
  text: "La parte $I_G$ de la falla a tierra que se dispersa en el suelo produce la elevación del potencial de tierra, GPR. Cada método usa su propia resistencia $R_g$."
  symbols: "$I_f$: corriente simétrica de falla, $3 I_0$; $C_p$: factor de crecimiento; $D_f$: factor de decremento; $S_f$: factor de división; $t_f$: duración de la falla; $T_a = (X \\/ R) \\/ (2 pi f)$, a la frecuencia $f$."
split:
  title: "División de la corriente"
  text: "La corriente de falla se reparte entre el electrodo y la impedancia $Z_e$ de los demás caminos de retorno a la fuente."
paths:
  title: "División de la corriente"
  text: "La corriente de falla se reparte entre el electrodo y los caminos de retorno, cuya impedancia en paralelo es $Z_e$. Cada camino es una escalera de vanos $Z_s$ y puestas a tierra de poste $R_t$. Si es indefinida tiene la impedancia $Z$; si es finita se reduce vano por vano."
conductor:
  title: "Conductor"
  text: "Su sección mínima $A_c$, en mm², soporta la mayor falla a tierra, con los factores de crecimiento y de decremento y sin división de corriente."
  symbols: "$I$: esa corriente, en kA; $t_c$: su duración; $T_m$, $T_a$: temperaturas máxima y ambiente; TCAP, $alpha_r$, $rho_r$, $K_0$: capacidad térmica, coeficiente térmico, resistividad y constante de temperatura del metal."
onderdonk:
  title: "Conductor, por la ecuación de Onderdonk"
  text: "La sección mínima de cobre $A_c$, en circular mils, soporta la mayor falla a tierra, con los factores de crecimiento y de decremento y sin división de corriente."
  symbols: "$I$: esa corriente, en A; $t_c$: su duración; $T_m$, $T_a$: temperaturas máxima y ambiente."
tolerable:
  title: "Voltajes tolerables"
  text: "Los límites de toque, $E_t$, y de paso, $E_p$, dependen de la duración del choque $t_s$ y de la superficie que se pisa. En suelo desnudo, $C_s = 1$ y $rho_s = rho_1$."
  symbols: "$k$: $0.116$ para una persona de 50 kg y $0.157$ para 70 kg; $rho_s$, $h_s$, $C_s$: resistividad, espesor y factor de reducción de la capa superficial; $rho_1$: resistividad del suelo bajo ella."
sverak:
  title: "Resistencia por la ecuación de Sverak"
  text: "Para una malla de área $A$ a la profundidad $h$ en suelo uniforme de resistividad $rho$, con una longitud enterrada $L_T$ que incluye las varillas:"
laurent:
  title: "Resistencia por la ecuación de Laurent"
  text: "Para una malla de área $A$ en suelo uniforme de resistividad $rho$, con una longitud enterrada $L_T$ que incluye las varillas:"
schwarz:
  title: "Resistencia por las ecuaciones de Schwarz"
  text: "Combinan la resistencia de la malla, $R_1$, la de las varillas, $R_2$, y la mutua $R_m$. Sin varillas, $R_g = R_1$."
  symbols: "$rho$: resistividad del suelo uniforme; $A$, $h$: área y profundidad de la malla; $L_c$, $d$: longitud y diámetro de su conductor; $n_R$, $L_r$, $d_r$: número, longitud y diámetro de las varillas; $L_R = n_R L_r$; $k_1$, $k_2$: factores de forma."
closed_forms_2013:
  title: "Voltajes de malla y de paso"
  text: "Las fórmulas dan el voltaje de malla (toque) $E_m$ y el de paso $E_s$ en suelo uniforme. Con varillas en el perímetro, $K_(i i) = 1$ y $L_M = L_c + (1.55 + 1.22 L_r \\/ sqrt(L_x^2 + L_y^2)) L_R$; sin ellas, $K_(i i) = (2 n)^(-2 \\/ n)$ y $L_M = L_c + L_R$. En ambos casos $L_S = 0.75 L_c + 0.85 L_R$."
  symbols: "$D$, $h$, $d$: separación media, profundidad y diámetro de los conductores; $L_c$: su longitud; $L_r$, $L_R$: longitud de una varilla y de todas; $L_x$, $L_y$, $L_p$: lados y perímetro de la malla; $n$: número efectivo de conductores paralelos."
closed_forms_1986:
  title: "Voltajes de malla y de paso"
  text: "Las fórmulas dan el voltaje de malla (toque) $E_m$, con $n = sqrt(N_A N_B)$, y el de paso $E_s$, con $n = max(N_A \\; N_B)$. Con varillas en el perímetro, $K_(i i) = 1$ y $L_M = L_S = L_c + 1.15 L_R$; sin ellas, $K_(i i) = (2 n)^(-2 \\/ n)$ y $L_M = L_S = L_c + L_R$."
  symbols: "$D$, $h$, $d$: separación media, profundidad y diámetro de los conductores; $N_A$, $N_B$: su número en cada dirección; $L_c$, $L_R$: longitud total de conductores y de varillas."
closed_forms_1976:
  title: "Voltajes de malla y de paso"
  text: "Las fórmulas dan el voltaje de malla (toque) $E_m$ y el de paso $E_s$. Tanto $L_M$ como $L_S$ son toda la longitud enterrada."
  symbols: "$D$, $h$, $d$: separación media, profundidad y diámetro de los conductores; $n$: su número en la dirección que tiene menos."
field:
  title: "Método numérico"
  text: "El electrodo se divide en segmentos, todos al mismo potencial, y la superficie y la segunda capa, si existe, se representan con imágenes. La corriente que dispersan los segmentos da el potencial en cada punto de la superficie. El voltaje de toque es el GPR menos el menor potencial del área de toque, incluidos bordes y esquinas. El de paso es la mayor diferencia entre dos puntos separados 1 m."
  symbols: "$R_(i j)$: resistencia mutua de los segmentos $i$ y $j$, de longitudes $l_i$ y $l_j$; $w_n$: peso de la imagen $n$, en Ω·m; $r_n$: distancia a ella; $y_j$: corriente que dispersa el segmento $j$ por voltio."
verdict_field:
  title: "Método que decide"
  text: "Las verificaciones usan el método numérico, pues las fórmulas pueden subestimar el voltaje de toque de una malla pequeña."
verdict_ieee80:
  title: "Método que decide"
  text: "Por elección del diseñador, las verificaciones usan las fórmulas. Estas pueden subestimar el voltaje de toque de una malla pequeña, por lo que conviene compararlas con el método numérico."
verdict_both:
  title: "Método que decide"
  text: "Cada verificación usa el mayor valor entre las fórmulas y el método numérico."
design:
  title: "Diseño automático"
  text: "Se prueban combinaciones de cuadrículas y varillas en orden creciente de cobre, y se adopta la primera que cumple todas las verificaciones. Si ninguna cumple, los resultados describen la mayor."
