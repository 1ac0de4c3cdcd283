"""Where the installation stands."""

from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from unifilar.schema.base import Input, Number, Positive

FlashDensityFormula: TypeAlias = Literal[
    "iec", "temperate", "tropical", "tropical_brazil", "tropical_mexico"
]


class Site(Input):
    """The place's altitude and lightning activity."""

    altitude_m: Annotated[Number, Field(ge=-500, le=6000)] = 0
    """Height above sea level."""
    thunder_days_per_year: Annotated[Positive, Field(le=366)] | None = None
    """Keraunic level: days a year on which thunder is heard."""
    ground_flash_density_per_km2_year: Positive | None = None
    """Measured flash density Ng. It wins over the thunder days."""
    flash_density_formula: FlashDensityFormula = "iec"
    """How the thunder days become a flash density."""
