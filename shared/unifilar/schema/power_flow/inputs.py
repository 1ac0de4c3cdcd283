"""Input of the power flow section."""

from typing import Annotated, Literal

from pydantic import Field

from unifilar.schema.base import Count, Input, NonNegative, Positive
from unifilar.schema.network.common import PowerFactor
from unifilar.schema.network.lines import ConductorTemperature


class PowerFlowLimits(Input):
    """What the checks hold the network to. A value equal to its limit passes."""

    drop_pct: Annotated[NonNegative, Field(le=100)] = 6
    """Greatest fall of a bus's voltage below nominal."""
    rise_pct: Annotated[NonNegative, Field(le=100)] = 6
    """Greatest rise of a bus's voltage above nominal."""
    ampacity_factor: Annotated[Positive, Field(le=100)] = 1.25
    """A line's rating must cover its current times this; 1 suits non-continuous loads."""
    transformer_loading_pct: Positive = 100
    """Greatest current of a winding, over its rated current."""
    power_factor: PowerFactor = 0.92
    """Least power factor at a source."""
    unbalance_pct: Annotated[NonNegative, Field(le=100)] = 2
    """Greatest negative- over positive-sequence voltage."""
    line_drop_pct: Annotated[Positive, Field(le=100)] = 3
    """One line's share of the drop, for the cable suggestion only."""


class PowerFlow(Input):
    """Steady-state voltages, currents and losses. An empty section is a full request."""

    mode: Literal["auto", "balanced", "unbalanced"] = "auto"
    """`auto` is unbalanced if anything has fewer than three phases, a matrix or unequal taps."""
    method: Literal["newton_raphson", "sweep"] = "newton_raphson"
    """The backward/forward `sweep` needs a balanced radial network."""
    source_model: Literal["fixed_voltage", "behind_impedance"] = "fixed_voltage"
    """Whether a source holds its voltage at its bus, or behind its own impedances."""
    conductor_temperature_c: ConductorTemperature | Literal["rated"] = 20
    """Of catalogue lines: a number, or `rated` for each type's rated temperature."""
    load_scale: Annotated[NonNegative, Field(le=1e6)] = 1
    """Multiplies loads and motors."""
    max_iterations: Annotated[Count, Field(le=1000)] = 50
    """For the solver, and for each loop around it."""
    limits: PowerFlowLimits = PowerFlowLimits()
    """What the checks hold the network to."""
