"""Small networks in a few words, and seeded random ones."""

import random

import unifilar
from tests.support import calculate


def buses(voltage_kv, names):
    return [{"id": name, "voltage_kv": voltage_kv} for name in names.split()]


def source(bus, **fields):
    return {"id": f"grid_{bus}", "bus": bus, "short_circuit_mva": 500, **fields}


def branch(start, end, **fields):
    return {"id": f"{start}-{end}", "from": start, "to": end, **fields}


def line(start, end, ohm=(1, 2), **fields):
    """One kilometre, so that the impedance per kilometre is the line's own."""
    typed = {} if {"cable", "z_matrix_ohm_per_km"} & fields.keys() else {"z1_ohm_per_km": list(ohm)}
    return branch(start, end, **{"length_m": 1000, **typed, **fields})


def transformer(start, end, **fields):
    plate = {"rating_kva": 1000, "impedance_pct": 5, "resistance_pct": 3}
    return branch(start, end, **{**plate, **fields})


def load(bus, power_kw, reactive_kvar=0, **fields):
    return {"id": bus, "bus": bus, "power_kw": power_kw, "reactive_kvar": reactive_kvar, **fields}


def feeder(**lists):
    """Bus `a` holds 10 kV, and 1 + j2 Ω join it to 3000 + j1000 kVA at `b`."""
    return {
        "buses": buses(10, "a b"),
        "sources": [source("a")],
        "lines": [line("a", "b")],
        "loads": [load("b", 3000, 1000)],
        **lists,
    }


def substation(unit=None, **lists):
    """Bus `hv` holds 10 kV, and 1000 kVA of 3 + j4 % step it down to 400 V at `lv`."""
    return {
        "buses": buses(10, "hv") + buses(0.4, "lv"),
        "sources": [source("hv")],
        "transformers": [transformer("hv", "lv", **(unit or {}))],
        **lists,
    }


def study(network, **options):
    return {"network": network, "power_flow": options}


def flow(network, **options):
    return calculate("power_flow", study(network, **options))


def failure(network, **options):
    """The one error of a power flow that cannot be calculated."""
    document = unifilar.run(unifilar.parse_study(study(network, **options)))
    assert "power_flow" not in document["results"]
    (error,) = document["errors"]
    return error


def receiving_kv(sending_kv, ohm, mva):
    """The closed form of two buses: the greater root of V⁴ + (2·Re(Z·S*) − U²)·V² + |Z·S|² = 0."""
    half = sending_kv**2 / 2 - (ohm * mva.conjugate()).real
    return (half + (half**2 - abs(ohm * mva) ** 2) ** 0.5) ** 0.5


MODELS = ("constant_power", "constant_current", "constant_impedance")


def random_network(seed, *, meshed=True, unbalanced=False):
    """A 13.8 kV feeder with low-voltage zones, and something of every kind that the flags allow."""
    rng = random.Random(seed)
    names = [f"m{i}" for i in range(rng.randint(6, 12))]
    pairs = [(rng.choice(names[:i]), name) for i, name in enumerate(names) if i]
    pairs += [rng.sample(names, 2) for _ in range(3 if meshed else 0)]
    fed = [names[0], names[-1]] if meshed else names[:1]
    network = {
        "buses": buses(13.8, " ".join(names)),
        "sources": [_random_source(rng, bus) for bus in fed],
        "lines": [
            {**_random_line(rng, *pair, "abc", unbalanced), "id": f"l{i}"}
            for i, pair in enumerate(pairs)
        ],
        "loads": [_random_load(rng, bus, 600, "abc", unbalanced) for bus in names],
        "capacitors": [{"id": "bank", "bus": rng.choice(names), "rating_kvar": 300}],
        "generators": [
            {"id": "pv", "bus": rng.choice(names), "rating_kva": 900, "power_kw": 700}
            | {"reactive_kvar": rng.uniform(-200, 200), "type": "converter"}
        ],
        "transformers": [],
    }
    for i, group in enumerate(rng.sample(["Dyn1", "Dyn11", "YNyn0", "Dd0", "YNd1"], 3)):
        _add_zone(rng, network, rng.choice(names), f"t{i}", group, unbalanced)

    network["buses"] += buses(13.8, "coupled limited regulated")
    taps = [rng.randint(-8, 8) for _ in "abc"] if unbalanced else rng.randint(-8, 8)
    network["switches"] = [branch(rng.choice(names), "coupled")]
    network["reactors"] = [branch("coupled", "limited", reactance_ohm=2, x_r=40)]
    network["regulators"] = [branch("limited", "regulated", taps=taps, type=rng.choice("ab"))]
    network["loads"].append(_random_load(rng, "regulated", 600, "abc", unbalanced))
    if meshed:
        network["lines"].append(_random_line(rng, "regulated", names[1], "abc", unbalanced))
    for phases in rng.sample(["a", "b", "c", "ab", "bc", "ca"], 3 if unbalanced else 0):
        network["buses"] += buses(13.8, phases)
        network["lines"].append(_random_line(rng, rng.choice(names), phases, phases, True))
        network["loads"].append(_random_load(rng, phases, 200, phases, True))
    return network


