"""Every fault in a network is refused at its pointer, with its cause, in both languages."""

import pytest

from tests.support import refusals

BUSES = {"mv": 13.8, "far": 13.8, "tail": 13.8, "lv": 0.48, "aux": 0.48}
PAIR = {"rating_kva": 1000, "impedance_pct": 6, "resistance_pct": 1}
SOUND = {
    "sources": {"bus": "mv", "short_circuit_ka": 10},
    "lines": {"from": "mv", "to": "far", "length_m": 100, "z1_ohm_per_km": [0.3, 0.4]},
    "transformers": {"from": "mv", "to": "lv", "rating_kva": 500},
    "three_winding_transformers": {
        "buses": ["mv", "far", "aux"],
        "vector_group": "YNyn0d5",
        "pairs": [PAIR] * 3,
    },
    "reactors": {"from": "mv", "to": "far", "reactance_ohm": 1},
    "switches": {"from": "mv", "to": "far"},
    "regulators": {"from": "mv", "to": "far", "taps": 0},
    "loads": {"bus": "mv", "power_kw": 10},
    "motors": {"bus": "mv", "rating_kva": 100},
    "generators": {"bus": "mv", "rating_kva": 100},
    "capacitors": {"bus": "mv", "rating_kvar": 100},
}
NO_Z1 = {"z1_ohm_per_km": None}
LAYOUT = {"a_m": [0, 8], "b_m": [1, 8], "c_m": [2, 8], "n_m": [1, 7]}


def element(kind, name="x", **changes):
    return {k: v for k, v in {"id": name, **SOUND[kind], **changes}.items() if v is not None}


def faults(**lists):
    buses = [{"id": name, "voltage_kv": kv} for name, kv in BUSES.items()]
    network = {"buses": buses, "sources": [element("sources")], **lists}
    found = refusals({"network": network, "power_flow": {}})
    return {pointer.removeprefix("/network/"): message for pointer, message in found.items()}


def cable(**fields):
    return {**NO_Z1, "cable": {"type": "acsr", "size": "2", **fields}}


def matrix(*resistances):
    rows = [[[r, 0] for r in row] for row in resistances]
    return {**NO_Z1, "phases": "ab", "z_matrix_ohm_per_km": rows}


FAULTS = {
    "sources": [
        ({"bus": "mw"}, "/bus", "which is no bus"),
        ({"short_circuit_ka": None}, "", "is needed"),
        ({"short_circuit_mva": 200}, "/short_circuit_ka", "keep one"),
        ({"z0_ohm": [1, 1]}, "/z0_ohm", "goes only with `z1_ohm`"),
        *(
            ({"short_circuit_ka": None, "z1_ohm": [1, 1], name: 3}, f"/{name}", "goes only with")
            for name in ("x_r", "ground_fault_ka", "x0_r0")
        ),
        ({"short_circuit_ka": None, "z1_ohm": [0, 0]}, "/z1_ohm", "cannot be zero"),
        ({"ground_fault_ka": 15}, "/ground_fault_ka", "below 1.5 times"),
    ],
    "lines": [
        ({"to": "farr"}, "/to", "did you mean `far`?"),
        ({"to": "mv"}, "/to", "to itself"),
        ({"to": "lv"}, "/to", "only a transformer"),
        ({"length_m": 0}, "/length_m", "closed switch"),
        ({"length_m": -1}, "/length_m", "at least 0"),
        ({"ampacity_a": 0}, "/ampacity_a", "must be"),
        ({"z1_ohm_per_km": [-1, 1]}, "/z1_ohm_per_km/0", "at least 0"),
        ({"z0_ohm_per_km": [0, 0]}, "/z0_ohm_per_km", "cannot be zero"),
        (NO_Z1, "", "is needed"),
        ({"cable": cable()["cable"]}, "/z1_ohm_per_km", "keep one"),
        (cable() | {"z0_ohm_per_km": [1, 1]}, "/z0_ohm_per_km", "goes only with"),
        (cable(type="ascr"), "/cable/type", "did you mean `acsr`?"),
        (cable(size="3"), "/cable/size", "The choices are"),
        (cable(neutral_size="500"), "/cable/neutral_size", "The choices are"),
        (cable(parallel=7), "/cable/parallel", "at most 6"),
        (cable(type="ttu"), "/cable/type", "rated for 0.6 kV"),
        (cable(layout="trefoil"), "/cable/layout", "bare conductor"),
        (cable(layout=LAYOUT | {"n_m": [0, 8]}), "/cable/layout/n_m", "same position as `a_m`"),
        (cable(layout=LAYOUT | {"b_m": [0.001, 8]}), "/cable/layout/b_m", "overlaps"),
        (cable(layout=LAYOUT | {"c_m": None}), "/cable/layout/c_m", "is missing"),
        (matrix([1]), "/z_matrix_ohm_per_km", "2 rows of 2"),
        (matrix([2, 1], [0, 2]), "/z_matrix_ohm_per_km/1/0", "symmetric"),
        (matrix([1, 2], [2, 1]), "/z_matrix_ohm_per_km", "negative resistance"),
        (matrix([1, -2], [-2, 1]), "/z_matrix_ohm_per_km", "negative resistance"),
        (matrix([1, 1], [1, 1]), "/z_matrix_ohm_per_km", "is zero"),
    ],
    "transformers": [
        ({"rating_kva": 0}, "/rating_kva", "must be"),
        ({"impedance_pct": 4, "resistance_pct": 4}, "/resistance_pct", "below the impedance, 4 %"),
        ({"resistance_pct": 6}, "/resistance_pct", "below the impedance, 5 %"),
        ({"resistance_pct": 1, "x_r": 4}, "/x_r", "keep one"),
        ({"primary_kv": 11}, "/primary_kv", "more than 20 %"),
        ({"tap_pct": 21}, "/tap_pct", "at most 20"),
        ({"vector_group": "Dz0"}, "/vector_group", "not a vector group"),
        *(({"vector_group": g}, "/vector_group", "impossible") for g in ("Dyn0", "Yy1", "Dy13")),
        ({"primary_neutral_ohm": 5}, "/primary_neutral_ohm", "no earthed neutral"),
    ],
    "three_winding_transformers": [
        ({"buses": ["mv", "mv", "aux"]}, "/buses", "to itself"),
        ({"vector_group": "Dyn5"}, "/vector_group", "`YNyn0d5`"),
        ({"neutral_ohm": [0, 0, 1]}, "/neutral_ohm/2", "no earthed neutral"),
        ({"rated_kv": [13.8, 13.8, 480]}, "/rated_kv/2", "more than 20 %"),
    ],
    "reactors": [({"to": "lv"}, "/to", "only a transformer")],
    "switches": [({"to": "lv"}, "/to", "only a transformer")],
    "regulators": [
        ({"set_point_v": 120}, "/set_point_v", "keep one"),
        ({"taps": [1, 2]}, "/taps", "each of its 3 phases"),
        ({"taps": 17}, "/taps", "within ±16"),
        ({"step_pct": 5}, "/max_tap", "cannot exceed 50 %"),
        (
            {"taps": None, "set_point_v": 120, "phases": "a", "monitored_phase": "b"},
            "/monitored_phase",
            "its own phases",
        ),
    ],
    "loads": [
        ({"power_kva": 10}, "/power_kva", "keep one"),
        ({"power_factor": 0.9, "reactive_kvar": 1}, "/reactive_kvar", "keep one"),
        ({"power_factor": 1.1}, "/power_factor", "at most 1"),
        ({"phases": "a", "connection": "delta"}, "/connection", "two or three phases"),
    ],
    "motors": [({"poles": 3}, "/poles", "must be even")],
    "generators": [
        ({"power_kw": 101}, "/power_kw", "exceeds the rating"),
        ({"power_factor": 0.9, "reactive_kvar": 1}, "/reactive_kvar", "keep one"),
        ({"min_kvar": 10, "max_kvar": 5}, "/min_kvar", "above the greatest"),
        ({"subtransient_pct": 20, "transient_pct": 10}, "/transient_pct", "cannot be below"),
        ({"unit_transformer": "t9"}, "/unit_transformer", "cannot be `t9`"),
    ],
}


