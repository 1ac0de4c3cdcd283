"""Reads a script as data: only the commands named here have any effect, and only in memory."""

import posixpath
import re
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from unifilar_imports.opendss import syntax
from unifilar_imports.opendss.elements import MOST_CONDUCTORS, Circuit, Element
from unifilar_imports.opendss.vocabulary import (
    CLASSES,
    COMMANDS,
    OPTIONS,
    OUTPUT_COMMANDS,
    full_name,
)
from unifilar_imports.programs.coordinates import Point
from unifilar_imports.programs.reading import Place, Value, plain_number
from unifilar_imports.report import ImportReport
from unifilar_imports.upload import Upload

MOST_NESTED_FILES = 16
MOST_READINGS_OF_A_FILE = 20
"""Keeps the work in proportion to the upload, however its files name each other."""

_OUTSIDE = re.compile(r"/|[A-Za-z][\w+.-]*:|\.\.(?:/|$)")


def member_named(upload: Upload, name: str, *, beside: str) -> str | None:
    return upload.find(name, beside=beside) or upload.find(f"{name}.dss", beside=beside)


@dataclass
class Script:
    upload: Upload
    report: ImportReport
    name: str | None = None
    """The circuit's, once it is defined."""
    circuit: Circuit = field(default_factory=Circuit)
    options: dict[str, Value] = field(default_factory=dict)
    points: dict[str, Point] = field(default_factory=dict)
    _active: Element | None = None
    _compiled: str | None = None
    """The last file compiled, whose folder OpenDSS stays in."""
    _open_files: list[str] = field(default_factory=list)
    _readings: Counter[str] = field(default_factory=Counter)

    def read(self, member: str) -> None:
        self._open_files.append(member)
        for place, line in syntax.code_lines(member, self.upload.text(member)):
            if values := syntax.parameters(place, line):
                self._command(values[0], values[1:])
        self._open_files.pop()

    def _command(self, first: Value, rest: list[Value]) -> None:
        if first.name:
            self._set_property(first, rest)
            return
        command = full_name(first.text.lower(), COMMANDS) or ""
        if command in _ALLOWED:
            _ALLOWED[command](self, first._replace(name=command), rest)
        elif command in OUTPUT_COMMANDS:
            self.report.skipped("opendss.commands", command)
            if command == "solve":
                self._set(first, rest)
        else:
            raise first.place.error("opendss.refused", name=first.text)

    def _set_property(self, first: Value, rest: list[Value]) -> None:
        """`Class.name.property=value`, or `property=value` on the active object."""
        owner, _, name = first.name.rpartition(".")
        if owner:
            self._active = self._find(first._replace(text=owner))
        self._more(first, [first._replace(name=name), *rest])

    def _new(self, command: Value, values: list[Value]) -> None:
        kind, name = _class_and_name(_first(command, values))
        if kind == "circuit":
            if self.name is not None:
                raise command.place.error("opendss.second_circuit")
            self.name, kind, name = name, "vsource", "source"
        if (kind, name) in self.circuit:
            self.report.warning("opendss.defined_twice", f"{kind}.{name}")
        self._active = self.circuit.setdefault((kind, name), Element(kind, name, command.place))
        self._more(command, values[1:])

    def _edit(self, command: Value, values: list[Value]) -> None:
        self._active = self._find(_first(command, values))
        self._more(command, values[1:] if command.name == "edit" else [])

    def _more(self, command: Value, values: list[Value]) -> None:
        if self._active is None:
            raise command.place.error("opendss.nothing_active")
        self.circuit.edit(self._active, values)

    def _batch_edit(self, command: Value, values: list[Value]) -> None:
        target = _first(command, values)
        kind, pattern = _class_and_name(target)
        if pattern != ".*":
            raise command.place.error("opendss.pattern", name=target.text)
        for element in self.circuit.of_kind(kind):
            self.circuit.edit(element, values[1:])

    def _enable(self, command: Value, values: list[Value]) -> None:
        target = _first(command, values)
        kind, name = _class_and_name(target)
        state = Value("enabled", "yes" if command.name == "enable" else "no", command.place)
        for element in self.circuit.of_kind(kind) if name == "*" else [self._find(target)]:
            element.put("enabled", state)

    def _operate(self, command: Value, values: list[Value]) -> None:
        element = self._find(_first(command, values))
        given = [syntax.whole(value, 0, MOST_CONDUCTORS) for value in values[1:3]]
        terminal, conductor = [*given, 0, 0][:2]
        terminal = terminal or 1
        if command.name == "open":
            element.opened.add((terminal, conductor))
            return
        if conductor and (terminal, 0) in element.opened:
            element.opened |= {(terminal, n) for n in range(1, element.count("phases", 3) + 1)}
        closed = range(MOST_CONDUCTORS + 1) if conductor == 0 else (0, conductor)
        element.opened -= {(terminal, n) for n in closed}

    def _set(self, _: Value, values: list[Value]) -> None:
        for value in values:
            if (name := full_name(value.name, OPTIONS)) is None:
                raise value.place.error("opendss.no_option", name=value.name or value.text)
            self.options[name] = value

    def _clear(self, _: Value, __: list[Value]) -> None:
        self.report.skipped("opendss.commands", "clear")
        self.name, self.circuit, self.points, self._active = None, Circuit(), {}, None
        self.options = {k: v for k, v in self.options.items() if k == "defaultbasefrequency"}

    def _redirect(self, command: Value, values: list[Value]) -> None:
        target = _first(command, values)
        member = self._member(target)
        if member is None:
            raise target.place.error("opendss.no_file", name=target.text)
        if member in self._open_files or len(self._open_files) >= MOST_NESTED_FILES:
            raise target.place.error("opendss.nested", name=member, limit=MOST_NESTED_FILES)
        self.read(member)
        if command.name == "compile":
            self._compiled = member

    def _coordinates(self, command: Value, values: list[Value]) -> None:
        target = _first(command, values)
        member = self._member(target)
        if member is None:
            self.report.skipped("opendss.no_coordinates", target.text)
            return
        for _, line in syntax.code_lines(member, self.upload.text(member)):
            bus, *cells = re.split(r"[\s,;]+", line.replace('"', "").lower())
            first, second = ([*map(plain_number, cells), None, None])[:2]
            if first is not None and second is not None:
                swapped = command.name == "latlongcoords"
                self.points[bus] = (second, first) if swapped else (first, second)

    def _member(self, target: Value) -> str | None:
        """The upload's member that a path names. The file system is never asked."""
        path, here = target.text.replace("\\", "/"), target.place.file
        member = member_named(self.upload, path, beside=here)
        if member is None and self._compiled:
            member = member_named(self.upload, path, beside=self._compiled)
        joined = posixpath.normpath(posixpath.join(posixpath.dirname(here), path))
        if member is None and (_OUTSIDE.match(path) or _OUTSIDE.match(joined)):
            raise target.place.error("opendss.outside", name=target.text)
        if member is not None:
            self._count_reading(member, target.place)
        return member

    def _count_reading(self, member: str, place: Place) -> None:
        self._readings[member] += 1
        if self._readings[member] > MOST_READINGS_OF_A_FILE:
            raise place.error("opendss.read_too_often", name=member, limit=MOST_READINGS_OF_A_FILE)

    def _find(self, target: Value) -> Element:
        kind, name = _class_and_name(target)
        if kind == "circuit":
            kind, name = "vsource", "source"
        return self.circuit.named(kind, target._replace(text=name))


def _first(command: Value, values: list[Value]) -> Value:
    if not values:
        raise command.place.error("opendss.no_value", name=command.text)
    return values[0]


def _class_and_name(target: Value) -> tuple[str, str]:
    kind, _, name = target.text.lower().partition(".")
    if not name or kind not in CLASSES | {"circuit"}:
        raise target.place.error("opendss.no_class", name=target.text)
    return kind, name


_ALLOWED: Mapping[str, Callable[[Script, Value, list[Value]], None]] = {
    "new": Script._new,
    "edit": Script._edit,
    "select": Script._edit,
    "more": Script._more,
    "m": Script._more,
    "~": Script._more,
    "batchedit": Script._batch_edit,
    "enable": Script._enable,
    "disable": Script._enable,
    "open": Script._operate,
    "close": Script._operate,
    "set": Script._set,
    "clear": Script._clear,
    "clearall": Script._clear,
    "redirect": Script._redirect,
    "compile": Script._redirect,
    "buscoords": Script._coordinates,
    "latlongcoords": Script._coordinates,
}
