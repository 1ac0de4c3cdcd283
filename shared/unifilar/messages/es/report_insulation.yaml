headline:
  level: "Mayor nivel requerido: {power_kv} kV, con {impulse_kv} kV al impulso."
  lines: "Mayor CFO requerido en una línea: {cfo_kv} kV."
earth_fault:
  title: "Factor de falla a tierra"
  text: "El factor $k$ es el mayor voltaje de una fase sana, en pu, durante una falla franca a tierra, simple o doble. $Z_1$ y $Z_0$ son las impedancias de secuencia en el equipo, y $a = 1 angle 120 degree$."
representative:
  title: "Sobrevoltajes representativos"
  text: "El temporal, $U_(r p)$, se da a continuación a tierra; entre fases vale $k_r U_s$. Los de frente lento son los valores de truncamiento a tierra, $U_(e t)$, y entre fases, $U_(p t)$, que un pararrayos limita a $U_(p s)$ y $2 U_(p s)$."
  symbols: "$U_s$: voltaje máximo del sistema; $k$, $k_r$: factores de falla a tierra y de rechazo de carga; $U_(e 2)$, $U_(p 2)$: sobrevoltajes de maniobra del 2 %, en pu de $U_s sqrt(2 \\/ 3)$; $U_(p s)$: nivel de protección del pararrayos ante maniobras."
coordination:
  title: "Voltajes soportados de coordinación"
  text: "La primera expresión es para solicitaciones temporales y de frente lento; $K_(c d)$ vale 1 salvo que el pararrayos las limite. La segunda es para el rayo, y crece con la distancia $L$ al pararrayos. Sin línea aérea solo queda $U_(p l)$, y sin pararrayos el rayo no fija ningún requisito."
  symbols: "$U_(p l)$: nivel de protección del pararrayos ante rayos; $A$: factor del tipo de línea; $n$: número de líneas; $L_(s p)$: vano; $L_a$: longitud de línea cuya tasa de salidas iguala la tasa de fallas aceptable."
required:
  title: "Voltajes soportados requeridos"
  text: "El factor de seguridad $K_s$ es $1.15$ para el aislamiento interno y $1.05$ para el externo. Solo el externo lleva el factor $K_a$ por la altitud $H$, en m, con un exponente $m$ para cada solicitación."
levels:
  title: "Nivel normalizado y distancias en aire"
  text: "Hasta 245 kV no hay ensayo de maniobra, por lo que cada requisito de frente lento se convierte en un equivalente a frecuencia industrial y otro al impulso tipo rayo, y basta cumplir uno. El nivel es el menor par normalizado que cubre además los requisitos temporales y de rayo. Las distancias en aire son mínimos dieléctricos, no distancias de trabajo."
  symbols: "Factores de conversión de un requisito $U$, en kV, a frecuencia industrial y al impulso tipo rayo. En aire, a tierra: $0.6 + U \\/ 8500$ y $1.05 + U \\/ 6000$, el segundo al menos $1.3$ en húmedo. En aire, entre fases: $0.6 + U \\/ 12700$ y $1.05 + U \\/ 9000$. Líquido: $0.5$ y $1.1$. Sólido: $0.5$ y 1. Gas: $0.7$ y $1.25$."
arrester:
  title: "Pararrayos"
  text: "Debe soportar el voltaje permanente y el sobrevoltaje temporal, y dejar un margen de protección $M$, en %, bajo la rigidez del aislamiento."
  symbols: "$U_c$: su voltaje de operación continua (MCOV); $k_c$: factor que se le exige; $U_10$: su capacidad durante 10 s; $t$: duración del sobrevoltaje, en s; $B$: voltaje soportado al impulso por el aislamiento en el sitio."
creepage:
  title: "Distancia de fuga de los aisladores de línea"
  text: "La distancia de fuga requerida $l$, en mm, aumenta con la contaminación y al disminuir la densidad relativa del aire $delta$. Si no es un dato, $delta$ resulta de la altitud $A$, en m."
  symbols: "$U_g$: voltaje máximo a tierra; $U_n$: voltaje nominal; $c$, $c'$: mm por kV a tierra y entre fases, según el nivel de contaminación."
flashover:
  title: "Voltajes de flameo"
  text: "Cada requisito se refiere a las condiciones de catálogo: en húmedo ($U_w$) y en seco ($U_d$) a frecuencia industrial, y los voltajes críticos de flameo por maniobra ($\"CFO\"_s$) y por rayo (CFO). El último se divide además por $k_r$ si se considera que la lluvia lo reduce."
  symbols: "$k_e$: factor de falla a tierra; $H$, $k_r$: factores de humedad y de lluvia; $U_s$: sobrevoltaje de maniobra; BIL: nivel básico de aislamiento."
clearance:
  title: "Distancia en aire"
  text: "La distancia $d$, en m, es la mayor entre la requerida por rayo, a 560 kV/m, y por maniobra, según la fórmula de Gallet, con voltajes en kV. No es una distancia de seguridad para personas."
surge:
  title: "Impedancias características"
  text: "Se calculan sobre tierra perfecta y sin efecto corona. Una descarga directa mayor que $I_c$ hace flamear una fase."
  symbols: "$h_i$, $r_i$: altura media y radio de un conductor; $d_(i j)$, $D_(i j)$: su distancia a otro y a la imagen de este; $\"CFO\"^-$: CFO del aislador en polaridad negativa."
line_arrester:
  title: "Pararrayos de línea"
  text: "Su voltaje de operación continua debe alcanzar $U_g$ con neutro efectivamente puesto a tierra, y el voltaje entre fases en otro caso. Su voltaje nominal debe alcanzar el sobrevoltaje temporal $k_e U_g$, dividido por $1.15$ en fallas de hasta 1 s."
