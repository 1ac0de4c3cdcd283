"""The sections' plots."""

import re
from concurrent.futures import ThreadPoolExecutor
from xml.etree import ElementTree

import pytest
import typst

import unifilar
from benchmarks.feeders import feeder
from tests.services.reports.figure_support import labels_of, plot_clashes, plots_of
from tests.support import example
from unifilar.messages import Words
from unifilar.schema.study import SECTIONS
from unifilar_reports.figures import one_line_diagram, section_figures

EN, ES = Words("en"), Words("es")
AWKWARD = "=1+1 <b>Cañar</b> #x $y"
DRAWING_TAGS = {"svg", "defs", "style", "g", "path", "use", "rect", "circle", "clipPath", "pattern"}


def calculated(document):
    study = unifilar.parse_study(document)
    result = unifilar.run(study)
    assert result["errors"] == []
    return study, result


def texts(plot):
    return [text for text, _ in labels_of(plot)]


def drawn(section, document, words=EN):
    """A section's plots by key, after showing that no labels meet."""
    plots = plots_of(section, *calculated(document), words)
    assert [clash for plot in plots for clash in plot_clashes(plot)] == []
    return {plot.key: plot for plot in plots}


@pytest.fixture(scope="module")
def plant():
    return calculated(example("plant_compliant.yaml"))


@pytest.fixture(scope="module")
def figures(plant):
    plots = [figure for section in SECTIONS for figure in section_figures(section, *plant, ES)]
    return [one_line_diagram(*plant, ES), *plots]


def test_the_figures_are_small_and_hold_nothing_but_drawing(figures):
    assert len({figure.key for figure in figures}) == len(figures) > 10
    assert sum(len(figure.svg) for figure in figures) < 1_200_000
    for figure in figures:
        root = ElementTree.fromstring(figure.svg)
        width, height = (float(root.get(side).removesuffix("pt")) for side in ("width", "height"))
        assert {element.tag.partition("}")[2] for element in root.iter()} <= DRAWING_TAGS
        assert not re.search(rb'href="[^#]|url\([^#]', figure.svg)
        assert width / 72 * 2.54 == pytest.approx(17, abs=0.01)
        assert height / width == pytest.approx(figure.aspect, abs=0.001)


def test_typst_takes_every_figure(figures):
    inputs = {figure.key: figure.svg.decode() for figure in figures}
    source = b"#for svg in sys.inputs.values() { image(bytes(svg)) }"

    assert typst.compile(source, sys_inputs=inputs, ignore_system_fonts=True).startswith(b"%PDF")


@pytest.mark.parametrize("section", SECTIONS)
def test_spanish_labels_do_not_meet_and_have_decimal_commas(plant, section):
    plots = plots_of(section, *plant, ES)

    assert plots
    for plot in plots:
        assert plot_clashes(plot) == []
        assert not re.search(r"\d\.\d", " ".join([*texts(plot), plot.caption]))


def test_the_same_bytes_come_from_any_thread(plant):
    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(lambda _: section_figures("grounding", *plant, EN), range(2))

    assert first == second


def test_a_section_without_a_result_has_no_figures(plant):
    study, result = plant

    assert section_figures("grounding", study, {**result, "results": {}}, EN) == []


def relay(name, pickup_a, dial, **more):
    phase = {"curve": "iec_very_inverse", "pickup_a": pickup_a, "dial": dial}
    ground = {**phase, "pickup_a": pickup_a / 4}
    return {"id": name, "type": "relay", "phase": phase, "ground": ground, **more}


def test_ground_stages_get_their_own_chart_and_lost_margin_is_marked():
    document = feeder(2)
    branch = document["network"]["lines"][0]["id"]
    devices = [relay("_head", 400, 0.05, source="utility"), relay("$a^$", 300, 0.5, branch=branch)]

    plots = drawn("protection", {**document, "protection": {"devices": devices}})

    phase, ground = (texts(plots[f"time_current_1_{kind}_stages"]) for kind in ("phase", "ground"))
    assert "$a^$: relay · IEC very inverse · 300 A · dial 0.5" in phase
    assert "_head, ground: IEC very inverse · 100 A · dial 0.05" in ground
    assert any(
        text.startswith("(1) Too little margin of _head over $a^$") for text in phase + ground
    )


