yes: "yes"
no: "no"
and_more: "{shown} and {count} more"
quantity: Quantity
value: Value
unit: Unit
limit: Limit
bus: Bus
sections:
  power_flow: Power flow
  short_circuit: Short circuit
  grounding: Grounding
  lightning: Lightning protection
  insulation: Insulation coordination
  protection: Protection coordination
  transients: Electromagnetic transients
  cross_checks: Checks between studies
  reports: Report
  imports: Import
status:
  pass: passes
  fail: fails
  warn: warning
  queued: queued
  running: running
  succeeded: calculated
  failed: not calculated
  cancelled: cancelled
  agrees: agrees
  differs: differs
  not_calculated: not calculated
faults:
  three_phase: three-phase
  line_to_ground: line to ground
  line_to_line: line to line
  two_lines_to_ground: two lines to ground
defaults: "Defaults taken for {ids}: {values}."
