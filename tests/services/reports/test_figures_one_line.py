"""The one-line diagram."""

import random
import re
from itertools import pairwise

import pytest

import unifilar
from benchmarks.feeders import feeder
from tests.services.reports.figure_support import clashes, diagram_clashes
from tests.support import example
from unifilar.messages import Words
from unifilar_reports.figures import one_line_diagram, section_figures
from unifilar_reports.figures.one_line import arrange
from unifilar_reports.figures.one_line.details import sheets
from unifilar_reports.figures.one_line.forests import untied
from unifilar_reports.figures.one_line.layout import best_layout
from unifilar_reports.figures.one_line.nameplates import Nameplates
from unifilar_reports.figures.one_line.wiring import Wiring

EN, ES = Words("en"), Words("es")
AWKWARD = "=1+1 <b>Cañar</b> #x $y"


def line(name, start, end, **more):
    return {
        "id": name,
        "from": start,
        "to": end,
        "length_m": 100,
        "z1_ohm_per_km": [0.3, 0.4],
        **more,
    }


def network(buses, **lists):
    source = {"id": "utility", "bus": buses[0], "short_circuit_mva": 100}
    listed = [{"id": bus, "voltage_kv": 13.8} for bus in buses]
    return {"network": {"buses": listed, "sources": [source], **lists}}


def labels(study, results=None, words=EN):
    layout, _ = arrange(study, study.network, results or {}, words)
    return [text for text, _ in layout.draw().labels]


def test_the_plant_shows_nameplates_selected_ratings_and_results():
    study = unifilar.parse_study(
        example("plant_compliant.yaml", "power_flow", "short_circuit", "protection")
    )
    results = unifilar.run(study)["results"]
    faults = results["short_circuit"]["iec60909"]["buses"]["tds1"]
    three_phase, to_ground = (
        ES.number(faults[f]["initial_a"] / 1000, 3) for f in ("three_phase", "line_to_ground")
    )
    per_unit = f"{results['power_flow']['buses']['tds1']['voltage_pu']:.3f}".replace(".", ",")
    rating_a = results["protection"]["devices"]["fuse1"]["settings"]["rating_a"]

    found = labels(study, results, ES)

    assert (
        f"tds1\nSwitchboard 1\n0,44 kV · {per_unit} pu\nIk3 {three_phase} · Ik1 {to_ground} kA"
        in found
    )
    assert "trunk1\n3×500 kcmil TTU\n20 m" in found
    assert "service\n1/0 AWG XLPE\n20 m" in found
    assert f"fuse1\n{rating_a:.0f} A SM-4 E" in found
    assert any(text.startswith("t1\n630 kVA\nDyn5") for text in found)
    assert diagram_clashes(study, results, ES) == []


def test_it_is_drawn_before_any_calculation_but_not_without_a_network():
    study = unifilar.parse_study(example("plant_compliant.yaml"))

    assert one_line_diagram(study, None, EN).caption == "One-line diagram."
    assert "fuse1" in labels(study)
    assert one_line_diagram(unifilar.Study(), None, EN) is None


def test_devices_and_windings_keep_their_sides_when_fed_backwards():
    document = network(
        ["lv"], transformers=[{"id": "t", "from": "hv", "to": "lv", "rating_kva": 500}]
    )
    document["network"]["buses"].append({"id": "hv", "voltage_kv": 69})
    document["protection"] = {
        "devices": [{"id": "hv_fuse", "type": "fuse", "branch": "transformers/t"}]
    }
    study = unifilar.Study.model_validate(document)
    layout, _ = arrange(study, study.network, {}, EN)

    tops = {text.split("\n")[0]: box.y0 for text, box in layout.draw().labels}

    assert tops["lv"] < tops["Y"] < tops["Δ"] < tops["hv_fuse"]


def test_dead_buses_open_points_and_awkward_names_are_shown():
    long_id = "substation_north_" * 3 + "bay_7"
    document = network(
        [AWKWARD, "beyond", "island", long_id],
        lines=[line("spare", AWKWARD, long_id, in_service=False)],
        switches=[{"id": "s", "from": AWKWARD, "to": "beyond", "closed": False}],
    )

    found = labels(unifilar.Study.model_validate(document))

    assert f"{AWKWARD}\n13.8 kV" in found
    assert {"beyond\n13.8 kV\nno supply", "island\n13.8 kV\nno supply", "s\nopen"} <= set(found)
    assert "spare\n100 m\nout of service" in found
    assert any(re.match("substation_n….*bay_7\n", text) for text in found)


