"""Filling the form's blanks by trial studies, so that the sections' own checks are the judge."""

from unifilar_imports.plant.choosing.drop import size_for_drop
from unifilar_imports.plant.choosing.grid import choose_grid
from unifilar_imports.plant.choosing.protection import choose_devices
from unifilar_imports.plant.choosing.ratings import choose_arrester, choose_breaking_capacities
from unifilar_imports.plant.design import Design


def fill_blanks(design: Design) -> None:
    """Each step settles what the next depends on: cables, then fault currents, then times."""
    size_for_drop(design)
    choose_devices(design)
    choose_breaking_capacities(design)
    choose_grid(design)
    choose_arrester(design)
