"""Input of the grounding section."""

from unifilar.schema.base import Input


class Grounding(Input):
    """What to calculate."""
