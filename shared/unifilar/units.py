"""The unit that a field's name ends in."""

_SYMBOLS = {
    "a": "A",
    "bytes": "B",
    "c": "°C",
    "cycles": "cycles",
    "days_per_year": "days/year",
    "deg": "°",
    "f": "F",
    "f_per_km": "F/km",
    "g_per_m3": "g/m³",
    "h": "h",
    "h_per_km": "H/km",
    "hz": "Hz",
    "ka": "kA",
    "kg": "kg",
    "kj": "kJ",
    "km": "km",
    "kv": "kV",
    "kv_per_m": "kV/m",
    "kv_per_us": "kV/µs",
    "kva": "kVA",
    "kvar": "kvar",
    "kw": "kW",
    "kwh": "kWh",
    "m": "m",
    "m2": "m²",
    "m_per_s": "m/s",
    "mm": "mm",
    "mm2": "mm²",
    "mm_per_kv": "mm/kV",
    "mm_per_min": "mm/min",
    "mva": "MVA",
    "nf": "nF",
    "nf_per_km": "nF/km",
    "ohm": "Ω",
    "ohm_m": "Ω·m",
    "ohm_per_km": "Ω/km",
    "pct": "%",
    "per_100km_year": "1/(100 km·year)",
    "per_km2_year": "1/(km²·year)",
    "per_km_year": "1/(km·year)",
    "per_year": "1/year",
    "pu": "pu",
    "s": "s",
    "us": "µs",
    "v": "V",
    "wb": "Wb",
}
# Names whose ending only looks like a unit, or stands for another one.
_EXCEPTIONS = {"hours_per_year": "h/year", "inductance_h": "H"}


def unit_of(field_name: str) -> str:
    """The symbol for the longest unit that the name ends in; empty for counts and ratios."""
    if field_name in _EXCEPTIONS:
        return _EXCEPTIONS[field_name]
    words = field_name.split("_")
    endings = ("_".join(words[start:]) for start in range(1, len(words)))
    return next((_SYMBOLS[ending] for ending in endings if ending in _SYMBOLS), "")
