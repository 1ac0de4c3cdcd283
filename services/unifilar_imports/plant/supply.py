"""The utility at the pole, from typed figures or from its fault sheet."""

from dataclasses import dataclass, replace

from unifilar.checks import note
from unifilar.errors import ProblemsError, problem
from unifilar.schema.plant.supply import PlantUtility
from unifilar_imports.fault_sheet import SheetSource, source_from_sheet
from unifilar_imports.plant.diagram import POLE, UTILITY, UTILITY_RELAY
from unifilar_imports.plant.tracing import Notes, Traced

_ORIGIN = ("utility",)
_SHEET = ("plant", "utility", "fault_sheet")
_SAME_VOLTAGE = 0.1
_CABLE_KV = (2, 25)


@dataclass(frozen=True)
class Supply:
    given: PlantUtility
    voltage_kv: float
    sheet: SheetSource | None

    @classmethod
    def of(cls, given: PlantUtility) -> "Supply":
        """Raises `ProblemsError` if the fault sheet cannot be read, or is of another voltage."""
        if given.fault_sheet is None:
            assert given.voltage_kv is not None
            return cls(given, given.voltage_kv, None)
        try:
            sheet = source_from_sheet(given.fault_sheet)
        except ProblemsError as error:
            raise ProblemsError(*(replace(found, at=_SHEET) for found in error.problems)) from None
        voltage_kv = given.voltage_kv or sheet.voltage_kv
        if abs(sheet.prefault_kv / voltage_kv - 1) > _SAME_VOLTAGE:
            at = ("plant", "utility", "voltage_kv")
            raise ProblemsError(problem("plant.faults.sheet_voltage", at, kv=sheet.prefault_kv))
        if not _CABLE_KV[0] <= voltage_kv <= _CABLE_KV[1]:
            raise ProblemsError(problem("plant.faults.sheet_range", _SHEET, kv=voltage_kv))
        return cls(given, voltage_kv, sheet)

    @property
    def sheet_pu(self) -> float:
        """The voltage at which the fault sheet's currents flow."""
        return round(self.sheet.prefault_kv / self.voltage_kv, 3) if self.sheet else 1

    def source(self, notes: Notes) -> Traced:
        given = self.given
        if self.sheet:
            source = Traced((*_ORIGIN, "fault_sheet"), **self.sheet.fields())
            for item in self.sheet.assumptions:
                if given.voltage_kv is None or item["id"] != "fault_sheet.nominal":
                    notes.add("assumed", item)
            for item in self.sheet.warnings:
                notes.add("warnings", item)
        else:
            levels = ("short_circuit_mva", "short_circuit_ka", "ground_fault_ka", "x_r", "x0_r0")
            source = notes.copy(given, _ORIGIN, *levels)
            if given.ground_fault_ka is None:
                notes.add("assumed", note("plant.assumed.ground_fault"))
            if given.drop_pct is None:
                notes.add("assumed", note("plant.assumed.no_drop"))
        voltage_pu = self.sheet_pu if given.drop_pct is None else round(1 - given.drop_pct / 100, 9)
        return source.adding(id=UTILITY, bus=POLE, voltage_pu=voltage_pu)

    def relay(self, notes: Notes) -> Traced | None:
        if self.given.relay_curve is None:
            return None
        ground = self._stage("ground", notes) if self.given.ground_curve else None
        if ground is None:
            notes.add("assumed", note("plant.assumed.no_ground_stage"))
        return Traced(
            _ORIGIN,
            id=UTILITY_RELAY,
            type="relay",
            source=UTILITY,
            phase=self._stage("relay", notes),
            ground=ground,
        )

    def _stage(self, prefix: str, notes: Notes) -> Traced:
        given = self.given
        fields = ("curve", "dial", "pickup_a", "instantaneous_a")
        stage = notes.copy(given, _ORIGIN, **{name: f"{prefix}_{name}" for name in fields})
        if notes.take(given, _ORIGIN, "pickups_in") == "secondary" and given.ct_primary_a:
            ratio = given.ct_primary_a / notes.take(given, _ORIGIN, "ct_secondary_a")
            stage.update({n: round(stage[n] * ratio, 6) for n in stage if n.endswith("_a")})
        return stage
