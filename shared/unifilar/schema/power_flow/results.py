"""Result of the power flow section."""

from unifilar.schema.results import SectionResult


class PowerFlowResult(SectionResult):
    """What was calculated."""
