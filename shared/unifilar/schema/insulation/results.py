"""Result of the insulation section."""

from unifilar.schema.results import SectionResult


class InsulationResult(SectionResult):
    """What was calculated."""
