source:
  title: "Fuente"
  text: "El nivel de cortocircuito se convierte en las impedancias de secuencia que reproducen las mismas corrientes de falla trifásica y a tierra. $Z_0$ tiene el ángulo de $X_0 \\/ R_0$, y el módulo de $Z_1$ si no se indica la corriente de falla a tierra."
  symbols: "$Z_1$, $Z_2$, $Z_0$: impedancias de secuencia positiva, negativa y cero; $U_n$: voltaje nominal entre fases; $S_k$: potencia de cortocircuito; $I_(k 1)$: corriente de falla monofásica."
cable:
  title: "Líneas de catálogo"
  text: "Sus impedancias, en Ω/km, resultan de la geometría de los conductores por las ecuaciones modificadas de Carson. La reducción de Kron elimina luego el neutro y las pantallas ($n$) y deja las fases ($p$)."
  symbols: "$r_i$, $\"GMR\"_i$: resistencia y radio medio geométrico de un conductor; $D_(i j)$: distancia entre dos; $R_e = pi^2 f dot 10^(-4)$; $k = 4 pi f dot 10^(-4)$; $D_e = 658.9 sqrt(rho \\/ f)$, en m; $f$: frecuencia; $rho$: resistividad del terreno; $Z_s$, $Z_m$: promedios de los términos propios y mutuos de $Z_(a b c)$."
transformer:
  title: "Transformador"
  text: "Es una relación ideal con una impedancia en serie del lado secundario. Su grupo de conexión fija el desfase y el camino de secuencia cero."
  symbols: "$u_k$, $u_R$: impedancia y resistencia, en %; $U_r$: voltaje nominal secundario; $S_r$: potencia nominal."
three_windings:
  title: "Transformador de tres devanados"
  text: "Es una estrella de tres ramas, obtenida de las impedancias entre pares de devanados en una misma base. Para el devanado $A$, y de igual modo para $B$ y $C$:"
