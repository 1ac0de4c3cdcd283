"""The end of a study: the review, the cross-checks and the verdict."""

from collections.abc import Sequence

from unifilar.checks import note, word_notes
from unifilar.messages import Words
from unifilar.review import review_claim
from unifilar.schema.document import Conclusion, Results, SectionError, Verdict
from unifilar.schema.study import Study


def conclude(
    study: Study, results: Results, complies: bool, errors: Sequence[SectionError]
) -> Conclusion:
    review = [review_claim(claim, results) for claim in study.claims]
    warnings = [] if study.sections else [note("run.nothing_asked")]
    word_notes(warnings, Words(study.language))
    passes = complies and all(claim["status"] != "differs" for claim in review)
    verdict: Verdict = "pass" if passes else "fail"
    return {
        "status": "failed" if errors else "succeeded",
        "verdict": None if errors else verdict,
        "cross_checks": [],
        "review": review,
        "assumptions": [],
        "warnings": warnings,
        "errors": list(errors),
    }
