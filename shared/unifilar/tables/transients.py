"""The transients section as tables."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, TypeAlias, cast

from unifilar.messages import Words
from unifilar.schema.study import Study
from unifilar.schema.transients.inputs import Transients
from unifilar.schema.transients.lines import POLE, LineStroke, StruckLine
from unifilar.schema.transients.results import (
    CriticalCurrent,
    StrokeResult,
    TransientsResult,
)
from unifilar.tables import Cell, Column, Table
from unifilar.tables.fields import field_in_words
from unifilar.units import unit_of

Row: TypeAlias = Sequence[Cell]

_NAMING_FIELDS = frozenset({"id", "type", "from", "to"})
# Each table's columns, as `heading` or `heading:unit`.
_COLUMNS = {
    "probes": "probe unit peak time:µs highest lowest",
    "readings": "probe time:µs value unit",
    "switches": "switch closed:µs opened:µs",
    "gaps": "gap flashover time:µs voltage:kV peak:kV",
    "arresters": "arrester energy:kJ peak:kA peak:kV",
    "lines": "line air_density humidity_factor cfo_positive:kV cfo_negative:kV pole:Ω footing:Ω",
    "strokes": "stroke target peak:kA flashed pole_top:kV insulator:kV arrester:kJ arrester:kA",
    "critical_currents": "stroke target polarity critical:kA exceedance:%",
    "performance": "line flashes direct low high induced total",
    "trv": "duty peak:kV time:µs rate:kV/µs t3:µs frequency:Hz",
    "capacitor_switching": "bank peak:kV peak:pu peak:kA frequency:Hz",
    "events": "stroke time:µs pole_number phase voltage:kV kind",
    "insulator_peaks": "stroke phase peak:kV",
    "draws": "line ng strokes seed on_phases phase_flashovers back_flashovers height:m",
    "conductors": "line conductor kind x:m height_at_pole:m radius:mm surge_row:Ω",
    "line_inputs": "line voltage:kV span:m spans step:µs duration:µs data",
    "stroke_inputs": "stroke target position peak:kA polarity angle:° wave",
    "circuits": "circuit step:µs duration:µs steps start",
    "elements": "element kind from to data",
    "duty_inputs": "duty data",
}
_LINE_DATA = {"sag_m", "resistivity_ohm_m", "flashover_model", "arresters", "performance"}


def tables(study: Study, result: TransientsResult, words: Words) -> Iterator[Table]:
    rows = _Rows(study.transients or Transients(), result, words)
    main = {
        "probes": rows.probes(),
        "readings": rows.readings(),
        "switches": rows.switches(),
        "gaps": rows.gaps(),
        "arresters": rows.arresters(),
        "lines": rows.lines(),
        "strokes": rows.strokes(),
        "critical_currents": rows.critical_currents(),
        "performance": rows.performance(),
        "trv": rows.trv(),
        "capacitor_switching": rows.capacitor_switching(),
    }
    detail = {
        "events": rows.events(),
        "insulator_peaks": rows.insulator_peaks(),
        "draws": rows.draws(),
        "conductors": rows.conductors(),
        "line_inputs": rows.line_inputs(),
        "stroke_inputs": rows.stroke_inputs(),
        "circuits": rows.circuits(),
        "elements": rows.elements(),
        "duty_inputs": rows.duty_inputs(),
    }
    for key, found in (main | detail).items():
        named = (column.partition(":") for column in _COLUMNS[key].split())
        yield Table(
            key,
            words(f"transients_tables.titles.{key}"),
            [Column(words(f"transients_tables.columns.{name}"), unit) for name, _, unit in named],
            list(found),
            footnote=words.find(f"transients_tables.footnotes.{key}") or "",
            detail=key in detail,
        )


def _microseconds(time_s: float | None) -> float | None:
    return None if time_s is None else 1e6 * time_s


def _largest_first(rows: Iterable[Row], column: int) -> list[Row]:
    return sorted(rows, key=lambda row: -float(row[column] or 0))


class _Rows:
    """The rows of each table."""

    def __init__(self, section: Transients, result: TransientsResult, words: Words) -> None:
        self._section, self._result, self._words = section, result, words

    def _term(self, value: str) -> str:
        return self._words(f"transients_tables.terms.{value}")

    def _data(self, fields: Mapping[str, Any]) -> str:
        return "; ".join(
            field_in_words(name, self._value(value), self._words) for name, value in fields.items()
        )

    def _value(self, value: Any) -> str:
        if isinstance(value, dict):
            return f"({self._data(value)})"
        if isinstance(value, list):
            return f"[{'; '.join(map(self._value, value))}]"
        return (
            self._words.number(value, 6) if isinstance(value, float) else self._words.figure(value)
        )

    def _in_circuits(self, kind: str) -> Iterator[tuple[str, Any]]:
        for circuit, found in cast(dict[str, Any], self._result["circuits"]).items():
            for name, item in found[kind].items():
                yield f"{circuit}/{name}", item

    def _strokes(self) -> Iterator[tuple[str, StruckLine, LineStroke]]:
        for line in self._section.lines:
            for stroke in line.strokes:
                yield f"{line.id}/{stroke.id}", line, stroke

    def _followed(self) -> Iterator[tuple[str, LineStroke, StrokeResult]]:
        """The strokes of a given current, those that flash over first."""
        found = [
            (name, stroke, cast(StrokeResult, self._result["lines"][line.id]["strokes"][stroke.id]))
            for name, line, stroke in self._strokes()
            if stroke.peak_ka is not None
        ]
        return iter(sorted(found, key=lambda item: not item[2]["flashover"]))

    def _target(self, stroke: LineStroke) -> str:
        return self._term(POLE) if stroke.target == POLE else stroke.target

    def probes(self) -> Iterator[Row]:
        for name, probe in self._in_circuits("probes"):
            unit = "kv" if "peak_kv" in probe else "ka"
            peak, highest, lowest = (probe[f"{field}_{unit}"] for field in ("peak", "max", "min"))
            time_us = _microseconds(probe["peak_time_s"])
            yield name, unit_of(f"peak_{unit}"), peak, time_us, highest, lowest

    def readings(self) -> Iterator[Row]:
        for circuit in self._section.circuits:
            for probe in circuit.probes:
                field = "values_kv" if probe.node else "values_ka"
                found = cast(
                    dict[str, Any], self._result["circuits"][circuit.id]["probes"][probe.id]
                )
                for time_s, value in zip(probe.times_s, found[field], strict=True):
                    yield f"{circuit.id}/{probe.id}", _microseconds(time_s), value, unit_of(field)

    def switches(self) -> Iterator[Row]:
        for name, switch in self._in_circuits("switches"):
            yield name, _microseconds(switch["closed_s"]), _microseconds(switch["opened_s"])

    def gaps(self) -> Iterator[Row]:
        for name, gap in sorted(self._in_circuits("gaps"), key=lambda g: not g[1]["flashover"]):
            flashed = self._words.figure(gap["flashover"])
            yield name, flashed, _microseconds(gap["time_s"]), gap["voltage_kv"], gap["peak_kv"]

    def arresters(self) -> list[Row]:
        duties = self._in_circuits("arresters")
        return _largest_first(
            ((k, d["energy_kj"], d["peak_ka"], d["peak_kv"]) for k, d in duties), 1
        )

    def lines(self) -> Iterator[Row]:
        for line in self._section.lines:
            found = self._result["lines"][line.id]
            air = found["air_density"], found["humidity_factor"]
            strength = found["cfo_positive_kv"], found["cfo_negative_kv"]
            yield line.id, *air, *strength, found["pole_impedance_ohm"], line.footing_ohm

    def strokes(self) -> Iterator[Row]:
        for name, stroke, found in self._followed():
            flashed = ", ".join(found["phases"]) or self._term("none")
            voltages = found["pole_top_peak_kv"], max(found["insulator_peak_kv"].values())
            duty = found["arrester_energy_kj"], found["arrester_peak_ka"]
            yield name, self._target(stroke), stroke.peak_ka, flashed, *voltages, *duty

    def critical_currents(self) -> list[Row]:
        rows: list[Row] = []
        for name, line, stroke in self._strokes():
            if stroke.peak_ka is None:
                found = cast(CriticalCurrent, self._result["lines"][line.id]["strokes"][stroke.id])
                share_pct = found["exceedance"] and 100 * found["exceedance"]
                aim = self._target(stroke), self._term(stroke.polarity)
                rows.append((name, *aim, found["critical_ka"], share_pct))
        return _largest_first(rows, 4)

    def performance(self) -> list[Row]:
        rows = (
            (
                name,
                rates["flashes_per_100km_year"],
                rates["direct_per_100km_year"],
                *rates["direct_interval_per_100km_year"],
                rates["induced_per_100km_year"],
                rates["total_per_100km_year"],
            )
            for name, line in self._result["lines"].items()
            if (rates := line["performance"])
        )
        return _largest_first(rows, 6)

    def trv(self) -> Iterator[Row]:
        for name, found in self._result["trv"].items():
            peak = found["peak_kv"], _microseconds(found["peak_time_s"])
            rise = found["rrrv_kv_per_us"], _microseconds(found["t3_s"])
            yield name, *peak, *rise, found["natural_frequency_hz"]

    def capacitor_switching(self) -> Iterator[Row]:
        for name, found in self._result["capacitor_switching"].items():
            peaks = found["peak_kv"], found["peak_pu"], found["peak_ka"]
            yield name, *peaks, found["natural_frequency_hz"]

    def events(self) -> Iterator[Row]:
        for name, _, found in self._followed():
            for event in found["events"]:
                place = _microseconds(event["time_s"]), event["pole"], event["phase"]
                yield name, *place, event["voltage_kv"], self._term(event["kind"])

    def insulator_peaks(self) -> Iterator[Row]:
        for name, _, found in self._followed():
            yield from ((name, *peak) for peak in found["insulator_peak_kv"].items())

    def draws(self) -> Iterator[Row]:
        for name, line in self._result["lines"].items():
            if rates := line["performance"]:
                # A seed may have more digits than a spreadsheet's numbers hold.
                drawn = (
                    rates["ground_flash_density_per_km2_year"],
                    rates["strokes"],
                    str(rates["seed"]),
                )
                counts = rates["phase_strokes"], rates["phase_flashovers"], rates["back_flashovers"]
                yield name, *drawn, *counts, rates["induced_height_m"]

    def conductors(self) -> Iterator[Row]:
        for line in self._section.lines:
            matrix_ohm = self._result["lines"][line.id]["surge_matrix_ohm"]
            for wire, row_ohm in zip(line.layout.conductors, matrix_ohm, strict=True):
                size = wire.x_m, wire.height_m, wire.radius_mm
                yield line.id, wire.id, self._term(wire.kind), *size, self._words.figure(row_ohm)

    def line_inputs(self) -> Iterator[Row]:
        for line in self._section.lines:
            data = line.model_dump(include=_LINE_DATA, exclude_none=True)
            if isinstance(line.structure, str):
                data["structure"] = line.structure
            data["pole_height_m"] = line.layout.pole_height_m
            if line.fitted_insulator is not None:
                data["insulator"] = line.fitted_insulator.model_dump(exclude_none=True)
            stretch = line.voltage_kv, line.span_m, 2 * line.spans_each_side
            run = _microseconds(line.time_step_s), _microseconds(line.duration_s)
            yield line.id, *stretch, *run, self._data(data)

    def stroke_inputs(self) -> Iterator[Row]:
        for name, _, stroke in self._strokes():
            aim = self._target(stroke), stroke.position, stroke.peak_ka, self._term(stroke.polarity)
            yield (
                name,
                *aim,
                stroke.angle_deg,
                self._data(stroke.wave.model_dump(exclude_none=True)),
            )

    def circuits(self) -> Iterator[Row]:
        for circuit in self._section.circuits:
            run = _microseconds(circuit.time_step_s), _microseconds(circuit.duration_s)
            yield circuit.id, *run, circuit.steps, self._term(circuit.initial)

    def elements(self) -> Iterator[Row]:
        """Those of the study's circuits, and then those of the generated ones."""
        given = [circuit.model_dump(exclude_unset=True) for circuit in self._section.circuits]
        generated = [found["circuit"] for found in self._result["trv"].values()]
        generated += [found["circuit"] for found in self._result["capacitor_switching"].values()]
        for circuit in given + generated:
            for element in circuit["elements"]:
                ends = self._value(element["from"]), self._value(element.get("to", "ground"))
                data = self._data({k: v for k, v in element.items() if k not in _NAMING_FIELDS})
                yield f"{circuit['id']}/{element['id']}", self._term(element["type"]), *ends, data

    def duty_inputs(self) -> Iterator[Row]:
        for duty in self._section.duties:
            yield duty.id, self._data(duty.model_dump(exclude={"id"}, exclude_none=True))
