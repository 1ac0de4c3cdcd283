"""Result of the short circuit section."""

from unifilar.schema.results import SectionResult


class ShortCircuitResult(SectionResult):
    """What was calculated."""
