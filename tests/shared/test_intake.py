"""Reading and validating a study, however it was saved and whatever is wrong with it."""

import codecs
import json

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

import unifilar
from tests.support import EXAMPLES, example, refusals
from unifilar.intake import read_document, read_study
from unifilar.intake.yaml_writer import write_yaml

NAME = "Fábrica «Cañar» – Nº 2"
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]

AWKWARD = st.sampled_from(["no", "010", "1e3", "1.10", "null", "~", "TRUE", ".inf", "<<", "", "+1"])
TEXTS = AWKWARD | st.text(st.characters(exclude_categories=["Cs", "Cc"]), max_size=8)
DATA = st.recursive(
    st.none()
    | st.booleans()
    | st.integers(-(10**15), 10**15)
    | st.floats(allow_nan=False, allow_infinity=False)
    | TEXTS,
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(TEXTS, inner, max_size=4),
    max_leaves=12,
)


def refused(data):
    with pytest.raises(unifilar.InputError) as caught:
        read_study(data if isinstance(data, bytes) else data.encode())
    return caught.value


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("form", ["json", "yaml"])
def test_any_encoding_reads_the_same(form, encoding):
    document = json.loads(json.dumps(example("plant.yaml"))) | {"name": NAME}
    text = (
        json.dumps(document, ensure_ascii=False, indent=1)
        if form == "json"
        else write_yaml(document)
    )

    assert read_study(text.replace("\n", "\r\n").encode(encoding)) == unifilar.parse_study(document)


def test_a_big_endian_mark_is_read():
    assert read_study(codecs.BOM_UTF16_BE + f"name: {NAME}".encode("utf-16-be")).name == NAME


def test_yaml_ids_stay_as_typed_and_exponents_are_numbers():
    ids = ["no", "010", "1.10", "1e3", "12", "on", "2024-01-05", "1:30", "0x1F", "1_000"]
    buses = ", ".join(f"{{id: {name}, voltage_kv: 44e-2}}" for name in ids)

    study = read_study(f"network: {{buses: [{buses}]}}".encode())

    assert [(bus.id, bus.voltage_kv) for bus in study.network.buses] == [(i, 0.44) for i in ids]
    assert unifilar.Study.model_validate_json(study.to_json()) == study


def test_yaml_anchors_and_merges_read_as_in_other_programs():
    text = "a: &a {x: 1, y: 2}\nb: &b {y: 3, z: 4}\nc: {<<: [*a, *b], x: 5}\nd: [*a]"

    assert read_document(text.encode()) == yaml.safe_load(text)


def test_an_empty_yaml_section_asks_for_it():
    text = (EXAMPLES / "plant.yaml").read_text().replace("power_flow: {}", "power_flow:")

    assert "power_flow" in read_study(text.encode()).sections


@pytest.mark.parametrize(
    ("text", "pointer", "words"),
    [
        ("name: a\nsite:\n  altitude_m: 1\n  altitude_m: 2", "/site/altitude_m", "line 4"),
        ('{"name": "a", "name": "b"}', "/name", "written twice"),
        ('{"name": "a",\n}', "", "line 2, column 1"),
        ("name: a\n  site: b", "", "line 2"),
        ("name: a\n---\nname: b", "", "second YAML document"),
        ("name: *nowhere", "", "undefined alias"),
        ("site: {altitude_m: .nan}", "/site/altitude_m", "finite"),
        ('{"site": {"altitude_m": 1e999}}', "/site/altitude_m", "finite"),
        ("site: {altitude_m: true}", "/site/altitude_m", "must be a number"),
        ("site:\n  altitude_m: 2500,5", "/site/altitude_m", "decimal point"),
        ("site: {altitud_m: 1}", "/site/altitud_m", "did you mean `altitude_m`?"),
        ("frequency_hz: 55", "/frequency_hz", "`50`, `60`"),
        ("version: 2", "/version", "`1`"),
        ("claims: [{path: results/x, value: 1}]", "/claims/0/path", "JSON Pointer"),
        ("just words", "", "not a study"),
        ('{"name": ' + "9" * 5000 + "}", "", "digits"),
    ],
)
def test_a_fault_is_named_with_its_place(text, pointer, words):
    error = refused(text)

    assert [(fault["pointer"], words in fault["message"]) for fault in error.errors] == [
        (pointer, True)
    ]
    assert not error.over_limit


@pytest.mark.parametrize("opening", ['{"import_report": ', "import_report: "])
def test_nesting_is_allowed_up_to_the_limit(opening):
    def nested(levels):
        return opening + "[" * (levels - 1) + "]" * (levels - 1) + "}" * opening.count("{")

    assert read_study(nested(32).encode()).sections == []
    assert refused(nested(33)).over_limit
    assert refused(nested(100_000)).over_limit


def test_all_faults_come_at_once():
    study = example("plant.yaml") | {"claims": [{"path": "/x"}]}
    network = study["network"]
    network["lines"][3] |= {"to": "tds_1", "length_m": -1}
    network["lines"][4]["cable"]["size"] = "351"
    network["loads"][1]["id"] = "load1"

    messages = refusals(study)

    assert messages.keys() == {
        "/network/lines/3/to",
        "/network/lines/3/length_m",
        "/network/lines/4/cable/size",
        "/network/loads/1/id",
        "/claims/0/value",
    }
    assert (
        messages["/network/lines/3/to"]
        == "line `trunk1` goes to `tds_1`, which is no bus; did you mean `tds1`?"
    )


def test_a_fault_in_one_section_does_not_hide_anothers():
    study = example("plant.yaml") | {"short_circuit": {"methods": ["iec"]}}
    study["network"]["sources"][0]["in_service"] = False

    assert len({pointer.split("/")[1] for pointer in refusals(study)}) == 2


def test_the_callers_properties_come_back_untouched():
    properties = {"id": 7, "rows": [{"id": 1}, {"id": 1}], "código": None, "x": 1.5}
    study = {"network": {"buses": [{"id": "a", "voltage_kv": 1, "properties": properties}]}}

    assert json.loads(unifilar.parse_study(study).to_json()) == study


@given(st.dictionaries(TEXTS, DATA, min_size=1, max_size=4))
def test_what_is_written_as_yaml_or_json_reads_back(document):
    assert read_document(write_yaml(document).encode()) == document
    assert read_document(json.dumps(document).encode()) == document


@given(st.data())
def test_any_damage_to_a_study_gives_a_study_or_named_faults(data):
    study = node = example("plant_compliant.yaml")
    while True:
        key = data.draw(st.sampled_from(list(node) if isinstance(node, dict) else range(len(node))))
        if (
            not (isinstance(node[key], dict | list) and node[key])
            or data.draw(st.integers(0, 5)) == 5
        ):
            break
        node = node[key]
    node[key] = data.draw(DATA)

    assert outcome_of(json.dumps(study).encode()) in ("accepted", "refused")


@given(st.binary(max_size=40) | st.text("{}[]:,&*!|>-?'\"\n a1<%#", max_size=40).map(str.encode))
def test_any_bytes_give_a_study_or_named_faults(data):
    assert outcome_of(data) in ("accepted", "refused")


def outcome_of(data):
    try:
        read_study(data)
    except unifilar.InputError as error:
        return "refused" if error.errors and all(f["message"] for f in error.errors) else "mute"
    return "accepted"