def _random_source(rng, bus):
    z1, z0 = ([rng.uniform(0.1, 0.5), rng.uniform(1, 2)] for _ in range(2))
    state = {"voltage_pu": rng.uniform(1, 1.02), "angle_deg": rng.uniform(-0.5, 0.5)}
    return {"id": bus, "bus": bus, "z1_ohm": z1, "z0_ohm": z0, **state}


def _random_line(rng, start, end, phases, untransposed):
    fields = {"length_m": rng.uniform(300, 2500), "phases": phases, "c1_nf_per_km": 60}
    r, x = rng.uniform(0.15, 0.6), rng.uniform(0.3, 0.5)
    if not untransposed or (phases == "abc" and rng.random() < 0.3):
        return line(start, end, (r, x), z0_ohm_per_km=[2 * r, 3.5 * x], **fields)
    order = range(len(phases))
    mutual = [rng.uniform(0.2, 0.4) for _ in range(4)]
    matrix = [
        [[0.1 + r, 0.3 + x] if i == j else [0.1, mutual[i + j]] for j in order] for i in order
    ]
    return line(start, end, z_matrix_ohm_per_km=matrix, c0_nf_per_km=30, **fields)


def _random_load(rng, bus, most_kw, phases, unbalanced, earthed=True):
    power_kw = rng.uniform(0.2, 1) * most_kw
    if unbalanced and phases == "abc":
        phases = rng.choice(["abc", "ab", "bc", "ca", *("abc" if earthed else "")])
    connection = rng.choice(["wye", "delta"]) if len(phases) > 1 else "wye"
    fields = {"phases": phases, "connection": connection if earthed else "delta"}
    return load(bus, power_kw, rng.uniform(0, 0.6) * power_kw, model=rng.choice(MODELS), **fields)


def _add_zone(rng, network, primary, name, group, unbalanced):
    earthed, end = "yn" in group, f"{name}_end"
    plate = {"vector_group": group, "resistance_pct": 1.2, "tap_pct": rng.choice([-2.5, 0, 2.5])}
    plate |= {"primary_kv": rng.choice([13.2, 13.8]), "secondary_kv": rng.choice([0.46, 0.48])}
    if earthed:
        plate["secondary_neutral_ohm"] = [rng.uniform(0, 0.004), rng.uniform(0, 0.004)]
    if group.startswith("YN"):
        plate["primary_neutral_ohm"] = rng.uniform(0, 3)
    if not unbalanced:
        plate |= {"no_load_loss_kw": 1.5, "no_load_current_pct": 0.8}
    network["buses"] += buses(0.48, f"{name} {end}")
    network["transformers"].append(transformer(primary, name, **plate))
    network["lines"].append(line(name, end, (0.1, 0.1), z0_ohm_per_km=[0.3, 0.4], length_m=40))
    network["loads"] += [_random_load(rng, b, 200, "abc", unbalanced, earthed) for b in (name, end)]
