"""Single-phase transformers become the load that they serve, on their primary phases."""

from collections import defaultdict
from dataclasses import replace

from unifilar_imports.programs.draft import CONSTANT_POWER, Demand, Draft, ServiceUnit
from unifilar_imports.programs.reading import NotModelledError
from unifilar_imports.programs.tracing import closed_paths, is_active, spread, supplied_phases


def lump_service_units(draft: Draft) -> None:
    if not draft.service_units:
        return
    supplied = supplied_phases(draft)
    feeding = [
        unit
        for unit in draft.service_units
        if unit.primary in supplied and supplied.keys().isdisjoint(unit.secondaries)
    ]
    region = _regions(draft, feeding, set(supplied))
    banks: dict[str, list[ServiceUnit]] = defaultdict(list)
    for unit in feeding:
        banks[region[unit.secondaries[0]]].append(unit)

    moved = [
        _on_primary(demand, unit, len(bank))
        for demand in (*draft.demands, *_generation(draft))
        if demand.bus in region
        for bank in [banks[region[demand.bus]]]
        for unit in bank
    ]
    kept = {demand.id for demand in moved}
    lost = [element for element in draft.remove_buses(set(region)) if element not in kept]
    draft.demands += moved

    for unit in draft.service_units:
        if unit.secondaries[0] in region:
            draft.report.repaired("programs.service_units", unit.id)
        else:
            reason = NotModelledError("single_phase_unit").reason
            draft.report.skipped("programs.not_modelled", unit.id, reason=reason)
    if region:
        draft.report.skipped("programs.secondaries", [*region, *lost])


def _regions(draft: Draft, feeding: list[ServiceUnit], supplied: set[str]) -> dict[str, str]:
    """The buses beyond the units, each labelled with one bus of its own secondary network."""
    pairs = [path.ends for path in closed_paths(draft)]
    for unit in draft.service_units:
        pairs += [(unit.secondaries[0], bus) for bus in (unit.primary, *unit.secondaries[1:])]
    beyond = [pair for pair in pairs if supplied.isdisjoint(pair)]
    return spread({unit.secondaries[0]: unit.secondaries[0] for unit in feeding}, beyond)


def _generation(draft: Draft) -> list[Demand]:
    return [
        Demand(
            unit["id"],
            unit["bus"],
            {CONSTANT_POWER: -complex(unit["power_kw"], unit.get("reactive_kvar", 0))},
            in_service=is_active(unit),
        )
        for unit in draft.elements["generators"].values()
    ]


def _on_primary(demand: Demand, unit: ServiceUnit, units_in_bank: int) -> Demand:
    return replace(
        demand,
        bus=unit.primary,
        power_kva={model: power / units_in_bank for model, power in demand.power_kva.items()},
        phases=unit.phases,
        connection=unit.connection,
        rated_kv=None,
    )
