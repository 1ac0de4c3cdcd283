"""The kinds of fault, and the methods that calculate them."""

from typing import Literal, TypeAlias, get_args

Fault: TypeAlias = Literal["three_phase", "line_to_ground", "line_to_line", "two_lines_to_ground"]
FAULTS: tuple[Fault, ...] = get_args(Fault)
GROUND_FAULTS: tuple[Fault, ...] = ("line_to_ground", "two_lines_to_ground")

FaultMethod: TypeAlias = Literal["classical", "iec60909", "ansi"]
BreakerType: TypeAlias = Literal["power", "molded_case", "fused_power", "fuse"]
