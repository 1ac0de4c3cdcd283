"""The utility's fault sheet for a pole: voltages and currents by phase for each fault type."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import sqrt
from typing import Any

from unifilar.checks import note
from unifilar.errors import ProblemsError, problem
from unifilar.schema.results import Note
from unifilar_imports.fault_sheet.equivalent import Equivalent, equivalent_of, mismatch_pct
from unifilar_imports.fault_sheet.table import Sheet, looks_like_a_sheet, read_sheet
from unifilar_imports.options import Options
from unifilar_imports.programs.main_file import main_file
from unifilar_imports.report import ImportReport
from unifilar_imports.upload import Upload

MOST_MISMATCH_PCT = 2

_NEAR_NOMINAL = 0.1
_POSSIBLE_KV = (0.1, 1200)
_POSSIBLE_KA = (0.05, 300)
_MOST_POSSIBLE_OHM = 1e6
_SIGNIFICANT_DIGITS = 5
_LONGEST_TITLE = 2000
_HEAD_BYTES = 8192


@dataclass(frozen=True)
class SheetSource:
    """A supply as its fault sheet describes it."""

    voltage_kv: float
    """Nominal, line to line: the title's, or else the prefault voltage to three digits."""
    prefault_kv: float
    """Line to line."""
    z1_ohm: complex
    z0_ohm: complex
    title: str
    assumptions: list[Note]
    warnings: list[Note]

    def fields(self) -> dict[str, Any]:
        """What it gives to an item of `network.sources`."""
        return {
            "z1_ohm": [_rounded(self.z1_ohm.real), _rounded(self.z1_ohm.imag)],
            "z0_ohm": [_rounded(self.z0_ohm.real), _rounded(self.z0_ohm.imag)],
            "voltage_pu": round(self.prefault_kv / self.voltage_kv, 3),
        }


def source_from_sheet(text: str) -> SheetSource:
    """The source in a saved or pasted sheet. Raises `ProblemsError`; the notes are not worded."""
    sheet = read_sheet(text)
    found = equivalent_of(sheet)
    prefault_kv = sqrt(3) * abs(found.prefault_kv["a"])
    _refuse_the_impossible(found, prefault_kv)
    stated = [kv for kv in sheet.title_kv if abs(kv / prefault_kv - 1) <= _NEAR_NOMINAL]
    nominal_kv = stated[0] if stated else float(f"{prefault_kv:.3g}")
    assumptions = [] if sheet.has_units else [note("fault_sheet.units")]
    if not stated:
        assumptions.append(note("fault_sheet.nominal", voltage_kv=nominal_kv))
    warnings = list(_mismatches(sheet, found))
    if sheet.title_kv and not stated:
        warnings.append(note("fault_sheet.title", title_kv=sheet.title_kv, prefault_kv=prefault_kv))
    title = sheet.title[:_LONGEST_TITLE]
    return SheetSource(
        nominal_kv, prefault_kv, found.z1_ohm, found.z0_ohm, title, assumptions, warnings
    )


def recognises(upload: Upload) -> bool:
    return bool(_sheets(upload))


def read(upload: Upload, options: Options, report: ImportReport) -> dict[str, Any]:
    member = main_file(options.get("main"), list(upload.members), _sheets(upload))
    source = source_from_sheet(upload.text(member))
    for notes, record in ((source.assumptions, report.assumed), (source.warnings, report.warning)):
        for item in notes:
            record(item["id"], item["subject"] or (), **item["figures"])
    network = {
        "buses": [{"id": "pole", "voltage_kv": source.voltage_kv}],
        "sources": [{"id": "utility", "bus": "pole", **source.fields()}],
    }
    prefault_pu = source.fields()["voltage_pu"]
    faults = {} if prefault_pu == 1 else {"prefault_pu": prefault_pu}
    title = {"name": source.title} if source.title else {}
    return {**title, "network": network, "short_circuit": faults}


def _sheets(upload: Upload) -> list[str]:
    return [m for m in upload.members if looks_like_a_sheet(upload.head(m, _HEAD_BYTES))]


def _refuse_the_impossible(found: Equivalent, prefault_kv: float) -> None:
    if not _POSSIBLE_KV[0] <= prefault_kv <= _POSSIBLE_KV[1]:
        raise ProblemsError(problem("fault_sheet.odd_voltage", prefault_kv=prefault_kv))
    for name, z in (("Z1", found.z1_ohm), ("Z0", found.z0_ohm)):
        if z.real < 0 or (z.imag <= 0 and name == "Z1") or not 0 < abs(z) < _MOST_POSSIBLE_OHM:
            figures = {"resistance_ohm": z.real, "reactance_ohm": z.imag}
            raise ProblemsError(problem("fault_sheet.odd_impedance", (), name=name, **figures))
    current_ka = prefault_kv / sqrt(3) / abs(found.z1_ohm)
    if not _POSSIBLE_KA[0] <= current_ka <= _POSSIBLE_KA[1]:
        raise ProblemsError(problem("fault_sheet.odd_current", current_ka=current_ka))


def _mismatches(sheet: Sheet, found: Equivalent) -> Iterator[Note]:
    for fault, readings in sheet.readings.items():
        if (off_pct := mismatch_pct(found, fault, readings)) > MOST_MISMATCH_PCT:
            name = sheet.labels[fault]
            yield note(
                "fault_sheet.mismatch",
                name,
                name=name,
                off_pct=off_pct,
                limit_pct=MOST_MISMATCH_PCT,
            )


def _rounded(value: float) -> float:
    return float(f"{value:.{_SIGNIFICANT_DIGITS}g}")
