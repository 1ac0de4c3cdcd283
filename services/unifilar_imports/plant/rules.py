"""Faults between the form's fields. They are found in its raw data, so that all show at once."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeAlias

from unifilar.errors import Path, Problem, problem
from unifilar.messages import Figure, term
from unifilar_imports.plant.devices import (
    LOW_VOLTAGE_FUSE,
    LOW_VOLTAGE_POSITIONS,
    SETTINGS,
    SETTINGS_OF,
    TYPES_AT,
)
from unifilar_imports.plant.diagram import MAIN

Row: TypeAlias = dict[str, Any]


def _together(*names: str) -> dict[str, tuple[str, ...]]:
    return dict.fromkeys(names, names)


_PHASE_STAGE = ("relay_curve", "relay_dial", "relay_pickup_a")
_GROUND_STAGE = ("ground_curve", "ground_dial", "ground_pickup_a")
_NEEDS: Mapping[str, Mapping[str, tuple[str, ...]]] = {
    "utility": {
        **dict.fromkeys((*_PHASE_STAGE, "relay_instantaneous_a"), _PHASE_STAGE),
        **dict.fromkeys((*_GROUND_STAGE, "ground_instantaneous_a"), _GROUND_STAGE + _PHASE_STAGE),
        "ct_primary_a": ("pickups_in",),
    },
    "transformers": {"cable_size": ("cable_length_m",)},
    "grounding": {
        **_together("lower_resistivity_ohm_m", "top_thickness_m"),
        **dict.fromkeys(("neutral_size", "neutral_span_m", "neutral_footing_ohm"), ("neutral",)),
    },
    "insulation": {
        **_together("external_power_frequency_kv", "external_lightning_peak_kv"),
        **_together("internal_power_frequency_kv", "internal_lightning_peak_kv"),
        "arrester_mcov_kv": ("arrester_rated_kv",),
        "arrester_lightning_peak_kv": ("arrester_rated_kv",),
        "arrester_switching_peak_kv": ("arrester_rated_kv",),
    },
}
"""By part, the fields that must be filled in with each field."""
_ALTERNATIVES: Mapping[str, list[tuple[str, ...]]] = {
    "utility": [
        ("short_circuit_mva", "short_circuit_ka", "fault_sheet"),
        *((name, "fault_sheet") for name in ("ground_fault_ka", "x_r", "x0_r0")),
    ],
    "feeders": [("power_kw", "power_kva")],
    "grounding": [("surface_material", "surface_resistivity_ohm_m")],
    "wenner_readings": [("resistance_ohm", "apparent_ohm_m")],
}
_ONE_NEEDED: Mapping[str, list[tuple[str, ...]]] = {
    "utility": [
        ("voltage_kv", "fault_sheet"),
        ("short_circuit_mva", "short_circuit_ka", "fault_sheet"),
    ],
    "feeders": [("power_kw", "power_kva")],
    "wenner_readings": [("resistance_ohm", "apparent_ohm_m")],
}
RESTS_ON: Mapping[str, Path] = {
    "medium_voltage": ("utility", "voltage_kv"),
    "transformers": ("utility", "voltage_kv"),
    "devices": ("utility", "voltage_kv"),
    "wenner_readings": ("grounding", "length_m"),
}
"""Parts that mean nothing without another, and where to say so."""


def rows_of(form: Mapping[str, Any], part: str) -> list[tuple[Path, Row]]:
    """A part's rows with their paths. What is not a row is left for the schema to refuse."""
    found = form.get(part)
    if isinstance(found, list):
        return [((part, index), row) for index, row in enumerate(found) if isinstance(row, dict)]
    return [((part,), found)] if isinstance(found, dict) else []


def label(part: str, name: str) -> Figure:
    return term(f"plant_form.fields.{part}.{name}.label")


def rule_problems(form: Mapping[str, Any], site: Mapping[str, Any]) -> Iterator[Problem]:
    """At paths from the form's root. `site` is what the study says beside its form."""
    for part in form:
        for at, row in rows_of(form, part):
            yield from (found.under(*at) for found in _row_problems(part, row))
    for part, at in RESTS_ON.items():
        if part in form and at[0] not in form:
            yield problem("plant.faults.rests_on", at, part=term(f"plant_form.parts.{part}.label"))
    yield from _site_problems(form, site)
    yield from _soil_problems(form)
    for at, row in rows_of(form, "devices"):
        yield from (found.under(*at) for found in _device_problems(form, row))


