"""Demands as the network's loads, which have one model each and draw at nominal voltage."""

from collections.abc import Sequence

from unifilar_imports.programs.draft import MODEL_BY_EXPONENT, Demand, Draft

_EXPONENTS = {model: exponent for exponent, model in MODEL_BY_EXPONENT.items()}
_SUFFIXES = dict(zip(_EXPONENTS, "piz", strict=True))
_GROSS_MISMATCH = 0.25
"""Short of a factor of √3 either way, which is the usual slip."""


def by_model(
    power_kva: complex, active_shares: Sequence[float], reactive_shares: Sequence[float]
) -> dict[str, complex]:
    """A power split by its shares of constant power, current and impedance, in that order."""
    return {
        model: complex(power_kva.real * active, power_kva.imag * reactive)
        for model, active, reactive in zip(_EXPONENTS, active_shares, reactive_shares, strict=True)
        if active or reactive
    }


def exponent_shares(exponent: float) -> tuple[float, float, float]:
    """The two nearest models, in shares that give the value and slope of V to this power."""
    return (1 - exponent, exponent, 0) if exponent <= 1 else (0, 2 - exponent, exponent - 1)


def add_loads(draft: Draft) -> None:
    for demand in draft.demands:
        ratio = _nominal_over_rated(draft, demand)
        parts = {model: s * ratio ** _EXPONENTS[model] for model, s in demand.power_kva.items()}
        if min(s.real for s in parts.values()) < 0 < sum(parts.values()).real:
            draft.report.repaired("programs.exponents", demand.id)
            parts = _without_negative_parts(parts)
        for model, power_kva in parts.items():
            name = demand.id if len(parts) == 1 else f"{demand.id}.{_SUFFIXES[model]}"
            _add_part(draft, demand, name, model, power_kva)
        if len(parts) > 1:
            draft.report.repaired("programs.split_load", demand.id)


def _without_negative_parts(parts: dict[str, complex]) -> dict[str, complex]:
    """Fitted shares may be negative, and a load's kW may not: keep the total and its slope."""
    total_kw = sum(parts.values()).real
    slope = sum(_EXPONENTS[model] * power.real for model, power in parts.items()) / total_kw
    shares = zip(_EXPONENTS, exponent_shares(min(2, max(0, slope))), strict=True)
    refitted = {
        model: complex(total_kw * share, parts.get(model, 0).imag) for model, share in shares
    }
    return {model: power for model, power in refitted.items() if power}


def _nominal_over_rated(draft: Draft, demand: Demand) -> float:
    if demand.rated_kv is None:
        return 1
    ratio: float = draft.buses[demand.bus]["voltage_kv"] / demand.rated_kv
    if abs(ratio - 1) > _GROSS_MISMATCH:
        draft.report.warning("programs.rated_voltage", demand.id)
        return 1
    return ratio


def _add_part(draft: Draft, demand: Demand, name: str, model: str, power_kva: complex) -> None:
    shared = {
        "name": demand.name,
        "bus": demand.bus,
        "phases": demand.phases,
        "in_service": demand.in_service,
    }
    if power_kva.real >= 0:
        draft.add(
            "loads",
            name,
            demand.place,
            **shared,
            power_kw=power_kva.real,
            reactive_kvar=power_kva.imag,
            connection=demand.connection,
            model=model,
        )
        return
    draft.report.repaired("programs.negative_load", demand.id)
    draft.add(
        "generators",
        name,
        demand.place,
        **shared,
        type="converter",
        rating_kva=abs(power_kva),
        power_kw=-power_kva.real,
        reactive_kvar=-power_kva.imag,
    )
