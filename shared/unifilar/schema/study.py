"""The study document: one description of an installation, and what to calculate on it."""

import hashlib
from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field, JsonValue

from unifilar.errors import Problem, problem
from unifilar.messages import Language
from unifilar.schema.base import Input, NonNegative, Number, Text
from unifilar.schema.grounding.inputs import Grounding
from unifilar.schema.insulation.inputs import Insulation
from unifilar.schema.lightning.inputs import Lightning
from unifilar.schema.network import Network
from unifilar.schema.plant import Plant
from unifilar.schema.plant.report import FormReport
from unifilar.schema.power_flow.inputs import PowerFlow
from unifilar.schema.protection.inputs import Protection
from unifilar.schema.short_circuit.inputs import ShortCircuit
from unifilar.schema.site import Site
from unifilar.schema.transients.inputs import Transients

SECTIONS = (
    "power_flow",
    "short_circuit",
    "grounding",
    "lightning",
    "insulation",
    "protection",
    "transients",
)


class Project(Input):
    """The particulars printed on the report's cover."""

    owner: Text | None = None
    """Who owns the installation."""
    address: Text | None = None
    """Where it stands."""
    designer: Text | None = None
    """The engineer who signs."""
    licence_number: Text | None = None
    """The designer's professional licence."""
    utility: Text | None = None
    """The utility that receives the report."""
    date: Text | None = None
    """The report's date, printed as written."""


class Claim(Input):
    """A designer's own figure, to be set against the calculated one."""

    path: Text
    """JSON Pointer into the result document, such as `/results/grounding/touch_v`."""
    value: Number
    """The figure claimed, in the unit of the field that `path` names."""
    tolerance_pct: NonNegative = 2
    """The greatest difference that still agrees."""

    def problems(self) -> Iterator[Problem]:
        if not self.path.startswith("/"):
            yield problem("input.not_a_pointer", "path")


class Study(Input):
    """An installation. Each section that is present is calculated."""

    version: Literal[1] = 1
    """Version of this format."""
    name: Text | None = None
    """The study's title."""
    frequency_hz: Literal[50, 60] = 60
    """System frequency."""
    language: Language = "en"
    """Language of messages and reports."""
    project: Project = Project()
    """Particulars for the report's cover."""
    site: Site = Site()
    """Altitude and lightning activity."""
    plant: Plant | None = None
    """The plant form, in place of `network` and the sections. It is expanded into them."""
    network: Network | None = None
    """Buses and the elements between them."""
    power_flow: PowerFlow | None = None
    """Voltages, currents and losses."""
    short_circuit: ShortCircuit | None = None
    """Fault currents and breaker duties."""
    grounding: Grounding | None = None
    """Resistance and safety of the earth electrode."""
    lightning: Lightning | None = None
    """Lightning risk and air terminals."""
    insulation: Insulation | None = None
    """Insulation coordination of equipment and lines."""
    protection: Protection | None = None
    """Grading and setting of overcurrent devices."""
    transients: Transients | None = None
    """Electromagnetic transients."""
    claims: Annotated[list[Claim], Field(max_length=10_000)] = []
    """A designer's figures, to be reviewed."""
    import_report: JsonValue = None
    """Left by an import. It is kept, and not calculated."""
    form_report: FormReport | None = None
    """Left by the plant form: the form itself, and what it assumed, chose and skipped."""

    @property
    def sections(self) -> list[str]:
        """Names of the sections that the study asks for."""
        return [name for name in SECTIONS if getattr(self, name) is not None]

    def engineering_sha256(self) -> str:
        """A hash of all that decides the sections' figures."""
        deciding = {"frequency_hz", "site", "network", *SECTIONS}
        written = self.model_dump_json(include=deciding, exclude_unset=True)
        return hashlib.sha256(written.encode()).hexdigest()

    def to_json(self) -> bytes:
        """The study as accepted: what the user wrote, with no defaults filled in."""
        return self.model_dump_json(exclude_unset=True).encode()
