"""The site's ground flash density Ng, for `lightning` and `transients`."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from unifilar.checks import note
from unifilar.errors import Problem, problem
from unifilar.schema.results import Note
from unifilar.schema.site import FlashDensityFormula, Site


class _PowerLaw(NamedTuple):
    """Ng = coefficient · Td^exponent, with Td in thunder days a year."""

    coefficient: float
    exponent: float
    confirmed: bool = False
    tropical: bool = False


_FORMULAS: Mapping[FlashDensityFormula, _PowerLaw] = {
    "iec": _PowerLaw(0.1, 1),  # IEC 62305-2, for temperate regions
    "temperate": _PowerLaw(0.04, 1.25, confirmed=True),  # IEEE Std 1410
    "tropical": _PowerLaw(0.0017, 1.56, tropical=True),  # NTC 4552, Colombia
    "tropical_brazil": _PowerLaw(0.030, 1.12, tropical=True),
    "tropical_mexico": _PowerLaw(0.024, 1.12, tropical=True),
}


def flash_density_problems(site: Site) -> Iterator[Problem]:
    """For the ``validate`` of a service that needs Ng. The path is from the study's root."""
    if site.ground_flash_density_per_km2_year is None and site.thunder_days_per_year is None:
        yield problem("flash_density.missing", ("site",))


def flash_density_per_km2_year(site: Site) -> float:
    """The measured density, or else an estimate. The site has no `flash_density_problems`."""
    if site.ground_flash_density_per_km2_year is not None:
        return site.ground_flash_density_per_km2_year
    assert site.thunder_days_per_year is not None
    law = _FORMULAS[site.flash_density_formula]
    return float(law.coefficient * site.thunder_days_per_year**law.exponent)


def flash_density_assumptions(site: Site) -> Iterator[Note]:
    if site.ground_flash_density_per_km2_year is None:
        law = _FORMULAS[site.flash_density_formula]
        yield note(
            "flash_density.estimated" if law.confirmed else "flash_density.unconfirmed",
            formula=site.flash_density_formula,
            coefficient=law.coefficient,
            raised="" if law.exponent == 1 else "^",
            exponent="" if law.exponent == 1 else law.exponent,
            days=site.thunder_days_per_year,
            density=flash_density_per_km2_year(site),
        )


def flash_density_warnings(site: Site) -> Iterator[Note]:
    is_estimate = site.ground_flash_density_per_km2_year is None
    if is_estimate and _FORMULAS[site.flash_density_formula].tropical:
        yield note("flash_density.tropical", formula=site.flash_density_formula)
