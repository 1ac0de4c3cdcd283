"""What every figure is, however it was drawn."""

from dataclasses import dataclass

WIDTH_PT = 17 / 2.54 * 72
"""The text width that every figure is drawn for."""

# Dark enough to print in grey. No meaning rests on a colour alone.
INK = "#1a1a1a"
GREY = "#707070"
PALE = "#dddddd"
BLUE = "#14508c"
RED = "#b3201b"
GREEN = "#1d6b3c"
ORANGE = "#a85a00"
PURPLE = "#6a3d9a"


@dataclass(frozen=True)
class Figure:
    """A drawing, with its text as outlines and no script or external reference."""

    key: str
    """Unique within a study, and free of the user's text."""
    caption: str
    """Plain text, which may hold the user's."""
    svg: bytes
    aspect: float
    """Height over width."""
