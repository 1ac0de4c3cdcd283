no_source: "La red no tiene ninguna fuente en servicio, así que no hay flujo de potencia que calcular. Ingrese como fuente el grupo de emergencia que opere aislado."
too_large: "El resultado del flujo de potencia ocuparía unos {size_mib} MiB y el límite es {limit_mib} MiB. Envíe cada alimentador como un estudio aparte."
too_many_holders: "Como máximo {limit} generadores pueden regular voltaje. Dé a los pequeños un `power_factor` en lugar de `voltage_pu`."
two_sources: "{place} fija el voltaje del mismo nodo que la fuente `{other}`, así que el reparto de la carga queda indeterminado. Deje una sola o use `source_model: behind_impedance`."
two_holders: "`{other}` ya fija el voltaje de este nodo. Dé a este generador un `power_factor` o `reactive_kvar`."
wye_without_earth: "{place} se conecta entre fase y neutro, pero ningún devanado puesto a tierra alimenta la barra `{bus}`. Use `delta` o las tres fases, o corrija el `vector_group` del transformador."
not_balanced:
  phases: "{place} tiene menos de tres fases, lo que `mode: balanced` no puede modelar. Use `auto` o `unbalanced`."
  taps: "{place} tiene taps distintos por fase, lo que `mode: balanced` no puede modelar. Use `auto` o `unbalanced`."
no_sweep:
  unbalanced: "El barrido (`sweep`) requiere el modo balanceado y este estudio es desbalanceado. Use `newton_raphson`."
  loops: "El barrido (`sweep`) requiere una red radial y estas ramas forman anillos: {ids}. Use `newton_raphson`."
  sources: "El barrido (`sweep`) requiere una sola fuente por isla y estas comparten una: {ids}. Use `newton_raphson`."
  three_windings: "El barrido (`sweep`) no admite transformadores de tres devanados: {ids}. Use `newton_raphson`."
  holders: "El barrido (`sweep`) no admite generadores que regulen voltaje: {ids}. Use `newton_raphson`."
not_converged:
  overload: "El flujo de potencia no convergió: la carga puede exceder lo que la red es capaz de transportar. Revise las unidades de potencias y longitudes, reduzca `load_scale` para hallar el punto débil o aumente `max_iterations`."
  voltage_holding: "La potencia reactiva de los generadores no se estabilizó: la carga puede exceder lo que la red es capaz de transportar, o sus `voltage_pu` pueden ser incompatibles. Revíselos o aumente `max_iterations`."
  regulators: "Los taps de los reguladores no se estabilizaron. Amplíe sus bandas, fije sus `taps` o aumente `max_iterations`."
checks:
  voltage_drop:
    title: "Caída de voltaje"
    message: "La caída de voltaje en la barra {subject} es {value} %; el límite es {limit} %."
    remedy: "Eleve el voltaje de suministro, reduzca la carga o instale un capacitor o un regulador de voltaje."
    line:
      remedy: "Aumente el calibre o acorte la línea {line}, donde cae {line_drop_pct} %, lo mayor del trayecto; o instale un capacitor o un regulador de voltaje."
    tap:
      remedy: "Ponga el tap del transformador {transformer} en {tap_pct} % y revise la elevación con carga mínima."
    line_tap:
      remedy: "Aumente el calibre o acorte la línea {line}, donde cae {line_drop_pct} %, lo mayor del trayecto; o ponga el tap del transformador {transformer} en {tap_pct} % y revise la elevación con carga mínima."
  voltage_rise:
    title: "Elevación de voltaje"
    message: "La barra {subject} está {value} % sobre su voltaje nominal; el límite es {limit} %."
    remedy: "Baje el voltaje del suministro o del regulador, desconecte capacitores o haga que los generadores absorban potencia reactiva."
    tap:
      remedy: "Ponga el tap del transformador {transformer} en {tap_pct} % y revise la caída a plena carga."
  ampacity:
    title: "Ampacidad"
    message: "La línea {subject} lleva {current_a} A, por lo que requiere {value} A (× {factor}); su ampacidad es {limit} A."
    remedy: "Use un conductor de al menos {value} A o reparta la carga entre más circuitos."
    cable:
      remedy: "Use {parallel} × {size} {type} por fase."
  transformer_loading:
    title: "Cargabilidad del transformador"
    message: "El transformador {subject} lleva el {value} % de su corriente nominal; el límite es {limit} %."
    remedy: "Use una unidad de al menos {needed_kva} kVA o transfiera carga a otra."
    catalogue:
      remedy: "Use una unidad de {next_kva} kVA, la siguiente potencia normalizada que basta, o transfiera carga a otra."
    winding:
      message: "El devanado {winding} del transformador {subject} lleva el {value} % de su corriente nominal; el límite es {limit} %."
      remedy: "Use una unidad cuyo devanado {winding} sea de al menos {needed_kva} kVA o quítele carga."
  power_factor:
    title: "Factor de potencia"
    message: "La fuente {subject} entrega con un factor de potencia de {value}; el mínimo es {limit}."
    remedy: "Instale {capacitor_kvar} kvar en capacitores."
  voltage_unbalance:
    title: "Desbalance de voltaje"
    message: "El desbalance de voltaje en la barra {subject} es {value} %; el límite es {limit} %."
    remedy: "Pase cargas y ramales monofásicos de la fase de menor voltaje a la de mayor voltaje."
  supply:
    title: "Suministro"
    message: "Ninguna fuente llega a {subject}, que demanda {value} kW en la barra {bus}."
    remedy: "Cierre el seccionador o reponga la línea que alimenta la barra {bus}, o ponga `in_service: false` en la carga."
