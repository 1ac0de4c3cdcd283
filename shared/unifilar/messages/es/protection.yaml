faults:
  three_phase: "trifásica"
  line_to_line: "bifásica"
  line_to_ground: "monofásica a tierra"
  two_lines_to_ground: "bifásica a tierra"
stages:
  phase: "fase"
  ground: "tierra"
reasons:
  load: "la carga"
  inrush: "la corriente de energización"
  minimum: "el menor valor que permiten las reglas"
checks:
  selectivity:
    title: "Selectividad"
    message: "El menor margen de `{upstream}` sobre `{downstream}` es {value} s, en una falla {fault} de {current_a} A; se requieren {limit} s."
    remedy: "El margen es insuficiente de {short_from_a} a {short_to_a} A. Retarde `{upstream}` o acelere `{downstream}` en ese intervalo, con su dial, arranque, valor nominal o curva; o deje esos ajustes en blanco para que se seleccionen."
    never:
      message: "`{upstream}` no opera en 300 s ante ninguna falla evaluada aguas abajo de `{downstream}`: es selectivo, pero no da respaldo."
    upstream_only:
      message: "En una falla {fault} de {current_a} A opera `{upstream}` y no opera `{downstream}`."
      remedy: "El margen es insuficiente de {short_from_a} a {short_to_a} A. Suba el arranque o el valor nominal de `{upstream}`, o haga más sensible a `{downstream}`, con una etapa de tierra si la falla es a tierra."
    melting:
      message: "`{downstream}` tarda en despejar hasta el {ratio_pct} % del tiempo de fusión de `{upstream}`, en una falla {fault} de {current_a} A; se admite el {allowed_pct} %."
      remedy: "El margen es insuficiente de {short_from_a} a {short_to_a} A. Use un fusible mayor o más lento en `{upstream}`, o un dispositivo menor o más rápido en `{downstream}`."
    same_outage:
      message: "A `{upstream}` y `{downstream}` les falta margen de {short_from_a} a {short_to_a} A en una falla {fault}. Protegen un mismo transformador, así que cualquiera de los dos corta las mismas cargas."
      remedy: "No hace falta cambiar nada, salvo que importe cuál de los dos abre; en ese caso retarde `{upstream}` o acelere `{downstream}`."
  fuse_saving:
    title: "Salvamento de fusibles"
    message: "Los disparos rápidos de `{upstream}` salvan al fusible `{downstream}` en toda falla, hasta {limit} A."
    remedy: "Use un fusible mayor o más lento en `{downstream}`, o una curva más rápida o un arranque menor en `{upstream}`; o acepte que las fallas temporales fundirán el fusible."
    lost:
      message: "Los disparos rápidos de `{upstream}` dejan de salvar al fusible `{downstream}` a los {value} A; las fallas llegan a {limit} A."
  sensitivity:
    title: "Sensibilidad"
    message: "La falla más débil en la zona de `{subject}`, {fault} en `{bus}`, le da {current_a} A, que son {value} veces su arranque; se buscan {limit} veces."
    remedy: "Baje su arranque o su valor nominal, agregue una etapa de tierra o de falla a tierra sensible, o acorte su zona con otro dispositivo."
    blind:
      message: "`{subject}` no detecta la falla más débil de su zona: una falla {fault} en `{bus}` le da {current_a} A, que son {value} veces su arranque."
    below_breaking:
      message: "La falla más débil en la zona de `{subject}`, {fault} en `{bus}`, le da {current_a} A, menos que los {min_breaking_a} A que este fusible de respaldo interrumpe con seguridad."
      remedy: "Use un fusible de rango completo, o un seccionador que abra con el percutor del fusible; o ingrese el `min_breaking_a` del fabricante."
  load_pickup:
    title: "Ajuste sobre la carga"
    message: "`{subject}` está ajustado a {value} A, para una carga de {limit} A."
    remedy: "Suba su arranque o su valor nominal por encima de {limit} A, o transfiera carga."
    cold_load:
      message: "`{subject}` arranca a {raised_a} A tras el cierre, y su carga de {limit} A puede volver como {cold_load_a} A tras un corte largo."
      remedy: "Suba su arranque de fase a {cold_load_a} A, o póngale un multiplicador de carga fría (`cold_load`) que lo haga tras el cierre."
  instantaneous_reach:
    title: "Alcance de la etapa instantánea"
    message: "La etapa instantánea de {stage} de `{subject}` está ajustada a {value} A, y una falla en sus bornes da {limit} A."
    remedy: "Ajústela por debajo de {limit} A, escriba `instantaneous_a: auto`, o quite la etapa."
  inrush:
    title: "Corriente de energización"
    message: "`{subject}` soporta una corriente de energización de {current_a} A durante {value} s; esta dura {limit} s."
    remedy: "Use un fusible mayor o más lento; en un relé o interruptor, suba el arranque instantáneo o el retardo, o agregue una restricción por `inrush` o por armónicos."
    untouched:
      message: "`{subject}` no arranca con una corriente de energización de {current_a} A."
    restrained:
      message: "La restricción por armónicos bloquea a `{subject}` durante una corriente de energización de {current_a} A."
  transformer_damage:
    title: "Daño del transformador por fallas pasantes"
    message: "`{device}` protege a `{subject}` desde {value} veces su corriente nominal, en una falla {fault}; debe hacerlo desde {limit} veces."
    remedy: "Use un `{device}` menor o más rápido, o agregue en el secundario un dispositivo principal que despeje a tiempo estas fallas."
    loses:
      message: "`{device}` no despeja una falla {fault} franca en el secundario de `{subject}` antes de que el transformador se dañe."
    no_device:
      message: "`{subject}` no tiene un dispositivo primario propio, así que no se demuestra su protección ante fallas pasantes."
      remedy: "Agregue un fusible o relé en su primario, sin derivaciones entre ambos."
    secondary_only:
      message: "`{device}` es muy lento para proteger a `{subject}` en una falla {fault}. `{secondary}` sí lo protege, pero no de las fallas entre el transformador y él."
      remedy: "Mantenga corto y bien aislado el tramo hasta `{secondary}`, o use un `{device}` menor o más rápido."
  nec_450_3:
    title: "Ajuste máximo de los dispositivos del transformador"
    message: "`{device}` está ajustado al {value} % de la corriente nominal de `{subject}`; se admite el {limit} %."
    remedy: "Ajuste o dimensione `{device}` a {limit_a} A o menos."
    next_rating:
      message: "`{device}` está ajustado al {value} % de la corriente nominal de `{subject}`: sobre el {limit} % admitido, pero dentro del valor normalizado siguiente, que el código suele aceptar."
    no_secondary:
      message: "`{subject}` no tiene un dispositivo secundario de valor conocido, necesario en un lugar no supervisado. `{device}` está ajustado al {value} % de su corriente nominal; se admite el {limit} %."
      remedy: "Agregue un dispositivo principal en el secundario, o ponga `nec: supervised` si solo personal calificado atiende la instalación."
    no_primary:
      message: "`{subject}` no tiene un dispositivo primario propio de valor conocido, así que el límite no puede verificarse."
      remedy: "Agregue un dispositivo en su primario; si usa una curva propia, indique también su `rating_a`."
    high_impedance:
      message: "La impedancia de `{subject}` supera el 10 %, donde termina la tabla del código. `{device}` está ajustado al {value} % de su corriente nominal; la última fila admite el {limit} %."
      remedy: "Acuerde los ajustes con la autoridad, con base en la curva de daño."
  ferroresonance:
    title: "Ferrorresonancia"
    message: "Un fusible abierto deja a `{subject}` alimentado por {value} m de cable apantallado; más de {limit} m merece advertencia, y ninguna longitud se ha demostrado segura."
    remedy: "Maniobre los tres polos a la vez (`three_pole: true`), ponga los fusibles junto al transformador, maniobre con carga conectada, o use un primario en estrella aterrizada."
  conductor_damage:
    title: "Daño del conductor"
    message: "`{device}` despeja una falla {fault} de {current_a} A en `{subject}` en {value} s; el conductor la soporta {limit} s."
    remedy: "Aumente la sección de {area_mm2} a por lo menos {needed_mm2} mm² por fase, o acelere `{device}` a esa corriente."
    never:
      message: "`{device}` no despeja una falla {fault} de {current_a} A en `{subject}`, que el conductor soporta {limit} s."
      remedy: "Baje el arranque o el valor nominal de `{device}`, o dé a la línea un dispositivo propio."
    slow_heating:
      message: "`{subject}` soporta toda falla franca por más de 10 s, tiempo tras el cual no aplica el límite de cortocircuito."
  ct_saturation:
    title: "Transformador de corriente"
    message: "El TC de {primary_a} A de `{subject}` tiene un factor de saturación de {value} a {fault_a} A; se admite {limit}."
    remedy: "Use una relación o una clase mayor, o cables más cortos o gruesos; o deje `ct.primary_a` en blanco para que se seleccione."
    overloaded:
      message: "El TC de {primary_a} A de `{subject}` queda por debajo de su carga de {load_a} A."
      remedy: "Use un TC de {load_a} A o más."
    past_accuracy:
      message: "Una falla de {fault_a} A supera 20 veces la corriente nominal del TC de {primary_a} A de `{subject}`; su factor de saturación es {value}."
      remedy: "Use un TC de por lo menos la veinteava parte de {fault_a} A."
  sectionalizer:
    title: "Seccionalizador"
    message: "`{subject}` abre tras {value} de los {shots} disparos de `{above}`, y cuenta corrientes desde {actuating_a} A."
    remedy: "Ajuste `counts` a {limit} o menos, para que abra antes del bloqueo de `{above}`."
    nothing_above:
      message: "`{subject}` no tiene aguas arriba un dispositivo cuyas interrupciones pueda contar."
      remedy: "Ponga un reconectador aguas arriba, o use un fusible en su lugar."
    no_reclosing:
      message: "`{above}`, el dispositivo aguas arriba de `{subject}`, no reconecta."
      remedy: "Dé tiempos muertos a `{above}`, o use un fusible en lugar del seccionalizador."
    too_high:
      message: "`{subject}` cuenta corrientes desde {actuating_a} A, y puede ignorar fallas que disparan a `{above}`."
      remedy: "Ajuste `actuating_a` a {highest_a} A o menos."
    under_load:
      message: "`{subject}` cuenta corrientes desde {actuating_a} A, menos que su carga de {load_a} A."
      remedy: "Ajuste `actuating_a` sobre {load_a} A, y suba el arranque de `{above}` si con ello pasa de {highest_a} A."
    fuse_below:
      message: "`{subject}` abre tras {value} conteos, así que puede abrir por una falla que ya despejó un fusible aguas abajo."
      remedy: "Necesita {least_counts} conteos: dé a `{above}` más disparos, o menos disparos rápidos."
  selection:
    title: "Ajustes seleccionados"
    message: "Ninguna verificación fallida involucra los ajustes seleccionados para `{subject}`: {settings}."
    remedy: "No se relajó ningún margen. Alivie lo que sostiene el ajuste ({raised_by}) con otra curva o familia de fusibles, o con menos dispositivos o más rápidos aguas abajo; o siga la corrección de la verificación fallida en `{failed_subject}`."
    conflict:
      message: "`{setting}` de `{subject}` queda en {selected} por {raised_by}, y la verificación «{failed}» falla en `{failed_subject}`."
