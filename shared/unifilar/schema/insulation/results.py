"""Result of the insulation section."""

from unifilar.schema.insulation.equipment_results import InsulatedEquipmentResult
from unifilar.schema.insulation.line_results import InsulatedLineResult
from unifilar.schema.results import SectionResult


class InsulationResult(SectionResult):
    """Insulation of equipment and of overhead lines."""

    equipment: dict[str, InsulatedEquipmentResult]
    """By equipment id."""
    lines: dict[str, InsulatedLineResult]
    """By line id."""
