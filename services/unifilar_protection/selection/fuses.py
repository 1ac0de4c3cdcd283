"""A fuse's family and rating."""

from dataclasses import replace

from unifilar.catalogs.fuses import fuse_families
from unifilar.schema.protection.devices import FuseDevice
from unifilar_protection.grading import Setting
from unifilar_protection.inrush import worst_inrush
from unifilar_protection.selection.demands import (
    FEEDER_LOAD_FACTOR,
    INRUSH,
    LOAD,
    LOW_VOLTAGE_LOAD_FACTOR,
    MINIMUM,
    Demands,
    Floor,
    at_least,
)

_PRIMARY_LOAD_FACTOR = 1.4


def default_family(*, is_primary: bool, low_voltage: bool) -> str:
    return "k" if is_primary else "gg" if low_voltage else "t"


def select_fuse(fuse: FuseDevice, demands: Demands) -> Setting:
    if fuse.curve is not None:
        return demands.trial(fuse)
    duty, raised_by = demands.duty, {}
    name = fuse.family or default_family(is_primary=duty.is_primary, low_voltage=duty.low_voltage)
    fuse, rating_a = fuse.model_copy(update={"family": name}), fuse.rating_a
    if rating_a is None:
        rating_a, raised_by["rating_a"] = _rating(fuse, list(fuse_families()[name].links), demands)
    multiple = fuse_families()[name].min_breaking_multiple
    min_breaking_a = fuse.min_breaking_a or (multiple and multiple * rating_a)
    fuse = fuse.model_copy(update={"rating_a": rating_a, "min_breaking_a": min_breaking_a})
    return replace(demands.trial(fuse), raised_by=raised_by)


def _rating(fuse: FuseDevice, ratings_a: list[float], demands: Demands) -> Floor:
    """The least that carries the load, rides through the inrush, and passes its pairs."""
    duty = demands.duty

    def rated(rating_a: float) -> FuseDevice:
        return fuse.model_copy(update={"rating_a": rating_a})

    factor = LOW_VOLTAGE_LOAD_FACTOR if duty.low_voltage else FEEDER_LOAD_FACTOR
    steps = at_least(
        ratings_a, (_PRIMARY_LOAD_FACTOR if duty.is_primary else factor) * demands.load_a
    )
    raised_by = LOAD if steps[0] > ratings_a[0] else MINIMUM
    while len(steps) > 1 and duty.transformers_a:
        if worst_inrush(duty, demands.trial(rated(steps[0])), demands.book).passes:
            break
        steps, raised_by = steps[1:], INRUSH
    chosen, passes = demands.least_passing(steps, rated, raised_by)
    # If no link is selective, a larger one would only protect less.
    return chosen if passes else Floor(steps[0], raised_by)
