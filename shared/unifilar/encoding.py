"""Results as JSON, with the promise that no NaN or infinity leaves the product."""

import math
from typing import Any

from pydantic_core import to_json

from unifilar.errors import CalculationError, Path, pointer_to


def encode(value: object) -> bytes:
    """Compact JSON. A non-finite number is an error: as null it would read "does not apply"."""
    data = to_json(value, inf_nan_mode="constants", fallback=_plain)
    # The words may also stand in a user's text, so only a walk can tell.
    if (b"NaN" in data or b"Infinity" in data) and (path := _non_finite(value, ())) is not None:
        raise CalculationError("not_finite", "run.not_finite", figure=pointer_to(path))
    return data


def _plain(value: Any) -> Any:
    """NumPy's arrays and scalars as Python's."""
    return value.tolist()


def _non_finite(value: Any, path: Path) -> Path | None:
    if hasattr(value, "tolist"):
        value = _plain(value)
    if isinstance(value, float):
        return None if math.isfinite(value) else path
    if not isinstance(value, dict | list | tuple):
        return None
    for key, item in value.items() if isinstance(value, dict) else enumerate(value):
        if (found := _non_finite(item, (*path, key))) is not None:
            return found
    return None
