"""An object of a script, and what setting each of its properties does to the others."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import copysign, hypot
from typing import NamedTuple

from unifilar_imports.opendss import syntax
from unifilar_imports.opendss.vocabulary import PROPERTIES, full_name
from unifilar_imports.programs.reading import Place, Value

MOST_CONDUCTORS = 24
SEQUENCE_PROPERTIES = ("r1", "x1", "r0", "x0")
IMPEDANCE_PROPERTIES = (*SEQUENCE_PROPERTIES, "rmatrix", "xmatrix")
CAPACITANCE_PROPERTIES = ("c1", "c0", "b1", "b0", "cmatrix")
LOAD_POWER_PROPERTIES = ("kw", "kvar", "kva", "xfkva", "kwh")


class _Parts(NamedTuple):
    """How a class addresses its windings or conductors."""

    selector: str
    own: tuple[str, ...]
    """Properties of the part that is selected."""
    arrays: Mapping[str, str]
    """Properties that set one of those on all parts."""


_WINDINGS = _Parts(
    "wdg",
    ("bus", "conn", "kv", "kva", "tap", "%r", "rneut", "xneut", "maxtap", "mintap", "numtaps"),
    {"buses": "bus", "conns": "conn", "kvs": "kv", "kvas": "kva", "taps": "tap", "%rs": "%r"},
)
_CONDUCTORS = _Parts("cond", ("wire", "x", "h", "units"), {"wires": "wire"})
_PARTS = {"transformer": _WINDINGS, "xfmrcode": _WINDINGS, "linegeometry": _CONDUCTORS}
_SYNONYMS = {"x12": "xhl", "x13": "xht", "x23": "xlt"}
_CODES = {("line", "linecode"), ("transformer", "xfmrcode")}
_LINE_CODE_NAMES = {"nphases": "phases", "units": "code_units"}
_WAYS_OF_A_LINE = ("linecode", "geometry", "spacing", "code_units", "kron")
_SWITCH = {"r1": "1", "x1": "1", "r0": "1", "x0": "1", "length": "0.001", "units": "none"}


@dataclass
class Element:
    kind: str
    name: str
    place: Place
    values: dict[str, Value] = field(default_factory=dict)
    """In the order in which they were last set. A winding's are keyed as `kv 2`."""
    opened: set[tuple[int, int]] = field(default_factory=set)
    """Terminal and conductor, where conductor 0 is all of them."""

    @property
    def label(self) -> str:
        return f"{self.kind}.{self.name}"

    @property
    def enabled(self) -> bool:
        return self.flag("enabled", default=True)

    @property
    def in_service(self) -> bool:
        return self.enabled and not self.opened

    def put(self, key: str, value: Value) -> None:
        self.values.pop(key, None)
        self.values[key] = value

    def drop(self, *keys: str) -> None:
        for key in keys:
            self.values.pop(key, None)

    def latest(self, *keys: str) -> str | None:
        """Which of several ways to give one quantity was used last."""
        return next((key for key in reversed(self.values) if key in keys), None)

    def required(self, key: str) -> Value:
        if key not in self.values:
            name = key.partition(" ")[0]
            raise self.place.error("programs.missing", element=self.label, name=name)
        return self.values[key]

    def number(self, key: str, default: float | None = None) -> float:
        """A property's value. Without a default it is required."""
        if default is not None and key not in self.values:
            return default
        return syntax.number(self.required(key))

    def positive(self, key: str, default: float | None = None) -> float:
        if (found := self.number(key, default)) <= 0:
            raise self.values[key].fault("positive")
        return found

    def count(self, key: str, default: int, most: int = MOST_CONDUCTORS) -> int:
        return syntax.whole(self.values[key], 1, most) if key in self.values else default

    def numbers(self, key: str) -> list[float]:
        return [syntax.number(item) for item in syntax.items(self.required(key))]

    def pair(self, key: str) -> complex:
        if len(parts := self.numbers(key)) != 2:
            raise self.values[key].fault("pair")
        return complex(*parts)

    def word(self, key: str, default: str = "") -> str:
        return self.values[key].text.lower() if key in self.values else default

    def flag(self, key: str, *, default: bool = False) -> bool:
        return syntax.is_yes(self.values[key]) if key in self.values else default


