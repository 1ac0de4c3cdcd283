"""A finished study made ready to show: worded, the worst first, and bounded in size."""

from typing_extensions import TypedDict

from unifilar.schema.document import Status, Verdict
from unifilar.schema.results import CheckStatus
from unifilar.schema.study import SECTIONS

OVERVIEW = "view"
VIEW_PARTS = ("network", *SECTIONS)


def view_name(part: str) -> str:
    """The reports service's operation that makes one part's view."""
    return f"{OVERVIEW}/{part}"


class ShownTable(TypedDict):
    """The top of a table."""

    title: str
    """Its title."""
    columns: list[str]
    """Headings, with their units."""
    rows: list[list[str | float | None]]
    """The first rows. Numbers are not rounded."""
    row_count: int
    """How many rows the whole table has."""
    footnote: str
    """A remark on it; may be empty."""
    detail: bool
    """True for inputs and intermediate values."""


class ShownFigure(TypedDict):
    """A drawing."""

    caption: str
    """Plain text."""
    svg: str
    """An SVG document, to be shown as an image."""


class ShownCheck(TypedDict):
    """A check with its title."""

    key: str
    """The same for the same check of the same element in another study."""
    section: str
    """The section that made it, or `cross_checks`."""
    title: str
    """What kind of check it is."""
    subject: str
    """What was checked."""
    status: CheckStatus
    """Only `fail` makes the verdict fail."""
    value: float | None
    """The calculated figure, in `unit`."""
    limit: float | None
    """The figure that it is held to, in `unit`."""
    unit: str
    """Symbol of the unit."""
    reference: str
    """The source of the limit."""
    message: str
    """The finding."""
    remedy: str | None
    """What to change; null when the check passes."""


class ShownNotes(TypedDict):
    """Notes of one kind."""

    kind: str
    """`imported`, `missing`, `warnings`, `chosen` or `assumptions`."""
    messages: list[str]
    """The first notes."""
    count: int
    """How many there are in all."""


class ShownQuantity(TypedDict):
    """A principal figure."""

    name: str
    """Its stable name."""
    section: str
    """The section that calculated it."""
    label: str
    """What it is."""
    value: float
    """The figure, in `unit`."""
    unit: str
    """Symbol of the unit."""


class SectionTally(TypedDict):
    """How one section came out."""

    name: str
    """The section, or `cross_checks`."""
    status: Status
    """Whether its calculation ran."""
    checks: dict[CheckStatus, int]
    """How many of its checks have each status."""
    warning_count: int
    """How many warnings it has, beside its checks."""


class StudyOverview(TypedDict):
    """What a reader wants first."""

    name: str | None
    """The study's title."""
    created_at: str
    """When it was accepted, in RFC 3339 form."""
    status: Status
    """Whether its calculation ran."""
    verdict: Verdict | None
    """Whether the design complies; null unless the status is `succeeded`."""
    sections: list[SectionTally]
    """Each section asked for."""
    quantities: list[ShownQuantity]
    """The principal figures."""
    checks: list[ShownCheck]
    """The first checks: failed, warned, and then passed."""
    errors: list[str]
    """Why sections have no result."""
    review: ShownTable | None
    """The designer's figures beside the calculated ones."""
    differing_claims: int
    """How many of them differ."""
    notes: list[ShownNotes]
    """Notes on the study as a whole."""
    documents: list[str]
    """Names of the documents that can be downloaded."""
    has_network: bool
    """Whether the part `network` can be shown."""
    has_map: bool
    """Whether any bus or line has a position."""
    has_form: bool
    """Whether the study came from a plant form."""


class PartView(TypedDict):
    """One section, or the network."""

    figures: list[ShownFigure]
    """Its drawings."""
    tables: list[ShownTable]
    """Its tables."""
    checks: list[ShownCheck]
    """Its first checks: failed, warned, and then passed."""
    notes: list[ShownNotes]
    """Its warnings and assumptions."""
