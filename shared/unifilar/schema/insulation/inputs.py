"""Input of the insulation section."""

from unifilar.schema.base import Input


class Insulation(Input):
    """What to calculate."""
