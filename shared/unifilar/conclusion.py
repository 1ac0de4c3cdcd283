"""The end of a study: the review, the cross-checks and the verdict."""

from collections.abc import Sequence

from pydantic import BaseModel

from unifilar.checks import note, word_checks, word_notes
from unifilar.cross_checks import cross_check, sections_compared
from unifilar.messages import Language, Words
from unifilar.review import review_claim
from unifilar.schema.document import Conclusion, Results, SectionError, Verdict
from unifilar.schema.results import Note
from unifilar.schema.study import Claim, Study


class Closing(BaseModel):
    """The little that concluding needs of a study, so that a large one is not read again."""

    language: Language
    frequency_hz: int
    claims: list[Claim]
    assumptions: list[Note]
    warnings: list[Note]
    reads: list[str]
    """The sections whose results `conclude` looks at. The others may be left out."""

    @classmethod
    def of(cls, study: Study) -> "Closing":
        claimed = [
            name
            for name in study.sections
            if any(claim.path.startswith(f"/results/{name}/") for claim in study.claims)
        ]
        form = study.form_report
        assumptions = [*form.chosen, *form.assumed] if form else []
        warnings = [*form.missing, *form.warnings] if form else []
        return cls(
            language=study.language,
            frequency_hz=study.frequency_hz,
            claims=study.claims,
            assumptions=[item.as_note() for item in assumptions],
            warnings=[
                *([note("run.form_outdated")] if _is_edited(study) else []),
                *(item.as_note() for item in warnings),
                *([] if study.sections else [note("run.nothing_asked")]),
            ],
            reads=sorted({*claimed, *sections_compared(study.sections)}),
        )


def _is_edited(study: Study) -> bool:
    """Whether a study that came from a plant form has been changed since."""
    expanded = study.form_report.expansion_sha256 if study.form_report else None
    return expanded is not None and expanded != study.engineering_sha256()


def conclude(
    closing: Closing, results: Results, complies: bool, errors: Sequence[SectionError]
) -> Conclusion:
    """``complies`` tells whether every check of every section passed."""
    words = Words(closing.language)
    review = [review_claim(claim, results) for claim in closing.claims]
    cross_checks = cross_check(results, closing.frequency_hz)
    word_checks("cross_checks", cross_checks, words)
    word_notes([*closing.assumptions, *closing.warnings], words)
    passes = (
        complies
        and all(claim["status"] != "differs" for claim in review)
        and all(check["status"] != "fail" for check in cross_checks)
    )
    verdict: Verdict = "pass" if passes else "fail"
    return {
        "status": "failed" if errors else "succeeded",
        "verdict": None if errors else verdict,
        "cross_checks": cross_checks,
        "review": review,
        "assumptions": closing.assumptions,
        "warnings": closing.warnings,
        "errors": list(errors),
    }
