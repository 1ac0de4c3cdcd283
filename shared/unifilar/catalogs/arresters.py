"""The catalogue of metal-oxide arresters, and their voltage-current curve."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from math import sqrt

from unifilar.catalogs import catalog_data

_LEAKAGE_CURRENTS_KA = (1e-6, 1e-5, 1e-4, 1e-3)


@dataclass(frozen=True)
class ArresterRatings:
    """A gapless arrester. Its voltages are across its terminals."""

    type: str | None
    """The catalogue's id; None for the user's own arrester."""
    rated_kv: float
    mcov_kv: float
    nominal_ka: float
    residual_kv: float
    """Crest, at `nominal_ka`."""
    generic: bool = False
    """True for typical figures that belong to no product."""
    selectable: bool = True
    """False for an entry that may be named but is never proposed."""

    def curve(self) -> tuple[list[float], list[float]]:
        """Currents in kA and crest voltages in kV, without the origin.

        The shape `a0` is scaled through the residual voltage. Four points of leakage lead up to
        it from the crest of the rated voltage, in equal ratios.
        """
        currents_ka, voltages_pu = _shape()
        voltages_kv = [self._scale_kv * voltage_pu for voltage_pu in voltages_pu]
        foot_kv = sqrt(2) * self.rated_kv
        steps = len(_LEAKAGE_CURRENTS_KA)
        leakage_kv = [foot_kv * (voltages_kv[0] / foot_kv) ** (k / steps) for k in range(steps)]
        return [*_LEAKAGE_CURRENTS_KA, *currents_ka], [*leakage_kv, *voltages_kv]

    def residual_at_kv(self, current_ka: float) -> float:
        """The crest voltage at a discharge current of 10 A or more."""
        return self.residual_kv * _shape_pu(current_ka) / _shape_pu(self.nominal_ka)

    @property
    def least_residual_kv(self) -> float:
        """`curve` rises throughout only if `residual_kv` is above this."""
        return sqrt(2) * self.rated_kv * _shape_pu(self.nominal_ka) / _shape()[1][0]

    @property
    def _scale_kv(self) -> float:
        return self.residual_kv / _shape_pu(self.nominal_ka)


@cache
def arrester_types() -> Mapping[str, ArresterRatings]:
    return {
        name: ArresterRatings(
            type=name,
            rated_kv=float(entry["rated_kv"]),
            mcov_kv=float(entry["mcov_kv"]),
            nominal_ka=float(entry["nominal_ka"]),
            residual_kv=float(entry["residual_kv"]),
            generic=entry["origin"] == "generic",
            selectable=entry.get("selectable", True),
        )
        for name, entry in catalog_data("arresters")["arresters"].items()
    }


def _shape() -> tuple[Sequence[float], Sequence[float]]:
    shape = catalog_data("arresters")["shapes"]["a0"]
    return shape["currents_ka"], shape["voltages_pu"]


def _shape_pu(current_ka: float) -> float:
    """Linear between the points, and along the last slope beyond them."""
    currents_ka, voltages_pu = _shape()
    upper = bisect_left(currents_ka, current_ka, lo=1, hi=len(currents_ka) - 1)
    share = (current_ka - currents_ka[upper - 1]) / (currents_ka[upper] - currents_ka[upper - 1])
    return voltages_pu[upper - 1] + share * (voltages_pu[upper] - voltages_pu[upper - 1])
