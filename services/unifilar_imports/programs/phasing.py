"""Other programs switch and lose phases one by one; the network does neither."""

from collections import defaultdict

from unifilar_imports.programs.draft import Draft, Fields, phase_name, terminals
from unifilar_imports.programs.lines import lumped_fields
from unifilar_imports.programs.tracing import ALL_PHASES, is_active, supplied_phases

_JUMPER_OHM = 1e-4 + 0j
_TAKE_ANY_PHASES = ("sources", "switches", "reactors")


def fit_to_supplied_phases(draft: Draft) -> None:
    supplied = supplied_phases(draft)
    _settle_switches(draft, supplied)
    for kind, element in draft.all_elements():
        if kind not in _TAKE_ANY_PHASES and is_active(element):
            live = [supplied[bus] for bus in terminals(element) if bus in supplied]
            _fit(draft, kind, element, ALL_PHASES.intersection(*live))
    dead = [bus for bus, fields in draft.buses.items() if bus not in supplied and is_active(fields)]
    if dead:
        draft.report.warning("programs.no_supply", dead)


def _settle_switches(draft: Draft, supplied: dict[str, frozenset[str]]) -> None:
    """A switch of the network joins all phases. One that must not becomes a jumper."""
    switches = list(draft.elements["switches"].values())
    joined: dict[frozenset[str], set[str]] = defaultdict(set)
    for switch in filter(is_active, switches):
        joined[frozenset(terminals(switch))].update(switch.get("phases", "abc"))
    for switch in switches:
        phases, ends = switch.pop("phases", "abc"), frozenset(terminals(switch))
        present = {phase for bus in ends for phase in supplied.get(bus, ())}
        if present <= joined[ends] or not is_active(switch):
            continue
        del draft.elements["switches"][switch["id"]]
        draft.report.repaired("programs.jumper", switch["id"])
        draft.branch(
            "lines",
            switch["id"],
            (switch["from"], switch["to"]),
            draft.places.get(("switches", switch["id"])),
            **lumped_fields(_JUMPER_OHM, phases),
        )


def _fit(draft: Draft, kind: str, element: Fields, live: frozenset[str]) -> None:
    own = sorted(element.get("phases", "abc"))
    kept = [index for index, phase in enumerate(own) if phase in live]
    if len(kept) == len(own):
        return
    if not kept or kind not in ("lines", "regulators", "loads"):
        _take_out(draft, element)
        return
    if kind == "loads":
        _fit_load(draft, element, [own[index] for index in kept])
        return
    draft.report.repaired("programs.fewer_phases", element["id"])
    element["phases"] = phase_name(own[index] for index in kept)
    if matrix := element.get("z_matrix_ohm_per_km"):
        element["z_matrix_ohm_per_km"] = [[matrix[i][j] for j in kept] for i in kept]
    if isinstance(taps := element.get("taps"), list):
        element["taps"] = [taps[index] for index in kept]
    if element.get("monitored_phase") not in live:
        element.pop("monitored_phase", None)


def _fit_load(draft: Draft, load: Fields, kept: list[str]) -> None:
    """A wye load keeps its share on the phases that are left; a delta load has no such share."""
    if load["connection"] == "delta":
        _take_out(draft, load)
        return
    draft.report.repaired("programs.fewer_phases", load["id"])
    for name in ("power_kw", "reactive_kvar"):
        load[name] *= len(kept) / len(load["phases"])
    load["phases"] = phase_name(kept)


def _take_out(draft: Draft, element: Fields) -> None:
    element["in_service"] = False
    draft.report.skipped("programs.missing_phase", element["id"])
