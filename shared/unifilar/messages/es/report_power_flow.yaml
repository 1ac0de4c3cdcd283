headline: "Voltaje mínimo de {voltage_pu} pu, en {bus}. Pérdidas de {losses_kw} kW."
newton_raphson:
  title: "Newton-Raphson"
  text: "El balance de potencia en cada barra se resuelve hasta que ningún voltaje cambia más de $10^(-8)$ pu. Luego se calculan las corrientes a partir de los voltajes y se comprueba que su suma se anule en cada barra."
  symbols: "$S_i$: potencia compleja inyectada en la barra $i$; $V_i$: su voltaje; $Y$: matriz de admitancias nodales; todo en por unidad."
sweep:
  title: "Barrido regresivo y progresivo"
  text: "Las potencias se suman hacia la fuente y los voltajes se calculan de vuelta hacia las cargas, hasta que ningún voltaje cambia más de $10^(-8)$ pu."
  symbols: "$S_j$: potencia tomada en la barra $j$ y aguas abajo; $S_(i j)$: potencia enviada por la rama de $i$ a $j$; $Z_(i j)$: su impedancia; $V$: voltaje entre fases."
unbalance:
  title: "Desbalance"
  text: "Se resuelve cada fase, con el acoplamiento entre ellas. El desbalance, en %, es el voltaje de secuencia negativa $V_2$ sobre el de secuencia positiva $V_1$."
regulators:
  title: "Reguladores"
  text: "Cada fase es una relación ideal. Cuando hay control, su toma se mueve desde el neutro hasta que el voltaje del relé $V_r$ entra en la banda."
  symbols: "$V$, $I$: voltaje y corriente de salida; $N_(P T)$: relación del transformador de potencial; $I_(C T)$: corriente primaria del transformador de corriente; $R + j X$: compensación de caída, en V."
drop:
  title: "Caída de voltaje"
  text: "Se mide, en %, desde el voltaje nominal de la barra $U_n$ hasta el voltaje $V$ de su fase más baja."
ampacity:
  title: "Ampacidad"
  text: "La corriente $I$ de la fase más cargada de una línea, por el factor de carga continua $k_a$, no debe superar su ampacidad $I_z$."
cable:
  title: "Cable sugerido"
  text: "Es el primer calibre, con el menor número de conductores en paralelo, que tiene esa ampacidad y mantiene la caída propia de la línea dentro de su límite. No modifica el estudio, y no se verifica su capacidad de cortocircuito."
  symbols: "$L$: longitud; $r$, $x$: resistencia y reactancia de secuencia positiva por unidad de longitud; $phi$: ángulo de la potencia transportada."