def _row_problems(part: str, row: Row) -> Iterator[Problem]:
    needs = _NEEDS.get(part, {})
    lacking = {other: name for name in reversed(row) for other in needs.get(name, ())}
    if part == "utility" and row.get("pickups_in") == "secondary":
        lacking["ct_primary_a"] = "pickups_in"
    for other, name in lacking.items():
        if other not in row:
            yield problem("plant.faults.needed_with", other, other=label(part, name))
    for names in _ALTERNATIVES.get(part, ()):
        given = [name for name in names if name in row]
        for name in given[:-1]:
            yield problem("plant.faults.not_both", name, other=label(part, given[-1]))
    for names in _ONE_NEEDED.get(part, ()):
        if not any(name in row for name in names):
            yield problem("plant.faults.one_of", names[0], labels=[label(part, n) for n in names])
    if part == "buildings" and "roof_mesh_m" in row and row.get("edge_conductor", "no") == "no":
        yield problem("plant.faults.mesh_without_edge", "edge_conductor")


def _site_problems(form: Mapping[str, Any], site: Mapping[str, Any]) -> Iterator[Problem]:
    activity = {"thunder_days_per_year", "ground_flash_density_per_km2_year"}
    known = {*site, *(name for _, row in rows_of(form, "project") for name in row)}
    if "buildings" in form and activity.isdisjoint(known):
        buildings = term("plant_form.parts.buildings.label")
        yield problem(
            "plant.faults.needed_with", ("project", "thunder_days_per_year"), other=buildings
        )
    for at, row in rows_of(form, "insulation"):
        if "utility" not in form and "highest_voltage_kv" not in row:
            yield problem("plant.faults.no_voltage", (*at, "highest_voltage_kv"))


def _soil_problems(form: Mapping[str, Any]) -> Iterator[Problem]:
    readings = term("plant_form.parts.wenner_readings.label")
    for at, row in rows_of(form, "grounding"):
        for name in ("resistivity_ohm_m", "lower_resistivity_ohm_m"):
            if name in row and "wenner_readings" in form:
                yield problem("plant.faults.not_both", (*at, name), other=readings)
        if "resistivity_ohm_m" not in row and "wenner_readings" not in form:
            labels = [label("grounding", "resistivity_ohm_m"), readings]
            yield problem("plant.faults.one_of", (*at, "resistivity_ohm_m"), labels=labels)
        layer = ("surface_material", "surface_resistivity_ohm_m")
        if "surface_thickness_m" in row and not any(name in row for name in layer):
            other = label("grounding", "surface_thickness_m")
            yield problem("plant.faults.needed_with", (*at, layer[0]), other=other)


def _device_problems(form: Mapping[str, Any], row: Row) -> Iterator[Problem]:
    position, kind = str(row.get("position")), str(row.get("type"))
    if position not in TYPES_AT:
        return
    if position == MAIN:
        services = [service for _, service in rows_of(form, "medium_voltage")]
        if not services:
            yield problem("plant.faults.main_without_service", "position")
        stated = str(services[0].get("main_device")) if services else ""
        if stated == "none" or (stated in SETTINGS_OF and kind in SETTINGS_OF and kind != stated):
            yield problem("plant.faults.other_main", "position" if stated == "none" else "type")
        kind = kind if kind in SETTINGS_OF else stated
    if kind in SETTINGS_OF and kind not in TYPES_AT[position]:
        yield problem("plant.faults.low_voltage_only", "type")
    elif "fuse_family" in row and (row["fuse_family"] == LOW_VOLTAGE_FUSE) != (
        position in LOW_VOLTAGE_POSITIONS
    ):
        yield problem("plant.faults.fuse_voltage", "fuse_family")
    given = {name for name in SETTINGS if name in row}
    if kind not in SETTINGS_OF:
        kind = max(TYPES_AT[position], key=lambda each: len(given.intersection(SETTINGS_OF[each])))
    for name in SETTINGS:
        if name in given and name not in SETTINGS_OF[kind]:
            named = term(f"plant_form.choices.device.{kind}")
            yield problem("plant.faults.not_for_type", name, type=named)
