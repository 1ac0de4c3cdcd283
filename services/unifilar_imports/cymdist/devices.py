"""Switches, regulators, transformers and series reactors."""

from math import hypot, isclose

from unifilar_imports.cymdist.context import Context, Device
from unifilar_imports.cymdist.export import Record
from unifilar_imports.programs.draft import Fields, ServiceUnit, phase_name
from unifilar_imports.programs.reading import NotModelledError

_WINDINGS = {"Y": "yn", "YG": "yn", "YNG": "y", "D": "d"}
"""`YNG` is a star that is not grounded."""
_GROUNDED_WYE = ("0", "Y", "YG")
_BYPASSED = 2
_BANK_OF_SINGLE_UNITS = 1
_FIXED_TAP, _AT_TERMINALS, _COMPENSATED = "F", "T", "R"


def add_switch(device: Device, context: Context) -> None:
    setting = device.setting
    normally = device.phases if setting.number("NStatus", 0) == 0 else "none"
    closed = phase_name(set(setting.phases("ClosedPhase", normally)) & set(device.phases))
    if setting.number("ConnectionStatus", 0) == _BYPASSED:
        closed = device.phases
    state = {"phases": closed or device.phases, "closed": bool(closed) and setting.connected}
    context.draft.branch("switches", device.id, device.ends, setting.place, **state)
    if not setting.block.startswith("SWITCH"):
        context.report.repaired("cymdist.protective_devices", device.id)


def add_reactor(device: Device, context: Context) -> None:
    data = context.export.equipment(device.setting.value("EqID"), "SERIE REACTOR", "SERIES REACTOR")
    fields = {"reactance_ohm": data.number("Reactance"), "in_service": device.setting.connected}
    context.draft.branch("reactors", device.id, device.ends, device.setting.place, **fields)


def add_regulator(device: Device, context: Context) -> None:
    setting, draft = device.setting, context.draft
    option = setting.text("SettingOption").upper()
    in_wye = setting.text("Conn", "0").upper() in _GROUNDED_WYE
    bypassed = setting.number("ConnectionStatus", 0) == _BYPASSED
    if bypassed or not in_wye or option not in (_FIXED_TAP, _AT_TERMINALS, _COMPENSATED):
        context.report.warning("programs.bypassed", device.id)
        state = {"phases": device.phases, "closed": setting.connected}
        draft.branch("switches", device.id, device.ends, setting.place, **state)
        return
    data = context.export.equipment(setting.value("EqID"), "REGULATOR")
    step_pct = (data.positive("MaxBoost") + data.number("MaxBuck")) / data.positive("Taps")
    if step_pct <= 0:
        raise data.value("MaxBuck").fault("positive")
    boost_pct, buck_pct = (setting.number(c, data.number(c)) for c in ("MaxBoost", "MaxBuck"))
    if not isclose(boost_pct, buck_pct):
        context.report.repaired("programs.uneven_range", device.id)
    shared: Fields = {"type": "a", "step_pct": step_pct, "in_service": setting.connected}
    shared["max_tap"] = round(min(boost_pct, buck_pct) / step_pct)
    context.report.assumed("cymdist.regulator_type", device.id)

    regulated, phases = setting.phases("PhaseON", device.phases), sorted(device.phases)
    units: dict[str, Fields]
    if option == _FIXED_TAP:
        taps = [setting.number(f"Tap{p.upper()}") if p in regulated else 0 for p in phases]
        units = {device.id: {"phases": device.phases, "taps": [round(tap) for tap in taps]}}
    else:
        units = {
            f"{device.id}.{p}": {
                "phases": p,
                **(_control(setting, data, p.upper(), option) if p in regulated else {"taps": 0}),
            }
            for p in phases
        }
    for name, fields in units.items():
        draft.branch("regulators", name, device.source_first, setting.place, **fields, **shared)


def _control(setting: Record, data: Record, phase: str, option: str) -> Fields:
    def own(column: str) -> float:
        return (setting if setting.has(column) else data).positive(column)

    fields: Fields = {"set_point_v": setting.number(f"Vset{phase}")}
    fields |= {"band_v": own("BandWidth"), "pt_ratio": own("PT")}
    if option == _COMPENSATED:
        fields["ct_primary_a"] = own("CT")
        fields["compensation_v"] = setting.pair(f"Rset{phase}", f"Xset{phase}")
    return fields


def add_transformer(device: Device, context: Context) -> None:
    setting, draft = device.setting, context.draft
    data = context.export.equipment(setting.value("EqID"), "TRANSFORMER")
    primary, secondary = device.source_first
    if device.phases != "abc":
        if not setting.connected:
            raise NotModelledError("single_phase_unit")
        unit = ServiceUnit(device.id, primary, device.phases, "wye", (secondary,))
        draft.service_units.append(unit)
        return
    primary_kv, secondary_kv = data.positive("KVLLprim"), data.positive("KVLLsec")
    draft.rated_kv.setdefault(primary, primary_kv)
    draft.rated_kv.setdefault(secondary, secondary_kv)
    if not (data.number("Z1", 0) and data.has("XR")):
        raise NotModelledError("no_impedance")
    group = _vector_group(device, data, steps_down=primary_kv >= secondary_kv, context=context)
    units = 3 if data.number("Type", 3) == _BANK_OF_SINGLE_UNITS else 1
    if units > 1:
        context.report.assumed("cymdist.bank", device.id)
    if (secondary_tap := setting.positive("SecondaryTap", 100) / 100) != 1:
        context.report.repaired("programs.tap_in_rating", device.id)
    if setting.has("SettingOption"):
        context.report.warning("programs.fixed_tap", device.id)
    draft.branch(
        "transformers",
        device.id,
        (primary, secondary),
        setting.place,
        rating_kva=units * data.number("KVA"),
        vector_group=group,
        primary_kv=primary_kv,
        secondary_kv=secondary_kv * secondary_tap,
        tap_pct=setting.number("PrimTap", 100) - 100,
        impedance_pct=data.number("Z1"),
        x_r=data.number("XR"),
        **_zero_sequence(data),
        primary_neutral_ohm=setting.pair("RgPrim", "XgPrim", 0) if "YN" in group else None,
        secondary_neutral_ohm=setting.pair("RgSec", "XgSec", 0) if "yn" in group else None,
        no_load_loss_kw=units * data.number("NoLoadLosses", 0),
        in_service=setting.connected,
    )


def _vector_group(device: Device, data: Record, *, steps_down: bool, context: Context) -> str:
    # Of the numbers that some versions write instead of names, only 0 means one thing everywhere.
    written = (device.setting if device.setting.has("Conn") else data).text("Conn").upper()
    sides = [_WINDINGS.get(side, "") for side in ("Y_Y" if written == "0" else written).split("_")]
    if len(sides) != 2 or not all(sides):
        raise NotModelledError("connection")
    clock = 0
    if sides.count("d") == 1:
        clock = 1 if steps_down else 11
        context.report.assumed("cymdist.phase_shift", device.id)
    return f"{sides[0].upper()}{sides[1]}{clock}"


def _zero_sequence(data: Record) -> Fields:
    if not data.number("Z0", 0):
        return {}
    x_r = data.positive("XR")
    x0_r0 = data.number("XR0", 0) or x_r
    r0_r1 = data.number("Z0") / data.number("Z1") * hypot(1, x_r) / hypot(1, x0_r0)
    return {"r0_r1": r0_r1, "x0_x1": r0_r1 * x0_r0 / x_r}
