headline: "Hasta {current_ka} kA, en {bus} ({fault}; {method})."
sequences:
  title: "Componentes simétricas"
  text: "Fuentes y máquinas son impedancias a tierra en las tres redes de secuencia; se omiten las cargas estáticas y los capacitores. La primera línea da las corrientes de falla trifásica, monofásica y bifásica. La segunda da las corrientes de secuencia de la falla bifásica a tierra, de la que se informa la fase mayor."
  symbols: "$E$: voltaje de fase de la fuente equivalente; $Z_1$, $Z_2$, $Z_0$: impedancias de Thévenin en la barra; $Z_f$: impedancia de falla, 0 si es franca; $Z_g = Z_0 + 3 Z_f$."
converters:
  title: "Convertidores"
  text: "Cada uno es una fuente de corriente $I_j$, que eleva a $E'$ el voltaje equivalente en la barra $k$ a través de la impedancia de transferencia $Z_(k j)$."
classical:
  title: "Método clásico"
  text: "La red se resuelve con todas las máquinas, para el primer ciclo, y otra vez sin motores. La corriente asimétrica $I_a$ y la de cresta $i_p$ resultan de la corriente simétrica $I_k$."
  symbols: "$v$: voltaje previo a la falla, en pu del nominal $U_n$; $x$: X/R del lazo de falla; $tau$: instante de la cresta, en ciclos."
iec:
  title: "Fuente de voltaje equivalente"
  text: "El caso máximo usa $c_max$, incluye los motores y multiplica por $K_T$ la impedancia de cada transformador. El mínimo usa $c_min$, la fuente más débil y la resistencia en caliente $R_theta$ de las líneas, sin motores ni factores de corrección."
  symbols: "$c$: factor de voltaje; $U_n$: voltaje nominal; $x_T$: reactancia del transformador, en pu; $R_20$: resistencia a 20 °C; $theta_e$: temperatura al final de la falla, en °C."
iec_machines:
  title: "Máquinas síncronas"
  text: "Su impedancia se multiplica por $K_G$."
  symbols: "$U_r$: voltaje asignado; $p_G$: rango de su regulación; $x''_d$: reactancia subtransitoria, en pu; $phi$: ángulo del factor de potencia nominal."
iec_units:
  title: "Unidades generador-transformador"
  text: "Un solo factor reemplaza a $K_G$ y $K_T$: $K_S$ con cambiador de tomas bajo carga y $K_(S O)$ sin él."
  symbols: "$U_(n Q)$: voltaje nominal del lado de alta; $t_r$: relación nominal; $p_T$: toma, en pu."
iec_currents:
  title: "Corrientes de cresta, de interrupción y térmica"
  text: "Resultan de la corriente inicial $I''_k$. Para la cresta $i_p$ y la componente continua $i_(d c)$, R/X se toma a una frecuencia equivalente (método C). La corriente de interrupción $I_b$ considera el decaimiento de cada máquina en la falla trifásica; vale $mu q I''_k$ si una sola máquina alimenta la falla, e $I''_k$ en fallas desbalanceadas. La corriente permanente excluye los motores, y la térmica $I_(t h)$ desprecia el decaimiento de la componente alterna."
  symbols: "$f$: frecuencia; $t$: tiempo hasta la separación de contactos; $X_i$, $I_i$: reactancia y corriente de la máquina $i$; $mu_i$, $q_i$: sus factores de decaimiento, con $q = 1$ si es síncrona; $T_k$: duración de la falla."
ansi:
  title: "Método ANSI"
  text: "Las redes de primer ciclo, de interrupción y de 30 ciclos difieren en el multiplicador de cada clase de máquina, y $E$ es el voltaje previo a la falla. La corriente asimétrica $I_a$ y la de cresta $i_p$ del primer ciclo resultan de su corriente simétrica $I_k$."
  symbols: "$x$: X/R, de una red solo de reactancias y otra solo de resistencias; $phi = arctan x$."
ansi_interrupting:
  title: "Solicitación de interrupción"
  text: "La solicitación $I_d$ pondera los factores de fuentes remotas ($r$) y locales ($l$). La norma da el decaimiento $d$ de la componente alterna solo en curvas, a las que se ajusta esta ecuación; en fallas desbalanceadas $d = 1$."
  symbols: "$I_s$: corriente simétrica de interrupción; $C$: tiempo de separación de contactos, en ciclos; $T$: factor de corriente total; $F = max(1 \\; T \\/ S)$; $S$: capacidad asimétrica del interruptor; NACD: fracción remota de la corriente."
breakers:
  title: "Interruptores"
  text: "Cada uno se compara con toda la corriente de falla franca de su barra, con motores, en la peor falla. A un interruptor de potencia de más de 1 kV se le aplica la corriente de interrupción de IEC 60909 o de ANSI, si se evalúa por uno de esos métodos; a los demás, la corriente inicial. La capacidad de cierre se compara con la corriente de cresta."
test_circuit:
  title: "X/R mayor que el de ensayo"
  text: "La solicitación $I_d$ de un interruptor de bajo voltaje o de un fusible se aumenta cuando el X/R de la red, $x$, supera el del circuito de ensayo, $x_t$."
  symbols: "$F(x) = 1 + e^(-pi \\/ x)$ en interruptores sin fusibles, y $sqrt(1 + 2 e^(-2 pi \\/ x))$ en los que los tienen y en fusibles."
recovery:
  title: "Voltaje transitorio de restablecimiento"
  text: "Es una estimación preliminar para una falla en bornes: una onda 1 − cos de cresta $u_c$, frecuencia $f_0$ y pendiente media $s$."
  symbols: "$k_(a f)$, $k_(p p)$: factores de amplitud y de primer polo; $U$: voltaje nominal del interruptor o, en su defecto, de la barra; $L$, $C$: inductancia y capacitancia del lado de la fuente."
