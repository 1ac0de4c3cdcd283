"""What the HTTP API answers with, beside studies and result documents."""

from typing import Any, NotRequired

from typing_extensions import TypedDict

from unifilar.errors import InputFault
from unifilar.schema.document import SectionState, Status, Verdict
from unifilar.schema.results import Check


class ProblemDocument(TypedDict):
    """An error, in the form of RFC 9457."""

    type: str
    """A URI that names the kind of problem."""
    title: str
    """The HTTP status, in words."""
    status: int
    """The HTTP status."""
    code: str
    """Stable name of the kind of problem."""
    detail: str
    """What went wrong, and what to do."""
    errors: NotRequired[list[InputFault]]
    """With 413 and 422: every fault in the input."""
    unavailable: NotRequired[list[str]]
    """With 503: what does not answer: `database`, `broker` or a service's name."""


class StudySummary(TypedDict):
    """One study in a list."""

    id: str
    """The study's id."""
    name: str | None
    """Its title."""
    status: Status
    """Whether its calculation ran."""
    verdict: Verdict | None
    """Whether the design complies; null unless the status is `succeeded`."""
    created_at: str
    """When it was accepted, in RFC 3339 form."""
    finished_at: str | None
    """When it ended."""


class StudyPage(TypedDict):
    """Studies, the newest first."""

    items: list[StudySummary]
    """This page's studies."""
    next: str | None
    """The `cursor` of the next page; null on the last."""


class CheckPage(TypedDict):
    """Some of a section's checks."""

    items: list[Check]
    """This page's checks."""
    next: str | None
    """The `cursor` of the next page; null on the last."""
    total: int
    """How many checks match, on all pages."""


class BusPage(TypedDict):
    """Some of a section's buses."""

    items: list[dict[str, Any]]
    """Each bus's `id`, and its fields as the section gives them."""
    next: str | None
    """The `cursor` of the next page; null on the last."""
    total: int
    """How many buses match, on all pages."""


class StudyEvent(TypedDict):
    """The data of a server-sent event: `progress` on each change, then `done`."""

    id: str
    """The study's id."""
    status: Status
    """Whether its calculation ran."""
    verdict: Verdict | None
    """Whether the design complies; null unless the status is `succeeded`."""
    sections: dict[str, SectionState]
    """How far each section has come."""


class Health(TypedDict):
    """A probe's answer."""

    status: str
    """`ok`."""
    version: str
    """The product's version."""
