units:
  days: "días"
  year: "año"
parts:
  project:
    label: "Proyecto"
    note: "Los datos de la portada de la memoria técnica y el lugar de la planta."
  utility:
    label: "Red"
    note: "Los datos de la distribuidora en el poste y el relé de su alimentador. Indique el nivel de falla en MVA o en kA, o pegue su hoja de fallas."
  medium_voltage:
    label: "Media tensión"
    note: "La acometida, desde el poste hasta la planta. El cable de cada transformador se indica con el transformador."
  transformers:
    label: "Transformadores"
    note: "Uno por cada transformador trifásico Dyn5, con la troncal hasta su tablero. Los calibres en blanco se eligen automáticamente."
  feeders:
    label: "Alimentadores"
    note: "Uno por cada carga trifásica de un tablero. Indique su potencia en kW o en kVA. Los calibres en blanco se eligen automáticamente."
  devices:
    label: "Protecciones"
    note: "Anote solo lo que ya está decidido: los ajustes en blanco y los equipos que no anote se eligen automáticamente. Sin equipos aquí, sin protección principal y sin relé de la distribuidora, se omite el estudio de protecciones."
  grounding:
    label: "Puesta a tierra"
    note: "Una malla rectangular. Indique aquí la resistividad del suelo, o bien sus mediciones Wenner. El espaciamiento, las varillas y el calibre en blanco se eligen automáticamente."
  wenner_readings:
    label: "Mediciones Wenner"
    note: "Opcional, en lugar de la resistividad del suelo. Cuatro o más separaciones permiten un modelo de dos capas."
  insulation:
    label: "Aislamiento"
    note: "El equipo de media tensión y sus descargadores (apartarrayos). Sin niveles de placa, la memoria indica los que se deben especificar."
  buildings:
    label: "Edificios"
    note: "Uno por cada edificio que se evalúa frente al rayo. Se necesita el nivel ceráunico del proyecto."
  masts:
    label: "Mástiles"
    note: "Opcional: uno por cada punta captadora, sobre la cubierta o junto a ella."
  review:
    label: "Cifras a revisar"
    note: "Opcional: las cifras propias del proyectista, para compararlas con las calculadas."
