"""The plant form as plain data, from which the workbook and the web page are both drawn."""

from collections.abc import Iterator
from typing import Any, Literal, TypeAlias, TypeVar, get_args, get_origin

from pydantic.fields import FieldInfo
from typing_extensions import TypedDict

from unifilar.catalogs.conductors import size_label
from unifilar.messages import Figure, Words, term
from unifilar.schema.base import Input
from unifilar.schema.plant import Plant
from unifilar.schema.plant.figures import NAMED_FIGURES
from unifilar.schema.plant.kinds import SIZES, Choices, Lines, RowOf
from unifilar.units import unit_of

FieldKind: TypeAlias = Literal["text", "lines", "number", "integer", "choice", "row"]
_Mark = TypeVar("_Mark")


class FormChoice(TypedDict):
    value: str
    label: str


class FormField(TypedDict):
    name: str
    label: str
    note: str
    unit: str
    kind: FieldKind
    """`lines` is a text of several lines, and `row` the `id` of a row in one of `rows_of`."""
    required: bool
    """Whether it is needed once anything in its part, or its row, is filled in."""
    default: str | float | None
    """What a blank stands for. Show it as a hint, and leave the field blank."""
    choices: list[FormChoice]
    rows_of: list[str]


class FormPart(TypedDict):
    name: str
    label: str
    note: str
    repeats: bool
    """True for a list of rows."""
    fields: list[FormField]


class FormFigure(TypedDict):
    name: str
    label: str
    unit: str
    part: str | None
    """The part that holds its element, if it has one."""


class Form(TypedDict):
    parts: list[FormPart]
    figures: list[FormFigure]
    """The choices of the field `figure` in the part `review`."""


def describe_form(words: Words) -> Form:
    """Every part and field of `Study.plant`, in order, with its texts in one language."""
    return {
        "parts": [_part(name, info, words) for name, info in Plant.model_fields.items()],
        "figures": [
            {
                "name": name,
                "label": words(f"plant_form.choices.figure.{name}"),
                "unit": _translated(figure.unit, words),
                "part": figure.part,
            }
            for name, figure in NAMED_FIGURES.items()
        ],
    }


def value_figure(row: Input, name: str) -> dict[str, Figure]:
    """A field's `value` and `unit`, as figures of a note that can be worded in either language."""
    value, info = getattr(row, name), type(row).model_fields[name]
    choices = _find(Choices, [*info.metadata, *_pieces(info.annotation)])
    if choices is None:
        return {"value": value, "unit": f" {unit_of(name)}".rstrip()}
    label = term(f"plant_form.choices.{choices.name}.{value}")
    return {"value": size_label(value) if choices.name == SIZES else label, "unit": ""}


def _part(name: str, info: FieldInfo, words: Words) -> FormPart:
    model = next(
        piece
        for piece in _pieces(info.annotation)
        if isinstance(piece, type) and issubclass(piece, Input)
    )
    return {
        "name": name,
        "label": words(f"plant_form.parts.{name}.label"),
        "note": words(f"plant_form.parts.{name}.note"),
        "repeats": get_origin(info.annotation) is list,
        "fields": [_field(name, *field, words) for field in model.model_fields.items()],
    }


def _field(part: str, name: str, info: FieldInfo, words: Words) -> FormField:
    pieces = [*info.metadata, *_pieces(info.annotation)]
    choices, rows = _find(Choices, pieces), _find(RowOf, pieces)
    return {
        "name": name,
        "label": words(f"plant_form.fields.{part}.{name}.label"),
        "note": words(f"plant_form.fields.{part}.{name}.note"),
        "unit": _translated(unit_of(name), words),
        "kind": _kind(pieces),
        "required": info.is_required(),
        "default": None if info.is_required() else info.default,
        "choices": [
            {"value": value, "label": _choice_label(choices.name, value, words)}
            for value in choices.values()
        ]
        if choices
        else [],
        "rows_of": list(rows.parts) if rows else [],
    }


def _pieces(annotation: Any) -> Iterator[Any]:
    """An annotation, and every type and mark inside it."""
    yield annotation
    for argument in get_args(annotation):
        yield from _pieces(argument)


def _find(kind: type[_Mark], pieces: list[Any]) -> _Mark | None:
    return next((piece for piece in pieces if isinstance(piece, kind)), None)


def _kind(pieces: list[Any]) -> FieldKind:
    marks: dict[type, FieldKind] = {Choices: "choice", RowOf: "row", Lines: "lines"}
    for mark, kind in marks.items():
        if _find(mark, pieces):
            return kind
    return "number" if float in pieces else "integer" if int in pieces else "text"


def _choice_label(choices: str, value: str, words: Words) -> str:
    if choices == SIZES:
        return size_label(value)
    if value.startswith("kyle_"):
        return f"Kyle {value.removeprefix('kyle_')}"
    label = words(f"plant_form.choices.{choices}.{value}")
    if choices == "figure":
        return f"{label} ({_translated(NAMED_FIGURES[value].unit, words)})"
    return label


def _translated(unit: str, words: Words) -> str:
    return unit.replace("days", words("plant_form.units.days")).replace(
        "year", words("plant_form.units.year")
    )
