headline:
  density: "Descargas por km² al año: {density}."
  risk: "Riesgo R1 de {r1} al año; tolerable, {tolerable}."
density:
  title: "Densidad de descargas a tierra"
  text: "Las descargas por km² al año, $N_g$, se estiman con los días de tormenta al año, $T_d$."
flashes:
  title: "Descargas directas"
  text: "Las descargas anuales en una estructura, $N_D$, resultan de su área de captación $A_D$. Un saliente de altura $H_p$ eleva esa área a $9 pi H_p^2$, si esta es mayor."
  symbols: "$L$, $W$, $H$: largo, ancho y altura, en m; $N_g$: descargas por km² al año; $C_D$: factor de ubicación."
nfpa780:
  title: "Evaluación simplificada"
  text: "Se requiere protección si $N_D$ supera la frecuencia tolerable $N_c$."
  symbols: "$C_2$ a $C_5$: factores de construcción, contenido, ocupación y consecuencias."
risk:
  title: "Riesgo de pérdida de vidas humanas"
  text: "El riesgo $R_1$, sumado en todas las zonas, no debe superar el tolerable $R_T$. Las descargas en la estructura causan choque eléctrico ($R_A$), incendio ($R_B$) y falla de sistemas ($R_C$), y las descargas en una línea, lo mismo ($R_U$, $R_V$, $R_W$). Las cercanas a la estructura ($R_M$) o a una línea ($R_Z$) solo dañan sistemas. Las sumas recorren las líneas."
  symbols: "$N$: descargas en una línea, $N_L$, más las de la estructura en su otro extremo. Probabilidades de daño: $P_B$, según el nivel de protección; $P_(T A)$, $P_(T U)$, según las medidas contra el toque; $P_(E B)$, $P_(S P D)$, según los DPS de equipotencialización y los coordinados; $P_C$, $P_M$, de los sistemas internos; $P_(L D)$, $P_(L I)$, según la pantalla y el voltaje soportado de la línea. $C_(L D)$, $C_(L I)$: sus factores de apantallamiento."
events:
  title: "Eventos y pérdidas"
  text: "Las descargas anuales cerca de la estructura ($N_M$), en una línea ($N_L$) y cerca de ella ($N_I$), y las pérdidas de una zona por choque ($L_A$), incendio ($L_B$) y falla de sistemas ($L_C$), son:"
  symbols: "$L_L$: longitud de la línea, en m; $C_I$, $C_E$, $C_T$: factores de instalación, entorno y transformador; $r_t$, $r_p$, $r_f$, $h_z$: factores de piso, protección contra incendio, riesgo de incendio y peligro especial; $L_F$, $L_O$: pérdidas típicas; $n_z$, $n_t$: personas en la zona y en total; $t_z$: sus horas de presencia al año."
sphere:
  title: "Esfera rodante"
  text: "Un punto de la cubierta está expuesto si una esfera de radio $r$ puede tocarlo sin tocar un mástil ni el suelo. Un conductor perimetral cubre bordes y esquinas, y una malla no más ancha que la admitida por el nivel cubre el resto. No se evalúan las paredes."
  symbols: "$I$: menor corriente interceptada, en kA, con $r$ en m; $g(z)$: radio que protege en un plano una punta a la altura $z$ sobre él, con $z <= r$."
early_streamer:
  title: "Captadores con dispositivo de cebado"
  text: "Su radio $R_p$ se da como información. NFPA 780 e IEC 62305 no les reconocen ventaja, por lo que la cobertura los toma como puntas simples."
  symbols: "$Delta$: 1 m por cada µs de avance; $h$: altura sobre la cubierta, de 5 m a $r$. Entre 2 m y 5 m el radio es proporcional a $h$."
down_conductors:
  title: "Bajantes"
  text: "Debe haber al menos dos, y una por cada 10 m de perímetro en los niveles I y II, 15 m en el III y 20 m en el IV. Sin nivel, NFPA 780 pide una cada 30 m si el perímetro supera 76 m."
induced:
  title: "Voltaje inducido"
  text: "Una descarga cercana induce el voltaje de cresta $U$, en kV, en una línea larga sobre tierra perfecta."
  symbols: "$I$: corriente de la descarga, en kA; $h$: altura de la línea; $d$: su distancia a la descarga; $beta$: velocidad de la descarga de retorno respecto de la luz."
