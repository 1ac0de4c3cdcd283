# Ecuador's national data model for distribution networks (SIGDE).
# Names, codes and column orders follow a third party's transcription of CNEL EP's schema
# (Guayaquil, 2025); other utilities may differ. docs/gis.md says what is unconfirmed.
crs: EPSG:32717
frequency_hz: 60
phase_to_ground: true
allocate_by: kva
# A placeholder of Unifilar's own, used and reported only when no demand is known.
utilisation_pct: 30

tables:
  phases: {4: a, 2: b, 1: c, 6: ab, 5: ca, 3: bc, 7: abc, AC: ca}
  positions: {0: false, 1: true, 2: null, Abierto: false, Cerrado: true, No Aplica: null}
  connections:
    Y: wye
    DE: delta
    DT: grounded_delta
    YA: open_wye
    D: open_delta
    L: single_phase
    Estrella: wye
    Estrella Abierta: open_wye
    Delta Aterrado: grounded_delta
    Delta Abierta: open_delta
    Linea Monofasica: single_phase
  # Phases and conductors, as a code and as a label. Only the number of conductors is used.
  wires:
    {11: 1, 12: 2, 13: 3, 14: 4, 22: 2, 23: 3, 24: 4, 25: 5, 33: 3, 34: 4, 35: 5,
     1F1C: 1, 1F2C: 2, 1F3C: 3, 1F4C: 4, 2F2C: 2, 2F3C: 3, 2F4C: 4, 2F5C: 5,
     3F3C: 3, 3F4C: 4, 3F5C: 5}
  conductors:
    # One business unit's keys. An uploaded CATALOGOESTRUCTURA overrides them with its labels.
    COO0029: acsr 6
    COO0030: acsr 4
    COO0031: acsr 2
    COO0032: acsr 1/0
    COO0033: acsr 2/0
    COO0034: acsr 3/0
    COO0035: acsr 4/0
    COO0036: acsr 266.8
    COO0037: acsr 336.4
    COO0184: bare_copper 8
    COO0011: bare_copper 6
    COO0012: bare_copper 4
    COO0013: bare_copper 2
    COO0014: bare_copper 1/0
    COO0015: bare_copper 2/0
    COO0016: bare_copper 3/0
    COO0185: bare_copper 4/0
    COO0274: bare_copper 250
    COO0275: bare_copper 350
    # Labels. Those that spell a value above, such as ACSR#1/0, need no entry.
    ACSR.477: acsr 477
    Des.Cu.8: bare_copper 8
    Des.Cu.6: bare_copper 6
    Des.Cu.4: bare_copper 4
    Des.Cu.2: bare_copper 2
    Des.Cu.1/0: bare_copper 1/0
    Des.Cu.2/0: bare_copper 2/0
    Des.Cu.3/0: bare_copper 3/0
    Des.Cu.4/0: bare_copper 4/0
    Des.Cu.250: bare_copper 250
    Des.Cu.350: bare_copper 350
    TTU.Cu.8: ttu 8
    TTU.Cu.6: ttu 6
    TTU.Cu.4: ttu 4
    TTU.Cu.2: ttu 2
    TTU.Cu.1/0: ttu 1/0
    TTU.Cu.2/0: ttu 2/0
    TTU.Cu.3/0: ttu 3/0
    TTU.Cu.4/0: ttu 4/0
    TTU.Cu.250: ttu 250
    TTU.Cu.350: ttu 350
    TTU.Cu.500: ttu 500

