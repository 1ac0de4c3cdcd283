"""The transients section's waveforms as files: CSV, and COMTRADE (IEEE C37.111-1999, ASCII)."""

import csv
import io
import re
import unicodedata
import zipfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from unifilar.network.arrays import Floats, Ints
from unifilar.schema.study import Study
from unifilar.schema.transients.inputs import Transients
from unifilar.schema.transients.results import TransientsResult

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")
_FULL_SCALE = 99_998
"""The largest sample of an ASCII file, where 99999 marks a missing one."""
_MOST_SAMPLES = 10_000_000
"""In a whole archive, over all the channels."""
_LONGEST_NAME = 56
_NO_DATE = "01/01/2000,00:00:00.000000"


class _Channel(NamedTuple):
    name: str
    unit: str
    time_s: list[float]
    values: list[float]


@dataclass(frozen=True)
class _Recording:
    """The waveforms of one circuit, stroke or ready circuit."""

    kind: str
    item: str
    stroke: str
    channels: list[_Channel]


def _channels(waveforms: Mapping[str, Any]) -> list[_Channel]:
    return [
        _Channel(name, unit, waveform["time_s"], waveform[field])
        for name, waveform in waveforms.items()
        for field, unit in (("values_kv", "kV"), ("values_ka", "kA"))
        if waveform and field in waveform
    ]


def _recordings(result: TransientsResult) -> Iterator[_Recording]:
    for name, circuit in result["circuits"].items():
        waveforms = {probe: found["waveform"] for probe, found in circuit["probes"].items()}
        yield _Recording("circuits", name, "", _channels(waveforms))
    for name, line in result["lines"].items():
        strokes: Mapping[str, Mapping[str, Any]] = line["strokes"]
        for stroke, outcome in strokes.items():
            yield _Recording("lines", name, stroke, _channels(outcome.get("waveforms", {})))
    for name, breaker in result["trv"].items():
        yield _Recording("trv", name, "", _channels(breaker["waveforms"]))
    for name, bank in result["capacitor_switching"].items():
        yield _Recording("capacitor_switching", name, "", _channels(bank["waveforms"]))


def waveform_csv(result: TransientsResult) -> bytes:
    """One row for each sample, because every waveform has its own times."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(("list", "id", "stroke", "waveform", "time_s", "voltage_kv", "current_ka"))
    for recording in _recordings(result):
        for channel in recording.channels:
            names = (
                recording.kind,
                *map(_as_text, (recording.item, recording.stroke, channel.name)),
            )
            writer.writerows(
                (*names, time_s, *((value, "") if channel.unit == "kV" else ("", value)))
                for time_s, value in zip(channel.time_s, channel.values, strict=True)
            )
    # Without the mark, a spreadsheet misreads accents.
    return text.getvalue().encode("utf-8-sig")


def _as_text(name: str) -> str:
    """A spreadsheet would run a cell that begins like a formula."""
    is_formula = name.startswith(_FORMULA_STARTS) or name.lstrip().startswith(_FORMULA_STARTS)
    return f"'{name}" if is_formula else name


def waveform_comtrade(study: Study, result: TransientsResult) -> bytes:
    """A zip archive with a `.cfg` and a `.dat` file for each circuit, stroke or ready circuit."""
    recordings = [recording for recording in _recordings(result) if recording.channels]
    most_rows = _MOST_SAMPLES // max(sum(len(recording.channels) for recording in recordings), 1)
    steps_s = _time_steps_s(study.transients or Transients(), result)
    stems = _unique(["-".join(filter(None, (r.kind, r.item, r.stroke))) for r in recordings])
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for recording, stem in zip(recordings, stems, strict=True):
            step_s = steps_s[recording.kind, recording.item]
            steps, values = _on_common_steps(recording.channels, step_s, most_rows)
            peaks = np.abs(values).max(axis=0)
            scales = np.where(peaks > 1e-300, peaks / _FULL_SCALE, 1.0)
            files = {
                "cfg": _configuration(study, stem, recording.channels, scales, len(steps), step_s),
                "dat": _data(steps, np.rint(values / scales).astype(np.int64)),
            }
            for ending, text in files.items():
                # A `ZipInfo` has a fixed date, so the same result always gives the same bytes.
                member = zipfile.ZipInfo(f"{stem}.{ending}")
                member.external_attr = 0o644 << 16
                archive.writestr(member, text, zipfile.ZIP_DEFLATED, compresslevel=1)
    return file.getvalue()


def _time_steps_s(section: Transients, result: TransientsResult) -> dict[tuple[str, str], float]:
    return {
        **{("circuits", circuit.id): circuit.time_step_s for circuit in section.circuits},
        **{("lines", line.id): line.time_step_s for line in section.lines},
        **{("trv", name): duty["circuit"]["time_step_s"] for name, duty in result["trv"].items()},
        **{
            ("capacitor_switching", name): duty["circuit"]["time_step_s"]
            for name, duty in result["capacitor_switching"].items()
        },
    }


def _on_common_steps(
    channels: list[_Channel], step_s: float, most_rows: int
) -> tuple[Ints, Floats]:
    """The steps at which any channel has a sample, and a column of values for each channel.

    If they are too many they are thinned, but every channel's highest and lowest samples stay.
    """
    own = [np.rint(np.array(channel.time_s) / step_s).astype(np.int64) for channel in channels]
    steps = np.unique(np.concatenate(own))
    if len(steps) > most_rows:
        extremes = [
            at[[np.argmin(channel.values), np.argmax(channel.values)]]
            for at, channel in zip(own, channels, strict=True)
        ]
        spread = steps[np.linspace(0, len(steps) - 1, most_rows).astype(np.int64)]
        steps = np.unique(np.concatenate([spread, *extremes]))
    columns = [np.interp(steps, at, c.values) for at, c in zip(own, channels, strict=True)]
    return steps, np.column_stack(columns)


def _configuration(
    study: Study, stem: str, channels: list[_Channel], scales: Floats, rows: int, step_s: float
) -> str:
    names = _unique([channel.name for channel in channels])
    span = f"{-_FULL_SCALE},{_FULL_SCALE}"
    analog = [
        f"{k + 1},{names[k]},,,{channel.unit},{scales[k]:.12E},0,0,{span},1,1,P"
        for k, channel in enumerate(channels)
    ]
    lines = [
        f"{_plain(study.name or 'Unifilar')},{stem},1999",
        f"{len(channels)},{len(channels)}A,0D",
        *analog,
        str(study.frequency_hz),
        # No fixed rate: a sample's time stamp is its step's number, times the step in microseconds.
        "0",
        f"0,{rows}",
        _NO_DATE,
        _NO_DATE,
        "ASCII",
        f"{step_s * 1e6:.12G}",
    ]
    return "".join(f"{line}\r\n" for line in lines)


def _data(steps: Ints, samples: Ints) -> str:
    table = np.column_stack([np.arange(1, len(steps) + 1), steps, samples])
    return "".join(",".join(map(str, row.tolist())) + "\r\n" for row in table)


def _plain(name: str) -> str:
    """A user's name as one that is safe as a file's name and as a field of the format."""
    letters = "".join(
        c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c)
    )
    return re.sub(r"[^A-Za-z0-9_-]+", "_", letters)[:_LONGEST_NAME] or "_"


def _unique(names: list[str]) -> list[str]:
    """Plain names, numbered where they would clash, also on a disk that ignores case."""
    counts: dict[str, int] = {}
    found = []
    for name in map(_plain, names):
        count = counts[name.lower()] = counts.get(name.lower(), 0) + 1
        found.append(name if count == 1 else f"{name}~{count}")
    return found
