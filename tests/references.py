"""Comparisons with values that Unifilar did not compute. They also make `docs/validation.md`."""

import json
import os
from pathlib import Path

import pytest

ORIGINS = ("published", "peer", "analytic", "recomputed")


def agrees(method, quantity, *, ours, theirs, origin, source, unit="", rel=None, abs=None):  # noqa: A002
    """Assert that our figure matches a reference, and record the two for the validation page.

    `origin` is `published` (printed in the source), `peer` (another program's output), `analytic`
    (a closed form) or `recomputed` (our own equations worked apart from the product's code).
    """
    __tracebackhide__ = True
    assert origin in ORIGINS
    assert ours == pytest.approx(theirs, rel=rel, abs=abs), f"{quantity}, against {source}"
    if log := os.environ.get("UNIFILAR_REFERENCE_LOG"):
        row = [method, quantity, unit, origin, source, float(theirs), float(ours)]
        with Path(log).open("a", encoding="utf-8") as file:
            file.write(json.dumps(row) + "\n")
