"""Making checks, warnings and assumptions, and putting them into words.

A service returns them as ids and figures; the runner words them in the study's language, and a
report words them again in the reader's. The texts of check ``ampacity`` in section ``power_flow``
are ``power_flow.checks.ampacity.title``, ``.message`` and ``.remedy``. A variant overrides either
of the last two under ``power_flow.checks.ampacity.<variant>``.
"""

from collections.abc import Iterable
from functools import cache
from typing import Literal

from unifilar.messages import Figure, Words
from unifilar.schema.results import Check, CheckStatus, Note, SectionResult


def status_of(passes: bool, otherwise: Literal["fail", "warn"] = "fail") -> CheckStatus:
    """Pass the condition for passing, such as ``value <= limit``, so that a NaN fails."""
    return "pass" if passes else otherwise


def check(
    check_id: str,
    /,
    *,
    subject: str,
    status: CheckStatus,
    value: float | None,
    limit: float | None,
    unit: str,
    reference: str,
    variant: str | None = None,
    **figures: Figure,
) -> Check:
    """One comparison with a limit. Its texts may use subject, value, limit, unit and figures."""
    return {
        "id": check_id,
        "subject": subject,
        "status": status,
        "value": value,
        "limit": limit,
        "unit": unit,
        "reference": reference,
        "message": "",
        "remedy": None,
        "variant": variant,
        "figures": figures,
    }


def note(message_id: str, /, subject: str | None = None, **figures: Figure) -> Note:
    """A warning or an assumption. Make one note for many elements, with their ids as a figure."""
    return {"id": message_id, "subject": subject, "message": "", "figures": figures}


def word_section(topic: str, result: SectionResult, words: Words) -> None:
    """Fill in, or replace, every text of a section's result."""
    word_checks(topic, result["checks"], words)
    word_notes(result["assumptions"], words)
    word_notes(result["warnings"], words)


def word_checks(topic: str, checks: Iterable[Check], words: Words) -> None:
    for item in checks:
        message, remedy = _templates(words, f"{topic}.checks.{item['id']}", item["variant"])
        figures = {
            "subject": item["subject"],
            "value": item["value"],
            "limit": item["limit"],
            "unit": item["unit"],
            **item["figures"],
        }
        item["message"] = words.fill(message, figures)
        item["remedy"] = None if item["status"] == "pass" else words.fill(remedy, figures)


def word_notes(notes: Iterable[Note], words: Words) -> None:
    for item in notes:
        item["message"] = words(item["id"], subject=item["subject"], **item["figures"])


@cache
def _templates(words: Words, key: str, variant: str | None) -> tuple[str, str]:
    def text(part: str) -> str:
        return words.find(f"{key}.{variant}.{part}") or words.template(f"{key}.{part}")

    return text("message"), text("remedy")
