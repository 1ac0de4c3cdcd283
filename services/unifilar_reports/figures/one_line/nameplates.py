"""The symbol and the label of everything on the diagram."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from unifilar.messages import Words
from unifilar.schema.document import Results
from unifilar.schema.network.common import Identified, Shunt
from unifilar.schema.network.elements import Bus, Capacitor, Reactor, Source, Switch
from unifilar.schema.network.lines import Line
from unifilar.schema.network.loads import Load
from unifilar.schema.network.machines import Generator, Motor
from unifilar.schema.network.regulators import Regulator
from unifilar.schema.network.transformers import ThreeWindingTransformer, Transformer
from unifilar.schema.study import Study
from unifilar_reports.figures.figure import BLUE, GREY, RED
from unifilar_reports.figures.lettering import shorten
from unifilar_reports.figures.one_line import symbols
from unifilar_reports.figures.one_line.layout import Node, Part, Strand
from unifilar_reports.figures.one_line.sheet import Label, Text
from unifilar_reports.figures.one_line.wiring import Link, Vertex
from unifilar_reports.figures.readings import (
    buses_out_of_limits,
    device_rating,
    fault_levels_a,
    scaled,
)

_FAULT_SIGNS = {"three_phase": "Ik3", "line_to_ground": "Ik1", "line_to_line": "Ik2"}
_CABLE_KINDS = {"xlpe_25kv": "XLPE", "bare_copper": "Cu"}
_MOST_SHUNTS = 12


class Nameplates:
    """What the user entered is in black, and what was calculated in blue."""

    def __init__(self, study: Study, results: Results, words: Words) -> None:
        self._results, self._words = results, words
        self._out_of_limits = buses_out_of_limits(results)
        self._devices = defaultdict(list)
        for device in study.protection.devices if study.protection else ():
            if device.source is not None:
                self._devices["source", device.source].append(device)
            elif device.branch is not None:
                self._devices[device.end, device.branch].append(device)

    def _label(self, element: Identified, *lines: str) -> list[Text]:
        label = [Text(line) for line in (shorten(element.id), *lines) if line]
        if not element.in_service:
            label.append(Text(self._words("figures.one_line.out_of_service"), colour=GREY))
        return label

    def _power(self, kilo: float, unit: str) -> str:
        if kilo >= 10_000:
            return f"{self._words.number(kilo / 1000)} M{unit}"
        return f"{self._words.number(kilo)} k{unit}"

    def bus(self, bus: Bus, *, live: bool) -> Label:
        number = self._words.number
        label = [Text(shorten(bus.id), bold=True)]
        if bus.name and bus.name != bus.id:
            label.append(Text(shorten(bus.name)))
        nominal = f"{number(bus.voltage_kv)} kV"
        if not live:
            state = "figures.one_line.dead" if bus.in_service else "figures.one_line.out_of_service"
            return [*label, Text(nominal), Text(self._words(state), colour=GREY)]
        flow = self._results.get("power_flow")
        voltage = flow["buses"].get(bus.id) if flow else None
        if voltage is None:
            label.append(Text(nominal))
        elif not voltage["energized"]:
            label += [Text(nominal), Text(self._words("figures.one_line.dead"), colour=GREY)]
        else:
            failed = bus.id in self._out_of_limits
            per_unit = f"{voltage['voltage_pu']:.3f}".replace(".", number(0.5)[1])
            text = f"{nominal} · {per_unit} pu{' ✗' if failed else ''}"
            label.append(Text(text, bold=failed, colour=RED if failed else BLUE))
        return [*label, *self._fault_levels(bus.id)]

    def _fault_levels(self, bus: str) -> Label:
        faults = self._results.get("short_circuit")
        levels = fault_levels_a(faults, bus) if faults else {}
        shown = [
            f"{sign} {self._words.number(levels[fault] / 1000, 3)}"
            for fault, sign in _FAULT_SIGNS.items()
            if fault in levels
        ]
        return [Text(f"{' · '.join(shown[:2])} kA", colour=BLUE)] if shown else []

    def windings(self, unit: ThreeWindingTransformer) -> Label:
        ratings_kva = unit.ratings_kva or [max(pair.rating_kva for pair in unit.pairs)]
        rating = "/".join(self._words.number(kva / 1000) for kva in ratings_kva)
        return self._label(unit, f"{rating} MVA", unit.vector_group)

    def _device_parts(self, end: str, *names: str) -> list[Part]:
        protection = self._results.get("protection")
        parts = []
        for device in (device for name in names for device in self._devices.get((end, name), ())):
            found = protection["devices"].get(device.id) if protection else None
            rating = device_rating(found["settings"] if found else device.model_dump(), self._words)
            label = [Text(line) for line in (shorten(device.id), rating) if line]
            parts.append(Part(symbols.DEVICES[device.type], label))
        return parts

    def _devices_on(self, link: Link) -> tuple[list[Part], list[Part]]:
        """At its `from` end and at its `to` end."""
        names = link.element.id, f"{link.kind}/{link.element.id}"
        return self._device_parts("from", *names), self._device_parts("to", *names)

    def is_plain(self, link: Link) -> bool:
        """Whether it may be drawn as one length with its neighbours."""
        return (
            link.kind in ("lines", "switches") and link.conducts and not any(self._devices_on(link))
        )

    def strand(self, link: Link, above: Vertex) -> Strand:
        dashed = not link.element.in_service
        if isinstance(link.element, ThreeWindingTransformer):
            return Strand(Part(symbols.LINE), dashed=dashed)
        near, far = self._devices_on(link)
        forwards = above == link.start
        if not forwards:
            near, far = far, near
        return Strand(self._body(link.element, forwards), near, far, dashed)

    def _body(self, element: Identified, forwards: bool) -> Part:
        words, symbol, lines = self._words, symbols.LINE, []
        match element:
            case Line():
                phases = "" if element.phases == "abc" else f" · {element.phases.upper()}"
                lines = [_conductors(element, words), scaled(element.length_m, "m", words) + phases]
            case Transformer():
                upper, lower = element.windings[:: 1 if forwards else -1]
                symbol = symbols.transformer(upper_delta=upper.delta, lower_delta=lower.delta)
                lines = [self._power(element.rating_kva, "VA"), self._group(element)]
            case Regulator():
                reach = f"±{words.number(element.max_tap * element.step_pct)} %"
                symbol, lines = symbols.REGULATOR, [f"{reach} · {element.phases.upper()}"]
            case Reactor():
                symbol, lines = symbols.REACTOR, [f"{words.number(element.reactance_ohm)} Ω"]
            case Switch(closed=True):
                symbol, lines = symbols.CLOSED_SWITCH, [words("figures.one_line.closed")]
            case _:
                symbol, lines = symbols.OPEN_SWITCH, [words("figures.one_line.open")]
        return Part(symbol, self._label(element, *lines))

    def _group(self, unit: Transformer) -> str:
        flow = self._results.get("power_flow")
        used = flow["transformers"].get(unit.id) if flow else None
        impedance_pct = used["impedance_pct"] if used else unit.impedance_pct
        impedance = f" · Z {self._words.number(impedance_pct)} %" if impedance_pct else ""
        return unit.vector_group + impedance

    def run(self, links: Sequence[Link]) -> Strand:
        """Several branches in series, as one."""
        length_m = sum(link.element.length_m for link in links if isinstance(link.element, Line))
        lines = [self._words("figures.one_line.spans", count=len(links))]
        lines.append(scaled(length_m, "m", self._words))
        return Strand(Part(symbols.SHORTENED, [Text(line) for line in lines]))

    def source(self, source: Shunt) -> Strand:
        level = ""
        if isinstance(source, Source) and source.short_circuit_mva:
            level = f"Sk {self._words.number(source.short_circuit_mva)} MVA"
        elif isinstance(source, Source) and source.short_circuit_ka:
            level = f"Ik {self._words.number(source.short_circuit_ka)} kA"
        body = Part(symbols.SOURCE, self._label(source, level))
        devices = self._device_parts("source", source.id)
        return Strand(body, far=devices, dashed=not source.in_service, is_supply=True)

    def shunts(self, shunts: Sequence[Shunt], *, merged: bool) -> list[Node]:
        """One node each; or, if `merged` or they are many, one for each kind."""
        if not merged and len(shunts) <= _MOST_SHUNTS:
            return [self._shunt([shunt]) for shunt in shunts]
        kinds = defaultdict(list)
        for shunt in shunts:
            kinds[_symbol(shunt), shunt.in_service].append(shunt)
        return [self._shunt(alike) for alike in kinds.values()]

    def _shunt(self, alike: Sequence[Shunt]) -> Node:
        first = alike[0]
        unit = "var" if isinstance(first, Capacitor) else "VA"
        label = self._label(first, self._power(sum(map(_rating, alike)), unit))
        if len(alike) > 1:
            label[0] = replace(
                label[0], text=self._words("figures.one_line.units", count=len(alike))
            )
        return Node("shunt", [Strand(Part(_symbol(first)), dashed=not first.in_service)], label)

    def rest(self, buses: int, total_kva: float) -> Node:
        """What an abridged diagram leaves out below a bus."""
        lines = [self._words("figures.one_line.more_buses", count=buses)]
        lines += [self._power(total_kva, "VA")] if total_kva else []
        return Node("shunt", [Strand(Part(symbols.REST))], [Text(line) for line in lines])


def _conductors(line: Line, words: Words) -> str:
    if line.cable is None:
        return words("figures.one_line.circuits", count=line.parallel) if line.parallel > 1 else ""
    size, count = line.cable.size, line.cable.parallel * line.parallel
    unit = "AWG" if "/" in size or len(size) <= 2 else "kcmil"
    kind = _CABLE_KINDS.get(line.cable.type, line.cable.type.upper())
    return f"{f'{count}×' if count > 1 else ''}{size} {unit} {kind}"


def _symbol(shunt: Shunt) -> symbols.Symbol:
    if isinstance(shunt, Generator):
        return symbols.CONVERTER if shunt.type == "converter" else symbols.GENERATOR
    if isinstance(shunt, Motor):
        return symbols.MOTOR
    return symbols.CAPACITOR if isinstance(shunt, Capacitor) else symbols.LOAD


def _rating(shunt: Shunt) -> float:
    if isinstance(shunt, Motor | Generator):
        return shunt.rating_kva
    return shunt.rating_kvar if isinstance(shunt, Capacitor) else load_kva(shunt)


def load_kva(shunt: Shunt) -> float:
    return abs(shunt.nominal_kva) if isinstance(shunt, Load | Motor) else 0
