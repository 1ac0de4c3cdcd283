"""What the web page shows of a finished study. A feeder's views are no larger than a plant's."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial

import orjson

from unifilar.documents import DOCUMENTS
from unifilar.encoding import encode
from unifilar.messages import Words
from unifilar.review import number_at
from unifilar.schema.document import ResultDocument, Status
from unifilar.schema.plant.figures import NAMED_FIGURES
from unifilar.schema.results import Check, Note
from unifilar.schema.study import SECTIONS, Study
from unifilar.schema.views import (
    OVERVIEW,
    PartView,
    SectionTally,
    ShownCheck,
    ShownFigure,
    ShownNotes,
    ShownQuantity,
    ShownTable,
    StudyOverview,
    view_name,
)
from unifilar.tables import Table, section_tables
from unifilar.tables.network import network_tables
from unifilar.tables.overview import all_checks, review_table, sections_of
from unifilar_reports.figures import Figure, one_line_diagram, section_figures
from unifilar_reports.notes import import_messages

MOST_ROWS = 200
MOST_CHECKS = 1000
_WORST_FIRST = {"fail": 0, "warn": 1, "pass": 2}
_NOTE_KINDS = ("missing", "warnings", "chosen", "assumptions")
_FORM_NOTE_KINDS = {"plant.missing": "missing", "plant.chosen": "chosen"}
_PRINCIPAL_FIGURES = (
    *("greatest_drop", "losses", "pole_three_phase", "pole_ground"),
    *("grid_resistance", "touch", "tolerable_touch", "external_impulse", "internal_impulse"),
)


def overview(study: Study, result: ResultDocument, words: Words) -> bytes:
    network = study.network
    has = {None, *result["results"], *(["network"] if network else [])}
    view: StudyOverview = {
        "name": result["name"],
        "created_at": result["created_at"],
        "status": result["status"],
        "verdict": result["verdict"],
        "sections": list(_tallies(result)),
        "quantities": list(_quantities(result, words)),
        "checks": _checks(all_checks(result), words),
        "errors": [
            words(f"common.sections.{error['section']}") + ": " + error["message"]
            for error in result["errors"]
        ],
        "review": _table(review_table(result, words, study)) if result["review"] else None,
        "differing_claims": sum(claim["status"] == "differs" for claim in result["review"]),
        "notes": _import_notes(study) + _notes(result["warnings"], result["assumptions"]),
        "documents": [name for name, kind in DOCUMENTS.items() if kind.needs in has],
        "has_network": network is not None,
        "has_map": network is not None
        and (any(bus.position for bus in network.buses) or any(x.route for x in network.lines)),
        "has_form": study.form_report is not None,
    }
    return encode(view)


def network_view(study: Study, result: ResultDocument, words: Words) -> bytes:
    diagram = one_line_diagram(study, result, words)
    tables = network_tables(study.network, words) if study.network else ()
    view: PartView = {
        "figures": [_figure(diagram)] if diagram else [],
        "tables": [_table(table) for table in tables if table.rows],
        "checks": [],
        "notes": [],
    }
    return encode(view)


def section_view(name: str, study: Study, result: ResultDocument, words: Words) -> bytes:
    section = sections_of(result)[name]
    view: PartView = {
        "figures": [_figure(figure) for figure in section_figures(name, study, result, words)],
        "tables": [_table(table) for table in section_tables(name, study, section, words)],
        "checks": _checks([(name, check) for check in section["checks"]], words),
        "notes": _notes(section["warnings"], section["assumptions"]),
    }
    return encode(view)


VIEWS: Mapping[str, Callable[[Study, ResultDocument, Words], bytes]] = {
    OVERVIEW: overview,
    view_name("network"): network_view,
    **{view_name(name): partial(section_view, name) for name in SECTIONS},
}


def _tallies(result: ResultDocument) -> Iterator[SectionTally]:
    finished = sections_of(result)
    for name, state in result["sections"].items():
        if section := finished.get(name):
            yield _tally(name, state["status"], section["checks"], len(section["warnings"]))
        else:
            yield _tally(name, state["status"], [], 0)
    if result["cross_checks"]:
        yield _tally("cross_checks", "succeeded", result["cross_checks"], 0)


def _tally(name: str, status: Status, checks: Iterable[Check], warning_count: int) -> SectionTally:
    counts = Counter(check["status"] for check in checks)
    return {
        "name": name,
        "status": status,
        "checks": {"pass": counts["pass"], "warn": counts["warn"], "fail": counts["fail"]},
        "warning_count": warning_count,
    }


def _quantities(result: ResultDocument, words: Words) -> Iterator[ShownQuantity]:
    for name in _PRINCIPAL_FIGURES:
        figure = NAMED_FIGURES[name]
        if (value := number_at(f"/{figure.path}", result["results"])) is not None:
            yield {
                "name": name,
                "section": figure.path.partition("/")[0],
                "label": words(f"plant_form.choices.figure.{name}"),
                "value": value,
                "unit": figure.unit,
            }


def _checks(checks: Sequence[tuple[str, Check]], words: Words) -> list[ShownCheck]:
    # Repeats are numbered before sorting, so that a key does not depend on what failed.
    seen: Counter[tuple[str, str, str]] = Counter()
    keyed = []
    for section, check in checks:
        identity = (section, check["id"], check["subject"])
        seen[identity] += 1
        keyed.append(((*identity, seen[identity]), check))
    keyed.sort(key=lambda pair: _WORST_FIRST[pair[1]["status"]])
    return [
        {
            "key": orjson.dumps(key).decode(),
            "section": key[0],
            "title": words(f"{key[0]}.checks.{check['id']}.title"),
            "subject": check["subject"],
            "status": check["status"],
            "value": check["value"],
            "limit": check["limit"],
            "unit": check["unit"],
            "reference": check["reference"],
            "message": check["message"],
            "remedy": check["remedy"],
        }
        for key, check in keyed[:MOST_CHECKS]
    ]


def _notes(warnings: Iterable[Note], assumptions: Iterable[Note]) -> list[ShownNotes]:
    """What a plant form lacked or chose stands apart from the other notes."""
    groups: dict[str, list[str]] = {kind: [] for kind in _NOTE_KINDS}
    for kind, notes in (("warnings", warnings), ("assumptions", assumptions)):
        for note in notes:
            topic = ".".join(note["id"].split(".")[:2])
            groups[_FORM_NOTE_KINDS.get(topic, kind)].append(note["message"])
    return [
        {"kind": kind, "messages": messages[:MOST_ROWS], "count": len(messages)}
        for kind, messages in groups.items()
        if messages
    ]


def _import_notes(study: Study) -> list[ShownNotes]:
    messages = import_messages(study)
    shown: ShownNotes = {
        "kind": "imported",
        "messages": messages[:MOST_ROWS],
        "count": len(messages),
    }
    return [shown] if messages else []


def _table(table: Table) -> ShownTable:
    return {
        "title": table.title,
        "columns": [column.label for column in table.columns],
        "rows": [list(row) for row in table.rows[:MOST_ROWS]],
        "row_count": len(table.rows),
        "footnote": table.footnote,
        "detail": table.detail,
    }


def _figure(figure: Figure) -> ShownFigure:
    return {"caption": figure.caption, "svg": figure.svg.decode()}
