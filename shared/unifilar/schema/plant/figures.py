"""The figures that the plant form can review, and where the result document holds each."""

from collections.abc import Mapping
from typing import Annotated, NamedTuple

from pydantic import Field

from unifilar.schema.base import Input, NonNegative, Number
from unifilar.schema.plant.kinds import Choices, RowName, RowOf


class NamedFigure(NamedTuple):
    path: str
    """Under `/results`. `{id}` is the element's id, and `{board}` a transformer's switchboard."""
    unit: str
    part: str | None = None
    """The part of the form that holds its element, if it has one."""


EQUIPMENT = "mv_equipment"
"""The id that the form gives to the equipment of the insulation study."""
_FAULTS = "short_circuit/classical/buses"
_INSULATION = f"insulation/equipment/{EQUIPMENT}"

NAMED_FIGURES: Mapping[str, NamedFigure] = {
    "losses": NamedFigure("power_flow/losses_kw", "kW"),
    "greatest_drop": NamedFigure("power_flow/max_drop_pct", "%"),
    "board_drop": NamedFigure("power_flow/buses/{board}/drop_pct", "%", "transformers"),
    "load_drop": NamedFigure("power_flow/buses/{id}/drop_pct", "%", "feeders"),
    "feeder_current": NamedFigure("power_flow/lines/{id}/current_a", "A", "feeders"),
    "loading": NamedFigure("power_flow/transformers/{id}/loading_pct", "%", "transformers"),
    "pole_three_phase": NamedFigure(f"{_FAULTS}/pole/three_phase/initial_a", "A"),
    "pole_ground": NamedFigure(f"{_FAULTS}/pole/line_to_ground/initial_a", "A"),
    "board_three_phase": NamedFigure(
        f"{_FAULTS}/{{board}}/three_phase/initial_a", "A", "transformers"
    ),
    "board_ground": NamedFigure(
        f"{_FAULTS}/{{board}}/line_to_ground/initial_a", "A", "transformers"
    ),
    "load_three_phase": NamedFigure(f"{_FAULTS}/{{id}}/three_phase/initial_a", "A", "feeders"),
    "grid_resistance": NamedFigure("grounding/resistance_ohm", "Ω"),
    "potential_rise": NamedFigure("grounding/gpr_v", "V"),
    "touch": NamedFigure("grounding/touch_v", "V"),
    "step": NamedFigure("grounding/step_v", "V"),
    "tolerable_touch": NamedFigure("grounding/tolerable/touch_v", "V"),
    "tolerable_step": NamedFigure("grounding/tolerable/step_v", "V"),
    "grid_section": NamedFigure("grounding/conductor/required_area_mm2", "mm²"),
    "collection_area": NamedFigure(
        "lightning/structures/{id}/collection_area_m2", "m²", "buildings"
    ),
    "direct_flashes": NamedFigure(
        "lightning/structures/{id}/direct_flashes_per_year", "1/year", "buildings"
    ),
    "external_impulse": NamedFigure(f"{_INSULATION}/external/required/fast_front_peak_kv", "kV"),
    "internal_impulse": NamedFigure(f"{_INSULATION}/internal/required/fast_front_peak_kv", "kV"),
}


class PlantFigure(Input):
    """A designer's own figure, to be set against the calculated one."""

    figure: Annotated[str, Choices("figure", NAMED_FIGURES.keys)]
    """Which figure it is."""
    element: Annotated[RowName, RowOf(("transformers", "feeders", "buildings"))] | None = None
    """Whose it is, where the figure belongs to a transformer, a feeder or a building."""
    value: Number
    """The designer's value, in the figure's unit."""
    tolerance_pct: Annotated[NonNegative, Field(le=100)] = 2
    """The greatest difference that still agrees."""
