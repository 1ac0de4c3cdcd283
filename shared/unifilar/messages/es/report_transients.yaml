headline:
  strokes: "Descargas que producen flameo: {count} de {total}."
  rate: "Hasta {rate} flameos por 100 km al año."
  circuits: "Circuitos simulados: {count}."
solver:
  title: "Solución en el tiempo"
  text: "Por la regla trapezoidal, cada inductancia y cada capacitancia se convierte en una conductancia $g$ en paralelo con una corriente que guarda su historia. Las ecuaciones nodales se resuelven en cada paso $Delta t$, junto con los elementos no lineales. Dos medios pasos de Euler regresivo tras cada maniobra eliminan la oscilación numérica."
  symbols: "$G$: matriz de conductancias nodales; $v$: voltajes de nodo; $i$: corrientes de las fuentes; $h$: corrientes de historia."
waves:
  title: "Ondas viajeras"
  text: "Cada modo de una línea une sus extremos $k$ y $m$ mediante su impedancia característica $Z$ y su tiempo de viaje $tau$; la resistencia, si la hay, se concentra. Se omiten el efecto corona y la dependencia de la frecuencia, lo que sobrestima las ondas lejanas."
line:
  title: "Línea alcanzada por el rayo"
  text: "Los vanos son líneas acopladas sin pérdidas, adaptadas en ambos extremos. Cada poste es una línea corta hasta su puesta a tierra, con un explosor por el aislador de cada fase. La corriente crítica se halla por bisección."
  symbols: "$h_i$, $r_i$: altura media y radio de un conductor; $d_(i j)$, $D_(i j)$: su distancia a otro y a la imagen de este."
threshold:
  title: "Flameo por umbral"
  text: "Un aislamiento flamea cuando su voltaje $v$ alcanza su voltaje crítico de flameo $U$ para esa polaridad."
volt_time:
  title: "Flameo por la curva voltaje-tiempo"
  text: "Un aislamiento de longitud $d$, en m, flamea cuando su voltaje $v$, en kV, corta la curva $t$ µs después de llegar la onda. La curva es horizontal desde 16 µs."
integration:
  title: "Flameo por integración"
  text: "Un aislamiento de voltaje crítico de flameo $U$ flamea cuando su voltaje $v$ ha permanecido lo suficiente sobre $0.77 U$ en una polaridad."
leader:
  title: "Flameo por progresión del líder"
  text: "Un aislamiento flamea cuando un líder de longitud $l$, impulsado por el voltaje $v$, cruza su longitud $d$. Las unidades son voltios, metros y segundos."
arresters:
  title: "Pararrayos"
  text: "Cada uno sigue su curva de voltaje y corriente. Su energía $W$ solo cuenta el tiempo simulado."
footing:
  title: "Ionización del suelo"
  text: "La resistencia de una puesta a tierra baja desde $R_0$ al crecer su corriente $i$, en un suelo de resistividad $rho$ que se ioniza con el gradiente $E_0$."
saturation:
  title: "Inductancias saturables"
  text: "El flujo es la integral del voltaje, y la corriente se lee en la curva de magnetización, sin histéresis."
performance:
  title: "Tasa de flameos"
  text: "Se sortean y se simulan las descargas. La tasa directa es el número de descargas en la línea por 100 km al año, $N_L$, por la fracción que produce flameo. La tasa inducida cuenta las descargas cercanas cuyo voltaje $U_i$, por la fórmula de Rusck, supera $1.5$ veces el CFO positivo."
  symbols: "$N_g$: descargas por km² al año; $h$, $b$: altura y ancho de la línea, en m; $S_f$: apantallamiento por objetos cercanos; $P(I)$: fracción de descargas mayores que $I$, en kA; $h_e$: altura efectiva; $y$: distancia a la descarga."
recovery:
  title: "Voltaje transitorio de restablecimiento"
  text: "El primer polo que despeja una falla en bornes ve la fuente a través de $L$, con $C$ y $R$ en paralelo. $R$ se elige para dar el factor de amplitud $k_a$."
  symbols: "$k_p$: factor de primer polo; $U$: voltaje entre fases; $I$: corriente de falla; $omega$: frecuencia angular; $zeta$: relación de amortiguamiento."
capacitors:
  title: "Maniobra de capacitores"
  text: "Se conecta una fase de un banco en estrella a tierra a la impedancia de la fuente $Z$ y al banco ya energizado, si lo hay."
  symbols: "$Q$: potencia del banco; $U$: voltaje entre fases; $omega$: frecuencia angular; $S_k$: potencia de cortocircuito."
