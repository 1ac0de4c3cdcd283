"""A device's settings in one line, for a chart's legend."""

from collections.abc import Iterator, Mapping
from typing import Any

from unifilar.messages import Words
from unifilar_reports.figures.lettering import shorten
from unifilar_reports.figures.readings import device_rating

_BREAKER_SETTINGS = {
    "long_pickup_a": "Ir {} A",
    "long_delay_s": "tr {} s",
    "short_pickup_a": "Isd {} A",
    "short_delay_s": "tsd {} s",
    "instantaneous_a": "Ii {} A",
}
_SENSITIVE_SETTINGS = {"pickup_a": "SEF {} A", "delay_s": "{} s"}
_BREAKER_GROUND_SETTINGS = {"ground_pickup_a": "Ig {} A", "ground_delay_s": "tg {} s"}


def _stage(stage: Mapping[str, Any], words: Words) -> str:
    curve = stage.get("curve") or ""
    parts = [words.find(f"protection_tables.curves.{curve}") or shorten(curve)]
    timing = {"delay_s": "{} s"} if curve == "definite_time" else {"dial": "dial {}"}
    return " · ".join(
        parts + _values(stage, {"pickup_a": "{} A", **timing, "instantaneous_a": "50: {} A"}, words)
    )


def _values(settings: Mapping[str, Any], forms: Mapping[str, str], words: Words) -> list[str]:
    return [
        form.format(words.number(float(settings[name])))
        for name, form in forms.items()
        if isinstance(settings.get(name), int | float)
    ]


def phase_settings(settings: Mapping[str, Any], words: Words) -> str:
    kind = words(f"protection_tables.values.{settings['type']}")
    if settings.get("phase"):
        return f"{kind} · {_stage(settings['phase'], words)}"
    rated = f"{kind} {device_rating(settings, words)}".strip()
    return " · ".join([rated, *_values(settings, _BREAKER_SETTINGS, words)])


def other_settings(kind: str, settings: Mapping[str, Any], words: Words) -> Iterator[str]:
    """The stages behind a device's `fast` or `ground` curve."""
    if settings.get(kind):
        yield _stage(settings[kind], words)
    if kind == "ground" and settings.get("sef"):
        yield " · ".join(_values(settings["sef"], _SENSITIVE_SETTINGS, words))
    if kind == "ground" and settings.get("ground_pickup_a"):
        yield " · ".join(_values(settings, _BREAKER_GROUND_SETTINGS, words))