layers:
  Barra:
    target: buses
    fields: &every_feature
      id: [GLOBALID, OBJECTID]
      in_service: ENABLED
      phases: {column: FASECONEXION, codes: phases, default: abc}
      voltage_kv: {column: VOLTAJE, factor: 0.001}
    keep: [ALIMENTADORID]

  TramoDistribucionAereo:
    target: lines
    also_named:
      - TramoDistribucionSubterraneo
      - TramoBajaTensionAereo
      - TramoBajaTensionSubterraneo
      - TramoSubtransmisionAereo
      - TramoSubtransmisionSubterraneo
    fields:
      <<: *every_feature
      conductor: &conductor
        column: CODIGOCONDUCTORFASE
        codes: conductors
        lookup: {layer: CATALOGOESTRUCTURA, key: CODIGOESTRUCTURA, label: DESCRIPCIONCORTA}
      neutral_conductor: {<<: *conductor, column: CODIGOCONDUCTORNEUTRO}
      wires: {column: CONFIGURACIONCONDUCTORES, codes: wires}
      compared_length_m: [LONGITUDCAMPO, LONGITUDSISTEMA]
    keep: [ALIMENTADORID]
    column_order: [CODIGOCONDUCTORFASE, CODIGOCONDUCTORNEUTRO]

  PuestoTransfDistribucion:
    target: transformers
    fields:
      <<: *every_feature
      rating_kva: POTENCIAKVA
      secondary_kv: {column: VOLTAJESECUNDARIO, factor: 0.001}
      primary_connection: {column: CONFIGURACIONLADOMEDIA, codes: connections}
      secondary_connection: {column: CONFIGURACIONLADOBAJA, codes: connections}
    keep: [ALIMENTADORID]
    column_order: [CONFIGURACIONLADOBAJA, CONFIGURACIONLADOMEDIA]

  PuestoSeccionador:
    target: switches
    fields: &switch
      <<: *every_feature
      closed_a: {column: POSICIONNORMAL_A, codes: positions}
      closed_b: {column: POSICIONNORMAL_B, codes: positions}
      closed_c: {column: POSICIONNORMAL_C, codes: positions}
    keep: [ALIMENTADORID]
    column_order: &positions
      [POSICIONNORMAL_A, POSICIONNORMAL_B, POSICIONNORMAL_C,
       POSICIONACTUAL_A, POSICIONACTUAL_B, POSICIONACTUAL_C]

  PuestoSeccionadorFusible:
    target: switches
    fields: *switch
    keep: [ALIMENTADORID, TIRAFUSIBLE, CORRIENTE]
    column_order: *positions

  PuestoProteccionDinamico:
    target: switches
    fields:
      <<: *switch
      feeder_head: {column: TIPOUSO, codes: {Cabecera Alimentador: true, "*": false}}
    keep: [ALIMENTADORID, TIPOUSO, CORRIENTEMAXCORTOCIRCUITO]
    column_order: *positions

  CIRCUITOFUENTE:
    target: sources
    fields:
      id: [GLOBALID, OBJECTID]
      switch: PUESTOPROTDINAMGLOBALID
      voltage_kv: {column: TENSIONNOMINAL, factor: 0.001}
      demand_kw: {column: DEMANDAMAXIMA, unconfirmed: true}
      r1_ohm: {column: MAXRESISTENCIASEQUENCIAPOSITIV, unconfirmed: true}
      x1_ohm: {column: MAXREACTANCIASEQUENCIAPOSITIVA, unconfirmed: true}
      r0_ohm: {column: MAXRESISTENCIASEQUENCIACERO, unconfirmed: true}
      x0_ohm: {column: MAXREACTANCIASEQUENCIACERO, unconfirmed: true}
      other_r1_ohm: MINRESISTENCIASEQUENCIAPOSITIV
      other_x1_ohm: MINREACTANCIASEQUENCIAPOSITIVA
      other_r0_ohm: MINRESISTENCIASEQUENCIACERO
      other_x0_ohm: MINREACTANCIASEQUENCIACERO
    column_order:
      - MAXREACTANCIASEQUENCIAPOSITIVA
      - MINREACTANCIASEQUENCIAPOSITIVA
      - MAXRESISTENCIASEQUENCIAPOSITIV
      - MINRESISTENCIASEQUENCIAPOSITIV
      - MAXREACTANCIASEQUENCIACERO
      - MINREACTANCIASEQUENCIACERO
      - MAXRESISTENCIASEQUENCIACERO
      - MINRESISTENCIASEQUENCIACERO

  PuntoCarga:
    target: loads
    fields:
      id: [GLOBALID, OBJECTID]
      in_service: ENABLED
      phases: {column: FASECONEXION, codes: phases}
      transformer: PUESTOTRANSFDISTGLOBALID
      customers: NUMEROCLIENTES
      consumption: CONSUMOPROMEDIOANUAL
    keep: [ALIMENTADORID]

  PuestoCorrectorFactorPotencia:
    target: capacitors
    fields:
      <<: *every_feature
      rating_kvar: {column: [POTENCIAKVAR, TOTALKVAR], unconfirmed: true}
    keep: [ALIMENTADORID]

  PuestoReguladorTension:
    target: regulators
    fields: *every_feature
    keep: [ALIMENTADORID]