class Circuit(dict[tuple[str, str], Element]):
    """A script's objects by class and name, in the order of their definition."""

    def of_kind(self, *kinds: str) -> list[Element]:
        return [element for element in self.values() if element.kind in kinds]

    def named(self, kind: str, value: Value) -> Element:
        """The object that a value names, with or without its class."""
        name = value.text.lower()
        found = self.get((kind, name)) or self.get((kind, name.removeprefix(f"{kind}.")))
        if found is None:
            raise value.place.error("opendss.undefined", name=f"{kind}.{name}")
        return found

    def edit(self, element: Element, values: list[Value]) -> None:
        """Carry out one command's assignments."""
        names = PROPERTIES.get(element.kind)
        if names is None:
            element.values.update({value.name: value for value in values})
            return
        following = 0
        for value in values:
            by_position = names[following] if following < len(names) else None
            name = full_name(value.name, names) if value.name else by_position
            if name is None:
                unknown = value.name or value.text
                raise value.place.error("opendss.no_property", kind=element.kind, name=unknown)
            following = names.index(name) + 1
            self._assign(element, _SYNONYMS.get(name, name), value._replace(name=name))
        if element.kind == "load" and element.latest(*LOAD_POWER_PROPERTIES) == "kvar":
            _derive_power_factor(element)

    def _assign(self, element: Element, name: str, value: Value) -> None:
        if name == "like":
            _make_like(element, self.named(element.kind, value))
        elif (element.kind, name) in _CODES:
            _take_code(element, self.named(name, value), value)
        elif element.kind in _PARTS:
            _assign_to_parts(element, _PARTS[element.kind], name, value)
        elif element.kind == "line":
            _assign_to_line(element, name, value)
        else:
            element.put(name, value)


def _make_like(element: Element, model: Element) -> None:
    """Everything is copied but the connections, and whether it is enabled."""
    for key, value in list(model.values.items()):
        if not key.startswith(("bus", "enabled", "wdg", "cond")):
            element.put(key, value)


def _take_code(element: Element, code: Element, value: Value) -> None:
    is_line = element.kind == "line"
    if is_line:
        element.drop(*_WAYS_OF_A_LINE, *IMPEDANCE_PROPERTIES, *CAPACITANCE_PROPERTIES)
        element.drop("phases", "switch", "two_units")
    for key, given in code.values.items():
        element.put(_LINE_CODE_NAMES.get(key, key) if is_line else key, given)
    element.drop("wdg")
    element.put(value.name, value)


def _assign_to_parts(element: Element, parts: _Parts, name: str, value: Value) -> None:
    if name in parts.arrays:
        for index, item in enumerate(syntax.items(value)[:MOST_CONDUCTORS], start=1):
            element.put(f"{parts.arrays[name]} {index}", item)
    elif name == "kva" and element.count("windings", 2) == 2:
        element.put("kva 1", value)  # Either winding's rating replaces the other's.
    elif name in parts.own:
        element.put(f"{name} {element.count(parts.selector, 1)}", value)
    elif name == "%loadloss":
        for index in (1, 2):
            element.put(f"%r {index}", value._replace(text=repr(syntax.number(value) / 2)))
    elif name == "xscarray":
        for key, item in zip(("xhl", "xht", "xlt"), syntax.items(value), strict=False):
            element.put(key, item)
    else:
        element.put(name, value)


def _assign_to_line(line: Element, name: str, value: Value) -> None:
    if name == "switch" and syntax.is_yes(value):
        line.drop(*_WAYS_OF_A_LINE, *CAPACITANCE_PROPERTIES, "two_units")
        for key, text in _SWITCH.items():
            line.put(key, Value(key, text, value.place))
    elif name in IMPEDANCE_PROPERTIES + CAPACITANCE_PROPERTIES:
        # OpenDSS now takes what is left of a line code as per the line's own unit of length.
        if "code_units" in line.values:
            line.put("two_units", line.values.pop("code_units"))
        line.drop("geometry", "spacing")
    line.put(name, value)


def _derive_power_factor(load: Element) -> None:
    """A later `kW=` keeps this power factor, and not the kvar."""
    power_kw, reactive_kvar = load.number("kw", 10), load.number("kvar")
    if apparent_kva := hypot(power_kw, reactive_kvar):
        factor = copysign(power_kw / apparent_kva, power_kw * reactive_kvar or 1)
        load.values["pf"] = Value("pf", repr(factor), load.place)
