"""Holding the electrode to its limits."""

from collections.abc import Iterator
from dataclasses import dataclass

from unifilar.checks import check, status_of
from unifilar.schema.grounding.inputs import Grounding
from unifilar.schema.grounding.results import (
    GroundingConductorResult,
    GroundingMethodResult,
    TolerableVoltages,
)
from unifilar.schema.results import Check, CheckStatus

USUAL_RESISTANCE_OHM = 5.0
"""The owners' limit in both theses. It is no safety criterion, so it fails nothing."""

_SUBJECT = "grid"
_THESES = "Rojas Scott (UNAM, 1997); Aguilar Guarango, Molina Vélez (UPS, 2019)"


def _standard(edition: int) -> str:
    return f"IEEE Std 80-{edition}"


@dataclass(frozen=True)
class Limits:
    given: Grounding
    tolerable: TolerableVoltages | None

    def checks(self, figures: GroundingMethodResult, on_boundary: bool = False) -> Iterator[Check]:
        """Touch, step and resistance. A figure that is None is not checked."""
        if self.tolerable and (touch_v := figures["touch_v"]) is not None:
            # On very close meshes Km turns negative, which proves nothing about safety.
            variant = "meaningless" if touch_v < 0 else "boundary" if on_boundary else None
            status = status_of(0 <= touch_v <= self.tolerable["touch_v"])
            yield self._voltage(
                "touch_voltage", status, touch_v, self.tolerable["touch_v"], variant
            )
        if self.tolerable and (step_v := figures["step_v"]) is not None:
            status = status_of(step_v <= self.tolerable["step_v"])
            yield self._voltage("step_voltage", status, step_v, self.tolerable["step_v"], None)
        owners_ohm = self.given.max_resistance_ohm
        limit_ohm = owners_ohm or USUAL_RESISTANCE_OHM
        yield check(
            "resistance",
            subject=_SUBJECT,
            status=status_of(
                figures["resistance_ohm"] <= limit_ohm, "fail" if owners_ohm else "warn"
            ),
            value=figures["resistance_ohm"],
            limit=limit_ohm,
            unit="Ω",
            reference="max_resistance_ohm" if owners_ohm else _THESES,
            variant=None if owners_ohm else "usual",
        )

    def failed_by(self, figures: GroundingMethodResult) -> bool:
        return any(item["status"] == "fail" for item in self.checks(figures))

    def _voltage(
        self,
        check_id: str,
        status: CheckStatus,
        value_v: float,
        limit_v: float,
        variant: str | None,
    ) -> Check:
        return check(
            check_id,
            subject=_SUBJECT,
            status=status,
            value=value_v,
            limit=limit_v,
            unit="V",
            reference=_standard(self.given.edition),
            variant=variant,
            body_kg=self.given.body_kg,
        )


def conductor_checks(conductor: GroundingConductorResult) -> Iterator[Check]:
    if (needed_mm2 := conductor["required_area_mm2"]) is not None:
        yield check(
            "conductor_size",
            subject=_SUBJECT,
            status=status_of(needed_mm2 <= conductor["area_mm2"]),
            value=needed_mm2,
            limit=conductor["area_mm2"],
            unit="mm²",
            reference=_standard(conductor["edition"]),
            variant=None if conductor["required_size"] else "beyond_catalogue",
            required_size=conductor["required_size"],
            current_a=conductor["design_current_a"],
        )
