"""Waveform files, read back by other programs' readers."""

import csv
import io
import re
import zipfile

import comtrade
import numpy as np
import pytest

import unifilar
from tests.services.transients.builders import (
    at,
    capacitor,
    circuit,
    inductor,
    shielded,
    study,
    through,
    voltage,
)
from unifilar import waveforms
from unifilar.waveforms import waveform_comtrade, waveform_csv

RLC = [
    voltage("s", 10, resistance_ohm=10),
    inductor("l", "s", 1e-3, "c"),
    capacitor("c", "c", 1e-6),
]
ODD_PROBES = [{"id": name, "node": "ground"} for name in ("=1+1", "a,b\nc", "A;b c", "Tensión")]
STROKES = [{"id": "s", "target": "pole", "peak_ka": 70}, {"id": "critical", "target": "a"}]


@pytest.fixture(scope="module")
def calculated():
    parsed = unifilar.parse_study(
        study(
            circuits=[
                circuit(RLC, [at("c"), through("l"), at("s", waveform_points=0)], step_s=1e-7),
                circuit(RLC, ODD_PROBES, id="../a/b", duration_s=5e-6),
                circuit(RLC, id="unprobed"),
            ],
            lines=[shielded(strokes=STROKES)],
            trv=[{"id": "t", "voltage_kv": 15, "fault_ka": 12.5, "capacitance_f": 8e-8}],
            capacitor_switching=[
                {"id": "b", "voltage_kv": 13.8, "short_circuit_mva": 150, "rating_kvar": 1200}
            ],
        )
    )
    return parsed, unifilar.run(parsed)["results"]["transients"]


def records(calculated):
    found = {}
    with zipfile.ZipFile(io.BytesIO(waveform_comtrade(*calculated))) as archive:
        for stem in dict.fromkeys(name.rpartition(".")[0] for name in archive.namelist()):
            found[stem] = comtrade.Comtrade(use_double_precision=True)
            found[stem].read(
                *(archive.read(f"{stem}.{end}").decode("ascii") for end in ("cfg", "dat"))
            )
    return found


def rows(result):
    return list(csv.DictReader(io.StringIO(waveform_csv(result).decode("utf-8-sig"), newline="")))


def test_csv_holds_every_sample_exactly(calculated):
    _, result = calculated
    found = rows(result)

    current = [row for row in found if (row["id"], row["waveform"]) == ("c", "l")]
    assert result["circuits"]["c"]["probes"]["l"]["waveform"] == {
        "time_s": [float(row["time_s"]) for row in current],
        "values_ka": [float(row["current_ka"]) for row in current],
    }
    assert {row["voltage_kv"] for row in current} == {""}
    assert {row["list"] for row in found} == {"circuits", "lines", "trv", "capacitor_switching"}


def test_csv_keeps_names_as_text(calculated):
    names = {row["waveform"] for row in rows(calculated[1]) if row["id"] == "../a/b"}

    assert names == {"'=1+1", "a,b\nc", "A;b c", "Tensión"}


def test_comtrade_has_a_safely_named_pair_for_each_recording(calculated):
    found = records(calculated)

    assert list(found) == [
        "circuits-c",
        "circuits-_a_b",
        "lines-l-s",
        "trv-t",
        "capacitor_switching-b",
    ]
    assert found["circuits-_a_b"].analog_channel_ids == ["_1_1", "a_b_c", "A_b_c~2", "Tension"]
    assert all(
        re.fullmatch(r"insulator_.|pole_top", name)
        for name in found["lines-l-s"].analog_channel_ids
    )


def test_comtrade_gives_back_every_sample_at_its_time(calculated):
    record = records(calculated)["circuits-c"]

    assert [channel.uu for channel in record.cfg.analog_channels] == ["kV", "kA"]
    assert record.frequency == 60
    for name, values in zip(record.analog_channel_ids, record.analog, strict=True):
        time_s, expected = calculated[1]["circuits"]["c"]["probes"][name]["waveform"].values()
        assert np.interp(time_s, record.time, values) == pytest.approx(
            expected, abs=1e-5 * max(expected)
        )


def test_peaks_survive_when_an_archive_is_thinned(calculated, monkeypatch):
    monkeypatch.setattr(waveforms, "_MOST_SAMPLES", 200)

    record = records(calculated)["circuits-c"]

    probe = calculated[1]["circuits"]["c"]["probes"]["l"]
    assert record.total_samples < 25
    assert (max(record.analog[1]), min(record.analog[1])) == pytest.approx(
        (probe["max_ka"], probe["min_ka"]), rel=2e-5
    )
    assert record.time[np.argmax(record.analog[1])] == pytest.approx(probe["peak_time_s"])


def test_a_result_without_waveforms_gives_empty_files():
    parsed = unifilar.parse_study(study())
    result = unifilar.run(parsed)["results"]["transients"]

    assert (rows(result), records((parsed, result))) == ([], {})
