"""Result of the transients section."""

from unifilar.schema.results import SectionResult


class TransientsResult(SectionResult):
    """What was calculated."""