fields:
  project:
    name:
      label: "Nombre del proyecto"
      note: "El título de la memoria."
    owner:
      label: "Propietario"
      note: "Dueño de la instalación."
    address:
      label: "Dirección"
      note: "Dónde se encuentra."
    designer:
      label: "Proyectista"
      note: "El ingeniero que firma."
    licence_number:
      label: "Registro profesional"
      note: "Número de registro o cédula del proyectista."
    utility:
      label: "Empresa distribuidora"
      note: "La empresa que recibe la memoria."
    date:
      label: "Fecha"
      note: "Se imprime tal como se escribe."
    altitude_m:
      label: "Altitud"
      note: "Sobre el nivel del mar. Debilita el aislamiento en aire."
    thunder_days_per_year:
      label: "Nivel ceráunico"
      note: "Días de tormenta al año. Se necesita para los edificios."
    frequency_hz:
      label: "Frecuencia"
      note: "De la red de la distribuidora."
  utility:
    voltage_kv:
      label: "Voltaje nominal"
      note: "Entre fases, hasta 25 kV; por ejemplo 13,8 o 22."
    short_circuit_mva:
      label: "Potencia de cortocircuito trifásico"
      note: "Indique este dato o la corriente siguiente."
    short_circuit_ka:
      label: "Corriente de falla trifásica"
      note: "En lugar de la potencia de cortocircuito."
    ground_fault_ka:
      label: "Corriente de falla a tierra"
      note: "De una fase a tierra. En blanco: similar a la trifásica."
    x_r:
      label: "X1/R1"
      note: "Relación de secuencia positiva."
    x0_r0:
      label: "X0/R0"
      note: "Relación de secuencia cero. En blanco: igual a X1/R1."
    drop_pct:
      label: "Caída de voltaje en el poste"
      note: "La que ya trae la red de la distribuidora. En blanco: ninguna."
    fault_sheet:
      label: "Hoja de fallas"
      note: "Opcional: pegue la tabla de voltajes y corrientes por tipo de falla de la distribuidora, en lugar de los niveles de falla y X/R."
    relay_curve:
      label: "Relé 51: curva"
      note: "Unidad de fase del relé de la distribuidora."
    relay_dial:
      label: "Relé 51: dial"
      note: "Multiplicador de tiempo."
    relay_pickup_a:
      label: "Relé 51: arranque"
      note: "Amperios primarios, salvo que indique otra cosa más abajo."
    relay_instantaneous_a:
      label: "Relé 50: arranque instantáneo"
      note: "En blanco: no tiene."
    ground_curve:
      label: "Relé 51N: curva"
      note: "Unidad de tierra, si la tiene."
    ground_dial:
      label: "Relé 51N: dial"
      note: "Multiplicador de tiempo."
    ground_pickup_a:
      label: "Relé 51N: arranque"
      note: "En los mismos amperios que la unidad de fase."
    ground_instantaneous_a:
      label: "Relé 50N: arranque instantáneo"
      note: "En blanco: no tiene."
    pickups_in:
      label: "Arranques dados en"
      note: "Los amperios secundarios requieren la relación del TC."
    ct_primary_a:
      label: "Primario del TC"
      note: "300 para una relación 300/5."
    ct_secondary_a:
      label: "Secundario del TC"
      note: "5 para una relación 300/5."
  medium_voltage:
    service_length_m:
      label: "Longitud de la acometida"
      note: "Desde el poste hasta la barra de media tensión."
    service_size:
      label: "Calibre de la acometida"
      note: "Cobre, XLPE de 25 kV. En blanco: se elige automáticamente."
    main_device:
      label: "Protección principal"
      note: "Opcional. Sus datos van en Protecciones, o se eligen automáticamente."
  transformers:
    id:
      label: "Nombre"
      note: "Por ejemplo T1."
    rating_kva:
      label: "Potencia"
      note: "De placa."
    secondary_v:
      label: "Voltaje secundario"
      note: "Entre fases; por ejemplo 220 o 440."
    impedance_pct:
      label: "Impedancia"
      note: "De placa. En blanco: la del catálogo."
    cable_length_m:
      label: "Longitud del cable de MT"
      note: "En blanco: sin cable."
    cable_size:
      label: "Calibre del cable de MT"
      note: "En blanco: se elige."
    trunk_length_m:
      label: "Longitud de la troncal"
      note: "Hasta su tablero."
    trunk_size:
      label: "Calibre de la troncal"
      note: "Cobre TTU. En blanco: se elige."
    trunk_parallel:
      label: "Conductores por fase"
      note: "En blanco: 1, o se elige con el calibre."
    trunk_layout:
      label: "Disposición"
      note: "En blanco: banco de ductos; trébol si se elige el calibre."
  feeders:
    id:
      label: "Nombre"
      note: "Por ejemplo Bombas."
    transformer:
      label: "Transformador"
      note: "De cuyo tablero se alimenta."
    power_kw:
      label: "Potencia activa"
      note: "Este dato o los kVA."
    power_kva:
      label: "Potencia aparente"
      note: "Este dato o los kW."
    power_factor:
      label: "Factor de potencia"
      note: "En atraso."
    motor_share_pct:
      label: "Porcentaje de motores"
      note: "Los motores aportan a la falla."
    length_m:
      label: "Longitud"
      note: "Desde el tablero."
    size:
      label: "Calibre"
      note: "Cobre TTU. En blanco: se elige."
    parallel:
      label: "Conductores por fase"
      note: "En blanco: 1, o se elige con el calibre."
    layout:
      label: "Disposición"
      note: "En blanco: banco de ductos; trébol si se elige el calibre."
  devices:
    position:
      label: "Ubicación"
      note: "Dónde está instalado."
    element:
      label: "Transformador o alimentador"
      note: "Su nombre. En blanco para la protección principal."
    type:
      label: "Tipo"
      note: "En blanco: se elige."
    fuse_family:
      label: "Familia del fusible"
      note: "Solo fusibles."
    three_pole:
      label: "Apertura tripolar"
      note: "Solo fusibles: sí, si es seccionador con disparo."
    rating_a:
      label: "Corriente nominal"
      note: "Fusibles e interruptores."
    breaking_ka:
      label: "Poder de corte"
      note: "En blanco: se elige."
    pickup_a:
      label: "Arranque"
      note: "El 51 del relé en amperios primarios, o el Ir del interruptor."
    instantaneous_a:
      label: "Arranque instantáneo"
      note: "Amperios primarios."
    curve:
      label: "Curva"
      note: "Solo relés."
    dial:
      label: "Dial"
      note: "Solo relés."
    interrupting_time_s:
      label: "Tiempo de interrupción"
      note: "Del interruptor del relé."
    ct_primary_a:
      label: "Primario del TC"
      note: "Solo relés: 100 para 100/5."
    ct_lead_size:
      label: "Calibre del cable del TC"
      note: "Solo relés."
    ct_lead_length_m:
      label: "Longitud del cable del TC"
      note: "En un solo sentido."
    ct_burden_ohm:
      label: "Carga del relé"
      note: "VA ÷ 25, a 5 A."
  grounding:
    resistivity_ohm_m:
      label: "Resistividad del suelo"
      note: "Del suelo uniforme o de la capa superior. En blanco si da mediciones Wenner."
    lower_resistivity_ohm_m:
      label: "Resistividad de la capa inferior"
      note: "Solo para suelo de dos capas."
    top_thickness_m:
      label: "Espesor de la capa superior"
      note: "Solo para suelo de dos capas."
    surface_material:
      label: "Capa superficial"
      note: "Grava o pavimento que se pisa. En blanco: suelo desnudo."
    surface_resistivity_ohm_m:
      label: "Resistividad de la capa superficial"
      note: "Húmeda. En lugar de elegir un material."
    surface_thickness_m:
      label: "Espesor de la capa superficial"
      note: "Normalmente de 0,1 a 0,15 m."
    length_m:
      label: "Largo de la malla"
      note: "Un lado."
    width_m:
      label: "Ancho de la malla"
      note: "El otro lado."
    depth_m:
      label: "Profundidad"
      note: "A la que se entierra la malla."
    spacing_m:
      label: "Espaciamiento"
      note: "Entre conductores. En blanco: se elige automáticamente."
    rod_count:
      label: "Número de varillas"
      note: "En el perímetro: 0, o al menos 4. En blanco: se elige automáticamente."
    rod_length_m:
      label: "Longitud de las varillas"
      note: "De cada varilla."
    rod_diameter_mm:
      label: "Diámetro de las varillas"
      note: "15,88 mm son 5/8 de pulgada."
    material:
      label: "Material del conductor"
      note: "De la malla."
    size:
      label: "Calibre del conductor"
      note: "En blanco: se elige automáticamente."
    neutral:
      label: "Neutro de la distribuidora"
      note: "Un neutro multiaterrizado unido a la malla desvía gran parte de la corriente de falla."
    neutral_size:
      label: "Calibre del neutro"
      note: "ACSR."
    neutral_span_m:
      label: "Distancia entre tierras del neutro"
      note: "De un poste aterrizado al siguiente."
    neutral_footing_ohm:
      label: "Resistencia de tierra de cada poste"
      note: "A lo largo del neutro."
    fault_duration_s:
      label: "Duración de la falla"
      note: "En blanco: lo que tarda la protección o, si no se conoce, 0,5 s."
  wenner_readings:
    spacing_m:
      label: "Separación entre picas"
      note: "La distancia a."
    resistance_ohm:
      label: "Resistencia medida"
      note: "Este dato o la resistividad."
    apparent_ohm_m:
      label: "Resistividad aparente"
      note: "Este dato o la resistencia."
  insulation:
    highest_voltage_kv:
      label: "Voltaje máximo"
      note: "De operación, entre fases. En blanco: 5 % sobre el nominal."
    arrester_rated_kv:
      label: "Voltaje nominal del descargador"
      note: "Ur. En blanco: se elige automáticamente."
    arrester_mcov_kv:
      label: "MCOV del descargador"
      note: "Voltaje de operación continua. En blanco: el típico de su voltaje nominal."
    arrester_lightning_peak_kv:
      label: "Nivel de protección al rayo"
      note: "Voltaje residual, cresta. En blanco: el típico de su voltaje nominal."
    arrester_switching_peak_kv:
      label: "Nivel de protección a maniobra"
      note: "Cresta. Opcional."
    external_distance_m:
      label: "Distancia a la celda"
      note: "Del descargador más cercano al aislamiento en aire, por el conductor y con sus conexiones."
    internal_distance_m:
      label: "Distancia al transformador"
      note: "Desde el descargador más cercano. En blanco: igual que a la celda."
    span_m:
      label: "Vano"
      note: "El último vano de la línea aérea."
    crossarms:
      label: "Línea aérea"
      note: "Cómo está construida."
    indoors:
      label: "Equipo interior"
      note: "Sí, si su aislamiento permanece seco."
    external_power_frequency_kv:
      label: "Celda: soportado a frecuencia industrial"
      note: "De placa; por ejemplo 50."
    external_lightning_peak_kv:
      label: "Celda: BIL"
      note: "De placa; por ejemplo 125."
    internal_power_frequency_kv:
      label: "Transformador: soportado a frecuencia industrial"
      note: "De placa."
    internal_lightning_peak_kv:
      label: "Transformador: BIL"
      note: "De placa."
  buildings:
    id:
      label: "Nombre"
      note: "Por ejemplo Nave."
    length_m:
      label: "Largo"
      note: "Según x."
    width_m:
      label: "Ancho"
      note: "Según y."
    height_m:
      label: "Altura"
      note: "De la cubierta."
    location:
      label: "Ubicación"
      note: "Lo que hay a menos de tres veces su altura."
    frame:
      label: "Estructura"
      note: "De qué está hecha."
    roof:
      label: "Cubierta"
      note: "De qué está hecha."
    contents:
      label: "Contenido"
      note: "Valor y combustibilidad."
    occupancy:
      label: "Ocupación"
      note: "Quién está dentro."
    consequence:
      label: "Consecuencia de un rayo"
      note: "Lo que interrumpiría o liberaría."
    protection_level:
      label: "Nivel de protección"
      note: "De su sistema de protección contra rayos."
    edge_conductor:
      label: "Conductor en el borde de la cubierta"
      note: "En todo el perímetro."
    roof_mesh_m:
      label: "Retícula en la cubierta"
      note: "En blanco: sin retícula."
    down_conductors:
      label: "Bajantes"
      note: "Cuántas. Opcional."
  masts:
    building:
      label: "Edificio"
      note: "Su nombre."
    x_m:
      label: "Posición x"
      note: "A lo largo, desde una esquina."
    y_m:
      label: "Posición y"
      note: "A lo ancho, desde esa esquina."
    tip_height_m:
      label: "Altura de la punta"
      note: "Sobre el suelo, no sobre la cubierta."
  review:
    figure:
      label: "Cifra"
      note: "Elija de la lista."
    element:
      label: "De cuál"
      note: "El transformador, alimentador o edificio, si corresponde."
    value:
      label: "Valor"
      note: "En la unidad que indica la cifra."
    tolerance_pct:
      label: "Tolerancia"
      note: "Diferencia que aún se acepta."
