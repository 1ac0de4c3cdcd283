headline:
  devices: "Dispositivos: {count}."
  pairs: "Pares selectivos: {count} de {total}."
faults:
  title: "Corrientes de falla"
  text: "Los dispositivos se coordinan con el método clásico a 1 pu y sin motores, cualquiera que sea el del estudio de cortocircuito. Cada uno ve sus propias corrientes de fase y residual. A través de un transformador delta-estrella, el primario lleva, por unidad de la corriente secundaria, 1 en falla trifásica, $2 \\/ sqrt(3)$ en bifásica y $1 \\/ sqrt(3)$ en monofásica."
relays:
  title: "Relés y reconectadores"
  text: "Una etapa de tiempo inverso dispara en el tiempo $t$, con $M$ limitado al mayor múltiplo de la curva; una curva tabulada se interpola en ejes logarítmicos. La falla se despeja cuando el interruptor termina de abrir."
  symbols: "$I$: corriente; $I_s$: corriente de arranque; $D$: dial de tiempo; $t_a$: tiempo adicional; $a$, $b$, $p$: constantes de la curva."
bands:
  title: "Fusibles e interruptores de bajo voltaje"
  text: "Cada uno es una banda entre un tiempo mínimo y uno máximo: fusión y despeje total en un fusible, y las tolerancias de su unidad de disparo en un interruptor."
selectivity:
  title: "Selectividad"
  text: "Cada par se evalúa para cada tipo de falla, en todo el intervalo desde la corriente más débil hasta la franca, siempre que el dispositivo aguas arriba opere en 300 s o menos. Si ambos dispositivos desconectan las mismas cargas, la falta de margen es solo una advertencia."
  symbols: "$t_u$: tiempo mínimo del dispositivo aguas arriba; $t_d$: tiempo máximo del de aguas abajo; $Delta t$: margen requerido según ambos tipos de dispositivo, que vale $0.25 t_u$ cuando un fusible respalda a otro fusible o a un interruptor de bajo voltaje."
sensitivity:
  title: "Sensibilidad"
  text: "La falla más débil de la zona de un dispositivo, $I_min$, debe superar su arranque $I_s$ por el factor $k_s$. Esa falla incluye la resistencia de falla, salvo en bajo voltaje y detrás de un transformador."
transformers:
  title: "Transformadores"
  text: "El dispositivo primario, con la corriente que él ve, debe despejar las fallas del secundario antes de la curva de daño, desde la mitad de la corriente de falla franca. También debe soportar la corriente de energización: 12 veces la nominal durante $0.1$ s y, si es un fusible, además 25, 6 y 3 veces durante $0.01$ s, 1 s y 10 s. Cuando se aplica el NEC, este limita las capacidades y los arranques en ambos lados."
conductors:
  title: "Conductores"
  text: "El dispositivo de una línea debe despejar sus fallas francas antes del tiempo $t$ que la calienta, sin disipación, desde su temperatura nominal $T_1$ hasta su límite $T_2$. Esto vale hasta 10 s."
  symbols: "$A$: sección por fase, en circular mils; $I$: corriente, en A; $k$, $T_0$: $0.0297$ y 234 °C en cobre, $0.0125$ y 228 °C en aluminio."
current_transformers:
  title: "Transformadores de corriente"
  text: "Cada uno debe admitir la carga y un veinteavo de la mayor falla $I$, y mantener su factor de saturación $F_s$ dentro del límite."
  symbols: "$N$: relación; $R_s$: resistencia del devanado; $Z_b$: carga, con los cables; $V_c$: voltaje de clase; $I_2$: corriente nominal secundaria."
selection:
  title: "Selección de ajustes"
  text: "Los ajustes no indicados se eligen desde las cargas hacia la fuente. Cada uno toma el menor valor que admite la carga, soporta la energización y conserva su margen sobre los dispositivos aguas abajo. Se señalan en las tablas y se verifican como los demás."
reliability:
  title: "Confiabilidad"
  text: "Los índices suponen que los dispositivos son selectivos. Las interrupciones momentáneas solo cuentan en el MAIFI, que se forma como el SAIFI."
  symbols: "$lambda_i$: fallas al año del tipo y lugar $i$; $n_i$: clientes interrumpidos; $r_i$: horas sin servicio; $N$: total de clientes."
