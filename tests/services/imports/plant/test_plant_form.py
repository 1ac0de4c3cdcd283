"""The form as a document: what it expands into, what it says it assumed, and what it refuses."""

import json
from math import sqrt

import pytest
import yaml
from pydantic import TypeAdapter

import unifilar
from tests.services.imports.plant.plants import example, small
from tests.support import EXAMPLES, note_ids, refusals
from unifilar.messages import LANGUAGES, Words
from unifilar.plant_form import describe_form
from unifilar.schema.document import ResultDocument
from unifilar.schema.plant import Plant
from unifilar.schema.plant.figures import NAMED_FIGURES

SIX = ["power_flow", "short_circuit", "grounding", "lightning", "insulation", "protection"]
GRID = {"resistivity_ohm_m": 50, "length_m": 10, "width_m": 10, "spacing_m": 5, "rod_count": 4}
HALL = {"id": "hall", "length_m": 20, "width_m": 10, "height_m": 5}
RELAY = {"relay_curve": "iec_standard_inverse", "relay_dial": 0.2, "relay_pickup_a": 300}


def expanded(plant, **beside):
    return unifilar.parse_study({"plant": plant, **beside})


def changed(part, **fields):
    """The small form with some fields of one part, or of its first row, replaced."""
    plant = small()
    (plant[part][0] if isinstance(plant.get(part), list) else plant.setdefault(part, {})).update(
        fields
    )
    return plant


@pytest.fixture(scope="module")
def study():
    owners = {"transformers": "T1", "feeders": "load1", "buildings": "hall", None: None}
    review = [
        {"figure": name, "element": owners[figure.part], "value": 1}
        for name, figure in NAMED_FIGURES.items()
    ]
    return expanded({**example(), "review": review})


@pytest.fixture(scope="module")
def result(study):
    return unifilar.run(study)


def test_the_example_fills_every_part_and_gives_six_sections(study, result):
    assert example().keys() == Plant.model_fields.keys()
    assert study.plant is None
    assert study.sections == SIX
    assert (result["errors"], result["warnings"]) == ([], [])
    assert (study.name, study.project.address) == ("Plant with two transformers", "Cuenca, Ecuador")
    assert (study.site.altitude_m, study.site.thunder_days_per_year) == (2500, 20)
    TypeAdapter(ResultDocument).validate_python(result, extra="forbid")


def test_the_pole_has_the_utilitys_fault_level(result):
    """320 MVA / (√3 · 22 kV) = 8398 A."""
    relay = result["results"]["protection"]["devices"]["utility_relay"]

    assert relay["max_fault_a"]["three_phase"] == pytest.approx(8398, abs=0.5)
    assert result["results"]["short_circuit"]["methods"][0] == "classical"


def test_the_example_is_the_network_of_plant_yaml(result):
    written = yaml.safe_load((EXAMPLES / "plant.yaml").read_text(encoding="utf-8"))
    by_hand = unifilar.run({"network": written["network"], "short_circuit": {}})

    def currents_a(document):
        buses = document["results"]["short_circuit"]["classical"]["buses"].values()
        return sorted(
            bus[f]["initial_a"] for bus in buses for f in ("three_phase", "line_to_ground")
        )

    assert currents_a(result) == pytest.approx(currents_a(by_hand), rel=1e-9)


def test_every_named_figure_is_found_in_the_result(result):
    assert len(result["review"]) == len(NAMED_FIGURES)
    assert [claim["path"] for claim in result["review"] if claim["calculated"] is None] == []


def test_the_expanded_study_is_accepted_back_with_its_form_and_notes(study, result):
    document = json.loads(study.to_json())

    assert unifilar.parse_study(document) == study
    assert expanded(document["form_report"]["form"]).to_json() == study.to_json()
    assert {"plant.chosen.breaking", "plant.assumed.impedance"} <= note_ids(result["assumptions"])


