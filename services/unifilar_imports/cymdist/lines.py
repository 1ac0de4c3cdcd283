"""Lines and cables: by sequence impedances, by a phase matrix, or by conductors on a pole."""

from itertools import permutations
from math import pi

import numpy as np

from unifilar.network.carson import Wire
from unifilar_imports.cymdist.context import Context, Device
from unifilar_imports.cymdist.export import Record
from unifilar_imports.programs.draft import Fields
from unifilar_imports.programs.lines import HungWire, matrix_fields, overhead_matrices
from unifilar_imports.programs.reading import NotModelledError

_POSITIONS = ["".join(order) for count in (1, 2, 3) for order in permutations("abc", count)]
"""What `ConductorPosition` numbers: which phase takes a spacing's first, second and third place.

The order is inferred from the five codes of the IEEE 13-node export; it is otherwise unconfirmed.
"""
_DEFAULT_EARTH_OHM_M = 100


def add_balanced_line(device: Device, context: Context) -> None:
    overhead = "OVERHEAD" in device.setting.block
    blocks = ("LINE",) if overhead else ("CABLE", "CONCENTRIC NEUTRAL CABLE", "UNSHIELDED CABLE")
    data = context.export.equipment(device.setting.value("LineCableID"), *blocks)
    if not data.has("R1", "X1"):
        raise NotModelledError("no_impedance")
    z1, z0 = data.pair("R1", "X1"), data.pair("R0", "X0", 0)
    if z1 and not z0:
        context.report.assumed("programs.line_z0", device.id)
    fields = {
        "phases": device.phases,
        "z1_ohm_per_km": data.per_km(z1),
        "z0_ohm_per_km": data.per_km(z0) or None,
        "c1_nf_per_km": _nf_per_km(data, "B1", context),
        "c0_nf_per_km": _nf_per_km(data, "B0", context),
        "parallel": device.setting.number("NumberOfCableInParallel", 0) or None,
    }
    _add(device, fields, device.setting.number("Amps", 0) or data.number("Amps", 0), context)


def _nf_per_km(data: Record, column: str, context: Context) -> float:
    """From a susceptance in microsiemens."""
    return 1000 * data.per_km(data.number(column, 0)).real / (2 * pi * context.frequency_hz)


def add_unbalanced_line(device: Device, context: Context) -> None:
    data = context.export.equipment(device.setting.value("LineCableID"), "LINE UNBALANCED")
    phases = sorted(device.phases)

    def terms(one: str, other: str) -> tuple[complex, float]:
        if one == other:
            own = data.per_km(data.pair(f"R{one}", f"X{one}"))
            return own, _nf_per_km(data, f"B{one}", context)
        pair = next(p for p in ("AB", "BC", "CA") if set(p.lower()) == {one, other})
        mutual = data.per_km(data.pair(f"MutualResistance{pair}", f"MutualReactance{pair}"))
        return mutual, _nf_per_km(data, f"MutualShuntSusceptance{pair}", context)

    both = np.array([[terms(one, other) for other in phases] for one in phases])
    if not both[:, :, 0].diagonal().all():
        raise NotModelledError("no_impedance")
    fields = matrix_fields(phases, both[:, :, 0], both[:, :, 1].real)
    _add(device, fields, min(data.number(f"Amps{phase}", 0) for phase in phases), context)


def add_line_by_phase(device: Device, context: Context) -> None:
    setting, export = device.setting, context.export
    spacing = export.equipment(setting.value("SpacingID"), "SPACING TABLE FOR LINE")
    if spacing.number("NBConductorsPerPhase", 1) > 1:
        raise NotModelledError("bundled")
    order = _order(device, context)
    places = [(f"CondID_{phase.upper()}", f"PosOfCond{n}") for n, phase in enumerate(order, 1)]
    neutrals = {"CondID_N": "", "CondID_N1": "", "CondID_N2": "_N2"}
    places += [
        (column, f"PosOfNeutralCond{suffix}")
        for column, suffix in neutrals.items()
        if setting.text(column, "NONE").upper() != "NONE"
    ]
    wires = [
        _hung(export.equipment(setting.value(column), "CONDUCTOR"), spacing, position)
        for column, position in places
    ]
    resistivity_ohm_m = setting.number("EarthResistivity", 0)
    if resistivity_ohm_m <= 0:
        resistivity_ohm_m = _DEFAULT_EARTH_OHM_M
        context.report.assumed("cymdist.earth", device.id, resistivity_ohm_m=resistivity_ohm_m)
    context.report.assumed("cymdist.carson", device.id)
    matrices = overhead_matrices(
        wires, frequency_hz=context.frequency_hz, earth_resistivity_ohm_m=resistivity_ohm_m
    )
    fields = matrix_fields(list(order.ljust(len(wires), "n")), *matrices)
    _add(device, fields, min(wire.ampacity_a for wire in wires[: len(order)]), context)


def _order(device: Device, context: Context) -> str:
    code = device.setting.number("ConductorPosition", -1)
    order = _POSITIONS[int(code)] if code in range(len(_POSITIONS)) else ""
    if set(order) == set(device.phases):
        return order
    context.report.assumed("cymdist.phase_order", device.id)
    return "".join(sorted(device.phases))


def _hung(conductor: Record, spacing: Record, position: str) -> HungWire:
    if not spacing.has(f"{position}_X", f"{position}_Y"):
        raise NotModelledError("no_positions")
    at_m = spacing.pair(f"{position}_X", f"{position}_Y") * spacing.units.length_m
    resistance = conductor.per_km(conductor.positive("R25")).real
    size_m = conductor.units.size_m
    wire = Wire((at_m.real, at_m.imag), resistance, conductor.positive("GMR") * size_m)
    return HungWire(wire, conductor.positive("Diameter") * size_m / 2, conductor.number("Amps", 0))


def _add(device: Device, fields: Fields, ampacity_a: float, context: Context) -> None:
    setting = device.setting
    length_m = setting.number("Length") * setting.units.length_m
    if length_m == 0 or fields.get("z1_ohm_per_km") == 0:
        kind, fields = "switches", {"phases": device.phases, "closed": setting.connected}
        context.report.repaired("programs.zero_line", device.id)
    else:
        kind = "lines"
        fields = {"length_m": length_m, **fields, "ampacity_a": ampacity_a or None}
        fields["in_service"] = setting.connected
    context.draft.branch(kind, device.id, device.ends, setting.place, **fields)
