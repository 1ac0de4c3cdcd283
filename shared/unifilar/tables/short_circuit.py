"""Tables of the short circuit section. Currents are in kA, the highest first."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from unifilar.messages import Words
from unifilar.schema.base import as_complex
from unifilar.schema.short_circuit.inputs import ShortCircuit
from unifilar.schema.short_circuit.kinds import FAULTS, Fault
from unifilar.schema.short_circuit.results import ShortCircuitResult
from unifilar.schema.study import Study
from unifilar.tables import Cell, Column, Table, quantities
from unifilar.tables.records import Record, Tabulator
from unifilar.units import unit_of

Row: TypeAlias = Sequence[Cell]

_SEQUENCES = ("z1_ohm", "z2_ohm", "z0_ohm")
_IMPEDANCE_COLUMNS = [Column(f"{part}{sequence}", "Ω") for sequence in "120" for part in "RX"]
_FAULT_FIELDS: Mapping[str, Sequence[str]] = {
    "classical": ("initial_a", "ground_a", "x_r", "asymmetry_factor", "asymmetrical_a", "peak_a"),
    "iec60909": ("initial_a", "ground_a", "kappa", "peak_a", "peak_b_a", "thermal_a"),
    "ansi": ("initial_a", "ground_a", "x_r", "asymmetrical_a", "peak_a", "steady_a"),
}
_LAST_COLUMN = {"classical": "earth_fault_factor", "iec60909": "c", "ansi": "x_r"}
_IEC_DECAY = ("initial_a", "power_mva", "breaking_a", "dc_a", "breaking_asymmetrical_a", "steady_a")
_ANSI_PARTING = ("symmetrical_a", "x_r", "nacd", "factor", "duty_a", "total_a")
_DUTIES = ("factor", "breaking_duty_a", "breaking_capability_a", "making_duty_peak_a")
_RECOVERY = ("frequency_hz", "peak_kv", "time_to_peak_us", "rate_kv_per_us")
_RATINGS = ("rated_kv", "breaking_ka", "making_peak_ka", "short_time_ka")


def tables(study: Study, result: ShortCircuitResult, words: Words) -> Iterator[Table]:
    buses = study.network.buses if study.network else []
    options = study.short_circuit or ShortCircuit()
    faults = [fault for fault in FAULTS if fault in options.faults]
    make = _Tables("short_circuit_tables", words, faults, {bus.id: bus.voltage_kv for bus in buses})
    yield make.settings(options, result)
    by_method: Record = result
    for method in result["methods"]:
        yield from make.method(method, by_method[method])
    if comparison := result["comparison"]:
        yield make.comparison(comparison["buses"])
    yield from make.breakers(options, result["breakers"])


@dataclass(frozen=True)
class _Tables(Tabulator):
    faults: Sequence[Fault]
    bus_kv: Mapping[str, float]

    def method(self, method: str, result: Record) -> Iterator[Table]:
        buses = dict(sorted(result["buses"].items(), key=lambda item: -self._highest(item[1])))
        fields = ("peak_a", _LAST_COLUMN[method])
        yield self._levels(method, buses, fields)
        if method == "classical":
            late = {bus: levels["without_motors"] for bus, levels in buses.items()}
            if result["feeds"].keys() & {"motors", "loads"}:
                yield self._levels("without_motors", late, fields)
            yield self._through_faults(result["transformers"])
        elif method == "iec60909":
            least = {bus: levels["min"] for bus, levels in buses.items()}
            least = dict(sorted(least.items(), key=lambda item: self._highest(item[1])))
            yield self._levels("minimum", least, ("c",))
            yield self._decay(buses)
            yield self._factors(result["correction_factors"])
        else:
            rows = [
                (bus, self._fault(fault), *_cells(currents["interrupting"], _ANSI_PARTING))
                for bus, fault, currents in self._each_fault(buses)
                if fault in ("three_phase", "line_to_ground")
            ]
            yield self._table("interrupting", ("bus", "fault", *_ANSI_PARTING), rows)
        yield from self._details(method, buses, result["feeds"])

    def settings(self, options: ShortCircuit, result: ShortCircuitResult) -> Table:
        iec, ansi = result["iec60909"], result["ansi"]
        impedance_ohm = as_complex(options.fault_impedance_ohm)
        from_flow = options.prefault == "power_flow"
        values: dict[str, Cell] = {
            "methods": ", ".join(self.text(f"methods.{name}") for name in result["methods"]),
            "prefault": self.text(f"prefault.{options.prefault}") if result["classical"] else None,
            "prefault_pu": options.prefault_pu
            if ansi or (result["classical"] and not from_flow)
            else None,
            "fault_resistance_ohm": impedance_ohm.real,
            "fault_reactance_ohm": impedance_ohm.imag or None,
            "duration_s": result["duration_s"],
        }
        if iec:
            values |= dict(options.iec60909)
        if ansi:
            values["breaker_cycles"] = ansi["breaker_cycles"]
            values["parting_cycles"] = ansi["parting_cycles"]
            values["current"] = "E/X" if options.ansi.current == "e_x" else "E/Z"
        rows = [
            (self.text(f"settings.{name}"), value, unit_of(name.removesuffix("_cycles")))
            for name, value in values.items()
        ]
        return quantities("settings", self.text("titles.settings"), rows, self.words, detail=True)

    def comparison(self, buses: Mapping[str, Record | None]) -> Table:
        fields = ("iec60909_a", "ansi_a", "difference_pct")
        present = [(bus, compared) for bus, compared in buses.items() if compared]
        rows = [
            (bus, self.text(f"compared.{key}"), *_cells(current, fields))
            for bus, compared in sorted(present, key=lambda item: -item[1]["initial"]["ansi_a"])
            for key, current in compared.items()
        ]
        return self._table("comparison", ("bus", "current", *fields), rows)

    def breakers(self, options: ShortCircuit, duties: Mapping[str, Record]) -> Iterator[Table]:
        ranked = sorted(
            duties.items(),
            key=lambda it: -it[1]["breaking_duty_a"] / it[1]["breaking_capability_a"],
        )
        rows: list[Row] = [
            (
                name,
                duty["bus"],
                self.text(f"methods.{duty['method']}"),
                duty["fault"] and self._fault(duty["fault"]),
                *_cells(duty, _DUTIES),
            )
            for name, duty in ranked
        ]
        yield self._table("breakers", ("breaker", "bus", "method", "fault", *_DUTIES), rows)
        rows = [(name, *_cells(duty["trv"], _RECOVERY)) for name, duty in ranked if duty["trv"]]
        yield self._table("recovery_voltage", ("breaker", *_RECOVERY), rows)
        tests = ("x_r", "test_x_r")
        rows = [
            (
                breaker.id,
                self.words(f"short_circuit.breaker_types.{duties[breaker.id]['type']}"),
                *_cells(dict(breaker), _RATINGS),
                *_cells(duties[breaker.id], tests),
            )
            for breaker in options.breakers
            if breaker.id in duties
        ]
        yield self._table("ratings", ("breaker", "type", *_RATINGS, *tests), rows, detail=True)

    def _levels(self, key: str, buses: Mapping[str, Record], fields: Sequence[str]) -> Table:
        """A column for each fault, then fields of the bus, or the greatest among its faults."""

        def row(bus: str, levels: Record) -> Row:
            faults = [levels[fault] or {} for fault in self.faults]
            greatest = {
                name: max((f[name] for f in faults if f.get(name) is not None), default=None)
                for name in fields
            }
            initial = [_cell("initial_a", fault.get("initial_a")) for fault in faults]
            return (bus, self.bus_kv[bus], *initial, *_cells({**greatest, **levels}, fields))

        columns = ("bus", "nominal_kv", *(f"{fault}_a" for fault in self.faults), *fields)
        return self._table(key, columns, [row(*item) for item in buses.items()])

    def _through_faults(self, units: Mapping[str, Record]) -> Table:
        """In amperes, as a primary's currents are a few hundred of them."""
        limit = "infinite_bus_a"
        rows = [
            (name, self._fault(f), unit[f]["secondary_a"], unit[f]["primary_a"], unit[limit])
            for name, unit in units.items()
            for f in self.faults
        ]
        names = ("secondary", "primary", "infinite_bus")
        columns = [Column(self.text(f"columns.{name}"), "A") for name in names]
        return self._table("transformers", ("transformer", "fault", *columns), rows)

    def _decay(self, buses: Mapping[str, Record]) -> Table:
        rows = [
            (bus, *_cells(currents, _IEC_DECAY))
            for bus, fault, currents in self._each_fault(buses)
            if fault == "three_phase"
        ]
        return self._table("decay", ("bus", *_IEC_DECAY), rows)

    def _factors(self, factors: Mapping[str, Record]) -> Table:
        rows: list[Row] = []
        for kind, by_id in factors.items():
            for name, factor in by_id.items():
                pairs = (" (AB)", " (AC)", " (BC)") if isinstance(factor, Sequence) else ("",)
                values = factor if isinstance(factor, Sequence) else [factor]
                rows += [
                    (name + pair, self._kind(kind), value)
                    for pair, value in zip(pairs, values, strict=True)
                ]
        return self._table("correction_factors", ("element", "type", "factor"), rows, detail=True)

    def _details(
        self, method: str, buses: Mapping[str, Record], feeds: Mapping[str, Record]
    ) -> Iterator[Table]:
        fields, each = _FAULT_FIELDS[method], list(self._each_fault(buses))
        rows: list[Row] = [(b, self._fault(f), *_cells(found, fields)) for b, f, found in each]
        yield self._table("faults", ("bus", "fault", *fields), rows, method)
        driving = "c" if method == "iec60909" else "prefault_kv"
        rows = [(bus, levels[driving], *_impedances(levels)) for bus, levels in buses.items()]
        yield self._table("impedances", ("bus", driving, *_IMPEDANCE_COLUMNS), rows, method)
        rows = [
            (name, self._kind(kind), *_impedances(feed))
            for kind, by_id in feeds.items()
            for name, feed in by_id.items()
        ]
        yield self._table("feeds", ("element", "type", *_IMPEDANCE_COLUMNS), rows, method)
        parts = ("in_a", "out_a")
        rows = [
            (bus, self._fault(fault), name, self._kind(kind), *_cells(part, parts))
            for bus, fault, currents in each
            for kind, by_id in (currents["contributions"] or {}).items()
            for name, part in by_id.items()
        ]
        yield self._table(
            "contributions", ("bus", "fault", "element", "type", *parts), rows, method
        )

    def _each_fault(self, buses: Mapping[str, Record]) -> Iterator[tuple[str, Fault, Record]]:
        for bus, levels in buses.items():
            if levels["energized"]:
                yield from ((bus, fault, levels[fault]) for fault in self.faults if levels[fault])

    def _highest(self, levels: Record) -> float:
        return max((levels[f]["initial_a"] for f in self.faults if levels[f]), default=0.0)

    def _table(
        self,
        key: str,
        columns: Iterable[str | Column],
        rows: Sequence[Row],
        method: str = "",
        *,
        detail: bool = False,
    ) -> Table:
        """A table that each method has is a detail, and takes the method's name."""
        name = self.text(f"methods.{method}") if method else ""
        table = self.of_rows(key, columns, rows, detail=detail or bool(method), method=name)
        return replace(table, key=f"{method}_{key}") if method else table

    def column(self, field: str) -> Column:
        column = super().column(field)
        return replace(column, unit="kA") if column.unit == "A" else column

    def _fault(self, fault: str) -> str:
        return self.words(f"common.faults.{fault}")

    def _kind(self, kind: str) -> str:
        return self.text(f"kinds.{kind}")


def _cell(field: str, value: float | None) -> Cell:
    return value / 1000 if value is not None and field.endswith("_a") else value


def _cells(record: Record, fields: Iterable[str]) -> list[Cell]:
    return [_cell(field, record[field]) for field in fields]


def _impedances(record: Record) -> list[Cell]:
    return [part for name in _SEQUENCES for part in record[name] or (None, None)]
