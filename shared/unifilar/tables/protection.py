"""The protection section's tables."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from unifilar.messages import Words
from unifilar.schema.protection.inputs import GRADED_FAULTS, Protection
from unifilar.schema.protection.results import FaultGrading, OutageIndices, ProtectionResult
from unifilar.schema.study import Study
from unifilar.tables import Cell, Column, Table, quantities
from unifilar.tables.protection_settings import settings_sheets

_WORST_FIRST = {"fail": 0, "warn": 1, "pass": 2}
_Rows = Sequence[Sequence[Cell]]


def tables(study: Study, result: ProtectionResult, words: Words) -> Iterator[Table]:
    def table(key: str, columns: str, rows: _Rows, detail: bool = False) -> Table:
        """Columns are names, each with its unit after a colon."""
        named = (column.partition(":") for column in columns.split())
        headings = [Column(words(f"protection_tables.columns.{n}"), unit) for n, _, unit in named]
        footnote = words.find(f"protection_tables.footnotes.{key}") or ""
        return Table(
            key, words(f"protection_tables.titles.{key}"), headings, rows, footnote, detail
        )

    protection = study.protection or Protection(devices=[])
    yield from settings_sheets(result["devices"], words, table)
    yield table(
        "conflicts", "device setting value raised_by check subject", _conflicts(result, words)
    )
    yield from _pairs(result, words, table)
    yield from _devices(result, table)
    yield from _transformers(result, words, table)
    yield table("reliability", "zone saifi saidi:h maifi energy:kWh", _reliability(result, words))
    probes = "probe current:A earliest:s latest:s fast:s withstand:s"
    yield table("probes", probes, list(_probes(protection, result)))
    clearing = [
        [bus, _fault(name, words), *_fields(found, "device clearing_time_s total_time_s shots")]
        for bus, faults in result["clearing"].items()
        for name, found in faults.items()
    ]
    yield table("clearing", "bus fault device longest:s total:s shots", clearing, True)
    yield _options(protection, words)
    conductors = [
        [
            c.line,
            c.material and words(f"protection_tables.values.{c.material}"),
            c.area_mm2,
            c.initial_c,
            c.final_c,
        ]
        for c in protection.conductors
    ]
    yield table("conductors", "line material area:mm² initial:°C final:°C", conductors, True)


def _fields(found: Mapping[str, Any], names: str) -> list[Cell]:
    return [found[name] for name in names.split()]


def _fault(name: str, words: Words) -> str:
    return words(f"common.faults.{name}")


def _conflicts(result: ProtectionResult, words: Words) -> _Rows:
    return [
        [
            *_fields(conflict, "device setting value"),
            words.find(f"protection.reasons.{conflict['raised_by']}") or conflict["raised_by"],
            words(f"protection.checks.{conflict['check']}.title"),
            conflict["subject"],
        ]
        for conflict in result["conflicts"]
    ]


def _pairs(result: ProtectionResult, words: Words, table: Callable[..., Table]) -> Iterator[Table]:
    def status(grading: FaultGrading) -> str:
        return words(f"common.status.{grading['status']}")

    pairs = sorted(result["pairs"].items(), key=lambda item: _WORST_FIRST[item[1]["status"]])
    worst = "current_a upstream_time_s downstream_time_s margin_s required_s"
    yield table(
        "pairs",
        "pair fault current:A upstream:s downstream:s margin:s required:s status",
        [[key, _fault(p["fault"], words), *_fields(p, worst), status(p)] for key, p in pairs],
    )
    each = [(key, _fault(name, words), f) for key, p in pairs for name, f in p["faults"].items()]
    point = "current_a upstream_current_a upstream_time_s downstream_time_s margin_s required_s"
    yield table(
        "worst_points",
        "pair fault current:A upstream:A upstream:s downstream:s margin:s required:s",
        [[key, fault, *_fields(grading, point)] for key, fault, grading in each],
        True,
    )
    limits = "min_current_a max_current_a short_from_a short_to_a saving_lost_at_a"
    yield table(
        "ranges",
        "pair fault from:A to:A short_from:A short_to:A saving_lost:A backup",
        [[key, fault, *_fields(g, limits), words.figure(g["backup"])] for key, fault, g in each],
        True,
    )


def _devices(result: ProtectionResult, table: Callable[..., Table]) -> Iterator[Table]:
    placed = {name: d for name, d in result["devices"].items() if d["voltage_kv"] is not None}
    yield table(
        "duties",
        "device voltage:kV load:A " + " ".join(f"{fault}:A" for fault in GRADED_FAULTS),
        [
            [name, d["voltage_kv"], d["load_a"], *d["max_fault_a"].values()]
            for name, d in placed.items()
        ],
    )
    rows = [
        (
            min(found["ratio"] for found in d["sensitivity"].values() if found),
            [
                name,
                d["pickup_a"],
                *(
                    cell
                    for found in d["sensitivity"].values()
                    for cell in (_fields(found, "current_a ratio") if found else (None, None))
                ),
                d["largest_fuse_a"],
                d["ct_saturation_factor"],
            ],
        )
        for name, d in placed.items()
        if any(d["sensitivity"].values())
    ]
    yield table(
        "sensitivity",
        "device pickup:A line_to_line:A ratio line_to_ground:A ratio largest_fuse:A saturation",
        [row for _, row in sorted(rows, key=lambda item: item[0])],
    )


def _transformers(
    result: ProtectionResult, words: Words, table: Callable[..., Table]
) -> Iterator[Table]:
    units = result["transformers"]
    own = "category rated_current_a inrush_a infinite_bus_fault_a primary_pct secondary_pct"
    yield table(
        "transformers",
        "transformer category rated:A inrush:A infinite_bus:A primary:% secondary:% cable:m",
        [[name, *_fields(unit, own), unit["cable_length_m"]] for name, unit in units.items()],
    )
    through = "primary_current_a multiple clearing_time_s withstand_s protected_from_pu"
    yield table(
        "through_faults",
        "transformer device fault primary:A winding:pu clearing:s withstand:s protected_from:pu",
        [
            [name, unit["primary_device"], _fault(fault, words), *_fields(found, through)]
            for name, unit in units.items()
            for fault, found in unit["faults"].items()
            if found is not None
        ],
    )


def _reliability(result: ProtectionResult, words: Words) -> _Rows:
    whole = result["reliability"]
    if whole is None:
        return []
    zones = sorted(whole["zones"].items(), key=lambda item: -item[1]["saidi_h"])
    parts: list[tuple[str, OutageIndices]] = [(words("protection_tables.whole"), whole), *zones]
    names = "saifi saidi_h maifi energy_not_supplied_kwh"
    return [[name, *_fields(indices, names)] for name, indices in parts]


def _probes(protection: Protection, result: ProtectionResult) -> Iterator[Sequence[Cell]]:
    for probe in protection.probes:
        found = result["probes"][probe.id]
        lists = found["earliest_s"], found["latest_s"], found["fast_s"], found["withstand_s"]
        for index, current_a in enumerate(probe.currents_a):
            yield [probe.id, current_a, *(times[index] if times else None for times in lists)]


def _options(protection: Protection, words: Words) -> Table:
    rates = protection.reliability
    rows: list[tuple[str, Cell, str]] = [
        ("faults", ", ".join(_fault(fault, words) for fault in protection.faults), ""),
        ("ground_resistance", protection.ground_fault_resistance_ohm, "Ω"),
        ("phase_resistance", protection.phase_fault_resistance_ohm, "Ω"),
        ("cti", protection.cti_s, "s"),
        ("sensitivity_factor", protection.sensitivity_factor, ""),
        ("nec", words(f"protection_tables.values.{protection.nec}"), ""),
        ("frequent_faults", ", ".join(protection.frequent_faults) or None, ""),
    ]
    if rates is not None:
        rows += [
            ("fault_rate", rates.faults_per_km_year, ""),
            ("temporary_share", rates.temporary_share, ""),
            ("repair_time", rates.repair_time_h, "h"),
            ("restore_time", rates.restore_time_h, "h"),
            ("load_factor", rates.load_factor, ""),
        ]
    named = [
        (words(f"protection_tables.options.{name}"), value, unit) for name, value, unit in rows
    ]
    return quantities("options", words("protection_tables.titles.options"), named, words, True)
