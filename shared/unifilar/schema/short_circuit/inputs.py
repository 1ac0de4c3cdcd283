"""Input of the short circuit section."""

from unifilar.schema.base import Input


class ShortCircuit(Input):
    """What to calculate."""
