"""Units of length."""

from unifilar_imports.programs.reading import Value

FOOT_M = 0.3048

_METRES = {
    "mi": 5280 * FOOT_M,
    "kf": 1000 * FOOT_M,
    "km": 1000.0,
    "m": 1.0,
    "me": 1.0,
    "ft": FOOT_M,
    "in": 0.0254,
    "cm": 0.01,
    "mm": 0.001,
    "no": None,
}
"""By their first two letters, as OpenDSS tells them."""


def metres_in(unit: Value | None) -> float | None:
    """None if no unit is stated."""
    if unit is None:
        return None
    if (letters := unit.text[:2].lower()) not in _METRES:
        raise unit.fault("length_unit")
    return _METRES[letters]