def test_stored_notes_are_worded_anew_in_the_studys_language():
    document = json.loads(expanded(small()).to_json())

    result = unifilar.run(unifilar.parse_study(document, language="es"))

    assert "Alimentadores: «Factor de potencia» quedó en blanco y se tomó como 0,95 en pumps." in [
        note["message"] for note in result["assumptions"]
    ]


@pytest.mark.parametrize(
    ("edit", "field"),
    [
        ({"id": "input.missing"}, "id"),
        ({"id": "plant.assumed.nothing"}, "id"),
        ({"figures": {}}, "figures"),
        ({"figures": {"subject": 1}}, "figures"),
        (
            {"figures": {"part": {"term": "plant_form.none"}, "label": "", "value": 1, "unit": ""}},
            "figures",
        ),
        ({"figures": {"part": {"term": "/elsewhere.key"}}}, "figures/part/term"),
    ],
)
def test_an_edited_note_is_refused(edit, field):
    document = json.loads(expanded(small()).to_json())
    document["form_report"]["assumed"][0].update(edit)

    assert list(refusals(document)) == [f"/form_report/assumed/0/{field}"]


def test_a_blank_part_is_skipped_and_the_result_says_so():
    result = unifilar.run(expanded(small(grounding={"length_m": None}, buildings=[{}], devices=[])))

    assert list(result["results"]) == ["power_flow", "short_circuit"]
    assert note_ids(result["warnings"]) == {f"plant.missing.{name}" for name in SIX[2:]}
    assert "The grounding study is missing" in result["warnings"][0]["message"]


def test_the_parts_that_need_no_utility_run_without_it():
    plant = {
        "project": {"thunder_days_per_year": 30},
        "grounding": {**GRID, "spacing_m": None},
        "insulation": {"highest_voltage_kv": 15, "external_distance_m": 1},
        "buildings": [{**HALL, "protection_level": "II"}],
    }

    result = unifilar.run(expanded(plant))

    assert list(result["results"]) == ["grounding", "lightning", "insulation"]
    said = {"missing.touch_and_step", "missing.short_circuit", "warnings.no_air_terminals"}
    assert {f"plant.{name}" for name in said} <= note_ids(result["warnings"])


def test_the_study_may_hold_its_own_cover_site_and_claims_beside_the_form():
    claim = {"path": "/results/power_flow/losses_kw", "value": 1}
    beside = {"name": "Mine", "frequency_hz": 50, "site": {"altitude_m": 900}, "claims": [claim]}

    study = expanded(small(project={"owner": "Owner"}), project={"date": "today"}, **beside)

    assert (study.name, study.frequency_hz, study.site.altitude_m) == ("Mine", 50, 900)
    assert (study.project.owner, study.project.date, len(study.claims)) == ("Owner", "today", 1)


def test_secondary_pickups_are_multiplied_by_the_ct_ratio():
    secondary = {"relay_pickup_a": 5.1, "relay_instantaneous_a": 50, "pickups_in": "secondary"}

    study = expanded(changed("utility", **RELAY | secondary, ct_primary_a=300, drop_pct=2.5))

    phase = study.protection.devices[0].phase
    assert (phase.pickup_a, phase.instantaneous_a) == (306, 3000)
    assert study.network.sources[0].voltage_pu == 0.975