def test_a_chart_has_an_axis_for_each_side_of_the_transformer(plant):
    chart = plots_of("protection", *plant, EN)[0]
    lower, upper = chart.paper.axes

    assert (lower.get_xlabel(), upper.get_xlabel()) == (
        "Current at 0.44 kV (A)",
        "Current at 22 kV (A)",
    )
    assert lower.get_xlim()[0] / upper.get_xlim()[0] == pytest.approx(22 / 0.44)


def test_a_large_unbalanced_feeder_is_drawn_by_phase_and_by_distance():
    document = {**feeder(300), "power_flow": {"mode": "unbalanced"}, "short_circuit": {}}

    assert "Phase C" in texts(drawn("power_flow", document)["voltage_profile"])
    assert "Three-phase" in texts(drawn("short_circuit", document)["fault_levels"])


def test_an_unsafe_grid_is_hatched_and_its_worst_point_is_where_the_solver_says():
    readings = [
        {"id": f"r{a}", "spacing_m": a, "apparent_ohm_m": 100 + 300 / a} for a in (1, 2, 4, 8)
    ]
    grounding = {
        "soil": {"readings": readings},
        "fault": {"current_a": 3000},
        "grid": {"length_m": 20, "width_m": 10, "spacing_m": 5, "notch_m": [10, 5]},
    }
    field = calculated({"grounding": grounding})[1]["results"]["grounding"]["field"]

    plots = drawn("grounding", {"grounding": grounding})

    assert list(plots) == ["soil", "electrode", "touch_map", "step_map"]
    axes = plots["touch_map"].paper.axes[0]
    assert tuple(axes.lines[-1].get_xydata()[0]) == tuple(field["touch_position_m"])
    assert any(text.startswith("Above the tolerable") for text in texts(plots["touch_map"]))


def test_roofs_are_bounded_with_the_exposed_one_first_and_names_stay_text():
    box = {"length_m": 60, "width_m": 40, "height_m": 6}
    meshed = {"edge_conductor": True, "roof_mesh_m": 5}
    structures = [{"id": f"s{n}", **box, "air_termination": meshed} for n in range(5)]
    mast = {"id": "$x$ <b>ñ 雷", "x_m": 10, "y_m": 10, "tip_height_m": 9}
    structures.append({"id": AWKWARD, **box, "air_termination": {"masts": [mast]}})

    plots = drawn(
        "lightning",
        {"site": {"thunder_days_per_year": 20}, "lightning": {"structures": structures}},
    )

    assert len(plots) == 4
    assert AWKWARD in plots["roof_1"].caption
    assert "Of 6 such figures, 4 are drawn" in plots["roof_1"].caption
    assert {"$x$ <b>ñ □ (9 m)", "Exposed", "Exposed edge"} <= set(texts(plots["roof_1"]))


def test_insulation_that_fails_says_so_in_words():
    weak = {"rated_power_frequency_kv": 20, "rated_lightning_peak_kv": 60}
    insulation = {
        "equipment": [
            {"id": "unrated", "voltage_kv": 22},
            {"id": "weak", "voltage_kv": 22, "external": weak},
        ],
        "lines": [{"id": "line", "voltage_kv": 13.8}],
    }

    plots = drawn("insulation", {"insulation": insulation}, ES)

    assert any("no cumple" in text for text in texts(plots["insulation_equipment_1"]))
    assert "Nivel normalizado a especificar" in texts(plots["insulation_equipment_2"])
    assert "insulation_line_1" in plots


def test_switching_duties_have_their_units_and_limits():
    breaker = {
        "id": "q",
        "voltage_kv": 22,
        "fault_ka": 8,
        "natural_frequency_hz": 5000,
        "limit_kv": 41,
    }
    bank = {"id": "c", "voltage_kv": 13.8, "short_circuit_mva": 200, "rating_kvar": 1200}

    plots = drawn("transients", {"transients": {"trv": [breaker], "capacitor_switching": [bank]}})

    assert {"Time (µs)", "Limit"} <= set(texts(plots["waveform_1"]))
    assert {"Voltage (kV)", "Current (A)"} <= set(texts(plots["waveform_2"]))