@pytest.mark.parametrize(
    ("kind", "changes", "field", "cause"), [(k, *row) for k, rows in FAULTS.items() for row in rows]
)
def test_a_faulty_element(kind, changes, field, cause):
    found = faults(**{kind: [element(kind, **changes)]})

    assert list(found) == [f"{kind}/0{field}"]
    assert cause in found[f"{kind}/0{field}"]
    assert "`x`" in found[f"{kind}/0{field}"]


def test_a_loop_whose_phase_shifts_disagree_is_laid_to_a_transformer():
    units = [element("transformers"), element("transformers", "y", to="aux", vector_group="Dyn11")]

    found = faults(
        transformers=units, switches=[element("switches", **{"from": "lv", "to": "aux"})]
    )

    ((pointer, message),) = found.items()
    assert pointer.startswith("transformers/")
    assert "do not add to zero" in message


@pytest.mark.parametrize(
    ("kind", "changes", "field"),
    [
        ("loads", {"bus": "far", "phases": "b"}, "/phases"),
        ("generators", {"bus": "far"}, "/phases"),
        ("motors", {"bus": "far"}, ""),
        ("capacitors", {"bus": "far"}, ""),
        ("transformers", {"from": "far"}, ""),
        ("regulators", {"from": "far", "to": "tail", "phases": "c"}, "/phases"),
    ],
)
def test_an_element_on_a_phase_that_does_not_reach_its_bus(kind, changes, field):
    found = faults(lines=[element("lines", phases="a")], **{kind: [element(kind, **changes)]})

    assert list(found) == [f"{kind}/0{field}"]
    assert "only `a` reaches bus `far`" in found[f"{kind}/0{field}"]


def test_a_unit_transformer_must_end_at_its_generator():
    found = faults(
        transformers=[element("transformers", "t")],
        generators=[element("generators", unit_transformer="t")],
    )

    assert "is not the generator's bus" in found["generators/0/unit_transformer"]


def test_all_faults_come_at_once():
    found = faults(
        lines=[element("lines", length_m=0, to="lv")], loads=[element("loads", bus="no")]
    )

    assert set(found) == {"lines/0/length_m", "lines/0/to", "loads/0/bus"}


def test_a_machine_rated_in_volts_is_refused():
    found = faults(motors=[element("motors", bus="lv", rated_kv=460)])

    assert "no such machine can run" in found["motors/0/rated_kv"]
