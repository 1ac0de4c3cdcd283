"""What concerns a result as a whole: all its checks, and the review."""

from typing import cast

from unifilar.messages import Words
from unifilar.schema.document import ResultDocument
from unifilar.schema.results import Check, SectionResult
from unifilar.tables import Column, Table
from unifilar.units import unit_of


def sections_of(result: ResultDocument) -> dict[str, SectionResult]:
    return cast(dict[str, SectionResult], result["results"])


def all_checks(result: ResultDocument) -> list[tuple[str, Check]]:
    """Every check, with the topic that its texts are under."""
    checks = [(name, c) for name, section in sections_of(result).items() for c in section["checks"]]
    return checks + [("cross_checks", check) for check in result["cross_checks"]]


def review_table(result: ResultDocument, words: Words) -> Table:
    """Claimed beside calculated, the claims that differ first."""
    headings = ("figure", "unit", "claimed", "calculated", "difference", "finding")
    claims = sorted(result["review"], key=lambda claim: claim["status"] != "differs")
    return Table(
        "review",
        words("overview.review.title"),
        [Column(words(f"overview.review.{h}"), "%" if h == "difference" else "") for h in headings],
        [
            (
                claim["path"].removeprefix("/results/"),
                unit_of(claim["path"].rstrip("/0123456789").rpartition("/")[2]),
                claim["claimed"],
                claim["calculated"],
                claim["difference_pct"],
                words(f"common.status.{claim['status']}"),
            )
            for claim in claims
        ],
    )
