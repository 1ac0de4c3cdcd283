"""Published feeders, and a real plant whose flow other programs solved."""

import pandapower.networks
import pytest

from tests.references import agrees
from tests.services.power_flow.builders import branch, buses, flow, line, load, source
from tests.support import find_check

IEEE_4 = "IEEE PES 4-node test feeder, step-down with unbalanced load, read at second hand"
BARAN_WU = "Baran and Wu (1989), 33-bus feeder, as widely quoted"
# Lower triangles in Ω/km, by the modified Carson equations for the feeder's pole.
FOUR_WIRE = [
    [[0.28431, 0.66986]],
    [[0.0969, 0.31173], [0.28995, 0.6513]],
    [[0.09537, 0.23919], [0.09818, 0.26324], [0.28675, 0.6618]],
]
THREE_WIRE = [
    [[0.24936, 0.87817]],
    [[0.05922, 0.52912], [0.24936, 0.87817]],
    [[0.05922, 0.45149], [0.05922, 0.4848], [0.24936, 0.87817]],
]


def ieee_4_node(group):
    def span(start, end, length_m, has_neutral):
        lower = FOUR_WIRE if has_neutral else THREE_WIRE
        matrix = [[lower[max(i, j)][min(i, j)] for j in range(3)] for i in range(3)]
        return line(start, end, length_m=length_m, z_matrix_ohm_per_km=matrix)

    wye = "yn" in group
    demands = zip(
        "abc" if wye else ("ab", "bc", "ca"), (1275, 1800, 2375), (85, 90, 95), strict=True
    )
    plate = {"rating_kva": 6000, "impedance_pct": 37**0.5, "resistance_pct": 1}
    return {
        "buses": buses(12.47, "n1 n2") + buses(4.16, "n3 n4"),
        "sources": [source("n1")],
        "lines": [span("n1", "n2", 609.6, "YN" in group), span("n3", "n4", 762, wye)],
        "transformers": [branch("n2", "n3", vector_group=group, **plate)],
        "loads": [
            {"id": p, "bus": "n4", "phases": p, "power_kw": kw, "power_factor": pf / 100}
            | {"connection": "wye" if wye else "delta"}
            for p, kw, pf in demands
        ],
    }


@pytest.mark.parametrize(
    ("group", "field", "volts", "degrees"),
    [
        ("YNyn0", "phase_voltages_v", (2175, 1930, 1833), (-4.1, -126.8, 102.8)),
        ("Dyn1", "phase_voltages_v", (2157, 1936, 1849), (-34.2, -157.0, 73.4)),
        ("Dd0", "line_voltages_v", (3431, 3647, 3294), None),
    ],
)
def test_ieee_4_node_feeder(group, field, volts, degrees):
    result = flow(ieee_4_node(group))

    end = result["buses"]["n4"]
    for name, ours, theirs in zip(
        "abc" if degrees else ("ab", "bc", "ca"), end[field], volts, strict=True
    ):
        quantity = f"IEEE 4-node feeder, {group}: V{name} at node 4"
        agrees(
            "Power flow",
            quantity,
            ours=ours,
            theirs=theirs,
            origin="published",
            source=IEEE_4,
            unit="V",
            abs=1,
        )
    assert degrees is None or end["phase_angles_deg"] == pytest.approx(degrees, abs=0.06)
    assert result["mode"] == "unbalanced"
    assert find_check(result, "voltage_unbalance", "n4")["status"] == "warn"


@pytest.fixture(scope="module")
def baran_wu():
    """The feeder's data, as pandapower ships them."""
    net = pandapower.networks.case33bw()
    return {
        "buses": buses(12.66, " ".join(f"b{bus + 1}" for bus in net.bus.index)),
        "sources": [source("b1")],
        "lines": [
            line(f"b{e.from_bus + 1}", f"b{e.to_bus + 1}", (e.r_ohm_per_km, e.x_ohm_per_km))
            | {"in_service": e.in_service}
            for e in net.line.itertuples()
        ],
        "loads": [
            load(f"b{e.bus + 1}", 1000 * e.p_mw, 1000 * e.q_mvar) for e in net.load.itertuples()
        ],
    }


@pytest.mark.parametrize("method", ["newton_raphson", "sweep"])
def test_baran_and_wu_feeder(baran_wu, method):
    result = flow(baran_wu, method=method)

    published = {"origin": "published", "source": BARAN_WU}
    losses, lowest = (f"33-bus feeder by {method}: {name}" for name in ("losses", "lowest voltage"))
    agrees(
        "Power flow",
        losses,
        ours=result["losses_kw"],
        theirs=202.67,
        unit="kW",
        abs=0.01,
        **published,
    )
    agrees(
        "Power flow",
        lowest,
        ours=result["min_voltage_pu"],
        theirs=0.9131,
        unit="pu",
        abs=5e-5,
        **published,
    )
    assert result["losses_kvar"] == pytest.approx(135.14, abs=0.01)
    assert result["min_voltage_bus"] == "b18"


def test_a_plant_of_catalogue_cables():
    """Aguilar Guarango and Molina Vélez (2019), case 1. The thesis prints no power flow."""

    def cable(start, end, length_m, **fields):
        return line(start, end, length_m=length_m, cable={"type": "ttu", **fields})

    plant = {
        "buses": buses(22, "pole hv") + buses(0.46, "lv board one two"),
        "sources": [source("pole")],
        "transformers": [branch("hv", "lv", rating_kva=400)],
        "lines": [
            cable("pole", "hv", 50, type="xlpe_25kv", size="2"),
            cable("lv", "board", 25, size="3/0", parallel=3),
            cable("board", "one", 40, size="350"),
            cable("board", "two", 20, size="250"),
        ],
        "loads": [{"id": b, "bus": b, "power_kva": kva} for b, kva in (("one", 190), ("two", 180))],
    }

    result = flow(plant, method="sweep")

    peer = {"origin": "peer", "source": "pandapower 3.5.6, with line impedances from OpenDSS"}
    trunk = result["lines"]["lv-board"]
    agrees(
        "Power flow",
        "400 kVA plant: lowest voltage",
        ours=result["min_voltage_pu"],
        theirs=0.96227,
        unit="pu",
        abs=1e-5,
        **peer,
    )
    agrees(
        "Power flow",
        "400 kVA plant: trunk current",
        ours=trunk["current_a"],
        theirs=481.934,
        unit="A",
        abs=1e-3,
        **peer,
    )
    assert trunk["suggested_cable"] == {"type": "ttu", "size": "350", "parallel": 2}
    assert (
        find_check(result, "ampacity", "lv-board")["remedy"] == "Use 2 × 350 kcmil ttu per phase."
    )
    assert [result["buses"]["one"][key] for key in ("distance_m", "fed_from")] == [115, "board"]
