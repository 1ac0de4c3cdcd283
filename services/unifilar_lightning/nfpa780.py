"""The simplified risk assessment of NFPA 780."""

from unifilar.schema.lightning.results import Nfpa780Result
from unifilar.schema.lightning.risk import Nfpa780
from unifilar_lightning.factors import CONSEQUENCE, CONSTRUCTION, CONTENTS, OCCUPANCY, factor


def simplified_risk(block: Nfpa780, *, c1: float, direct_flashes_per_year: float) -> Nfpa780Result:
    """Protection is called for when more flashes are expected than the structure can tolerate."""
    c2 = block.construction or factor(CONSTRUCTION[block.frame], block.roof)
    c3 = factor(CONTENTS, block.contents)
    c4 = factor(OCCUPANCY, block.occupancy)
    c5 = factor(CONSEQUENCE, block.consequence)
    tolerable_per_year = 1.5e-3 / (c2 * c3 * c4 * c5)
    return {
        "c1": c1,
        "c2": c2,
        "c3": c3,
        "c4": c4,
        "c5": c5,
        "tolerable_flashes_per_year": tolerable_per_year,
        "protection_required": direct_flashes_per_year > tolerable_per_year,
    }
