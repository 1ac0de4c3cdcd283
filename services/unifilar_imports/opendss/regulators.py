"""Step-voltage regulators, which OpenDSS writes as transformers of ratio one with a control."""

from math import ceil, isclose

from unifilar_imports.opendss.context import Context
from unifilar_imports.opendss.elements import Element
from unifilar_imports.opendss.windings import Winding, leakage_ohm
from unifilar_imports.programs.draft import Fields
from unifilar_imports.programs.lines import lumped_fields

_USUAL_STEP = 0.00625
_SAME_RATING = 0.005
_NEGLIGIBLE_PU = 5e-4
"""On 1 MVA: what drops 0.05 % at that load."""
_CONTROL_DEFAULTS = {"vreg": 120, "band": 3, "ptratio": 60}


def is_regulator(unit: Element, windings: list[Winding], control: Element | None) -> bool:
    if len(windings) != 2:
        return False
    first, second = windings
    alike = (first.letters, first.conductors) == (second.letters, second.conductors)
    steps = control is not None or unit.count("phases", 3) == 1
    return alike and steps and isclose(first.rated_kv, second.rated_kv, rel_tol=_SAME_RATING)


def add_regulator(
    unit: Element, windings: list[Winding], control: Element | None, context: Context
) -> None:
    source, load = windings
    if control is not None and control.count("winding", 1) == 1:
        source, load = load, source
    draft, ends = context.draft, (source.at.bus, load.at.bus)
    draft.same_level.append(ends)
    if source.neutral_ohm != 0 or (control is not None and not is_within_reach(control, context)):
        context.report.warning("programs.bypassed", unit.label)
        state = {"phases": source.at.phases, "closed": unit.in_service}
        draft.branch("switches", unit.name, ends, unit.place, **state)
        return
    start = _behind_impedance(unit, source, load, context)
    if source.tap != 1 and is_acting(control, context):
        context.report.warning("opendss.source_tap", unit.label)
    add_tap_changer(unit, load, (start, load.at.bus), control, context, load.tap / source.tap)


def is_acting(control: Element | None, context: Context) -> bool:
    if control is None or context.choice("controlmode").startswith("o"):
        return False
    return control.enabled and control.number("maxtapchange", 16) != 0


def is_within_reach(control: Element, context: Context) -> bool:
    """Whether the network's regulator can do what this control does."""
    winding = control.count("winding", 1)
    tapped = control.count(control.latest("winding", "tapwinding") or "winding", 1)
    return not is_acting(control, context) or not (
        control.word("bus")
        or control.number("ldc_z", 0)
        or control.word("ptphase").startswith("m")
        or tapped != winding
    )


def add_tap_changer(
    unit: Element,
    winding: Winding,
    ends: tuple[str, str],
    control: Element | None,
    context: Context,
    ratio: float,
) -> None:
    """The ideal regulator that stands for a winding's taps. `ratio` holds if no control acts."""
    n = winding.number
    highest, lowest = unit.number(f"maxtap {n}", 1.1), unit.number(f"mintap {n}", 0.9)
    count = unit.count(f"numtaps {n}", 32, most=10_000)
    step, max_tap = (highest - lowest) / count, ceil(count / 2)
    if step <= 0:
        raise unit.place.error("opendss.tap_range", element=unit.label)
    if control is not None and is_acting(control, context):
        if not isclose(highest - 1, 1 - lowest, abs_tol=1e-6):
            max_tap = max(1, round(min(highest - 1, 1 - lowest) / step))
            context.report.repaired("programs.uneven_range", unit.label)
        setting = {
            "step_pct": 100 * step,
            "max_tap": max_tap,
            **_control(control, winding, context),
        }
    else:
        if control is not None and "tapnum" in control.values:
            ratio *= (1 + control.number("tapnum") * step) / winding.tap
        setting = _fixed(ratio, step, max_tap)
    context.draft.branch(
        "regulators",
        unit.name,
        ends,
        unit.place,
        phases=winding.at.phases,
        type="a",
        **setting,
        in_service=unit.in_service,
    )


def _fixed(ratio: float, step: float, max_tap: int) -> Fields:
    """OpenDSS takes any ratio, so one that falls between two taps gets a step of its own."""
    tap = round((ratio - 1) / step)
    if not isclose(1 + tap * step, ratio, abs_tol=1e-7):
        max_tap = ceil(abs(ratio - 1) / _USUAL_STEP)
        step, tap = abs(ratio - 1) / max_tap, max_tap if ratio > 1 else -max_tap
    return {"step_pct": 100 * step, "max_tap": max(max_tap, abs(tap)), "taps": tap}


def _control(control: Element, winding: Winding, context: Context) -> Fields:
    set_point_v, band_v, pt_ratio = (
        context.or_default(control, key, default) for key, default in _CONTROL_DEFAULTS.items()
    )
    fields: Fields = {"set_point_v": set_point_v, "band_v": band_v, "pt_ratio": pt_ratio}
    if compensation_v := complex(control.number("r", 0), control.number("x", 0)):
        fields["ct_primary_a"] = context.or_default(control, "ctprim", 300)
        fields["compensation_v"] = compensation_v
    if (count := len(winding.conductors)) > 1:
        fields["monitored_phase"] = winding.conductors[control.count("ptphase", 1, most=count) - 1]
    if control.flag("reversible") or control.flag("cogen") or control.number("vlimit", 0):
        context.report.warning("opendss.control_modes", control.label)
    return fields


def _behind_impedance(unit: Element, source: Winding, load: Winding, context: Context) -> str:
    """The bus at which the ideal regulator starts: past its impedance, if that counts."""
    impedance_ohm = leakage_ohm(unit, source, context) if "xhl" in unit.values else 0j
    if abs(impedance_ohm) / source.rated_kv**2 <= _NEGLIGIBLE_PU:
        context.report.assumed("opendss.ideal_regulator", unit.label)
        return source.at.bus
    # A script's own bus names never hold a full stop.
    inner = context.draft.bus(f"{source.at.bus}.{load.at.bus}", unit.place)
    context.draft.same_level.append((source.at.bus, inner))
    context.draft.branch(
        "lines",
        unit.label,
        (source.at.bus, inner),
        unit.place,
        **lumped_fields(impedance_ohm, source.at.phases),
        in_service=unit.in_service,
    )
    context.report.repaired("opendss.regulator_impedance", unit.label)
    return inner
