"""Input of the power flow section."""

from unifilar.schema.base import Input


class PowerFlow(Input):
    """What to calculate."""
