"""What a report is made of. The PDF, the page and the workbook are all drawn from this."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from unifilar.messages import Language
from unifilar.schema.results import CheckStatus
from unifilar.tables import Table
from unifilar_reports.figures import Figure


@dataclass(frozen=True)
class Heading:
    title: str
    number: str = ""


@dataclass(frozen=True)
class Paragraph:
    text: str
    aside: bool = False
    """True for a remark in small print."""


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Banner:
    """The verdict, or the lack of one."""

    status: CheckStatus
    title: str
    text: str


@dataclass(frozen=True)
class Finding:
    """Checks of one kind and outcome, or the cause that stopped a section."""

    status: CheckStatus
    label: str
    title: str
    reference: str
    cases: Sequence[tuple[str, str | None]]
    """Each one's message, and its remedy."""


@dataclass(frozen=True)
class Equation:
    number: str
    formula: str
    """In Typst's notation. It is evaluated, so it never holds a user's text."""


@dataclass(frozen=True)
class Method:
    """One step of a method. Its texts alternate words and formulas, beginning with words."""

    title: str
    reference: str
    text: Sequence[str]
    equations: Sequence[Equation]
    symbols: Sequence[str]


@dataclass(frozen=True)
class Listing:
    number: str
    """Empty for a table that needs no caption."""
    table: Table
    most_rows: int
    """How many rows a printed report shows. The workbook has them all."""


@dataclass(frozen=True)
class Illustration:
    number: str
    figure: Figure


Block: TypeAlias = (
    Heading | Paragraph | Bullets | Banner | Finding | Method | Listing | Illustration
)


@dataclass(frozen=True)
class Chapter:
    number: str
    title: str
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Signature:
    role: str
    lines: Sequence[tuple[str, str]]
    """Labels, with what is known; the rest is filled in by hand."""


@dataclass(frozen=True)
class Report:
    language: Language
    title: str
    name: str
    scope: str
    particulars: Sequence[tuple[str, str]]
    signatures: Sequence[Signature]
    provenance: Mapping[str, str]
    """What made the report, and from what, by label."""
    summary: Chapter
    chapters: Sequence[Chapter]
    registers: Sequence[Table]
    """Every check and every note, which only the workbook gives in full."""

    def listings(self) -> Iterator[tuple[Chapter, Listing]]:
        for chapter in (self.summary, *self.chapters):
            for block in chapter.blocks:
                if isinstance(block, Listing):
                    yield chapter, block
