"""Whatever is drawn or typed, an import gives a study or a clear error."""

import json
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.services.imports import gis_support as gis
from unifilar import InputError
from unifilar.service import Conversion, convert
from unifilar_imports.gis.targets import TARGETS

TEXT = json.dumps(
    gis.collection(
        [gis.line("a", (0, 0), (50, 0), layer="lines"), gis.source(layer="sources")], name="feeder"
    ),
    indent=1,
)
ODD_VALUES = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=8),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.sampled_from(["type", "size", "x"]), inner)
    ),
    max_leaves=5,
)


def outcome(data):
    try:
        return json.loads(convert("imports", Conversion("import", files={"upload": data})))
    except InputError as error:
        return error


def scribble(seed):
    """Lines and devices thrown on a grid so small that they touch in every way."""
    draw = random.Random(seed)

    def spot():
        return draw.randrange(4) * 10, draw.randrange(3) * 10

    def traits():
        phases = draw.choice(["abc", "abc", "abc", "a", "b", "ca"])
        return {"phases": phases, "in_service": draw.random() > 0.1}

    def points(prefix, most, *kinds):
        count = draw.randrange(most + 1)
        return [
            gis.point(f"{prefix}{n}", *spot(), **traits(), **draw.choice(kinds))
            for n in range(count)
        ]

    kinds = [{}, {}, {}, {"voltage_kv": 0.22}, {"length_m": 0}, {"conductor": None}]
    lines = [gis.line(f"l{n}", spot(), spot(), **traits(), **draw.choice(kinds)) for n in range(9)]
    return gis.export(
        sources=[gis.source(demand_kw=100)],
        lines=[gis.line("head", (0, 0), (30, 0)), *lines],
        buses=[gis.stroke(f"b{n}", spot(), spot(), voltage_kv=13.8) for n in range(seed % 3)],
        switches=points("s", 5, {"closed": True}, {"closed": False}, {"feeder_head": True}),
        regulators=points("r", 2, {"taps": 1}, {}),
        transformers=points("t", 4, {"rating_kva": 50, "secondary_kv": 0.22}, {"rating_kva": 9}),
        loads=points("c", 5, {"power_kw": 1}, {"consumption": 5}, {"transformer": "t0"}),
        capacitors=points("k", 1, {"rating_kvar": 10}),
    )


@pytest.mark.parametrize("seed", [*range(50), 102, 187])
def test_any_drawing_gives_a_study_that_accounts_for_every_feature(seed):
    data = scribble(seed)
    study = outcome(data)

    assert isinstance(study, dict), study
    elements = [element for found in study["network"].values() for element in found]
    known = {element.get("properties", {}).get("gis_id", element["id"]) for element in elements}
    report = study["import_report"]
    known |= {n for kind in ("repaired", "skipped") for e in report[kind] for n in e["features"]}
    assert gis.ids_in(data) <= known


@given(st.integers(0, len(TEXT)), st.integers(0, 12), st.text('{}[]",:-.019e \nnul', max_size=4))
def test_any_edit_of_the_text_gives_a_study_or_an_error_with_its_line(start, length, typed):
    text = TEXT[:start] + typed + TEXT[start + length :]

    found = outcome(text.encode())

    if isinstance(found, dict):
        assert found["network"]["buses"]
    elif gis.codes(found) == ["gis.bad_json"]:
        with pytest.raises(json.JSONDecodeError) as caught:
            json.loads(text)
        assert f"line {caught.value.lineno}," in str(found)
    else:
        assert str(found)


@given(st.data())
def test_any_value_in_any_field_gives_a_study_or_an_error(data):
    layers = {
        "lines": gis.line("a", (0, 0), (50, 0)),
        "sources": gis.source(demand_kw=10),
        "transformers": gis.point("t", 50, 0, rating_kva=50, secondary_kv=0.22),
        "switches": gis.point("s", 10, 0),
        "regulators": gis.point("r", 20, 0, taps=1),
        "loads": gis.point("c", 30, 0, power_kw=1),
    }
    target = data.draw(st.sampled_from([*layers]))
    field = data.draw(st.sampled_from(TARGETS[target].fields))
    layers[target]["properties"][field] = data.draw(ODD_VALUES)

    found = outcome(gis.export(**{name: [item] for name, item in layers.items()}))

    assert found["network"] if isinstance(found, dict) else found.errors
