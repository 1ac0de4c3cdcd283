"""Input of the lightning section."""

from unifilar.schema.base import Input


class Lightning(Input):
    """What to calculate."""
