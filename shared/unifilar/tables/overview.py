"""What concerns a result as a whole: all its checks, and the review."""

import re
from typing import cast

from unifilar.messages import Words
from unifilar.schema.document import ResultDocument, ReviewedClaim
from unifilar.schema.plant.figures import NAMED_FIGURES
from unifilar.schema.results import Check, SectionResult
from unifilar.schema.study import Study
from unifilar.tables import Column, Table
from unifilar.units import unit_of


def sections_of(result: ResultDocument) -> dict[str, SectionResult]:
    return cast(dict[str, SectionResult], result["results"])


def all_checks(result: ResultDocument) -> list[tuple[str, Check]]:
    """Every check, with the topic that its texts are under."""
    checks = [(name, c) for name, section in sections_of(result).items() for c in section["checks"]]
    return checks + [("cross_checks", check) for check in result["cross_checks"]]


def _claim_name(claim: ReviewedClaim, study: Study | None, words: Words) -> str:
    """A figure chosen from the plant form's list has a name; any other, only its pointer."""
    path = claim["path"].removeprefix("/results/")
    for row in study.form_report.form.review if study and study.form_report else ():
        pattern = re.sub(r"\{\w+\}", "([^/]+)", NAMED_FIGURES[row.figure].path)
        if row.value == claim["claimed"] and (found := re.fullmatch(pattern, path)):
            return ": ".join([words(f"plant_form.choices.figure.{row.figure}"), *found.groups()])
    return path


def review_table(result: ResultDocument, words: Words, study: Study | None = None) -> Table:
    """Claimed beside calculated, the claims that differ first."""
    headings = ("figure", "unit", "claimed", "calculated", "difference", "finding")
    claims = sorted(result["review"], key=lambda claim: claim["status"] != "differs")
    return Table(
        "review",
        words("overview.review.title"),
        [Column(words(f"overview.review.{h}"), "%" if h == "difference" else "") for h in headings],
        [
            (
                _claim_name(claim, study, words),
                unit_of(claim["path"].rstrip("/0123456789").rpartition("/")[2]),
                claim["claimed"],
                claim["calculated"],
                claim["difference_pct"],
                words(f"common.status.{claim['status']}"),
            )
            for claim in claims
        ],
    )
