"""Through-fault damage of liquid-immersed transformers, by IEEE Std C57.109."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import sqrt

import numpy as np

from unifilar.catalogs.curves import damage_category, transformer_thermal_points
from unifilar.checks import check
from unifilar.messages import term
from unifilar.network.arrays import Floats
from unifilar.network.faults import to_phases
from unifilar.schema.protection.inputs import GRADED_FAULTS, GradedFault
from unifilar.schema.protection.results import ThroughFault
from unifilar.schema.results import Check, CheckStatus
from unifilar_protection.characteristics import Characteristic
from unifilar_protection.currents import Currents
from unifilar_protection.curves import NEVER, Curve, finite_or_none, squared_stage, tabulated_stage
from unifilar_protection.graph import NO_VERTEX, Way
from unifilar_protection.layout import TransformerBay
from unifilar_protection.scheme import Scheme
from unifilar_protection.sweep import ROUNDING, sweep
from unifilar_protection.zones import Places

THROUGH_FAULTS: tuple[GradedFault, ...] = ("three_phase", "line_to_line", "line_to_ground")

_LEAST_MULTIPLE = 2.0
"""Below this the standard gives no limit."""
_MECHANICAL_S = 2.0
_COVERED_SHARE = 0.5
"""No fuse covers light overloads: protection is asked for from this share of the bolted fault."""
_FIRST_WITH_SOURCE = 3
_ALWAYS_MECHANICAL = 4


def withstand_curve(*, rating_kva: float, greatest_multiple: float, frequent_faults: bool) -> Curve:
    """Withstand time against the winding current over its rating."""
    stages = [tabulated_stage(transformer_thermal_points(), keeps_i2t=True)]
    kind = damage_category(rating_kva)
    if kind.mechanical_from and (frequent_faults or kind.category == _ALWAYS_MECHANICAL):
        start = max(kind.mechanical_from * greatest_multiple, _LEAST_MULTIPLE)
        through = greatest_multiple, _MECHANICAL_S
        stages.append(squared_stage(pickup_a=start, through=through, floor_s=ROUNDING))
    return Curve(stages)


def withstand_of(scheme: Scheme, bay: TransformerBay) -> Curve:
    rating_kva, impedance_pu = bay.model.element.rating_kva, bay.model.z1_pu
    if damage_category(rating_kva).category >= _FIRST_WITH_SOURCE:
        bus = bay.primary.bus
        source_ohm = scheme.faults.thevenin.z1[bus] * scheme.faults.grid.base_ohm[bus]
        impedance_pu += complex(source_ohm) * rating_kva / (1000 * bay.primary.voltage_kv**2)
    return withstand_curve(
        rating_kva=rating_kva,
        greatest_multiple=1 / abs(impedance_pu),
        frequent_faults=bay.id in scheme.protection.frequent_faults,
    )


@dataclass(frozen=True)
class Damage:
    faults: dict[GradedFault, ThroughFault | None]
    check: Check


def examine_damage(scheme: Scheme, bay: TransformerBay) -> Damage:
    """Each device is timed at the current that it sees, which gives the 58 % shift through Dyn."""
    terminals = Places.of(scheme.layout.graph, [(bay.secondary.bus, NO_VERTEX)])
    primary = scheme.faults.along(Way(bay.primary.bus, bay.vertex), terminals)
    secondary = scheme.faults.along(Way(bay.vertex, bay.secondary.bus), terminals)
    multiples, withstand = _winding_multiples(bay, secondary), withstand_of(scheme, bay)
    rows = {f: row for f in THROUGH_FAULTS if secondary.graded[row := GRADED_FAULTS.index(f), 0]}
    bolted = {fault: float(multiples[row]) for fault, row in rows.items()}

    def protection_by(name: str | None, seen: Currents) -> dict[GradedFault, float | None]:
        if name is None:
            return dict.fromkeys(rows)
        curves, per_multiple = scheme.settings[name].curves, (seen.phase_a, seen.residual_a)
        return {
            fault: _protected_from(
                withstand, curves, bolted[fault], *(a[row] / bolted[fault] for a in per_multiple)
            )
            for fault, row in rows.items()
        }

    name = bay.primary.device
    protected = protection_by(name, primary)
    faults: dict[GradedFault, ThroughFault | None] = dict.fromkeys(THROUGH_FAULTS)
    for fault, row in rows.items():
        seen_a = float(primary.phase_a[row, 0]), float(primary.residual_a[row, 0])
        clearing_s = NEVER if name is None else scheme.settings[name].curves.clearing_s(*seen_a)
        faults[fault] = {
            "primary_current_a": seen_a[0],
            "multiple": bolted[fault],
            "clearing_time_s": finite_or_none(clearing_s),
            "withstand_s": finite_or_none(withstand.at(bolted[fault])),
            "protected_from_pu": protected[fault],
        }

    fault, excess = _worst(protected, bolted)
    status: CheckStatus = "warn"
    if name is None:
        variant = "no_device"
    elif excess <= 1:
        status, variant = "pass", None
    elif _worst(protection_by(bay.secondary.device, secondary), bolted)[1] <= 1:
        variant = "secondary_only"
    else:
        status, variant = "fail", "loses" if protected.get(fault) is None else None
    made = check(
        "transformer_damage",
        subject=bay.id,
        status=status,
        value=protected.get(fault),
        limit=_covered_from(bolted.get(fault, 0.0)),
        unit="pu",
        reference="IEEE Std C57.109",
        variant=variant,
        fault=term(f"protection.faults.{fault}"),
        device=name,
        secondary=bay.secondary.device,
    )
    return Damage(faults, made)


def _winding_multiples(bay: TransformerBay, secondary: Currents) -> Floats:
    """By fault type: the largest secondary winding current over its rating."""
    lines_a = to_phases(secondary.sequences_a[:, :, 0])
    if bay.secondary.winding.delta:
        lines_a = (lines_a - np.roll(lines_a, 1, axis=0)) / sqrt(3)
    multiples: Floats = np.abs(lines_a).max(axis=0) / bay.secondary.rated_a
    return multiples


def _protected_from(
    withstand: Curve, device: Characteristic, bolted: float, phase_a: Floats, residual_a: Floats
) -> float | None:
    """The least multiple above which the device always wins. Its currents are per multiple."""
    if bolted < _LEAST_MULTIPLE:
        return _LEAST_MULTIPLE

    def slack_s(multiples: Floats) -> Floats:
        clearing_s = device.latest(multiples * phase_a, multiples * residual_a)
        return withstand(multiples, multiples) - clearing_s - device.interrupting_s

    one, low, high = np.ones(1), np.array([_LEAST_MULTIPLE]), np.array([bolted])
    if slack_s(high)[0] < -ROUNDING:
        return None
    corners = np.hstack([withstand.corners(one, one), device.latest.corners(phase_a, residual_a)])
    return max(_LEAST_MULTIPLE, float(sweep(slack_s, low, high, corners).failing_to()[0]))


def _covered_from(bolted: float) -> float:
    return max(_LEAST_MULTIPLE, _COVERED_SHARE * bolted)


def _worst(
    protected: Mapping[GradedFault, float | None], bolted: Mapping[GradedFault, float]
) -> tuple[GradedFault, float]:
    """The fault type that is least covered, and how far: above 1 is not enough."""
    excess = {f: (least or np.inf) / _covered_from(bolted[f]) for f, least in protected.items()}
    return max(excess.items(), key=lambda item: item[1], default=(THROUGH_FAULTS[0], 0.0))
