"""Result of the grounding section."""

from unifilar.schema.results import SectionResult


class GroundingResult(SectionResult):
    """What was calculated."""
