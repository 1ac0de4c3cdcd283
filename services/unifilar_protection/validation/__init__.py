"""Every fault in the protection section that its schema cannot see, all at once."""

from collections.abc import Iterator
from dataclasses import replace

from unifilar.errors import Problem, problem, unknown_name
from unifilar.network.feeds import missing_reactances
from unifilar.schema.protection.inputs import Protection
from unifilar.schema.study import Study
from unifilar_protection.characteristics import CurveBook
from unifilar_protection.conductors import THERMAL_FIELDS, conductor_of
from unifilar_protection.layout import Layout
from unifilar_protection.validation.curves import curve_problems
from unifilar_protection.validation.places import chart_size_problems, place_problems
from unifilar_protection.validation.settings import setting_problems


def protection_problems(study: Study, protection: Protection) -> Iterator[Problem]:
    layout, book = Layout(study.network, protection.devices), CurveBook(protection)
    found = [*place_problems(layout, protection), *chart_size_problems(layout, protection)]
    for index, curve in enumerate(protection.curves):
        found += (item.under("curves", index) for item in curve_problems(curve))
    for index, device in enumerate(protection.devices):
        problems = setting_problems(device, layout, book, study.frequency_hz)
        found += (item.under("devices", index) for item in problems)
    tripping = dict.fromkeys(d.id for d in protection.devices if d.type != "sectionalizer")
    found += _pairs(protection, tripping)
    found += _probes(protection, layout, tripping)
    found += _conductors(protection, layout)
    found += _names(protection, layout, tripping)
    if protection.reliability is not None and study.network is None:
        found.append(problem("input.needs_network", "reliability"))
    yield from (item.under("protection") for item in found)
    yield from missing_reactances(layout.network, layout.topology)


def _pairs(protection: Protection, tripping: dict[str, None]) -> Iterator[Problem]:
    for index, pair in enumerate(protection.pairs):
        for role, name in (("upstream", pair.upstream), ("downstream", pair.downstream)):
            if name not in tripping:
                yield unknown_name(name, tripping, ("pairs", index, role))
        if pair.upstream == pair.downstream:
            yield problem("protection_input.pair_of_one", ("pairs", index, "downstream"))
        if pair.min_current_a > pair.max_current_a:
            yield problem("protection_input.range_reversed", ("pairs", index, "min_current_a"))


def _probes(protection: Protection, layout: Layout, tripping: dict[str, None]) -> Iterator[Problem]:
    lines = {line.id: line for line in layout.network.lines}
    units = dict.fromkeys(unit.id for unit in layout.topology.network.transformers)
    given = {entry.line: entry for entry in protection.conductors}
    for index, probe in enumerate(protection.probes):
        found = list(probe.exactly_one("device", "transformer", "line"))
        for field, choices in (("device", tripping), ("transformer", units), ("line", lines)):
            if (name := getattr(probe, field)) is not None and name not in choices:
                found.append(unknown_name(name, choices, field))
        if (
            probe.line in lines
            and conductor_of(lines[probe.line], given.get(probe.line)).area_mm2 is None
        ):
            found.append(problem("protection_input.unknown_area", "line", name=probe.line))
        yield from (item.under("probes", index) for item in found)


def _conductors(protection: Protection, layout: Layout) -> Iterator[Problem]:
    lines, seen = {line.id: line for line in layout.network.lines}, set()
    for index, entry in enumerate(protection.conductors):
        at = ("conductors", index)
        if entry.line not in lines:
            yield unknown_name(entry.line, lines, (*at, "line"))
            continue
        if entry.line in seen:
            yield problem("protection_input.line_twice", (*at, "line"), name=entry.line)
        seen.add(entry.line)
        conductor = conductor_of(lines[entry.line], entry)
        if any(map(entry.given, THERMAL_FIELDS)):
            missing = (name for name in THERMAL_FIELDS if getattr(conductor, name) is None)
            yield from (problem("input.missing", (*at, name)) for name in missing)
        initial_c, final_c = conductor.initial_c, conductor.final_c
        if initial_c is not None and final_c is not None and final_c < initial_c + 1:
            yield problem("protection_input.no_heating", (*at, "final_c"), initial_c=initial_c)


def _names(protection: Protection, layout: Layout, tripping: dict[str, None]) -> Iterator[Problem]:
    units = dict.fromkeys(unit.id for unit in layout.network.transformers)
    for field, names, choices in (
        ("frequent_faults", protection.frequent_faults, units),
        ("charts", protection.charts or [], tripping),
    ):
        for index, name in enumerate(names):
            if name not in choices:
                yield unknown_name(name, choices, (field, index))
    loads = dict.fromkeys(load.id for load in layout.network.loads)
    for name in protection.reliability.customers if protection.reliability else ():
        if name not in loads:
            found = problem(
                "protection_input.no_load", ("reliability", "customers", name), name=name
            )
            yield replace(found, choices=loads)
