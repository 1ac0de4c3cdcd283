"""A protection scheme with every setting known, which is what all the checks examine."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from unifilar.network.arrays import Bools
from unifilar.schema.protection.inputs import GRADED_FAULTS, Protection
from unifilar_protection.characteristics import CurveBook
from unifilar_protection.currents import FaultCurrents
from unifilar_protection.duties import Duty
from unifilar_protection.grading import Setting
from unifilar_protection.layout import Layout
from unifilar_protection.pairs import DevicePair
from unifilar_protection.zones import Zone


@dataclass(frozen=True)
class Scheme:
    protection: Protection
    layout: Layout
    faults: FaultCurrents
    book: CurveBook
    duties: Mapping[str, Duty]
    pairs: Sequence[DevicePair]
    settings: Mapping[str, Setting]

    @cached_property
    def asked(self) -> Bools:
        """By fault type: whether the study grades it."""
        return np.isin(GRADED_FAULTS, self.protection.faults)

    def zones(self) -> Iterator[tuple[str, Zone]]:
        """The zones of the devices that interrupt faults, in the order of their ids."""
        for name in sorted(self.layout.tripping):
            for zone, _ in self.duties[name].zones:
                yield name, zone
