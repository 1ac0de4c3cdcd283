"""Result of the protection section."""

from unifilar.schema.results import SectionResult


class ProtectionResult(SectionResult):
    """What was calculated."""
