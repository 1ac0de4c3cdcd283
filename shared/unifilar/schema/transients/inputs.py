"""Input of the transients section."""

from unifilar.schema.base import Input


class Transients(Input):
    """What to calculate."""
