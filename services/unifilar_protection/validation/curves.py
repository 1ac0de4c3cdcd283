"""Faults in the user's own curves."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from unifilar.catalogs.curves import relay_curves
from unifilar.catalogs.fuses import FuseLink, as_points
from unifilar.errors import Problem, problem
from unifilar.schema.protection.inputs import UserCurve
from unifilar_protection.characteristics import DEFINITE_TIME, link_characteristic
from unifilar_protection.sweep import ROUNDING


def curve_problems(curve: UserCurve) -> Iterator[Problem]:
    if curve.id == DEFINITE_TIME or curve.id in relay_curves():
        yield problem("protection_input.catalogue_name", "id")
    yield from curve.exactly_one("points", "melt")
    yield from curve.only_with("clear", "melt")
    if curve.current_limiting:
        yield from curve.only_with("current_limiting", "melt")
    if curve.melt is not None and curve.clear is None:
        yield problem("input.missing", "clear")
    disordered = [
        problem("protection_input.points_order", (name, index))
        for name in ("points", "melt", "clear")
        for index, (before, after) in enumerate(pairwise(getattr(curve, name) or ()), start=1)
        if after[0] <= before[0] or after[1] > before[1]
    ]
    yield from disordered
    if curve.melt is not None and curve.clear is not None and not disordered:
        band = link_characteristic(FuseLink(as_points(curve.melt), as_points(curve.clear)))
        # Both are straight between their points, so the points are the only places to look.
        currents_a = np.unique([current_a for current_a, _ in (*curve.melt, *curve.clear)])
        melt_s, clear_s = (edge(currents_a, currents_a) for edge in (band.earliest, band.latest))
        if (under := clear_s < melt_s * (1 - ROUNDING)).any():
            at_a = float(currents_a[under][0])
            yield problem("protection_input.clears_before_melting", "clear", current_a=at_a)
