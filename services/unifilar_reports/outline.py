"""A study and its result, put in the order of a report."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from unifilar.messages import Words
from unifilar.schema.document import ResultDocument
from unifilar.schema.results import Check, Note, SectionResult
from unifilar.schema.study import Study
from unifilar.tables import Table, quantities, section_tables
from unifilar.tables.network import network_tables
from unifilar.tables.overview import review_table, sections_of
from unifilar_reports import findings
from unifilar_reports.chapters import Step, chapter_of, network
from unifilar_reports.figures import Figure, one_line_diagram, section_figures
from unifilar_reports.model import (
    Block,
    Chapter,
    Equation,
    Heading,
    Illustration,
    Listing,
    Method,
    Paragraph,
    Report,
    Signature,
)
from unifilar_reports.notes import import_messages
from unifilar_reports.summary import summary

MOST_ROWS = 48
"""A table up to this long is printed whole."""
ROWS_OF_A_LONG_TABLE = 15
ROWS_OF_A_SAMPLE = 8
"""For a long table that repeats one calculation at every place."""
MOST_CLAIMS = 200


def outline(study: Study, result: ResultDocument, words: Words, *, drawn: bool) -> Report:
    """Figures are slow to draw, so a document without them asks for none."""
    writer = _Writer(study, result, words, drawn)
    writer.installation()
    for name in study.sections:
        writer.section(name)
    writer.cross_checks()
    writer.review()
    known = study.project.model_dump(exclude_none=True)
    return Report(
        language=words.language,
        title=words("report.title"),
        name=study.name or words("report.untitled"),
        scope=" · ".join(words(f"common.sections.{name}") for name in study.sections),
        particulars=[
            (words(f"report.project.{key}"), known.get(key, ""))
            for key in ("owner", "address", "utility", "date")
        ],
        signatures=[
            _signature("designer", known.get("designer"), known.get("licence_number"), words),
            _signature("reviewer", None, None, words),
        ],
        provenance={
            "Unifilar": result["product_version"],
            words("report.provenance.study"): result["id"],
            words("report.provenance.input"): result["input_sha256"],
        },
        summary=Chapter("", words("report.summary.title"), [*summary(study, result, words)]),
        chapters=writer.chapters,
        registers=[
            findings.register_of_checks(result, words),
            findings.register_of_notes(result, import_messages(study), words),
        ],
    )


def _signature(role: str, name: str | None, licence: str | None, words: Words) -> Signature:
    lines = (("name", name), ("licence_number", licence), ("date", None))
    labelled = [(words(f"report.project.{key}"), text or "") for key, text in lines]
    return Signature(words(f"report.signatures.{role}"), labelled)


@dataclass
class _Writer:
    """Adds chapters, and numbers what is in them."""

    study: Study
    result: ResultDocument
    words: Words
    drawn: bool
    chapters: list[Chapter] = field(default_factory=list)
    _counts: Counter[str] = field(default_factory=Counter)
    _stated: dict[str, str] = field(default_factory=dict)
    """The part in which each assumption was first printed."""

    def installation(self) -> None:
        study, words = self.study, self.words
        diagram = one_line_diagram(study, self.result, words) if self.drawn else None
        tables = [_site(study, words)]
        if study.network:
            tables += network_tables(study.network, words)
        self._add(
            words("report.installation.title"),
            *self._part("diagram", self._figures([diagram] if diagram else [])),
            *self._part("basis", [Paragraph(words("report.installation.basis"))]),
            *self._part("inputs", self._listings(tables)),
            *self._part("models", self._methods("network", network.steps(study))),
            *self._part("imported", findings.listed(import_messages(study), words)),
            *self._assumptions(self.result["assumptions"]),
        )

    def section(self, name: str) -> None:
        title = self.words(f"common.sections.{name}")
        if found := sections_of(self.result).get(name):
            self._add(title, *self._calculated(name, found))
        else:
            errors = [error for error in self.result["errors"] if error["section"] == name]
            excuse = Paragraph(self.words(f"report.missing.{'failed' if errors else 'cancelled'}"))
            self._add(title, excuse, *findings.stopped(errors, self.words))

    def cross_checks(self) -> None:
        if checks := self.result["cross_checks"]:
            purpose = Paragraph(self.words("report.purpose.cross_checks"))
            title = self.words("common.sections.cross_checks")
            placed = [("cross_checks", check) for check in checks]
            self._add(title, purpose, *findings.findings(placed, self.words))

    def review(self) -> None:
        if self.result["review"]:
            table = review_table(self.result, self.words, self.study)
            purpose = Paragraph(self.words("report.purpose.review"))
            self._add(table.title, purpose, Listing(self._next("table"), table, MOST_CLAIMS))

    def _calculated(self, name: str, found: SectionResult) -> Iterator[Block]:
        study, words, chapter = self.study, self.words, chapter_of(name)
        tables = [t for t in section_tables(name, study, found, words) if not _is_network(t)]
        inputs = [table for table in tables if table.key in chapter.INPUTS]
        others = [table for table in tables if table.key not in chapter.INPUTS]
        figures = section_figures(name, study, self.result, words) if self.drawn else []
        working = self._listings((table for table in others if table.detail), chapter.SAMPLED)

        yield Paragraph(words(f"report.purpose.{name}"))
        yield from self._part("inputs", self._listings(inputs))
        yield from self._part("method", self._methods(name, chapter.steps(study, found)))
        yield from self._part("working", working)
        results = self._listings(table for table in others if not table.detail)
        yield from self._part("results", [*results, *self._figures(figures)])
        yield from self._part("checks", self._checks(name, found["checks"]))
        yield from self._part("warnings", findings.bullets(found["warnings"], words))
        yield from self._assumptions(found["assumptions"])

    def _checks(self, section: str, checks: Sequence[Check]) -> Iterator[Block]:
        placed = [(section, check) for check in checks]
        yield from self._listings([findings.governing_checks(placed, self.words)])
        yield from findings.findings(findings.having("fail", placed), self.words)
        yield from findings.findings(findings.having("warn", placed), self.words)

    def _assumptions(self, notes: Sequence[Note]) -> Iterator[Block]:
        """Most studies share those about the network, and each is printed once."""
        if not notes:
            return
        number = self._next("part")
        places = [self._stated.setdefault(note["message"], number) for note in notes]
        new = [note for note, place in zip(notes, places, strict=True) if place == number]
        yield Heading(self.words("report.parts.assumptions"), number)
        yield from findings.bullets(new, self.words)
        if earlier := sorted({*places} - {number}):
            count = len(notes) - len(new)
            yield Paragraph(
                self.words("report.repeated_assumptions", parts=earlier, count=count), True
            )

    def _add(self, title: str, *blocks: Block) -> None:
        self.chapters.append(Chapter(str(len(self.chapters) + 1), title, blocks))
        self._counts.clear()

    def _next(self, kind: str) -> str:
        self._counts[kind] += 1
        return f"{len(self.chapters) + 1}.{self._counts[kind]}"

    def _part(self, key: str, blocks: Iterable[Block]) -> list[Block]:
        """The blocks under a heading, or nothing if there are none."""
        if found := [*blocks]:
            return [Heading(self.words(f"report.parts.{key}"), self._next("part")), *found]
        return []

    def _listings(self, tables: Iterable[Table], sampled: Sequence[str] = ()) -> Iterator[Listing]:
        for table in tables:
            if table.key in sampled and len(table.rows) > 2 * ROWS_OF_A_SAMPLE:
                yield Listing(self._next("table"), table, ROWS_OF_A_SAMPLE)
            elif table.rows:
                most = MOST_ROWS if len(table.rows) <= MOST_ROWS else ROWS_OF_A_LONG_TABLE
                yield Listing(self._next("table"), table, most)

    def _figures(self, figures: Iterable[Figure]) -> Iterator[Illustration]:
        return (Illustration(self._next("figure"), figure) for figure in figures)

    def _methods(self, section: str, steps: Iterable[Step]) -> Iterator[Method]:
        for step in steps:
            key = f"report_{section}.{step.key}"
            yield Method(
                title=self.words.template(f"{key}.title"),
                reference=step.reference,
                text=self.words.template(f"{key}.text").split("$"),
                equations=[Equation(self._next("equation"), line) for line in step.formulas],
                symbols=(self.words.find(f"{key}.symbols") or "").split("$"),
            )


def _site(study: Study, words: Words) -> Table:
    site = study.site
    figures = {
        "frequency": (study.frequency_hz, "Hz"),
        "altitude": (site.altitude_m, "m"),
        "thunder_days": (site.thunder_days_per_year, words("report.site.days_a_year")),
        "flash_density": (site.ground_flash_density_per_km2_year, words("report.site.density")),
    }
    rows = [(words(f"report.site.{key}"), *figure) for key, figure in figures.items()]
    return quantities("site", words("report.site.title"), rows, words)


def _is_network(table: Table) -> bool:
    """The power flow lists the network among its inputs, but here it has a chapter of its own."""
    return table.key.startswith("input_")
