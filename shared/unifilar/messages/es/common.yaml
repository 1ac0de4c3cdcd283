yes: "sí"
no: "no"
and_more: "{shown} y {count} más"
quantity: Magnitud
value: Valor
unit: Unidad
limit: Límite
bus: Barra
sections:
  power_flow: Flujo de potencia
  short_circuit: Cortocircuito
  grounding: Puesta a tierra
  lightning: Protección contra rayos
  insulation: Coordinación de aislamiento
  protection: Coordinación de protecciones
  transients: Transitorios electromagnéticos
  cross_checks: Verificaciones entre estudios
  reports: Memoria técnica
  imports: Importación
status:
  pass: cumple
  fail: no cumple
  warn: advertencia
  queued: en cola
  running: en curso
  succeeded: calculado
  failed: no se pudo calcular
  cancelled: cancelado
  agrees: coincide
  differs: difiere
  not_calculated: no calculado
faults:
  three_phase: trifásica
  line_to_ground: monofásica a tierra
  line_to_line: bifásica
  two_lines_to_ground: bifásica a tierra
defaults: "Valores por omisión tomados para {ids}: {values}."
