checks:
  arrester_mcov:
    title: "Voltaje de operación continua del pararrayos"
    message: "El pararrayos de {subject} tiene un MCOV de {value} kV, y necesita al menos {limit} kV."
    remedy: "Use un pararrayos de {rated_kv} kV nominales, con un MCOV de {mcov_kv} kV."
    no_size:
      remedy: "Ningún pararrayos tabulado es suficiente; pida al fabricante uno que alcance {limit} kV."
  arrester_tov:
    title: "Sobrevoltaje temporal del pararrayos"
    message: "El pararrayos de {subject} soporta {value} kV durante 10 s, y necesita al menos {limit} kV."
    remedy: "Use un pararrayos de {rated_kv} kV nominales, con un MCOV de {mcov_kv} kV."
    no_size:
      remedy: "Ningún pararrayos tabulado es suficiente; pida al fabricante uno que alcance {limit} kV."
  arrester_present:
    title: "Pararrayos en la llegada de línea aérea"
    message: "A {subject} llega una línea aérea, y ningún pararrayos lo protege."
    remedy: "Instale pararrayos de {rated_kv} kV nominales, con un MCOV de {mcov_kv} kV, junto al equipo."
    present:
      message: "A {subject} llega una línea aérea, y cuenta con pararrayos."
    no_size:
      remedy: "Instale pararrayos junto al equipo. Ningún tamaño tabulado es suficiente; consulte al fabricante."
  line_creepage:
    title: "Distancia de fuga"
    message: "El aislador de la línea {subject} tiene {value} mm de distancia de fuga, y la contaminación y el aire del sitio exigen {limit} mm."
    remedy: "Use `{type}` con `units: {units}`, que cumple todos los requisitos de esta línea."
    no_string:
      remedy: "Ninguna cadena del catálogo cumple todos los requisitos de esta línea; especifique un aislador que ofrezca aquí al menos {limit} mm."
  line_power_frequency:
    title: "Aislador a frecuencia industrial"
    message: "El aislador de la línea {subject} flamea a {value} kV {state}, su prueba más ajustada, y se exigen {limit} kV."
    remedy: "Use `{type}` con `units: {units}`, que cumple todos los requisitos de esta línea."
    no_string:
      remedy: "Ninguna cadena del catálogo cumple todos los requisitos de esta línea; especifique un aislador que ofrezca aquí al menos {limit} kV."
  line_switching:
    title: "Aislador ante sobrevoltajes de maniobra"
    message: "El aislador de la línea {subject} ofrece un voltaje crítico de flameo por maniobra de {value} kV, y se exigen {limit} kV."
    remedy: "Use `{type}` con `units: {units}`, que cumple todos los requisitos de esta línea."
    no_string:
      remedy: "Ninguna cadena del catálogo cumple todos los requisitos de esta línea; especifique un aislador que ofrezca aquí al menos {limit} kV."
  line_lightning:
    title: "Aislador ante impulso tipo rayo"
    message: "El aislador de la línea {subject} tiene un voltaje crítico de flameo por rayo de {value} kV en catálogo, y se exigen {limit} kV; en el sitio vale {site_cfo_kv} kV.{induced}"
    remedy: "Use `{type}` con `units: {units}`, que cumple todos los requisitos de esta línea."
    no_string:
      remedy: "Ninguna cadena del catálogo cumple todos los requisitos de esta línea; especifique un aislador que ofrezca aquí al menos {limit} kV."
  line_shielding_angle:
    title: "Ángulo de apantallamiento"
    message: "El ángulo de apantallamiento de la línea {subject} es {value}°, frente a un límite de {limit}°."
    remedy: "Eleve el cable de guarda hasta {height_m} m, o acerque horizontalmente las fases a él."
  line_arrester_mcov:
    title: "Voltaje de operación continua del pararrayos de línea"
    message: "El pararrayos de la línea {subject} tiene un MCOV de {value} kV, y necesita al menos {limit} kV."
    remedy: "Use un pararrayos de {rated_kv} kV nominales, con un MCOV de {mcov_kv} kV."
    no_size:
      remedy: "Ningún pararrayos tabulado es suficiente; pida al fabricante uno que alcance {limit} kV."
  line_arrester_rated:
    title: "Voltaje nominal del pararrayos de línea"
    message: "El pararrayos de la línea {subject} es de {value} kV nominales, y necesita al menos {limit} kV."
    remedy: "Use un pararrayos de {rated_kv} kV nominales, con un MCOV de {mcov_kv} kV."
    no_size:
      remedy: "Ningún pararrayos tabulado es suficiente; pida al fabricante uno que alcance {limit} kV."
  line_arrester_margin:
    title: "Margen del pararrayos de línea"
    message: "El aislador de la línea {subject} soporta {value} veces el voltaje residual del pararrayos a 10 kA, frente a un mínimo de {limit}."
    remedy: "Elija un pararrayos de menor voltaje residual, o una cadena de aisladores más larga."
  line_footing:
    title: "Resistencia de puesta a tierra del poste"
    message: "Los postes de la línea {subject} tienen {value} Ω a tierra, frente a un máximo recomendado de {limit} Ω."
    remedy: "Agregue varillas o contrapesos hasta bajar cada poste a {limit} Ω."
  external_standard_level:
    title: "Nivel normalizado, aislamiento externo"
    message: "El primer nivel normalizado que cubre el aislamiento externo de {subject} es {power_frequency_kv}/{lightning_kv} kV, de Um {value} kV; la clase propia del sistema es {limit} kV."
    remedy: "Especifique equipo de clase {value} kV, o reduzca los esfuerzos con un pararrayos más cercano o de niveles de protección más bajos."
    no_level:
      message: "Ningún nivel normalizado de la gama I cubre el aislamiento externo de {subject}."
      remedy: "Reduzca los esfuerzos: acerque el pararrayos, elija uno de niveles de protección más bajos o limite los sobrevoltajes temporales y de maniobra."
  external_power_frequency:
    title: "Aguante a frecuencia industrial, aislamiento externo"
    message: "El aislamiento externo de {subject} soporta {value} kV a frecuencia industrial, y los sobrevoltajes temporales exigen {limit} kV."
    remedy: "Especifique un voltaje soportado a frecuencia industrial de al menos {limit} kV."
  external_lightning:
    title: "Aguante al impulso tipo rayo, aislamiento externo"
    message: "El aislamiento externo de {subject} soporta {value} kV al impulso tipo rayo, y el sitio exige {limit} kV."
    remedy: "Acerque el pararrayos, elija uno de nivel de protección más bajo o especifique un voltaje soportado al impulso tipo rayo de al menos {limit} kV."
  external_switching:
    title: "Aguante a sobrevoltajes de maniobra, aislamiento externo"
    message: "El aislamiento externo de {subject} es de {rated_power_frequency_kv}/{rated_lightning_kv} kV. Los sobrevoltajes de maniobra {direction} exigen {power_frequency_kv} kV a frecuencia industrial o bien {lightning_kv} kV al impulso tipo rayo."
    remedy: "Especifique al menos {power_frequency_kv} kV a frecuencia industrial o {lightning_kv} kV al impulso tipo rayo, o use un pararrayos con un nivel de protección de maniobra más bajo."
  external_protective_margin:
    title: "Margen de protección, aislamiento externo"
    message: "El margen de protección más ajustado del aislamiento externo de {subject} es {value} %, ante {surge}, frente a un mínimo de {limit} %."
    remedy: "Elija un pararrayos con un nivel de protección más bajo ante {surge}, o un nivel de aislamiento mayor."
  external_arrester_distance:
    title: "Distancia al pararrayos, aislamiento externo"
    message: "El pararrayos está a {value} m del aislamiento externo de {subject}, y lo protege hasta {limit} m."
    remedy: "Acerque el pararrayos a {within_m} m o menos, incluidas sus conexiones y su propia longitud."
    no_distance:
      remedy: "Ninguna distancia es suficiente: elija un pararrayos de nivel de protección más bajo o un nivel de aislamiento mayor."
  internal_standard_level:
    title: "Nivel normalizado, aislamiento interno"
    message: "El primer nivel normalizado que cubre el aislamiento interno de {subject} es {power_frequency_kv}/{lightning_kv} kV, de Um {value} kV; la clase propia del sistema es {limit} kV."
    remedy: "Especifique equipo de clase {value} kV, o reduzca los esfuerzos con un pararrayos más cercano o de niveles de protección más bajos."
    no_level:
      message: "Ningún nivel normalizado de la gama I cubre el aislamiento interno de {subject}."
      remedy: "Reduzca los esfuerzos: acerque el pararrayos, elija uno de niveles de protección más bajos o limite los sobrevoltajes temporales y de maniobra."
  internal_power_frequency:
    title: "Aguante a frecuencia industrial, aislamiento interno"
    message: "El aislamiento interno de {subject} soporta {value} kV a frecuencia industrial, y los sobrevoltajes temporales exigen {limit} kV."
    remedy: "Especifique un voltaje soportado a frecuencia industrial de al menos {limit} kV."
  internal_lightning:
    title: "Aguante al impulso tipo rayo, aislamiento interno"
    message: "El aislamiento interno de {subject} soporta {value} kV al impulso tipo rayo, y el sitio exige {limit} kV."
    remedy: "Acerque el pararrayos, elija uno de nivel de protección más bajo o especifique un voltaje soportado al impulso tipo rayo de al menos {limit} kV."
  internal_switching:
    title: "Aguante a sobrevoltajes de maniobra, aislamiento interno"
    message: "El aislamiento interno de {subject} es de {rated_power_frequency_kv}/{rated_lightning_kv} kV. Los sobrevoltajes de maniobra {direction} exigen {power_frequency_kv} kV a frecuencia industrial o bien {lightning_kv} kV al impulso tipo rayo."
    remedy: "Especifique al menos {power_frequency_kv} kV a frecuencia industrial o {lightning_kv} kV al impulso tipo rayo, o use un pararrayos con un nivel de protección de maniobra más bajo."
  internal_protective_margin:
    title: "Margen de protección, aislamiento interno"
    message: "El margen de protección más ajustado del aislamiento interno de {subject} es {value} %, ante {surge}, frente a un mínimo de {limit} %."
    remedy: "Elija un pararrayos con un nivel de protección más bajo ante {surge}, o un nivel de aislamiento mayor."
  internal_arrester_distance:
    title: "Distancia al pararrayos, aislamiento interno"
    message: "El pararrayos está a {value} m del aislamiento interno de {subject}, y lo protege hasta {limit} m."
    remedy: "Acerque el pararrayos a {within_m} m o menos, incluidas sus conexiones y su propia longitud."
    no_distance:
      remedy: "Ninguna distancia es suficiente: elija un pararrayos de nivel de protección más bajo o un nivel de aislamiento mayor."
  ground_clearance:
    title: "Distancia en aire a tierra"
    message: "La distancia en aire a tierra de {subject} es {value} mm, frente a un mínimo dieléctrico de {limit} mm."
    remedy: "Aumente la distancia a tierra a {limit} mm como mínimo."
    past_table:
      message: "La distancia en aire a tierra de {subject} es {value} mm. Su mínimo supera el último valor de la tabla, {largest_mm} mm."
      remedy: "Reduzca los esfuerzos con un pararrayos mejor o más cercano, o determine la distancia con un estudio específico."
  line_clearance:
    title: "Distancia en aire"
    message: "La distancia en aire entre fases de {subject} es {value} mm, frente a un mínimo dieléctrico de {limit} mm."
    remedy: "Aumente la distancia entre fases a {limit} mm como mínimo."
    past_table:
      message: "La distancia en aire entre fases de {subject} es {value} mm. Su mínimo supera el último valor de la tabla, {largest_mm} mm."
      remedy: "Reduzca los esfuerzos con un pararrayos mejor o más cercano, o determine la distancia con un estudio específico."
    overhead:
      message: "La menor distancia en aire de la línea {subject} es {value} m, y los sobrevoltajes exigen {limit} m."
      remedy: "Aumente a {limit} m como mínimo toda distancia de una fase a la estructura o a otro conductor."
