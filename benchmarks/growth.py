"""How a section's time grows with the number of independent items in it."""

from collections.abc import Callable
from functools import partial
from typing import Any

import unifilar
from benchmarks.harness import Finding, timed

_FEW, _MANY = 100, 1000


def tenfold(noun: str, study_of: Callable[[int], dict[str, Any]]) -> Finding:
    """From the document to the worded result, with validation: 1,000 items against 100."""
    few, many = (timed(partial(_run, study_of(count)), repeats=7) for count in (_FEW, _MANY))
    return Finding(
        f"1,000 {noun} against 100",
        many.seconds / few.seconds,
        f"{many.seconds:.3f} s against {few.seconds:.3f} s",
        at_most=12,
    )


def _run(document: dict[str, Any]) -> None:
    result = unifilar.run(unifilar.parse_study(document))
    assert result["status"] == "succeeded", result["errors"]
