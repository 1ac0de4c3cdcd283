"""The installed services, by their entry points. Listing them imports none of them."""

from functools import cache
from importlib.metadata import EntryPoint, entry_points
from typing import Literal


@cache
def installed(group: Literal["sections", "converters"]) -> dict[str, EntryPoint]:
    """Of two with one name, the one earlier on the import path wins, as with modules."""
    found: dict[str, EntryPoint] = {}
    for entry in entry_points(group=f"unifilar.{group}"):
        found.setdefault(entry.name, entry)
    return found


def service_names() -> list[str]:
    return [*installed("sections"), *installed("converters")]
