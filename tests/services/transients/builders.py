"""Small circuits and lines, written briefly."""

from tests.support import calculate

STEP = {"shape": "step"}
SINE = {"shape": "sine"}
SITE = {"ground_flash_density_per_km2_year": 4}
WIRE = {"id": "a", "kind": "phase", "x_m": 0, "height_m": 10, "radius_mm": 10}


def element(kind, name, from_node, to=None, **fields):
    return {"id": name, "type": kind, "from": from_node, **({"to": to} if to else {}), **fields}


def resistor(name, from_node, ohm, to=None):
    return element("resistor", name, from_node, to, resistance_ohm=ohm)


def inductor(name, from_node, henry, to=None, **fields):
    return element("inductor", name, from_node, to, inductance_h=henry, **fields)


def capacitor(name, from_node, farad, to=None, **fields):
    return element("capacitor", name, from_node, to, capacitance_f=farad, **fields)


def voltage(node, peak_kv, wave=STEP, name="e", **fields):
    return element("voltage_source", name, node, peak_kv=peak_kv, wave=wave, **fields)


def current(node, peak_ka, wave=STEP, name="i", **fields):
    return element("current_source", name, node, peak_ka=peak_ka, wave=wave, **fields)


def line(name, from_node, to, travel_s, ohm, **fields):
    size = {"length_m": 3e8 * travel_s, "velocity_m_per_s": 3e8, "surge_impedance_ohm": ohm}
    return element("line", name, from_node, to, **size, **fields)


def ramp(front_s, **fields):
    return {"shape": "ramp", "front_s": front_s, **fields}


def at(node, *times_s, **fields):
    """A voltage probe named after its node."""
    return {"id": node, "node": node, "times_s": list(times_s), **fields}


def through(name, *times_s, **fields):
    """A current probe named after its element."""
    return {"id": name, "element": name, "times_s": list(times_s), **fields}


def circuit(elements, probes=(), *, step_s=1e-6, duration_s=1e-3, **fields):
    run = {"time_step_s": step_s, "duration_s": duration_s}
    return {"id": "c", **run, "elements": list(elements), "probes": list(probes), **fields}


def study(site=SITE, **lists):
    return {"site": site, "transients": lists}


def section(**lists):
    return calculate("transients", study(**lists))


def solve(*arguments, **fields):
    return section(circuits=[circuit(*arguments, **fields)])["circuits"]["c"]


def shielded(**fields):
    """A 69 kV line with a shield wire."""
    basics = {"voltage_kv": 69, "structure": "suspension_69", "span_m": 150, "footing_ohm": 20}
    return {"id": "l", **basics, **fields}


def one_wire(cfo_kv=500, **fields):
    """A lone phase that flashes over as soon as I·Z/2 reaches its strength."""
    return {
        "id": "l",
        "voltage_kv": 13.8,
        "air_density": 1,
        "structure": {"pole_height_m": 10, "conductors": [WIRE]},
        "insulator": {"positive_kv": cfo_kv, "negative_kv": cfo_kv},
        "flashover_model": "threshold",
        "span_m": 60,
        "footing_ohm": 20,
        "spans_each_side": 1,
        "duration_s": 4e-6,
        **fields,
    }


def struck(overhead, **stroke):
    result = section(lines=[{**overhead, "strokes": [{"id": "s", **stroke}]}])
    return result["lines"]["l"]["strokes"]["s"]
