"""A designer's figures against the calculated ones."""

import math
from typing import Any

from unifilar.schema.document import Results, ReviewedClaim
from unifilar.schema.study import Claim

_ROUNDING_PCT = 1e-9


def review_claim(claim: Claim, results: Results) -> ReviewedClaim:
    calculated = number_at(claim.path, {"results": results})
    reviewed: ReviewedClaim = {
        "path": claim.path,
        "claimed": claim.value,
        "calculated": calculated,
        "difference_pct": None,
        "status": "not_calculated",
    }
    if calculated is None:
        return reviewed
    difference_pct = 100 * (claim.value - calculated) / abs(calculated) if calculated else math.inf
    if math.isfinite(difference_pct):
        reviewed["difference_pct"] = difference_pct
    agrees = claim.value == calculated or abs(difference_pct) <= claim.tolerance_pct + _ROUNDING_PCT
    reviewed["status"] = "agrees" if agrees else "differs"
    return reviewed


def number_at(pointer: str, node: Any) -> float | None:
    """The number that a JSON Pointer names; None if it names nothing, or something else."""
    for token in pointer.split("/")[1:]:
        key = token.replace("~1", "/").replace("~0", "~")
        if isinstance(node, dict):
            node = node.get(key)
        elif isinstance(node, list) and key.isdecimal() and int(key) < len(node):
            node = node[int(key)]
        else:
            return None
    return node if isinstance(node, int | float) and not isinstance(node, bool) else None