fixed_voltage: "Cada fuente mantiene un voltaje balanceado en su propia barra; su impedancia no produce caída."
nominal_source: "El voltaje de la fuente {ids} se toma igual al nominal, 1 pu."
cold_conductors: "Las caídas y las pérdidas son las de conductores fríos, a 20 °C. A 75 °C la resistencia del cobre es un 22 % mayor; use `conductor_temperature_c` para considerarlo."
transposed: "En el modo balanceado las líneas se consideran transpuestas."
unearthed_zone: "Estas barras no tienen neutro, o lo tienen puesto a tierra por una alta impedancia: {ids}. Sus cargas trifásicas se consideran en delta y sus voltajes de fase se miden desde el centro del triángulo en el punto que alimenta la zona."
taps_from_neutral: "El control de {ids} se detiene en el primer tap dentro de su banda, partiendo del neutro y actuando primero los más cercanos a la fuente. En servicio puede quedar en cualquier otro tap dentro de la banda."
default_limits:
  drop_pct: "La caída de voltaje se limita al {limit} % del nominal, incluidas la del suministro y la del transformador. Su empresa distribuidora puede exigir menos."
  rise_pct: "La elevación de voltaje se limita al {limit} % sobre el nominal."
  ampacity_factor: "Toda la carga se considera continua, por lo que cada línea debe soportar {limit} veces su corriente."
  power_factor: "El factor de potencia mínimo, {limit}, es el umbral tarifario del Ecuador; la cifra no está confirmada."
  unbalance_pct: "El límite de desbalance, {limit} %, es el habitual; la cifra no está confirmada."
  line_drop_pct: "En un cable sugerido cae como máximo el {limit} %. No se considera su capacidad de cortocircuito."
defaults:
  load_power_factor: "El factor de potencia de {ids} se toma como 0,95."
  load_model: "Estas cargas se consideran de potencia constante, sea cual sea su voltaje: {ids}."
  motor_power_factor: "El factor de potencia del motor {ids} se toma como 0,85."
  motor_load_factor: "Se considera que el motor {ids} trabaja a plena carga."
  generator_power: "No se dio `power_kw` para el generador {ids}, así que no entrega potencia activa."
  generator_power_factor: "Se considera que el generador {ids} trabaja con factor de potencia unitario."
  reactive_limits: "Los límites de potencia reactiva del generador {ids} son los que deja su potencia nominal, ±√(S² − P²)."
  no_load_loss: "No se dieron las pérdidas en vacío del transformador {ids}, así que las pérdidas no las incluyen."
  winding_ratings: "La potencia de cada devanado de {ids} se toma como la mayor de sus dos pares. Ingrese `ratings_kva` si los pares están en otra base."
  reactor_x_r: "Se toma X/R = 80 para el reactor {ids}."
  capacitance: "No se dio la capacitancia de estas líneas, así que se omite su corriente de carga: {ids}."
regulator_defaults:
  type: "El regulador {ids} se considera de tipo B."
  step_pct: "Cada paso del regulador {ids} se toma como 0,625 %."
  max_tap: "Se considera que el regulador {ids} tiene 16 pasos a cada lado del neutro."
  band_v: "El ancho de banda del regulador {ids} se toma como 2 V."
  pt_ratio: "Se considera que el control del regulador {ids} lee 120 V a voltaje nominal."
unrated_lines: "Estas líneas no tienen ampacidad, así que no se verifica su carga: {ids}. Ingrese `ampacity_a`."
generators_at_limit: "El generador {ids} está en un límite de potencia reactiva y no mantiene su voltaje."
regulators_at_limit: "El regulador {ids} está en su último tap y sigue fuera de su banda."
regulators_hunting: "El regulador {ids} no encuentra un tap dentro de su banda y oscilaría; se lo detuvo fuera de ella. Amplíe `band_v`."
bypassed:
  looped: "El regulador {ids} se dejó en neutro: seccionadores cerrados u otros reguladores unen sus dos lados sin impedancia."
  unearthed: "El regulador {ids} se dejó en neutro: sin neutro puesto a tierra solo se modelan tres fases que se mueven juntas. Dele `taps` iguales o una `monitored_phase`."
  backwards: "El regulador {ids} se dejó en neutro: se alimenta por su lado `to`, cuyo voltaje no puede modificar. Intercambie `from` y `to`."
