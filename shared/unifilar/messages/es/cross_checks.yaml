checks:
  shock_time:
    title: "Tiempo de choque frente al despeje real"
    message: "La puesta a tierra supone un choque de {value} s; {device} despeja una falla franca {fault} en {bus} en {limit} s."
    remedy: "Ingrese {enter_s} s en `grounding.fault.shock_time_s`, lo que reduce los voltajes tolerables, o haga más rápido a {device}."
    unproven:
      message: "Ningún dispositivo despeja todas las fallas francas a tierra en {bus}, por lo que el tiempo de choque supuesto de {value} s no está demostrado."
      remedy: "Agregue a `protection.devices` el dispositivo que la despeja, por ejemplo el relé de la distribuidora con su unidad de tierra."
    no_bus:
      message: "La corriente de falla de la puesta a tierra fue ingresada a mano y no corresponde a ninguna barra, por lo que el tiempo de choque supuesto de {value} s no está demostrado."
      remedy: "Indique la barra en falla en `grounding.fault.bus`."
  grid_conductor:
    title: "Conductor de la malla frente al despeje real"
    message: "Una falla {fault} de {current_a} A en {subject} circula {time_s} s, sumados todos los recierres, hasta que {device} la despeja. Requiere {value} mm²; la malla tiene {limit} mm²."
    remedy: "Use calibre {size} en la malla y sus conexiones, o haga más rápido a {device}."
    no_size:
      remedy: "Ningún calibre del catálogo tiene {value} mm². Haga más rápido a {device} para esta falla."
    unproven:
      message: "Ningún dispositivo despeja todas las fallas francas a tierra en {subject}, por lo que los {value} s supuestos para el conductor de la malla no están demostrados."
      remedy: "Agregue a `protection.devices` el dispositivo que la despeja, o haga más sensible al de aguas arriba."
  fault_duration:
    title: "Duración de la falla frente al despeje real"
    message: "La corriente de corta duración de {subject} se verificó para {value} s; {device} despeja una falla franca {fault} en {bus} en {limit} s."
    remedy: "Ingrese {enter_s} s en `short_circuit.duration_s`, o haga más rápido a {device}."
    unproven:
      message: "Ningún dispositivo despeja una falla franca en {bus}, por lo que los {value} s supuestos para {subject} no están demostrados."
      remedy: "Agregue a `protection.devices` el dispositivo que la despeja."
