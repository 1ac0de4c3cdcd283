"""The names of the form's rows, and the fields by which other rows point at them."""

import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import astuple, replace
from typing import Any

from unifilar.errors import Path, Problem, problem
from unifilar.messages import term
from unifilar.schema.plant.figures import NAMED_FIGURES
from unifilar_imports.plant.diagram import MAIN, MV_BUS, POLE, SERVICE, Names
from unifilar_imports.plant.rules import Row, rows_of

_OWNERS = {
    MAIN: None,
    "primary": "transformers",
    "switchboard": "transformers",
    "feeder": "feeders",
}


def folded(text: object) -> str:
    """A text as people match it: whatever its case, accents and spacing."""
    letters = unicodedata.normalize("NFKD", str(text).casefold())
    return " ".join("".join(c for c in letters if not unicodedata.combining(c)).split())


def resolve_references(form: Mapping[str, Any]) -> list[Problem]:
    """Write each reference as its row's own `id`, and give the faults of those that name none."""
    found = list(_name_problems(form))
    for at, row in rows_of(form, "feeders"):
        found += _resolve(form, row, (*at, "transformer"), "transformers")
    for at, row in rows_of(form, "masts"):
        found += _resolve(form, row, (*at, "building"), "buildings")
    for at, row in rows_of(form, "review"):
        if figure := NAMED_FIGURES.get(str(row.get("figure"))):
            found += _resolve(form, row, (*at, "element"), figure.part)
    taken = set()
    for at, row in rows_of(form, "devices"):
        if (position := str(row.get("position"))) in _OWNERS:
            unresolved = list(_resolve(form, row, (*at, "element"), _OWNERS[position]))
            place = (position, str(row.get("element")))
            if place in taken and not unresolved:
                found.append(problem("plant.faults.second_device", (*at, "position")))
            found += unresolved
            taken.add(place)
    return found


def _ids(form: Mapping[str, Any], part: str) -> list[tuple[Path, str]]:
    return [((*at, "id"), str(row["id"])) for at, row in rows_of(form, part) if "id" in row]


def _name_problems(form: Mapping[str, Any]) -> Iterator[Problem]:
    transformers = [name for _, name in _ids(form, "transformers")]
    generated = {POLE, MV_BUS, SERVICE, *(n for t in transformers for n in astuple(Names.of(t)))}
    for part in ("transformers", "feeders", "buildings"):
        seen = set()
        for at, name in _ids(form, part):
            if folded(name) in seen:
                yield problem("plant.faults.repeated_name", at, name=name)
            elif part == "feeders" and name in generated:
                yield problem("plant.faults.reserved_name", at, name=name)
            elif part != "buildings" and ">" in name:
                yield problem("plant.faults.sign_in_name", at)
            seen.add(folded(name))


def _resolve(form: Mapping[str, Any], row: Row, at: Path, part: str | None) -> Iterator[Problem]:
    field = str(at[-1])
    if part is None:
        if field in row:
            yield problem("plant.faults.no_element", at)
        return
    names = {folded(name): name for _, name in _ids(form, part)}
    kind = term(f"plant_form.parts.{part}.label")
    if field not in row and len(names) == 1:
        row[field] = next(iter(names.values()))
    elif field not in row:
        yield problem("plant.faults.which_row", at, part=kind)
    elif folded(row[field]) in names:
        row[field] = names[folded(row[field])]
    else:
        unknown = problem("plant.faults.no_row", at, name=f"{row[field]!s:.80}", part=kind)
        yield replace(unknown, choices=list(names.values()))
