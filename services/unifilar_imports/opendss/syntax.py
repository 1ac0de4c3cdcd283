"""The words of a script: commands, `name=value` pairs, arrays and reverse Polish arithmetic."""

import math
import operator
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache

from unifilar_imports.programs.reading import Place, Value, in_range, numbered_lines, plain_number

_ENCLOSED = r""""[^"]*"|'[^']*'|\([^)]*\)|\[[^\]]*\]|\{[^}]*\}"""
_BARE = r"""(?!["'(\[{])(?:[^\s,=!/]|/(?!/))+"""
_TOKEN = re.compile(rf"[\s,]*(?:(?P<end>!|//|$)|(?P<equals>=)|(?P<word>{_ENCLOSED}|{_BARE}))")
_ITEM = re.compile(rf"{_ENCLOSED}|[(\[{{].*|[^\s,|]+")
_DECIMAL_COMMA = re.compile(r"[-+]?\d+,\d+(?=\s|$)")
_OPENERS = "\"'([{"

_UNARY: Mapping[str, Callable[[float], float]] = {
    "sqr": lambda x: x * x,
    "sqrt": math.sqrt,
    "inv": lambda x: 1 / x,
    "ln": math.log,
    "exp": math.exp,
    "log10": math.log10,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
    "cos": lambda degrees: math.cos(math.radians(degrees)),
    "tan": lambda degrees: math.tan(math.radians(degrees)),
    "asin": lambda x: math.degrees(math.asin(x)),
    "acos": lambda x: math.degrees(math.acos(x)),
    "atan": lambda x: math.degrees(math.atan(x)),
}
_BINARY: Mapping[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "atan2": lambda y, x: math.degrees(math.atan2(y, x)),
}


def code_lines(file: str, text: str) -> Iterator[tuple[Place, str]]:
    """The lines outside block comments, which open at a line's start and take whole lines."""
    in_block = False
    for place, line in numbered_lines(file, text):
        if in_block or line.startswith("/*"):
            in_block = "*/" not in line
        else:
            yield place, line


def parameters(place: Place, line: str) -> list[Value]:
    """A line's values, without their brackets. One given by position has an empty name."""
    found: list[Value] = []
    name, position = "", 0
    line = re.sub(r"^~", "~ ", line)
    while (token := _TOKEN.match(line, position)) and token["end"] is None:
        position = token.end()
        if token["equals"]:
            if name or not found or found[-1].name:
                raise place.error("opendss.stray_equals")
            name = found.pop().text.lower()
            continue
        if name and (comma := _DECIMAL_COMMA.match(line, token.start("word"))):
            raise Value(name, comma[0], place).fault("decimal_point")
        found.append(Value(name, _unwrapped(token["word"]), place))
        name = ""
    if token is None:
        raise place.error("opendss.unclosed")
    if name:
        raise place.error("opendss.no_value", name=name)
    return found


def _unwrapped(word: str) -> str:
    enclosed = len(word) > 1 and word[0] in _OPENERS and word[-1] in "\"')]}"
    return word[1:-1].strip() if enclosed else word


def items(value: Value) -> list[Value]:
    return [value._replace(text=_unwrapped(item)) for item in _ITEM.findall(value.text)]


def number(value: Value) -> float:
    found = plain_number(value.text)
    if found is None:
        found = _evaluated(value.text.lower().replace(",", " ").split())
    if found is None:
        raise value.fault("number")
    return found


def _evaluated(words: list[str]) -> float | None:
    stack: list[float] = []
    try:
        for word in words:
            if word in _UNARY:
                stack[-1] = _UNARY[word](stack[-1])
            elif word in _BINARY:
                stack[-2:] = [_BINARY[word](stack[-2], stack[-1])]
            elif word == "swap":
                stack[-2:] = stack[-1], stack[-2]
            elif (operand := math.pi if word == "pi" else plain_number(word)) is not None:
                stack.append(operand)
            else:
                return None
    except (ArithmeticError, IndexError, ValueError):
        return None
    return in_range(stack[0]) if len(stack) == 1 else None


def whole(value: Value, least: int, most: int) -> int:
    found = number(value)
    if not (found.is_integer() and least <= found <= most):
        raise value.place.error(
            "opendss.out_of_range", name=value.name, got=value.text, least=least, most=most
        )
    return int(found)


def is_yes(value: Value) -> bool:
    initial = value.text[:1].lower()
    if initial not in ("y", "t", "n", "f"):
        raise value.fault("yes_or_no")
    return initial in ("y", "t")


@lru_cache(maxsize=1024)  # Many lines share one line code.
def symmetric_matrix(value: Value, order: int) -> Sequence[Sequence[float]]:
    """From its lower triangle. Whatever is written above the diagonal is not read."""
    rows = [[number(x) for x in items(value._replace(text=row))] for row in value.text.split("|")]
    if len(rows) == 1 and len(rows[0]) == order * order:
        rows = [rows[0][i * order : (i + 1) * order] for i in range(order)]
    elif len(rows) == 1 and len(rows[0]) == order * (order + 1) // 2:
        rows = [rows[0][i * (i + 1) // 2 :][: i + 1] for i in range(order)]
    if len(rows) != order or any(len(row) not in (i + 1, order) for i, row in enumerate(rows)):
        raise value.place.error("opendss.matrix_shape", name=value.name, order=order)
    return [[rows[max(i, j)][min(i, j)] for j in range(order)] for i in range(order)]
