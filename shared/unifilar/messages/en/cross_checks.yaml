checks:
  shock_time:
    title: "Shock time against real clearing"
    message: "The grounding assumes a shock of {value} s; {device} clears a bolted {fault} fault at {bus} in {limit} s."
    remedy: "Enter {enter_s} s as `grounding.fault.shock_time_s`, which lowers the tolerable voltages, or make {device} faster."
    unproven:
      message: "No device clears every bolted ground fault at {bus}, so the assumed shock time of {value} s is unproven."
      remedy: "Add the device that clears it, such as the utility's relay with its ground stage, to `protection.devices`."
    no_bus:
      message: "The grounding's fault current was typed in and belongs to no bus, so the assumed shock time of {value} s is unproven."
      remedy: "Name the faulted bus in `grounding.fault.bus`."
  grid_conductor:
    title: "Grid conductor against real clearing"
    message: "A {fault} fault of {current_a} A at {subject} flows for {time_s} s, all shots added, until {device} clears it. That needs {value} mm²; the grid has {limit} mm²."
    remedy: "Use size {size} for the grid and its bonds, or make {device} faster."
    no_size:
      remedy: "No listed size has {value} mm². Make {device} faster for this fault."
    unproven:
      message: "No device clears every bolted ground fault at {subject}, so the {value} s assumed for the grid's conductor is unproven."
      remedy: "Add the device that clears it to `protection.devices`, or make the one above more sensitive."
  fault_duration:
    title: "Fault duration against real clearing"
    message: "The short-time rating of {subject} was checked for {value} s; {device} clears a bolted {fault} fault at {bus} in {limit} s."
    remedy: "Enter {enter_s} s as `short_circuit.duration_s`, or make {device} faster."
    unproven:
      message: "No device clears a bolted fault at {bus}, so the {value} s assumed for {subject} is unproven."
      remedy: "Add the device that clears it to `protection.devices`."
