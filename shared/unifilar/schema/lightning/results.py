"""Result of the lightning section."""

from unifilar.schema.results import SectionResult


class LightningResult(SectionResult):
    """What was calculated."""