assumed:
  fault_method: "Las corrientes de falla son del método clásico a voltaje nominal, sin motores, cuyo aporte se extingue antes de un disparo temporizado."
  no_converters: "El aporte de los convertidores no se incluye en las corrientes de los dispositivos: {ids}."
  fed_backwards: "Estos transformadores se alimentan por su extremo `to`, que se toma como primario: {ids}."
  ground_fault_resistance_ohm: "Sobre 1 kV, la falla a tierra más débil tiene una resistencia de {value} Ω."
  phase_fault_resistance_ohm: "Sobre 1 kV, la falla entre fases más débil tiene una resistencia de {value} Ω."
  sensitivity_factor: "La falla más débil debería ser {value} veces el arranque del dispositivo. La cifra es criterio de este programa, no de una norma."
  cti_s: "Los márgenes son los de IEEE Std 242, conocidos de segunda mano: 0,12 s sobre un fusible o interruptor y 0,2 s sobre un relé, y 0,1 s más para un relé electromecánico. Un interruptor necesita 0,01 s sobre un fusible o interruptor, lo que es criterio de este programa."
  nec: "A los transformadores se les aplican los límites de NEC 450.3 para cualquier lugar, no los de un lugar supervisado."
  frequent_faults: "Se supone que ningún transformador sufre fallas frecuentes, como las sufre el que alimenta líneas aéreas."
  supervised: "El límite del 250 % para un secundario de bajo voltaje en un lugar supervisado no está confirmado."
  faults_left_out: "Estas fallas quedan fuera de los márgenes, de la selección y de las verificaciones de sensibilidad, conductores y TC: {faults}."
  selective: "Los índices de confiabilidad suponen que todos los pares son selectivos."
  temporary_share: "Una fracción de {value} de las fallas es temporal."
  repair_time_h: "Reparar una falla permanente toma {value} h. La cifra es criterio de este programa."
  restore_time_h: "Reponer el servicio tras una falla temporal toma {value} h. La cifra es criterio de este programa."
  load_factor: "La energía no suministrada corresponde a un factor de carga de {value}."
  customers: "Cada una de estas cargas cuenta como un cliente: {ids}."
  device_default: "`{field}` es {value} por omisión en: {ids}."
  ct: "Donde no se indica, el TC es de clase C100 con 0,01 Ω de carga, 10 m de cable de 3,3 Ω/km y 0,0025 Ω por espira; la longitud y el devanado son criterio de este programa: {ids}."
  selection_rules: "Los ajustes se seleccionaron con reglas que en parte son criterio de este programa: arranque de 1,1 veces los de aguas abajo; instantáneo de al menos 5 veces su arranque y 1,25 veces la falla en el siguiente dispositivo y la corriente de energización; en interruptores, arranque de tiempo corto desde 4·Ir y retardo largo desde 4 s. Se aplican a: {ids}."
  damage_rule: "La curva de daño es la de unidades sumergidas en líquido, y los puntos de energización son los usuales. Se exige protección desde la mitad de la falla franca, lo que es criterio de este programa: {ids}."
  cable_length: "Los 10 m de cable sobre los que se advierte de ferrorresonancia son criterio de este programa: {ids}."
  catalogue_limits: "Estos conductores pueden calentarse hasta la temperatura final de su tipo de catálogo, que para TTU es la de termoplástico, 150 °C: {ids}."
  unconfirmed_conductors: "Las constantes de calentamiento del aluminio y las temperaturas finales del conductor desnudo no están confirmadas: {ids}."
  curves:
    manufacturer: "Las curvas de estos fusibles son de un fabricante, de segunda mano; el estudio final usa las de la marca instalada: {ids}."
    manufacturer_digitised: "Las curvas de estos fusibles se leyeron de las gráficas de un fabricante; el estudio final usa las de la marca instalada: {ids}."
    standard_limits: "Las bandas de estos fusibles son los límites de su norma, de segunda mano, y son más anchas que las de cualquier fusible real: {ids}."
    approximation: "Las bandas de estos fusibles son una aproximación, y no describen un producto real: {ids}."
    breaker: "Las bandas de disparo de estos interruptores son genéricas, y la lista de valores nominales no está confirmada; compárelas con la marca instalada: {ids}."
    us: "Si no se indica `max_multiple`, las curvas US se aplanan a 30 veces el arranque, lo que no está confirmado: {ids}."
    kyle: "Las curvas Kyle son las del control Form 4C, de una sola copia de segunda mano; los reconectadores hidráulicos son distintos: {ids}."
