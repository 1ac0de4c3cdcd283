"""Transformers of two and three windings."""

import re
from math import sqrt

from unifilar_imports.pandapower.context import Context
from unifilar_imports.pandapower.tables import Row
from unifilar_imports.programs.draft import Fields
from unifilar_imports.programs.reading import NotModelledError

_WINDING = re.compile(r"yn|zn|[ydz]")
_LIKE_DELTA_STAR = {("y", "zn"): ["d", "yn"], ("d", "zn"): ["d", "yn"]}
"""An earthed zigzag, like the star of a Dyn, passes no zero sequence to the primary."""
_USUAL_ODD_CLOCK = 5
_SIDES = ("hv", "mv", "lv")
_PAIRS = (("hv", "mv"), ("lv", "hv"), ("mv", "lv"))
"""The tests AB, AC and BC. pandapower names each after the first side here."""


def add_transformer(unit: Row, context: Context) -> None:
    if not unit.has("vk_percent", "vkr_percent"):
        raise NotModelledError("no_impedance")
    ratios, count = _tap_ratios(unit, context), unit.positive("parallel", 1)
    group = _vector_group(unit, [_clock(unit, "shift_degree")], context)
    neutral_ohm = complex(unit.number("rn_ohm", 0), unit.number("xn_ohm", 0)) / count
    earthed_side = "primary" if "yn" not in group else "secondary"
    if ratios["lv"] != 1:
        context.report.repaired("programs.tap_in_rating", unit.label)
    context.draft.branch(
        "transformers",
        unit.id,
        (context.end(unit, "hv_bus"), context.end(unit, "lv_bus")),
        None,
        name=unit.name,
        rating_kva=1000 * unit.number("sn_mva") * count,
        vector_group=group,
        primary_kv=unit.number("vn_hv_kv"),
        secondary_kv=unit.number("vn_lv_kv") * ratios["lv"],
        tap_pct=100 * (ratios["hv"] - 1),
        impedance_pct=unit.number("vk_percent"),
        resistance_pct=unit.number("vkr_percent"),
        **_zero_sequence(unit, "", context),
        **{f"{earthed_side}_neutral_ohm": neutral_ohm if "n" in group.lower() else None},
        no_load_loss_kw=unit.optional("pfe_kw", count),
        no_load_current_pct=unit.optional("i0_percent"),
        on_load_tap_changer=unit.flag("oltc") or None,
        in_service=unit.in_service,
    )


def add_three_winding(unit: Row, context: Context) -> None:
    ratios = _tap_ratios(unit, context)
    if set(ratios.values()) != {1}:
        if unit.flag("tap_at_star_point"):
            raise NotModelledError("star_point_tap")
        context.report.repaired("programs.tap_in_rating", unit.label)
    clocks = [_clock(unit, "shift_mv_degree"), _clock(unit, "shift_lv_degree")]
    if unit.number("pfe_kw", 0) or unit.number("i0_percent", 0):
        context.report.skipped("programs.core_loss", unit.label)
    context.draft.add(
        "three_winding_transformers",
        unit.id,
        None,
        name=unit.name,
        buses=[context.end(unit, f"{side}_bus") for side in _SIDES],
        rated_kv=[unit.number(f"vn_{side}_kv") * ratios[side] for side in _SIDES],
        vector_group=_vector_group(unit, clocks, context),
        pairs=[
            {
                "rating_kva": 1000 * min(unit.number(f"sn_{side}_mva") for side in pair),
                "impedance_pct": unit.number(f"vk_{pair[0]}_percent"),
                "resistance_pct": unit.number(f"vkr_{pair[0]}_percent"),
                **_zero_sequence(unit, f"_{pair[0]}", context),
            }
            for pair in _PAIRS
        ],
        in_service=unit.in_service,
    )