def test_a_devices_row_reaches_the_protection_and_the_short_circuit():
    ct = {"ct_primary_a": 400, "ct_lead_size": "10", "ct_lead_length_m": 15, "ct_burden_ohm": 0.2}
    relay = {"curve": "us_inverse", "dial": 3, "pickup_a": 30, "interrupting_time_s": 0.06, **ct}
    devices = [
        {"position": "main", "breaking_ka": 16, **relay},
        {"position": "feeder", "element": "PUMPS", "type": "thermal_magnetic", "rating_a": 225},
    ]

    study = expanded(small(medium_voltage={"service_length_m": 30}, devices=devices))

    main, _, feeder = study.protection.devices
    assert (main.type, main.end, main.interrupting_time_s) == ("relay", "to", 0.06)
    assert (main.phase.curve, main.phase.dial, main.phase.pickup_a) == ("us_inverse", 3, 30)
    assert (main.ct.primary_a, main.ct.lead_length_m, main.ct.burden_ohm) == (400, 15, 0.2)
    # 10 AWG copper is about 1 Ω per 1000 ft.
    assert main.ct.lead_ohm_per_km == pytest.approx(3.28, rel=0.05)
    assert (feeder.branch, feeder.trip, feeder.rating_a) == ("lines/pumps", "thermal_magnetic", 225)
    assert study.short_circuit.breakers[0].breaking_ka == 16
    assert "plant.warnings.no_utility_relay" in {note.id for note in study.form_report.warnings}


def test_a_pasted_fault_sheet_gives_the_source():
    """The sheet prints 7.0 to 7.05 kA for a three-phase fault."""
    sheet = (EXAMPLES / "utility_fault_sheet.csv").read_text(encoding="utf-8")

    source = expanded({"utility": {"fault_sheet": sheet}}).network.sources[0]

    assert 22 / sqrt(3) / abs(complex(*source.z1_ohm)) == pytest.approx(7.03, abs=0.04)
    wrong = refusals({"plant": {"utility": {"fault_sheet": sheet, "voltage_kv": 13.8}}})
    assert list(wrong) == ["/plant/utility/voltage_kv"]


def test_a_share_of_motors_that_looks_like_a_fraction_draws_a_warning():
    report = expanded(changed("feeders", motor_share_pct=0.8)).form_report

    assert [note.id for note in report.warnings] == ["plant.warnings.small_share"]


def test_a_document_is_imported_like_any_other_file(tmp_path):
    (tmp_path / "form.yaml").write_text(yaml.safe_dump({"language": "es", "plant": small()}))

    imported = unifilar.import_file(tmp_path / "form.yaml")

    report = imported.pop("import_report")
    assert (report["format"], len(report["skipped"])) == ("plant", 4)
    assert unifilar.parse_study(imported) == expanded(small(), language="es")


@pytest.mark.parametrize("name", ["network", "power_flow", "transients"])
def test_the_form_cannot_go_with_a_network_or_a_section(name):
    assert list(refusals({"plant": small(), name: {}})) == [f"/{name}"]


def device(**fields):
    return small(devices=[{"position": "primary", **fields}])


