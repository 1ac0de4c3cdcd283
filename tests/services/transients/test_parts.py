"""Heavy work splits, and how it is cut changes nothing."""

import subprocess
import sys

import orjson
import pytest

import unifilar
from tests.services.transients.builders import (
    at,
    circuit,
    one_wire,
    resistor,
    shielded,
    study,
    voltage,
)
from unifilar.encoding import encode
from unifilar.service import Job, Split
from unifilar_transients import TransientsService, workload
from unifilar_transients.solver.kernel.stepping import advance

SERVICE = TransientsService()
ELEMENTS = [voltage("a", 1), resistor("r", "a", 1)]
STROKES = [{"id": "given", "target": "pole", "peak_ka": 70}, {"id": "critical", "target": "a"}]
MIXED = study(
    circuits=[circuit(ELEMENTS, [at("a")])],
    lines=[
        shielded(
            spans_each_side=2,
            strokes=STROKES,
            arresters={"arrester": "generic_60", "every": 2},
            performance={"strokes": 60, "seed": 2**64 - 1},
        )
    ],
    trv=[{"id": "t", "voltage_kv": 15, "fault_ka": 12.5, "capacitance_f": 8e-8}],
    capacitor_switching=[
        {"id": "b", "voltage_kv": 13.8, "short_circuit_mva": 150, "rating_kvar": 1200}
    ],
)


def as_sent(value):
    return orjson.loads(encode(value))


@pytest.mark.parametrize("chunk", [1, 7, 250])
def test_the_result_is_identical_for_any_chunk_size_and_order(chunk, monkeypatch):
    job = Job(unifilar.parse_study(MIXED))
    at_once = SERVICE.calculate(job)
    for name, value in {"CHUNK_STROKES": chunk, "_LIGHT_S": 0, "_PART_S": 0.02}.items():
        monkeypatch.setattr(workload, name, value)

    parts = as_sent(SERVICE.calculate(job).parts)[::-1]
    parts.append(parts[0])
    merged = SERVICE.merge(job, parts, [as_sent(SERVICE.run_part(job, part)) for part in parts])

    assert len(parts) > 4
    assert at_once["lines"]["l"]["performance"]["back_flashovers"] > 0
    assert encode(merged) == encode(at_once)


@pytest.mark.parametrize("lines", [1, 20])
def test_a_million_strokes_are_each_drawn_once_in_a_few_thousand_parts(lines):
    many = [shielded(id=f"l{k}", performance={"strokes": 10**6}) for k in range(lines)]

    split = SERVICE.calculate(Job(unifilar.parse_study(study(lines=many))))

    assert isinstance(split, Split)
    assert 1000 < len(split.parts) <= workload.MOST_PARTS + lines
    tasks = [task for part in split.parts for task in part if task.item == 0]
    assert [task.first for task in tasks] + [10**6] == [0] + [t.first + t.strokes for t in tasks]


def test_many_small_circuits_share_their_parts():
    circuits = [circuit(ELEMENTS, id=f"c{k}", duration_s=0.1) for k in range(200)]

    assert 1 < len(SERVICE.calculate(Job(unifilar.parse_study(study(circuits=circuits)))).parts) < 5


def test_a_long_run_reports_its_progress():
    shares = []
    elements = [*ELEMENTS, *(resistor(f"r{k}", "a", 1) for k in range(200))]
    job = Job(
        unifilar.parse_study(study(circuits=[circuit(elements, duration_s=0.5)])),
        progress=shares.append,
    )

    SERVICE.run_part(job, SERVICE.calculate(job).parts[0])

    assert len(shares) > 3
    assert shares == sorted(shares)
    assert 0.5 < shares[-1] < 1


def test_warming_up_leaves_nothing_to_compile():
    SERVICE.warm_up()
    unifilar.run(study(lines=[one_wire(strokes=STROKES)], circuits=[circuit(ELEMENTS)]))

    assert len(advance.signatures) == 1


def test_accepting_a_study_does_not_load_the_compiler():
    script = (
        "import json, sys, unifilar\n"
        "unifilar.parse_study(json.load(sys.stdin))\n"
        "print('numba' in sys.modules)"
    )

    done = subprocess.run(
        [sys.executable, "-c", script], input=encode(MIXED), capture_output=True, check=True
    )

    assert done.stdout.strip() == b"False"
