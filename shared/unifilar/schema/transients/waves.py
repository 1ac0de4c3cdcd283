"""The shapes that a source can follow. Each has unit height."""

from collections.abc import Iterator
from typing import Annotated, Literal, TypeAlias

from pydantic import Field

from unifilar.errors import Problem, problem
from unifilar.schema.base import Input, NonNegative, Number, Positive


class _Wave(Input):
    start_s: NonNegative | None = None
    """The wave is zero until then; by default 0. A sine without it has always been there."""


class StepWave(_Wave):
    """A jump to full height."""

    shape: Literal["step"]
    """Selects this shape."""


class SineWave(_Wave):
    """cos(2π·f·t + angle), in the run's own time whatever `start_s` is."""

    shape: Literal["sine"]
    """Selects this shape."""
    frequency_hz: Positive | None = None
    """By default, the study's."""
    angle_deg: Number = 0
    """Phase at t = 0; at 0 the wave begins on its crest."""


class RampWave(_Wave):
    """A straight front and a straight tail."""

    shape: Literal["ramp"]
    """Selects this shape."""
    front_s: Positive
    """Time to the crest."""
    half_s: Positive | None = None
    """Time from the start to half height on the tail. Without it the tail is flat."""


class DoubleExponentialWave(_Wave):
    """The difference of two exponentials; by default the 1.2/50 µs test impulse."""

    shape: Literal["double_exponential"]
    """Selects this shape."""
    tau1_s: Positive = 0.405e-6
    """Time constant of the front."""
    tau2_s: Positive = 68.2e-6
    """Time constant of the tail."""


class HeidlerWave(_Wave):
    """Heidler's lightning current, from its time constants or from its times to crest and half."""

    shape: Literal["heidler"]
    """Selects this shape."""
    exponent: Annotated[Number, Field(ge=1, le=100)] = 2
    """The steepness exponent n."""
    tau1_s: Positive | None = None
    """Time constant of the front."""
    tau2_s: Positive | None = None
    """Time constant of the tail."""
    peak_time_s: Positive | None = None
    """True time from the start to the crest, which is not a virtual front time."""
    half_s: Positive | None = None
    """Time from the start to half height on the tail."""

    def problems(self) -> Iterator[Problem]:
        given = {name for name in ("tau1_s", "tau2_s", "peak_time_s", "half_s") if self.given(name)}
        if given not in ({"tau1_s", "tau2_s"}, {"peak_time_s", "half_s"}):
            yield problem("transients_input.heidler_pairs")


class CigreWave(_Wave):
    """CIGRE's lightning current, whose concave front is steepest near the crest."""

    shape: Literal["cigre"]
    """Selects this shape."""
    front_s: Positive
    """Equivalent front time."""
    steepness_factor: Annotated[Number, Field(gt=1, le=1000)]
    """The steepest slope times `front_s`, over the crest."""
    half_s: Positive
    """Time from the start to half height on the tail."""


Wave: TypeAlias = Annotated[
    StepWave | SineWave | RampWave | DoubleExponentialWave | HeidlerWave | CigreWave,
    Field(discriminator="shape"),
]
