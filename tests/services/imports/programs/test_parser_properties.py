"""Whatever the text, a reader gives a study that is accepted, or an error that can be read."""

import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import unifilar
from tests.services.imports.programs.importing import attempt
from tests.services.imports.programs.made_up_export import FILES
from tests.services.imports.programs.made_up_net import TABLES, net_json
from tests.services.imports.programs.made_up_scripts import HEAD, MODELS
from tests.support import EXAMPLES

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

FEW = settings(max_examples=12)
"""For each of many starting points."""
SHEET = (EXAMPLES / "utility_fault_sheet.csv").read_text(encoding="utf-8-sig")
AWKWARD = ["", "0", "-1", "1", "2", "4", "1e12", "1e-14", "1e999", "nan", "1,5", "m", "n.0", "NONE"]
MARKS = [*"\n=[]()|\"',;.~!", "{x}", "\t", "ñ", "\x0b"]
WORDS = st.sampled_from(AWKWARD) | st.sampled_from(MARKS) | st.text(max_size=6)
CELLS = st.sampled_from([None, 0, -1, 1, 2, 1e12, 1e-14, 10**400, True, "", "b", "\ud800", [], {}])
OF_THE_WHOLE_UPLOAD = re.compile(
    r"imports\.|opendss\.no_circuit|cymdist\.(no_network|no_source)|fault_sheet\.(no_|odd_)"
)


@st.composite
def damaged(draw, text):
    """The text with a few words replaced, and perhaps cut off."""
    pieces = re.split(r"([\w.+-]+)", text)
    for _ in range(draw(st.integers(1, 3))):
        pieces[draw(st.integers(0, len(pieces) - 1))] = draw(WORDS)
    return "".join(pieces[: draw(st.none() | st.integers(0, len(pieces)))])


def gives_a_study_or_its_line(upload, *, has_lines=True):
    try:
        study = attempt(upload)
    except unifilar.InputError as error:
        faults = error.errors
    else:
        return unifilar.parse_study(study).network is not None
    return all(
        not has_lines
        or OF_THE_WHOLE_UPLOAD.match(f["code"])
        or re.search(r"line \d+: ", f["message"])
        for f in faults
    )


@pytest.mark.parametrize("name", MODELS)
@FEW
@given(st.data())
def test_a_damaged_script(name, data):
    assert gives_a_study_or_its_line({"a.dss": HEAD + data.draw(damaged(MODELS[name]))})


@given(damaged(HEAD) | st.text() | st.lists(WORDS).map(lambda words: HEAD + " ".join(words)))
def test_any_text_as_a_script(text):
    assert gives_a_study_or_its_line({"a.dss": text})


@pytest.mark.parametrize("name", FILES)
@FEW
@given(st.data())
def test_a_damaged_export(name, data):
    assert gives_a_study_or_its_line({**FILES, name: data.draw(damaged(FILES[name]))})


@given(damaged(SHEET) | st.text().map(lambda text: text + SHEET))
def test_a_damaged_fault_sheet(text):
    assert gives_a_study_or_its_line(text)


@pytest.mark.parametrize("table", TABLES)
@FEW
@given(st.data())
def test_a_net_with_any_values(table, data):
    row = TABLES[table][-1]
    changes = data.draw(st.dictionaries(st.sampled_from(list(row)), CELLS, min_size=1, max_size=2))

    assert gives_a_study_or_its_line(net_json(**{table: changes}), has_lines=False)


@given(damaged(json.dumps(json.loads(net_json()), indent=1)))
def test_a_damaged_net(text):
    assert gives_a_study_or_its_line(text, has_lines=False)