choices:
  frequency:
    60: "60 Hz"
    50: "50 Hz"
  answer:
    yes: "Sí"
    no: "No"
  amperes:
    primary: "Amperios primarios"
    secondary: "Amperios secundarios"
  main_device:
    none: "Ninguna"
    fuse: "Fusible"
    relay: "Relé"
  layout:
    trefoil: "Trébol"
    duct_bank: "Banco de ductos"
  position:
    main: "Protección principal"
    primary: "Primario del transformador"
    switchboard: "Principal del tablero"
    feeder: "Alimentador"
  device:
    fuse: "Fusible"
    relay: "Relé"
    breaker: "Interruptor electrónico"
    thermal_magnetic: "Interruptor termomagnético"
  fuse:
    k: "Tirafusible K"
    t: "Tirafusible T"
    chance_k: "Tirafusible Chance K"
    chance_t: "Tirafusible Chance T"
    smu20_e: "S&C SMU-20 E"
    sm4_e: "S&C SM-4 E"
    cef: "ABB CEF"
    hh: "HH genérico"
    gg: "gG (baja tensión)"
  curve:
    iec_standard_inverse: "IEC normal inversa"
    iec_very_inverse: "IEC muy inversa"
    iec_extremely_inverse: "IEC extremadamente inversa"
    iec_long_time_inverse: "IEC inversa de tiempo largo"
    ieee_moderately_inverse: "IEEE moderadamente inversa"
    ieee_very_inverse: "IEEE muy inversa"
    ieee_extremely_inverse: "IEEE extremadamente inversa"
    us_moderately_inverse: "US moderadamente inversa"
    us_inverse: "US inversa"
    us_very_inverse: "US muy inversa"
    us_extremely_inverse: "US extremadamente inversa"
    us_short_time_inverse: "US inversa de tiempo corto"
  metal:
    copper_soft: "Cobre blando"
    copper_hard: "Cobre duro"
    copper_clad_steel_40: "Acero cobreado 40 %"
    copper_clad_steel_30: "Acero cobreado 30 %"
    copper_clad_rod_20: "Varilla cobreada 20 %"
    aluminium_ec: "Aluminio EC"
    aluminium_clad_steel: "Acero aluminizado"
    steel_1020: "Acero 1020"
    stainless_clad_rod: "Varilla revestida de inoxidable"
    galvanized_steel: "Acero galvanizado"
    stainless_304: "Acero inoxidable 304"
  surface:
    crusher_run_granite: "Granito triturado con finos"
    crusher_run_granite_40mm: "Granito triturado con finos, 40 mm"
    granite_20_25mm: "Granito de 20 a 25 mm"
    washed_granite_25_50mm: "Granito lavado de 25 a 50 mm"
    washed_granite_50_100mm: "Granito lavado de 50 a 100 mm"
    washed_limestone: "Caliza lavada"
    washed_granite_gravel: "Grava de granito lavada"
    washed_granite_pea_gravel: "Gravilla de granito lavada"
    washed_granite_no57: "Granito lavado n.º 57"
    asphalt: "Asfalto"
    concrete: "Hormigón"
  neutral:
    none: "No conectado"
    one_way: "Conectado, fin de línea"
    both_ways: "Conectado, sigue en ambos sentidos"
  crossarms:
    earthed_crossarms: "Crucetas aterrizadas"
    wood_poles: "Postes de madera"
  location:
    surrounded_by_higher: "Entre objetos más altos"
    surrounded_by_equal_or_lower: "Entre objetos iguales o más bajos"
    isolated: "Aislado"
    hilltop: "En una cima"
  construction:
    metal: "Metálica"
    nonmetallic: "No metálica"
    combustible: "Combustible"
  contents:
    low_value: "Poco valor, no combustible"
    standard: "Normal"
    high_value: "Alto valor o combustible"
    exceptional: "Valor excepcional o inflamable"
    irreplaceable: "Irreemplazable"
  occupancy:
    unoccupied: "Desocupado"
    normal: "Normalmente ocupado"
    hard_to_evacuate: "Difícil de evacuar"
  consequence:
    none: "Ninguna"
    continuity_required: "Requiere continuidad del servicio"
    environmental: "Daño ambiental"
  level:
    none: "Ninguno"
    IV: "IV"
    III: "III"
    II: "II"
    I: "I"
  figure:
    losses: "Pérdidas totales"
    greatest_drop: "Mayor caída de voltaje"
    board_drop: "Caída de voltaje en un tablero"
    load_drop: "Caída de voltaje en una carga"
    feeder_current: "Corriente de un alimentador"
    loading: "Carga de un transformador"
    pole_three_phase: "Falla trifásica en el poste, con motores"
    pole_ground: "Falla a tierra en el poste"
    board_three_phase: "Falla trifásica en un tablero"
    board_ground: "Falla a tierra en un tablero"
    load_three_phase: "Falla trifásica en una carga"
    grid_resistance: "Resistencia de la malla"
    potential_rise: "Elevación de potencial de tierra"
    touch: "Voltaje de toque"
    step: "Voltaje de paso"
    tolerable_touch: "Voltaje de toque tolerable"
    tolerable_step: "Voltaje de paso tolerable"
    grid_section: "Sección mínima del conductor de la malla"
    collection_area: "Área de captación de un edificio"
    direct_flashes: "Rayos directos a un edificio"
    external_impulse: "Impulso requerido de la celda"
    internal_impulse: "Impulso requerido del transformador"
