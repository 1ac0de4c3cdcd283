"""Pages of a large section's buses and checks."""

from collections.abc import Mapping, Sequence
from typing import Any

from unifilar.review import number_at


def page_of_checks(
    result: Mapping[str, Any], *, start: int, limit: int, wanted: Mapping[str, Sequence[str] | None]
) -> dict[str, Any]:
    """``wanted`` holds the values allowed for some of a check's fields."""
    allowed = {field: set(values) for field, values in wanted.items() if values}
    checks = [c for c in result["checks"] if all(c[f] in values for f, values in allowed.items())]
    return _page(checks, start, limit)


def page_of_buses(
    result: Mapping[str, Any],
    *,
    start: int,
    limit: int,
    ids: Sequence[str] | None,
    method: str | None,
    field: str | None,
    least: float | None,
    most: float | None,
    order: str | None,
) -> dict[str, Any]:
    """Buses by id, or by the number at ``field``. Those that have no such number drop out."""
    buses = _buses_in(result, method)
    chosen = [name for name in dict.fromkeys(ids) if name in buses] if ids else list(buses)
    if field is not None:
        figures = {
            name: figure
            for name in chosen
            if (figure := number_at(f"/{field.removeprefix('/')}", buses[name])) is not None
            and (least is None or figure >= least)
            and (most is None or figure <= most)
        }
        chosen = list(figures)
        if order is not None:
            chosen.sort(key=figures.__getitem__, reverse=order == "descending")
    page = _page(chosen, start, limit)
    return page | {"items": [{"id": name, **buses[name]} for name in page["items"]]}


def _buses_in(result: Mapping[str, Any], method: str | None) -> Mapping[str, Any]:
    """The section's own buses, or those of one of its methods: by default the first."""
    holders = [result.get(method)] if method else [result, *result.values()]
    return next((h["buses"] for h in holders if isinstance(h, dict) and "buses" in h), {})


def _page(items: Sequence[Any], start: int, limit: int) -> dict[str, Any]:
    end = start + limit
    return {
        "items": items[start:end],
        "next": str(end) if end < len(items) else None,
        "total": len(items),
    }