warnings:
  not_energised: "Estos dispositivos están en un ramal abierto, fuera de servicio o sin alimentación, y no se evalúan en la red: {ids}."
  loop: "Estos dispositivos están en un anillo: {ids}. Solo se evalúa el estado de maniobra dado, y sus corrientes cambian cuando abre un extremo. El que no tiene `direction` debe ser selectivo en ambos sentidos, lo que rara vez es posible."
  unsensed: "No se verifica la sensibilidad de estos dispositivos: {ids}. Sus zonas recorren el anillo hasta su propia alimentación, así que no pueden despejar una falla por sí solos; instale un dispositivo en el otro extremo."
  faces_source: "La dirección (`direction`) de estos dispositivos apunta a la fuente, así que no disparan ante fallas en su zona: {ids}."
  breaker_voltage: "Estos se modelan como interruptores de bajo voltaje pero están sobre 1 kV; use `type: relay`: {ids}."
  ungrounded: "Las zonas de estos dispositivos carecen, en todo o en parte, de neutro aterrizado; sus fallas a tierra no se evalúan y necesitan otro medio de detección: {ids}."
  no_load: "No se conoce la carga de estos dispositivos, así que tomaron el menor ajuste; indique su `load_a`: {ids}."
  unknown_area: "No se verifica el daño de estas líneas, pues se desconoce su sección; indíquela en `conductors`: {ids}."
  no_device: "No se verifica el daño de estas líneas, pues ningún dispositivo conduce sus fallas: {ids}."
  three_windings: "En los transformadores de tres devanados no se verifica daño, NEC 450.3 ni ferrorresonancia: {ids}."
  generators: "Estos generadores necesitan protección propia: {ids}. No se evalúa su aporte en sentido inverso por los dispositivos, y los tiempos de despeje solo cuentan los caminos desde las fuentes."
  not_radial: "La red tiene un anillo, así que no se calculan los índices de confiabilidad, que son para redes radiales."
  i2t: "Estos pares de fusibles limitadores se funden en menos de 0,01 s en sus mayores fallas, donde deben decidir los valores de I²t del fabricante: {ids}."
  unsettled: "Los ajustes seleccionados de estos dispositivos seguían cambiando tras 100 vueltas al anillo; se conservaron y verificaron los últimos: {ids}."
