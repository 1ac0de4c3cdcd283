"""Input of the protection section."""

from unifilar.schema.base import Input


class Protection(Input):
    """What to calculate."""
