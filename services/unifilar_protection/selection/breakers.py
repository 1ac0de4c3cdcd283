"""A low-voltage breaker's rating and trip settings."""

from dataclasses import replace

from unifilar.catalogs.curves import breaker_ratings_a, electronic_trip
from unifilar.schema.protection.devices import BreakerDevice
from unifilar_protection.grading import Setting
from unifilar_protection.selection.demands import (
    LOAD,
    LOW_VOLTAGE_LOAD_FACTOR,
    MINIMUM,
    Demands,
    Floor,
    at_least,
)

_MAGNETIC_OVER_RATING = 10
_LEAST_SHORT_MULTIPLE = 4
_LEAST_LONG_DELAY_S = 4


def select_breaker(breaker: BreakerDevice, demands: Demands) -> Setting:
    if breaker.curve is not None:
        return demands.trial(breaker)
    raised_by: dict[str, str] = {}
    needed_a = LOW_VOLTAGE_LOAD_FACTOR * demands.load_a
    reason = LOAD if needed_a else MINIMUM
    rating_a, long_a = breaker.rating_a, breaker.long_pickup_a
    if rating_a is None:
        rating_a = at_least(breaker_ratings_a(), max(needed_a, long_a or 0))[0]
        raised_by["rating_a"] = reason
    if long_a is None:
        long_a, raised_by["long_pickup_a"] = min(rating_a, needed_a or rating_a), reason

    instantaneous_a = breaker.instantaneous_a
    if instantaneous_a == "auto":
        chosen = demands.instantaneous(Floor(long_a, reason), on_residual=False)
        instantaneous_a = None if chosen is None else chosen.value
        raised_by |= {"instantaneous_a": chosen.raised_by} if chosen else {}
    if instantaneous_a is None and breaker.trip == "thermal_magnetic":
        instantaneous_a = _MAGNETIC_OVER_RATING * rating_a
    breaker = breaker.model_copy(
        update={
            "trip": breaker.trip or "lsig",
            "rating_a": rating_a,
            "long_pickup_a": long_a,
            "instantaneous_a": instantaneous_a,
        }
    )
    if breaker.trip == "lsig":
        breaker = _with_delays(breaker, long_a, demands, raised_by)
    return replace(demands.trial(breaker), raised_by=raised_by)


def _with_delays(
    breaker: BreakerDevice, long_a: float, demands: Demands, raised_by: dict[str, str]
) -> BreakerDevice:
    """Each blank in turn takes its least step, with those not yet chosen at their highest."""
    trip = electronic_trip()
    steps = {
        "short_pickup_a": [
            long_a * m for m in at_least(trip.short_multiples, _LEAST_SHORT_MULTIPLE)
        ],
        "short_delay_s": list(trip.delay_bands),
        "long_delay_s": [float(s) for s in at_least(trip.long_delays_s, _LEAST_LONG_DELAY_S)],
    }
    blanks = [name for name in steps if getattr(breaker, name) is None]
    breaker = breaker.model_copy(update={name: steps[name][-1] for name in blanks})
    for name in blanks:

        def changed(step: float, name: str = name, base: BreakerDevice = breaker) -> BreakerDevice:
            return base.model_copy(update={name: step})

        (step, raised_by[name]), _ = demands.least_passing(steps[name], changed, MINIMUM)
        breaker = changed(step)
    return breaker
