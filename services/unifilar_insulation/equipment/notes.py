"""The assumptions and warnings of one piece of equipment."""

from collections.abc import Iterator

from unifilar.notebook import defaults_note, defaults_of, note_for
from unifilar.schema.insulation.equipment import InsulatedEquipment
from unifilar.schema.insulation.equipment_results import InsulatedEquipmentResult
from unifilar.schema.results import Note
from unifilar.schema.site import Site
from unifilar_insulation.equipment.arresters import CONFIRMED_RATINGS_KV, CONTINUOUS_S
from unifilar_insulation.equipment.levels import LARGEST_CONFIRMED_CLEARANCE_MM

_HIGHEST_ALTITUDE_M = 4000
_NEAR_RESONANCE = (-20, 0)
"""Of X0/X1."""


def equipment_assumptions(
    item: InsulatedEquipment, found: InsulatedEquipmentResult, site: Site
) -> Iterator[Note]:
    yield from defaults_note(item.id, _defaults(item, found))
    if item.external is None and item.internal is None:
        yield note_for("insulation.both_insulations", item.id)
    if found["external"] and not site.given("altitude_m"):
        yield note_for("insulation.sea_level", item.id)
    yield from _earth_fault_assumptions(item, found)
    if item.arrester and item.line is None:
        yield note_for("insulation.cable_network", item.id)
    if item.line and item.line.outages_per_100km_year is None:
        yield note_for("insulation.no_outage_rate", item.id)
    yield from _unconfirmed(item, found)


def _defaults(item: InsulatedEquipment, found: InsulatedEquipmentResult) -> list[str]:
    names = ("load_rejection_pu", "overvoltage_time_s", "location", "single_phase", "mcov_factor")
    taken = defaults_of(item, *names, highest_voltage_kv=found["highest_voltage_kv"])
    slow_front = found["slow_front"]
    from_curves = {
        "ue2_pu": slow_front["ue2_pu"],
        "up2_pu": slow_front["up2_pu"],
        "kcd_ground": slow_front["kcd_ground"],
        "kcd_line": slow_front["kcd_line"],
    }
    external, internal = item.insulations
    if external and found["external"]:
        exponents = found["external"]["altitude_exponents"]
        from_curves["m_ground"] = exponents["slow_front_ground"]
        from_curves["m_line"] = exponents["slow_front_line"]
        taken += defaults_of(external, "condition", "polluted", block="external")
    if internal:
        taken += defaults_of(internal, "kind", block="internal")
    taken += defaults_of(item.slow_front, block="slow_front", **from_curves)
    if item.arrester and item.arrester.rated_kv:
        taken += defaults_of(item.arrester, block="arrester", tov_10s_kv=item.arrester.rated_kv)
    if item.line:
        taken += defaults_of(item.line, "type", "count", "span_m", block="line")
        if item.line.outages_per_100km_year:
            taken += defaults_of(item, "failure_rate_per_year")
    return taken


def _earth_fault_assumptions(
    item: InsulatedEquipment, found: InsulatedEquipmentResult
) -> Iterator[Note]:
    basis = found["earth_fault"]
    if basis["source"] == "default":
        yield note_for("insulation.isolated_neutral", item.id)
    elif basis["source"] == "bus" and basis["z0_ohm"] is None:
        yield note_for("insulation.no_earth_path", item.id, bus=item.bus)
    elif basis["source"] == "bus":
        yield note_for(
            "insulation.bus_impedances",
            item.id,
            bus=item.bus,
            method=basis["method"],
            factor=found["earth_fault_factor"],
        )


def _unconfirmed(item: InsulatedEquipment, found: InsulatedEquipmentResult) -> Iterator[Note]:
    if item.overvoltage_time_s > CONTINUOUS_S:
        yield note_for("insulation.continuous_overvoltage", item.id, time_s=CONTINUOUS_S)
    suggested = found["arrester"]["suggested"]
    if suggested and suggested["rated_kv"] not in CONFIRMED_RATINGS_KV:
        yield note_for("insulation.size_unconfirmed", item.id)
    if item.arrester and item.arrester.front_of_wave_peak_kv:
        yield note_for("insulation.front_margin_unconfirmed", item.id)
    if item.arrester and item.arrester.switching_peak_kv:
        yield note_for("insulation.switching_margin_unconfirmed", item.id)
    if external := found["external"]:
        largest_mm = max(external["ground_clearance_mm"] or 0, external["line_clearance_mm"] or 0)
        if largest_mm > LARGEST_CONFIRMED_CLEARANCE_MM:
            yield note_for("insulation.clearance_unconfirmed", item.id, clearance_mm=largest_mm)


def equipment_warnings(
    item: InsulatedEquipment, found: InsulatedEquipmentResult, site: Site, bus_kv: float | None
) -> Iterator[Note]:
    if bus_kv and item.voltage_kv and item.voltage_kv != bus_kv:
        yield note_for("insulation.other_voltage", item.id, bus=item.bus, bus_kv=bus_kv)
    z1_ohm, z0_ohm = found["earth_fault"]["z1_ohm"], found["earth_fault"]["z0_ohm"]
    if z1_ohm and z0_ohm and z1_ohm[1]:
        low, high = _NEAR_RESONANCE
        if low < (ratio := z0_ohm[1] / z1_ohm[1]) < high:
            yield note_for("insulation.near_resonance", item.id, ratio=ratio)
    if found["external"] and site.altitude_m > _HIGHEST_ALTITUDE_M:
        yield note_for("insulation.high_altitude", item.id, limit_m=_HIGHEST_ALTITUDE_M)
    if item.arrester is None:
        yield note_for("insulation.no_arrester", item.id)
    elif item.line:
        for side, part in zip(("external", "internal"), item.insulations, strict=True):
            if part and not part.given("arrester_distance_m"):
                yield note_for("insulation.no_distance", item.id, side=side)