@pytest.mark.parametrize(
    ("plant", "pointer", "says"),
    [
        ({}, "", "The form is blank"),
        (3, "", "must be a group of fields"),
        (changed("utility", short_circuit_ka=4), "/utility/short_circuit_mva", "not both"),
        (changed("utility", voltage_kv=""), "/utility/voltage_kv", "one of these"),
        (changed("utility", relay_dial=1, relay_pickup_a=9), "/utility/relay_curve", "is needed"),
        (changed("utility", **RELAY, ct_primary_a=300), "/utility/pickups_in", "is needed"),
        (changed("utility", **RELAY, pickups_in="secondary"), "/utility/ct_primary_a", "needed"),
        (small(utility={"fault_sheet": "hello"}), "/utility/fault_sheet", "Utility: "),
        (small(utility=None), "/utility/voltage_kv", "`Transformers` needs it"),
        (changed("transformers", rating_kva=None), "/transformers/0/rating_kva", "row 1: `Rating`"),
        (changed("transformers", trunk_size="5/0"), "/transformers/0/trunk_size", "`4/0`"),
        (changed("transformers", cable_size="2"), "/transformers/0/cable_length_m", "is needed"),
        (changed("feeders", transformer="T11"), "/feeders/0/transformer", "did you mean `T1`"),
        (changed("feeders", id="T1_lv"), "/feeders/0/id", "choose another"),
        (changed("feeders", id="a>b"), "/feeders/0/id", "`>`"),
        (changed("feeders", power_kw=None), "/feeders/0/power_kw", "one of these"),
        (small(feeders=small()["feeders"] * 2), "/feeders/1/id", "already named"),
        (device(type="breaker"), "/devices/0/type", "low voltage"),
        (device(fuse_family="gg"), "/devices/0/fuse_family", "not made for"),
        (device(type="fuse", dial=1), "/devices/0/dial", "does not apply"),
        (device(position="main"), "/devices/0/position", "service cable"),
        (small(devices=[{"position": "feeder"}] * 2), "/devices/1/position", "earlier row"),
        (
            {
                **device(position="main"),
                "medium_voltage": {"service_length_m": 9, "main_device": "none"},
            },
            "/devices/0/position",
            "does not agree",
        ),
        (small(buildings=[HALL]), "/project/thunder_days_per_year", "is needed"),
        (small(masts=[{"x_m": 0, "y_m": 0, "tip_height_m": 9}]), "/masts/0/building", "Buildings"),
        (
            small(review=[{"figure": "touch", "element": "T1", "value": 1}]),
            "/review/0/element",
            "blank",
        ),
        ({"insulation": {"external_distance_m": 1}}, "/insulation/highest_voltage_kv", "needed"),
        (
            {"project": {"thunder_days_per_year": 9}, "buildings": [{**HALL, "roof_mesh_m": 5}]},
            "/buildings/0/edge_conductor",
            "along its edges",
        ),
        # These show only in the expanded study.
        (changed("utility", ground_fault_ka=9), "/utility/ground_fault_ka", "Ground-fault current"),
        (device(fuse_family="k", rating_a=7), "/devices/0/rating_a", "Devices, row 1"),
        (small(grounding={**GRID, "rod_count": 2}), "/grounding/rod_count", "each corner."),
        (
            small(grounding={**GRID, "length_m": 200, "width_m": 200, "spacing_m": 0.5}),
            "/grounding",
            "widen its spacing",
        ),
        (small(grounding={**GRID, "rod_length_m": 0.1}), "/grounding/rod_length_m", "Grounding: "),
        (
            changed("insulation", external_distance_m=1, highest_voltage_kv=12),
            "/insulation/highest_voltage_kv",
            "Insulation: ",
        ),
        (
            changed("insulation", external_distance_m=1, arrester_rated_kv=9, arrester_mcov_kv=12),
            "/insulation/arrester_mcov_kv",
            "Insulation: ",
        ),
    ],
)
def test_a_fault_points_at_the_forms_own_field(plant, pointer, says):
    found = refusals({"plant": plant})

    assert list(found) == [f"/plant{pointer}"]
    assert says in found[f"/plant{pointer}"]


def test_faults_of_every_kind_show_at_once():
    plant = changed("feeders", transformer="T9", power_factor=2, power_kva=5, colour="red")

    assert {pointer.rpartition("/")[2] for pointer in refusals({"plant": plant})} == {
        "transformer",
        "power_factor",
        "power_kw",
        "colour",
    }


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_description_is_plain_data_that_follows_the_schema(language):
    form = describe_form(Words(language))
    parts = {part["name"]: part for part in form["parts"]}
    feeder = {field["name"]: field for field in parts["feeders"]["fields"]}

    assert json.loads(json.dumps(form)) == form
    assert list(parts) == list(Plant.model_fields)
    assert (parts["feeders"]["repeats"], parts["utility"]["repeats"]) == (True, False)
    kinds = [feeder[name]["kind"] for name in ("id", "transformer", "length_m", "size", "parallel")]
    assert kinds == ["text", "row", "number", "choice", "integer"]
    assert (feeder["length_m"]["required"], feeder["power_factor"]["default"]) == (True, 0.95)
    assert {"value": "350", "label": "350 kcmil"} in feeder["size"]["choices"]