def _tap_ratios(unit: Row, context: Context) -> dict[str, float]:
    """Tapped over rated voltage of each side."""
    ratios = dict.fromkeys(_SIDES, 1.0)
    if unit.flag("tap_dependency_table") or unit.flag("tap_dependent_impedance"):
        context.report.warning("pandapower.tap_table", unit.label)
    for tap in ("tap", "tap2"):
        if not unit.has(f"{tap}_pos", f"{tap}_neutral") or unit.text(f"{tap}_side") not in ratios:
            continue
        if not (steps := unit.number(f"{tap}_pos") - unit.number(f"{tap}_neutral")):
            continue
        # Files before version 3 have no such column. In later ones, a null disables the tap.
        if f"{tap}_changer_type" in unit.cells:
            kind = unit.text(f"{tap}_changer_type")
        else:
            kind = "Ideal" if unit.flag(f"{tap}_phase_shifter") else "Ratio"
        if not kind:
            context.report.warning("pandapower.idle_tap", unit.label)
        elif kind == "Ideal" or unit.number(f"{tap}_step_degree", 0):
            raise NotModelledError("phase_shifter")
        else:
            step = unit.number(f"{tap}_step_percent", 0) / 100
            ratios[unit.text(f"{tap}_side")] *= 1 + steps * step
    return ratios


def _clock(unit: Row, column: str) -> int:
    steps = unit.number(column, 0) / 30
    if abs(steps - round(steps)) > 1e-6:
        raise NotModelledError("phase_shifter")
    return round(steps) % 12


def _vector_group(unit: Row, clocks: list[int], context: Context) -> str:
    """The windings come from the row or its standard type, and the clock from its phase shift."""
    standard = context.net.entry("std_types", unit.table, unit.text("std_type"), "vector_group")
    windings = _windings(unit.text("vector_group"), len(clocks), unit, context)
    if windings is not None and not _fits(windings, clocks):
        clocks = [
            clock if _fits([windings[0], winding], [clock]) else (clock + _USUAL_ODD_CLOCK) % 12
            for winding, clock in zip(windings[1:], clocks, strict=True)
        ]
        context.report.repaired("pandapower.clock", unit.label)
    if windings is None:
        windings = _windings(str(standard or ""), len(clocks), unit, context)
        context.lacks_zero_sequence.append(unit.label)
    if windings is None or not _fits(windings, clocks):
        first = "d" if clocks[0] % 2 else "yn"
        windings = [first, *("yn" if (first == "d") == clock % 2 else "d" for clock in clocks)]
        context.report.assumed("pandapower.windings", unit.label)
    later = "".join(f"{w}{clock}" for w, clock in zip(windings[1:], clocks, strict=True))
    return windings[0].upper() + later


def _windings(group: str, later: int, unit: Row, context: Context) -> list[str] | None:
    windings = _WINDING.findall(group.lower())
    if len(windings) != later + 1:
        return None
    if later == 1 and (alike := _LIKE_DELTA_STAR.get((windings[0], windings[1]))):
        context.report.repaired("pandapower.zigzag", unit.label)
        return alike
    return None if "z" in "".join(windings) else windings


def _fits(windings: list[str], clocks: list[int]) -> bool:
    """A delta with a star has an odd clock number, and any other pair an even one."""
    return all(
        clock % 2 == ((winding == "d") != (windings[0] == "d"))
        for winding, clock in zip(windings[1:], clocks, strict=True)
    )


def _zero_sequence(unit: Row, side: str, context: Context) -> Fields:
    z1, r1 = unit.number(f"vk{side}_percent"), unit.number(f"vkr{side}_percent")
    z0 = unit.number(f"vk0{side}_percent", 0)
    r0 = unit.number(f"vkr0{side}_percent", 0) or r1
    if not 0 <= r1 < z1 or z0 <= abs(r0):
        context.lacks_zero_sequence.append(unit.label)
        return {}
    return {"r0_r1": r0 / r1 if r1 else None, "x0_x1": sqrt((z0**2 - r0**2) / (z1**2 - r1**2))}
