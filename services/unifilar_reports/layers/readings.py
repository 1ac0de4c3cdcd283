"""What a result says at each bus and branch, as flat attributes."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from math import sqrt
from typing import Any, Literal, TypeAlias

from unifilar.checks import word_checks
from unifilar.messages import Words
from unifilar.schema.document import Results
from unifilar.schema.network import Network
from unifilar.schema.network.elements import Bus
from unifilar.schema.results import Check
from unifilar.schema.short_circuit.kinds import FAULTS, GROUND_FAULTS

Attributes: TypeAlias = dict[str, Any]
Kind: TypeAlias = Literal["bus", "line", "transformer"]

VOLTAGE_COLUMNS = (
    *("voltage_pu", "voltage_a_pu", "voltage_b_pu", "voltage_c_pu"),
    *("drop_pct", "drop_a_pct", "drop_b_pct", "drop_c_pct", "unbalance_pct", "distance_m"),
)
FAULT_COLUMNS = (*(f"fault_{fault}_a" for fault in FAULTS), "least_ground_fault_a")
FLOW_COLUMNS = ("current_a", "power_kw", "loading_pct", "losses_kw")
PHASE_CURRENT_COLUMNS = ("phase_a_current_a", "phase_b_current_a", "phase_c_current_a")
CHECK_COLUMNS = ("check_status", "check_id", "check_message")

_SUBJECTS: Mapping[str, Kind] = {
    "voltage_drop": "bus",
    "voltage_rise": "bus",
    "voltage_unbalance": "bus",
    "ampacity": "line",
    "transformer_loading": "transformer",
}
_SEVERITY = {"pass": 0, "warn": 1, "fail": 2}
_Finding: TypeAlias = tuple[str, Check]
"""A check and its section."""


@dataclass(frozen=True)
class Readings:
    """What was not calculated is absent from the attributes."""

    network: Network
    results: Results
    words: Words

    def at_bus(self, bus_id: str) -> Attributes:
        return self._at_buses[bus_id]

    def far_end(self, start: str, end: str) -> str:
        """The end of a line that is further from the source, and so the weaker."""

        def remoteness(bus_id: str) -> float:
            at = self._at_buses[bus_id]
            return float(at.get("distance_m") or -(at.get("least_ground_fault_a") or 0))

        return max(end, start, key=remoteness)

    def in_line(self, line_id: str) -> Attributes:
        flow = self.results.get("power_flow")
        if flow is None or (line := flow["lines"].get(line_id)) is None:
            return {}
        by_phase = line.get("phase_currents_a") or [line["current_a"]] * 3
        figures = (line["current_a"], line["power_kw"], line["loading_pct"], line["losses_kw"])
        return dict(zip(FLOW_COLUMNS + PHASE_CURRENT_COLUMNS, (*figures, *by_phase), strict=True))

    def in_transformer(self, unit_id: str, *, three_windings: bool) -> Attributes:
        """The current and the power are the primary's."""
        if (flow := self.results.get("power_flow")) is None:
            return {}
        if three_windings and (three := flow["three_winding_transformers"].get(unit_id)):
            primary = three["windings"][0]
            figures = (
                primary["current_a"],
                primary["power_kw"],
                three["loading_pct"],
                three["losses_kw"],
            )
        elif not three_windings and (two := flow["transformers"].get(unit_id)):
            figures = (
                two["primary_current_a"],
                two["power_kw"],
                two["loading_pct"],
                two["losses_kw"],
            )
        else:
            return {}
        return dict(zip(FLOW_COLUMNS, figures, strict=True))

    def worst_check(self, *subjects: tuple[Kind, str]) -> Attributes:
        found = [self._worst[subject] for subject in subjects if subject in self._worst]
        if not found:
            return {}
        section, check = max(found, key=_badness)
        check = check.copy()
        word_checks(section, [check], self.words)
        return dict(
            zip(CHECK_COLUMNS, (check["status"], check["id"], check["message"]), strict=True)
        )

    @cached_property
    def _at_buses(self) -> dict[str, Attributes]:
        return {bus.id: self._voltages(bus) | self._faults(bus.id) for bus in self.network.buses}

    def _voltages(self, bus: Bus) -> Attributes:
        flow = self.results.get("power_flow")
        if flow is None or (at := flow["buses"].get(bus.id)) is None:
            return {}
        nominal_v = 1000 * bus.voltage_kv / sqrt(3)
        by_phase: list[float | None] = [at["voltage_pu"]] * 3
        if "phase_voltages_v" in at:
            by_phase = [None if v is None else v / nominal_v for v in at["phase_voltages_v"]]
        drops = [100 * (1 - pu) if pu is not None and at["energized"] else None for pu in by_phase]
        figures = (at["voltage_pu"], *by_phase, at["drop_pct"], *drops)
        return {"energized": at["energized"]} | dict(
            zip(VOLTAGE_COLUMNS, (*figures, at["unbalance_pct"], at["distance_m"]), strict=True)
        )

    def _faults(self, bus_id: str) -> Attributes:
        """The greatest currents are by the study's first method; the least by any that it has."""
        if (result := self.results.get("short_circuit")) is None:
            return {}
        methods: Mapping[str, Any] = result
        levels = [methods[method]["buses"].get(bus_id, {}) for method in result["methods"]]
        found = {f"fault_{fault}_a": _initial_a(levels[0], fault) for fault in FAULTS}
        levels += [at[case] for at in levels for case in ("without_motors", "min") if case in at]
        ground_a = [_initial_a(at, fault) for at in levels for fault in GROUND_FAULTS]
        least_a = min((current_a for current_a in ground_a if current_a is not None), default=None)
        return found | {"least_ground_fault_a": least_a}

    @cached_property
    def _worst(self) -> dict[tuple[Kind, str], _Finding]:
        worst: dict[tuple[Kind, str], _Finding] = {}
        for subject, finding in self._findings():
            worst[subject] = max(worst.get(subject, finding), finding, key=_badness)
        return worst

    def _findings(self) -> Iterator[tuple[tuple[Kind, str], _Finding]]:
        """A check on a consumer or a breaker is laid to its bus."""
        consumers = {item.id: item.bus for item in (*self.network.motors, *self.network.loads)}
        if flow := self.results.get("power_flow"):
            for check in flow["checks"]:
                if kind := _SUBJECTS.get(check["id"]):
                    yield (kind, check["subject"]), ("power_flow", check)
                elif check["id"] == "supply":
                    yield ("bus", consumers[check["subject"]]), ("power_flow", check)
        if faults := self.results.get("short_circuit"):
            for check in faults["checks"]:
                if breaker := faults["breakers"].get(check["subject"]):
                    yield ("bus", breaker["bus"]), ("short_circuit", check)


def _initial_a(levels: Mapping[str, Any], fault: str) -> float | None:
    current_a: float | None = (levels.get(fault) or {}).get("initial_a")
    return current_a


def _badness(finding: _Finding) -> tuple[int, float]:
    """By status, and then by how much of its limit the figure takes."""
    _, check = finding
    value, limit = check["value"], check["limit"]
    return _SEVERITY[check["status"]], value / limit if value and limit else 0