def random_network(rng):
    buses = [f"b{number}" for number in range(rng.randint(3, 8))]
    ends = [(rng.choice(buses[:index]), buses[index]) for index in range(1, len(buses))]
    ends += [rng.sample(buses, 2) for _ in range(rng.randint(0, 3))]
    pair = {"rating_kva": 1000, "impedance_pct": 6, "resistance_pct": 1}
    kinds = {
        "lines": {"length_m": 50, "z1_ohm_per_km": [0.3, 0.4]},
        "transformers": {"rating_kva": 500},
        "reactors": {"reactance_ohm": 1},
        "regulators": {"taps": 0},
        "switches": {"closed": rng.random() < 0.5},
    }
    lists = {kind: [] for kind in kinds}
    for number, (start, end) in enumerate(ends):
        kind = rng.choice(list(kinds))
        lists[kind].append({"id": f"e{number}", "from": start, "to": end, **kinds[kind]})
    ratings = {
        "loads": "power_kw",
        "motors": "rating_kva",
        "generators": "rating_kva",
        "capacitors": "rating_kvar",
    }
    for kind, rating in ratings.items():
        lists[kind] = [{"id": f"one_of_the_{kind}", "bus": rng.choice(buses), rating: 50}]
    lists["three_winding_transformers"] = [
        {"id": "t3", "buses": rng.sample(buses, 3), "vector_group": "YNyn0d5", "pairs": [pair] * 3}
    ][: rng.randint(0, 1)]
    document = network(buses, **lists)
    document["network"]["sources"].append(
        {"id": "standby", "bus": rng.choice(buses), "short_circuit_ka": 2}
    )
    return document


@pytest.mark.parametrize("seed", range(40))
def test_a_small_mesh_shows_every_element_once_and_no_labels_meet(seed):
    document = random_network(random.Random(seed))
    study = unifilar.Study.model_validate(document)
    ids = [element["id"] for listed in document["network"].values() for element in listed]

    drawn = [text.split("\n")[0] for text in labels(study)]

    assert sorted(name for name in drawn if name in ids) == sorted(ids)
    assert diagram_clashes(study, {}, ES) == []


def test_a_large_feeder_is_abridged_says_so_and_accounts_for_every_bus():
    study = unifilar.parse_study({**feeder(2000, loop_share=0.01), "power_flow": {}})
    result = unifilar.run(study)

    figure = one_line_diagram(study, result, EN)
    found = labels(study, result["results"])

    drawn = [text.split("\n")[0] for text in found if re.match(r"b\d+\n", text)]
    left_out = sum(int(match[1]) for text in found if (match := re.match(r"buses: \+(\d+)", text)))
    assert len(drawn) + left_out == 2000
    assert f"{len(drawn)} of the 2000 buses" in figure.caption
    assert result["results"]["power_flow"]["min_voltage_bus"] in drawn
    assert figure.aspect <= 1.26
    assert diagram_clashes(study, result["results"], ES) == []


@pytest.mark.parametrize("shape", ["chain_of_reactors", "star", "islands"])
def test_extreme_shapes_stay_legible(shape):
    buses = [f"b{number}" for number in range(1500)]
    reactors = [
        {
            "id": end,
            "from": start if shape == "chain_of_reactors" else "b0",
            "to": end,
            "reactance_ohm": 1,
        }
        for start, end in pairwise(buses)
    ]
    study = unifilar.Study.model_validate(
        network(buses, reactors=[] if shape == "islands" else reactors)
    )

    layout, shown = arrange(study, study.network, {}, EN)

    assert layout.scale >= 0.64
    assert 0 < shown < 30


def test_a_middling_network_is_drawn_in_full_over_several_legible_sheets():
    document = {**feeder(50, loop_share=0.06), "power_flow": {}}
    study = unifilar.parse_study(document)
    result = unifilar.run(study)
    roots = untied(Wiring(study.network), Nameplates(study, result["results"], EN), EN)

    layouts = [best_layout(forest) for _, forest in sheets(roots, EN)]

    drawn = {text.split("\n")[0] for layout in layouts for text, _ in layout.draw().labels}
    assert {element["id"] for listed in document["network"].values() for element in listed} <= drawn
    for layout in layouts:
        assert layout.scale >= 0.64
        assert clashes(layout.draw().labels, layout.width, layout.height) == []
    keys = [figure.key for figure in section_figures("power_flow", study, result, EN)]
    assert keys == [*(f"one_line_sheet_{n + 1}" for n in range(len(layouts))), "voltage_profile"]
