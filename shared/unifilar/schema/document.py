"""The result document."""

from typing import Literal, TypeAlias

from typing_extensions import TypedDict

from unifilar.messages import Language
from unifilar.schema.grounding.results import GroundingResult
from unifilar.schema.insulation.results import InsulationResult
from unifilar.schema.lightning.results import LightningResult
from unifilar.schema.power_flow.results import PowerFlowResult
from unifilar.schema.protection.results import ProtectionResult
from unifilar.schema.results import Check, Note
from unifilar.schema.short_circuit.results import ShortCircuitResult
from unifilar.schema.transients.results import TransientsResult

Status: TypeAlias = Literal["queued", "running", "succeeded", "failed", "cancelled"]
Verdict: TypeAlias = Literal["pass", "fail"]
UNFINISHED: tuple[Status, ...] = ("queued", "running")


class Results(TypedDict, total=False):
    """The sections that were asked for and have finished."""

    power_flow: PowerFlowResult
    """Voltages, currents and losses."""
    short_circuit: ShortCircuitResult
    """Fault currents and breaker duties."""
    grounding: GroundingResult
    """Resistance and safety of the earth electrode."""
    lightning: LightningResult
    """Lightning risk and air terminals."""
    insulation: InsulationResult
    """Insulation coordination of equipment and lines."""
    protection: ProtectionResult
    """Grading and setting of overcurrent devices."""
    transients: TransientsResult
    """Electromagnetic transients."""


class SectionError(TypedDict):
    """Why a section has no result."""

    section: str
    """The section that failed."""
    code: str
    """Stable name of the cause, such as `not_converged`."""
    message: str
    """The cause, in the study's language."""
    pointer: str
    """JSON Pointer to the part of the study concerned."""
    translations: dict[Language, str]
    """The message in each language."""


class SectionState(TypedDict):
    """How far one section has come."""

    status: Status
    """Whether its calculation ran."""
    progress: float
    """Share of the work done, from 0 to 1."""
    duration_s: float | None
    """Time spent calculating it, summed over workers; null until it ends."""


class ReviewedClaim(TypedDict):
    """A designer's figure beside the calculated one."""

    path: str
    """JSON Pointer to the calculated figure."""
    claimed: float
    """The designer's figure, in the unit of the field that `path` names."""
    calculated: float | None
    """The calculated figure, in the same unit; null if there is none."""
    difference_pct: float | None
    """100·(claimed − calculated)/|calculated|; null where that is undefined."""
    status: Literal["agrees", "differs", "not_calculated"]
    """A claim that differs makes the verdict fail."""


class Conclusion(TypedDict):
    """What is known only once every section has ended."""

    status: Status
    """Whether the calculation ran."""
    verdict: Verdict | None
    """Whether the design complies; null unless the status is `succeeded`."""
    cross_checks: list[Check]
    """Checks of one section against another. They count in the verdict."""
    review: list[ReviewedClaim]
    """The study's claims, in their order."""
    assumptions: list[Note]
    """What was assumed of the study as a whole."""
    warnings: list[Note]
    """Warnings about the study as a whole."""
    errors: list[SectionError]
    """One entry for each cause that stopped a section."""


class ResultDocument(Conclusion):
    """A study's state, and its results so far."""

    id: str
    """The study's id."""
    name: str | None
    """The study's title."""
    created_at: str
    """When the study was accepted, in RFC 3339 form."""
    product_version: str
    """The version of Unifilar that accepted the study."""
    input_sha256: str
    """SHA-256 of the study as accepted."""
    sections: dict[str, SectionState]
    """Progress and duration of each section asked for."""
    results: Results
    """The finished sections."""
