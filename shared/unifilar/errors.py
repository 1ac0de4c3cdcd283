"""What can go wrong: input that is refused, and a calculation that cannot finish."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeAlias

from typing_extensions import TypedDict

from unifilar.messages import Figure, Language, Words

Path: TypeAlias = tuple[str | int, ...]

_MOST_REPORTED = 500
_MOST_CHOICES_LISTED = 40
_LEAST_SIMILARITY = 60


class InputFault(TypedDict):
    """One fault in the input."""

    pointer: str
    """JSON Pointer to the faulty value; empty when the fault is the whole input's."""
    code: str
    """Stable name of the kind of fault."""
    message: str
    """The place and the cause, in the study's language."""


@dataclass(frozen=True)
class Problem:
    """One fault in the input, before it is put into words."""

    message_id: str
    at: Path = ()
    figures: Mapping[str, Figure] = field(default_factory=dict)
    choices: Collection[str] = ()
    """Names valid in place of ``figures["name"]``: the nearest is suggested, a few are listed."""
    brief: bool = False
    """True lists the choices only if none is near enough to suggest."""
    over_limit: bool = False
    """The input may be right, but there is too much of it: 413 instead of 422."""

    def under(self, *parents: str | int) -> "Problem":
        return replace(self, at=(*parents, *self.at))


def problem(message_id: str, /, at: Path | str = (), **figures: Figure) -> Problem:
    """A fault at a path, or at one field of the model that reports it."""
    return Problem(message_id, (at,) if isinstance(at, str) else at, figures)


def over_limit(message_id: str, /, at: Path | str = (), **figures: Figure) -> Problem:
    """Input past a size limit."""
    return replace(problem(message_id, at, **figures), over_limit=True)


def unknown_name(name: str, choices: Collection[str], at: Path | str = ()) -> Problem:
    """A name that is not among its valid choices."""
    return replace(problem("input.unknown_name", at, name=name), choices=choices)


def pointer_to(path: Iterable[str | int]) -> str:
    """The RFC 6901 JSON Pointer of a path."""
    return "".join("/" + str(part).replace("~", "~0").replace("/", "~1") for part in path)


class ProblemsError(ValueError):
    """Faults on their way to being worded. Raise it from a validator, a reader or a service."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*(found.message_id for found in problems[:_MOST_CHOICES_LISTED]))
        self.problems = problems

    def worded(self, language: Language, document: object = None) -> "InputError":
        """The error that a user sees. The document supplies the names of the places."""
        words = Words(language)
        faults = [_word(found, words, document) for found in self.problems[:_MOST_REPORTED]]
        if (rest := len(self.problems) - _MOST_REPORTED) > 0:
            faults.append(_word(problem("input.more_faults", count=rest), words, None))
        return InputError(faults, over_limit=any(found.over_limit for found in self.problems))


class InputError(ValueError):
    """The input was refused. ``errors`` holds every fault, each with its pointer and message."""

    def __init__(self, errors: Sequence[InputFault], over_limit: bool = False) -> None:
        super().__init__(errors, over_limit)
        self.errors = list(errors)
        self.over_limit = over_limit

    def __str__(self) -> str:
        return "\n".join(
            f"{fault['pointer']}: {fault['message']}" if fault["pointer"] else fault["message"]
            for fault in self.errors
        )


class PlatformError(Exception):
    """The platform could not be reached, or refused a request for another reason than its input."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status
        """The HTTP status; None if there was no answer."""


class CalculationError(Exception):
    """A section cannot be calculated. It fails with this code, and the others go on."""

    def __init__(self, code: str, message_id: str, /, at: Path = (), **figures: Figure) -> None:
        super().__init__(code, message_id)
        self.code = code
        self.problem = Problem(message_id, at, figures)


def _word(found: Problem, words: Words, document: object) -> InputFault:
    template = words.template(found.message_id)
    place, field_name = _locate(found.at, words, document)
    text = words.fill(template, {"place": place, "field": field_name, **found.figures})
    if place and "{place}" not in template:
        text = f"{place}: {text}"
    if found.choices:
        text = text.removesuffix(".") + _advice(found, words)
    return {"pointer": pointer_to(found.at), "code": found.message_id, "message": text}


def _locate(path: Path, words: Words, document: object) -> tuple[str, str]:
    """The nearest named element on a path ("line `trunk1`"), and the field's name inside it."""
    place, inside, node = "", 0, document
    for depth, part in enumerate(path):
        try:
            node = node[part]  # type: ignore[index]
        except (LookupError, TypeError):
            break
        if depth and isinstance(part, int) and isinstance(node, dict):
            noun = words.find(f"input.nouns.{path[depth - 1]}") or words("input.nouns.item")
            name = node.get("id")
            named = isinstance(name, str | int | float) and name != ""
            place = f"{noun} `{name!s:.80}`" if named else f"{noun} {part + 1}"
            inside = depth + 1
    parts = path[inside:] or path[-2:]
    field_name = "".join(f"[{p}]" if isinstance(p, int) else f".{p:.80}" for p in parts)
    return place, field_name.removeprefix(".") or "/"


def _advice(found: Problem, words: Words) -> str:
    from rapidfuzz import fuzz, process

    name, choices = str(found.figures["name"]), found.choices
    nearest = process.extractOne(
        name[:200],
        list(choices),
        scorer=fuzz.ratio,
        processor=str.casefold,
        score_cutoff=_LEAST_SIMILARITY,
    )
    advice = words("input.did_you_mean", name=nearest[0]) if nearest else "."
    if len(choices) <= _MOST_CHOICES_LISTED and not (nearest and found.brief):
        advice += " " + words("input.choices", choices=[f"`{choice}`" for choice in choices])
    return advice
