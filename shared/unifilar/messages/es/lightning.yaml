checks:
  nfpa780_risk:
    title: "Necesidad de protección (NFPA 780)"
    message: "La estructura {subject} espera {value} descargas directas al año y tolera {limit}, por lo que necesita protección contra rayos, y no la tiene."
    remedy: "Instale un sistema de protección contra rayos y descríbalo con `protection_level` o `air_termination`; o agregue `iec62305` para la evaluación completa."
    optional:
      message: "La estructura {subject} espera {value} descargas directas al año y tolera {limit}, por lo que la protección contra rayos es opcional."
    protected:
      message: "La estructura {subject} espera {value} descargas directas al año y tolera {limit}, por lo que necesita protección contra rayos, y la tiene."
    superseded:
      remedy: "Siga la evaluación IEC 62305-2 de esta estructura, que prevalece sobre la simplificada."
  iec62305_risk:
    title: "Riesgo de pérdida de vidas humanas, R1"
    message: "El riesgo R1 de la estructura {subject} es {value} al año, frente a un valor tolerable de {limit}."
    remedy: "Instale un sistema de protección contra rayos de clase {lps}, con dispositivos de protección contra sobretensiones (DPS) de nivel {spd} {spds}. R1 baja entonces a {left} al año."
    spd_only:
      remedy: "Instale dispositivos de protección contra sobretensiones (DPS) de nivel {spd} {spds}; no se necesita protección externa. R1 baja entonces a {left} al año."
    beyond_levels:
      remedy: "Incluso un sistema de clase I con DPS de nivel I deja {left} al año. La mayor componente es entonces {component} ({cause}): {measures}."
  roof_coverage:
    title: "Cobertura de la cubierta"
    message: "Una esfera de {radius_m} m toca la cubierta de {subject}: están protegidos el {roof_pct} % de su área y el {edge_pct} % de sus bordes, y quedan expuestas {corners} de sus 4 esquinas."
    remedy: "Eleve los mástiles o agregue otros en los puntos expuestos; o instale un conductor por los bordes con una malla de cubierta de hasta {mesh_m} m."
    covered:
      message: "Una esfera de {radius_m} m no toca ningún punto de la cubierta de {subject}, incluidos sus bordes y esquinas."
    rim:
      remedy: "Solo quedan expuestos bordes o esquinas: instale un conductor por los bordes, agregue puntas en los lugares expuestos o eleve los mástiles."
    inside:
      remedy: "Solo queda expuesto el interior de la cubierta: eleve los mástiles, agregue otros en los puntos expuestos o instale una malla de hasta {mesh_m} m."
  early_streamer:
    title: "Pararrayos con dispositivo de cebado"
    message: "NFPA 780 e IEC 62305 no reconocen ventaja a los pararrayos con dispositivo de cebado, por lo que en {subject} estos cuentan como puntas simples: {masts}."
    remedy: "Diseñe la cobertura con puntas simples; el radio de NF C 17-102 se muestra solo como información."
  down_conductor_count:
    title: "Número de bajantes"
    message: "El número de bajantes de {subject} es {value}; su perímetro de {perimeter_m} m necesita al menos {limit}."
    remedy: "Instale {limit} bajantes, repartidas uniformemente en el perímetro."
  down_conductor_section:
    title: "Sección de las bajantes"
    message: "Las bajantes de {subject} son de {value} mm² de {material}, frente a un mínimo de {limit} mm²."
    remedy: "Use bajantes de al menos {limit} mm²."
spds:
  bonding: "en la entrada de las líneas"
  coordinated: "en la entrada de las líneas y como sistema coordinado en el interior"
components:
  ra: "choque eléctrico por descarga en la estructura"
  rb: "incendio por descarga en la estructura"
  rc: "falla de sistemas por descarga en la estructura"
  rm: "falla de sistemas por descarga cerca de la estructura"
  ru: "choque eléctrico por descarga en una línea"
  rv: "incendio por descarga en una línea"
  rw: "falla de sistemas por descarga en una línea"
  rz: "falla de sistemas por descarga cerca de una línea"
measures:
  ra: "aísle las bajantes, instale barreras o coloque un piso de mayor resistividad"
  rb: "agregue protección contra incendios, reduzca la carga de fuego o use una estructura metálica continua como bajantes"
  rc: "instale DPS coordinados mejores que el nivel I"
  rm: "apantalle la estructura o la zona, tienda el cableado sin lazos o instale DPS mejores que el nivel I"
  ru: "apantalle y conecte a tierra las líneas, aísle su punto de entrada o instale DPS mejores que el nivel I"
  rv: "agregue protección contra incendios, apantalle y conecte a tierra las líneas o instale DPS mejores que el nivel I"
  rw: "apantalle y conecte a tierra las líneas o instale DPS coordinados mejores que el nivel I"
  rz: "apantalle y conecte a tierra las líneas o instale DPS coordinados mejores que el nivel I"
materials:
  copper: "cobre"
  aluminium: "aluminio"
  steel: "acero"
  stainless_steel: "acero inoxidable"
nfpa_assumed: "No se pidió ninguna evaluación para {ids}, por lo que se hace la simplificada de NFPA 780."
design_level: "Sin `protection_level`, los captadores y las bajantes de {ids} se verifican con la clase {level}, que exige la evaluación de riesgo."
no_design_level: "No hay una clase de protección indicada ni hallada para {ids}, por lo que los captadores y las bajantes se verifican con NFPA 780."
perfect_earth: "El voltaje inducido en {ids} es el de una línea infinita sobre tierra perfecta; un suelo de alta resistividad lo aumenta."
explosion_fire_protection: "La protección contra incendios no reduce el riesgo en {ids}, donde hay riesgo de explosión (rp = 1; sin confirmar)."
unfed_system: "Sin líneas, se supone en {ids} un sistema interno, con cableado sin precauciones de tendido y un voltaje soportado de {withstand_kv} kV."
unshielded_wiring: "Frente a descargas en la estructura, la protección de {ids} solo cuenta si el cableado interior también está apantallado (sin confirmar)."
section_unconfirmed: "La sección mínima de las bajantes de {ids}, {section_mm2} mm², está sin confirmar."
resistivities_unconfirmed: "Las secciones equivalentes para {ids} son solo informativas, y las resistividades del aluminio, el acero y el bronce al silicio están sin confirmar."
low_protrusion: "El saliente de {ids} no supera la cubierta y no cambia nada. `protrusion_height_m` se mide desde el suelo."
no_lines: "No entra ninguna línea a {ids}, por lo que R1 omite las descargas en líneas de energía y telecomunicaciones, que suelen ser su mayor parte."
explosive: "Hay riesgo de explosión en {ids}. Las normas de atmósferas explosivas pueden exigir un sistema de protección contra rayos sea cual sea R1."
direct_stroke: "En {ids}, un rayo de esa corriente a menos de {capture_m} m impactaría la propia línea, por lo que el voltaje inducido subestima el esfuerzo."
side_flashes: "No se verifican las fachadas de {ids}, y por encima de {height_m} m (sin confirmar) cuentan las descargas laterales."
protrusion_untested: "El saliente de {ids} no entra en la cobertura de la cubierta y necesita su propio captador."
low_mast: "La punta de {ids} no supera la cubierta y no protege nada de ella. `tip_height_m` se mide desde el suelo."
wide_mesh: "La malla de cubierta de {ids} es más ancha que {mesh_m} m y no aporta cobertura."
large_sphere: "La esfera indicada para {ids} supera los {radius_m} m de la clase {level}, por lo que su cobertura no acredita esa clase."
