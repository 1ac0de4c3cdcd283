"""A program written against any release keeps working."""

import copy
import json
from functools import cache

import pytest

from tests.compatibility.breaks import Comparison
from tests.compatibility.snapshot import RELEASES, interfaces, read

each_release = pytest.mark.parametrize("release", sorted(RELEASES.iterdir()), ids=lambda p: p.name)


@cache
def today():
    return json.loads(json.dumps(interfaces()))


def promised(release, part):
    return json.loads(read(release / "interfaces.json.gz"))[part]


@each_release
def test_the_http_api_breaks_no_caller(release):
    assert list(Comparison(promised(release, "openapi"), today()["openapi"]).breaks()) == []


@each_release
def test_every_command_keeps_its_flags(release):
    for name, flags in promised(release, "commands").items():
        assert set(flags) <= set(today()["commands"][name])


@each_release
def test_every_python_function_takes_the_arguments_that_it_did(release):
    for name, before in promised(release, "python").items():
        now = today()["python"][name]
        positional = [
            [p[0] for p in each if p[1].startswith("POSITIONAL")] for each in (before, now)
        ]
        assert positional[1][: len(positional[0])] == positional[0]
        assert {p[0] for p in before} <= {p[0] for p in now}
        assert {p[0] for p in now if p[2]} <= {p[0] for p in before if p[2]}


@pytest.mark.parametrize(
    ("model", "change", "breaks"),
    [
        ("Line", lambda schema: schema["properties"].pop("derating"), True),
        ("Line", lambda schema: schema["required"].append("phases"), True),
        ("Line", lambda schema: schema["properties"]["phases"]["enum"].pop(), True),
        ("Line", lambda schema: schema["properties"]["length_m"].update(maximum=10), True),
        ("Check", lambda schema: schema["required"].remove("limit"), True),
        ("Check", lambda schema: schema["properties"]["subject"].update(type="integer"), True),
        ("Line", lambda schema: schema["properties"].update(colour={"type": "string"}), False),
        ("Check", lambda schema: schema["properties"].update(colour={"type": "string"}), False),
    ],
)
def test_the_comparison_tells_a_break_from_an_addition(model, change, breaks):
    changed = copy.deepcopy(today()["openapi"])
    change(changed["components"]["schemas"][model])

    assert any(Comparison(today()["openapi"], changed).breaks()) == breaks
