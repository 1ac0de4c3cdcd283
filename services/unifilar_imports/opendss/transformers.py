"""Transformers: three-phase units, banks of three, and single-phase service units."""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import replace
from math import hypot

from unifilar_imports.opendss.context import Context
from unifilar_imports.opendss.elements import Element
from unifilar_imports.opendss.regulators import (
    add_regulator,
    add_tap_changer,
    is_acting,
    is_regulator,
    is_within_reach,
)
from unifilar_imports.opendss.windings import Winding, leakage_pct, rating_kva, windings_of
from unifilar_imports.programs.draft import ServiceUnit
from unifilar_imports.programs.reading import NotModelledError, reporting_if_not_modelled

_IN_ORDER = (("a", "b", "c"), ("b", "c", "a"), ("c", "a", "b"))

_Unit = tuple[Element, list[Winding]]


def add_transformers(context: Context) -> None:
    circuit = context.circuit
    controls = {
        circuit.named("transformer", control.required("transformer")).name: control
        for control in circuit.of_kind("regcontrol")
    }
    singles: dict[Hashable, list[_Unit]] = defaultdict(list)
    for unit in circuit.of_kind("transformer"):
        with reporting_if_not_modelled(context.report, unit.label):
            windings, control = windings_of(unit, context), controls.get(unit.name)
            if is_regulator(unit, windings, control):
                add_regulator(unit, windings, control, context)
            elif unit.count("phases", 3) == 1 and len(windings) > 1:
                if is_acting(control, context):
                    context.report.warning("programs.fixed_tap", unit.label)
                singles[_bank_key(unit, windings)].append((unit, windings))
            else:
                _add_three_phase(unit, windings, control, context)
    for bank in singles.values():
        with reporting_if_not_modelled(context.report, bank[0][0].label):
            _add_bank(bank, context)


def _bank_key(unit: Element, windings: list[Winding]) -> Hashable:
    """Equal for like units between the same buses."""
    figures = [unit.word(key) for key in ("xhl", "%r 1", "%r 2", "%noloadloss", "%imag")]
    ends = [(w.at.bus, w.letters, w.rated_kv, w.tap, w.neutral_ohm) for w in windings]
    return (*figures, *ends, unit.in_service, rating_kva(unit))


def _add_bank(bank: list[_Unit], context: Context) -> None:
    unit, windings = bank[0]
    phases = sorted(tuple(w.at.phases for w in own) for _, own in bank)
    if phases == [("a", "a"), ("b", "b"), ("c", "c")]:
        context.report.repaired("opendss.bank", [member.label for member, _ in bank])
        whole = [replace(winding, conductors=_IN_ORDER[0]) for winding in windings]
        _add_three_phase(unit, whole, None, context, units=3)
        return
    for member, (primary, *others) in bank:
        if not member.in_service:
            context.report.skipped("opendss.disabled_unit", member.label)
            continue
        at, secondaries = primary.at, tuple(other.at.bus for other in others)
        context.draft.service_units.append(
            ServiceUnit(member.label, at.bus, at.phases, at.connection, secondaries)
        )


def _add_three_phase(
    unit: Element,
    windings: list[Winding],
    control: Element | None,
    context: Context,
    units: int = 1,
) -> None:
    for winding in windings:
        context.rate(winding.at.bus, winding.rated_kv)
    order = {winding.conductors for winding in windings}
    if len(windings) not in (2, 3) or len(order) > 1 or order.isdisjoint(_IN_ORDER):
        raise NotModelledError("connection")
    if len(windings) == 3:
        _add_three_winding(unit, windings, context)
    else:
        primary, secondary = windings
        impedance_pct = leakage_pct(unit, (1, 2), context)
        if control is not None and _changes_taps(control, secondary, context):
            secondary = _before_tap_changer(unit, secondary, control, context)
            control = None
        _add_two_winding(unit, [primary, secondary], impedance_pct, units, context)
    if is_acting(control, context):
        context.report.warning("programs.fixed_tap", unit.label)


def _changes_taps(control: Element, secondary: Winding, context: Context) -> bool:
    on_secondary = control.count("winding", 1) == 2 and secondary.neutral_ohm == 0
    return on_secondary and is_within_reach(control, context)


def _before_tap_changer(
    unit: Element, secondary: Winding, control: Element, context: Context
) -> Winding:
    """An on-load tap changer is a regulator after the untapped winding."""
    inner = context.draft.inner_bus(f"{unit.name}.taps", secondary.at.bus, unit.place)
    add_tap_changer(unit, secondary, (inner, secondary.at.bus), control, context, secondary.tap)
    context.report.repaired("opendss.tap_changer", unit.label)
    return replace(secondary, at=secondary.at._replace(bus=inner), tap=1)


def _add_two_winding(
    unit: Element, windings: list[Winding], impedance_pct: complex, units: int, context: Context
) -> None:
    primary, secondary = windings
    total_kva, core_pct = units * rating_kva(unit), unit.number("%noloadloss", 0)
    context.draft.branch(
        "transformers",
        unit.name,
        (primary.at.bus, secondary.at.bus),
        unit.place,
        rating_kva=total_kva,
        vector_group=_vector_group(unit, windings),
        primary_kv=primary.rated_kv,
        secondary_kv=secondary.rated_kv * secondary.tap,
        # OpenDSS keeps the percentage on the tapped voltages, and so does this pair of fields.
        tap_pct=100 * (primary.tap - 1),
        impedance_pct=abs(impedance_pct),
        resistance_pct=impedance_pct.real,
        primary_neutral_ohm=primary.neutral_ohm,
        secondary_neutral_ohm=secondary.neutral_ohm,
        no_load_loss_kw=total_kva * core_pct / 100,
        no_load_current_pct=hypot(core_pct, unit.number("%imag", 0)),
        in_service=unit.in_service,
    )
    if secondary.tap != 1:
        context.report.repaired("programs.tap_in_rating", unit.label)


def _add_three_winding(unit: Element, windings: list[Winding], context: Context) -> None:
    tests = [leakage_pct(unit, pair, context) for pair in ((1, 2), (1, 3), (2, 3))]
    context.draft.add(
        "three_winding_transformers",
        unit.name,
        unit.place,
        buses=[winding.at.bus for winding in windings],
        rated_kv=[winding.rated_kv * winding.tap for winding in windings],
        neutral_ohm=[winding.neutral_ohm or 0 for winding in windings],
        vector_group=_vector_group(unit, windings),
        pairs=[
            {"rating_kva": rating_kva(unit), "impedance_pct": abs(z), "resistance_pct": z.real}
            for z in tests
        ],
        in_service=unit.in_service,
    )
    if any(winding.tap != 1 for winding in windings):
        context.report.repaired("programs.tap_in_rating", unit.label)
    if unit.number("%noloadloss", 0) or unit.number("%imag", 0):
        context.report.skipped("programs.core_loss", unit.label)


def _vector_group(unit: Element, windings: list[Winding]) -> str:
    """The low side of a delta and a star lags the high side by 30°, unless `LeadLag` says lead."""
    first, *others = windings
    lags = not unit.word("leadlag").startswith(("le", "e"))
    high = max(windings[:2], key=lambda winding: winding.rated_kv)
    # OpenDSS turns every delta of a unit the same way, which the higher of the first two decides.
    star_lags_delta = (high.letters == "d") == lags

    def clock(winding: Winding) -> int:
        if (winding.letters == "d") == (first.letters == "d"):
            return 0
        return 1 if (first.letters == "d") == star_lags_delta else 11

    return first.letters.upper() + "".join(f"{w.letters}{clock(w)}" for w in others)