induced_flashovers: " Por debajo de 300 kV, los rayos cercanos siguen induciendo flameos; IEEE 1410 aconseja ese valor, o 420 kV en suelos de más de 1000 Ω·m."
directions:
  ground: "a tierra"
  line: "entre fases"
surges:
  lightning: "impulsos tipo rayo"
  front_of_wave: "frentes de onda escarpados"
  switching: "impulsos de maniobra"
states:
  wet: "bajo lluvia"
  dry: "en seco"
both_insulations: "No se indicó ningún aislamiento para {ids}, por lo que se calculan ambos con sus valores por omisión."
sea_level: "No se indicó `site.altitude_m`, por lo que el aislamiento externo de {ids} se toma al nivel del mar."
cable_network: "Sin `line`, se supone que {ids} está en una red de cables: el frente rápido es el nivel de protección del pararrayos, sin aumento por distancia ni por extremo abierto del cable."
no_outage_rate: "No se indicó la tasa de salidas de la línea de {ids}, por lo que su longitud equivalente La es 0, del lado seguro."
isolated_neutral: "Sin factor, impedancias ni barra, el factor de falla a tierra de {ids} es √3, como con neutro aislado."
no_earth_path: "La barra {bus} no tiene camino de secuencia cero a tierra, por lo que el factor de falla a tierra de {ids} es √3."
bus_impedances: "El factor de falla a tierra de {ids}, {factor}, proviene de Z1 y Z0 en la barra {bus} en el cortocircuito máximo (`{method}`), con Z2 = Z1."
continuous_overvoltage: "El sobrevoltaje en {ids} dura más de {time_s} s (límite sin confirmar), por lo que el pararrayos debe soportarlo de forma continua."
size_unconfirmed: "El voltaje nominal y el MCOV sugeridos para {ids} son un par sin confirmar de la serie de IEEE C62.11."
front_margin_unconfirmed: "El margen de frente de onda de {ids} se basa en valores sin confirmar: un mínimo de 20 %, y 1,10 veces el nivel al impulso tipo rayo en líquido."
switching_margin_unconfirmed: "El margen de maniobra de {ids} se basa en valores sin confirmar: un mínimo de 15 %, y un aguante de 0,83 veces el nivel al impulso tipo rayo."
clearance_unconfirmed: "La distancia de {clearance_mm} mm para {ids} es un valor sin confirmar de la tabla."
other_voltage: "Se usa el `voltage_kv` de {ids}, aunque la barra {bus} está a {bus_kv} kV."
near_resonance: "X0/X1 en {ids} es {ratio}. Entre −20 y 0 (sin confirmar) el sistema está cerca de la resonancia, y un cambio pequeño altera mucho el factor de falla a tierra."
high_altitude: "El factor de altitud para {ids} se extrapola por encima de {limit_m} m (límite sin confirmar)."
no_arrester: "No se indicó pararrayos para {ids}, por lo que el rayo no impone ningún requisito al nivel mostrado."
no_distance: "El pararrayos de {ids} se toma a 0 m, lo que subestima el esfuerzo por rayo. Ingrese `{side}.arrester_distance_m`."
string_sized: "No se indicó `units` para {ids}, por lo que la cadena de `{type}` tiene {units}: el menor número que cumple, o el mayor tabulado si ninguno cumple."
string_unconfirmed: "Las verificaciones del aislador de {ids} se basan en datos sin confirmar de `{type}`."
switching_unconfirmed: "El sobrevoltaje de maniobra de {ids} se toma como {pu} pu, valor sin confirmar."
bil_unconfirmed: "El BIL por omisión de {ids} proviene de una tabla de clases de voltaje sin confirmar."
switching_cfo_unconfirmed: "Para {ids}, el voltaje crítico de flameo por maniobra de un aislador se toma como {share} veces el de rayo, valor sin confirmar."
gallet_unconfirmed: "La maniobra determina la distancia en aire de {ids}, por la fórmula de Gallet con un factor de geometría de 1,2; ambos sin confirmar."
overload_unconfirmed: "Se supone que el pararrayos de {ids} soporta {ratio} veces su voltaje nominal hasta 1 s, valor sin confirmar."
line_margin_unconfirmed: "El margen mínimo del pararrayos para {ids}, {ratio}, está sin confirmar."
no_dry_value: "El aislador de {ids} no tiene `dry_kv`, por lo que solo se verifica su voltaje de flameo bajo lluvia."
no_line_arrester: "Ningún pararrayos del catálogo es suficiente para {ids}."
