"""What GDAL lets pass in a shapefile: missing or cut-off parts, and an unstated code page."""

import codecs
import re
import struct
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from unifilar.errors import ProblemsError, problem
from unifilar_imports.gis.signatures import Dataset, sibling
from unifilar_imports.upload import Upload

BYTE_FOR_BYTE = "ISO-8859-1"
"""Text read so can be decoded again, once the whole table has shown what it is."""

_CODE_PAGE = re.compile(r"(?:ANSI|OEM|CP|WINDOWS)?[- ]?(125[0-8]|437|85[0278])", re.IGNORECASE)
_DOS_LANGUAGE_DRIVERS = {0x01: "cp437", 0x02: "cp850", 0x14: "cp850"}
_LANGUAGE_DRIVER_AT = 29
_SHAPE_HEADER = 100
_TABLE_HEADER = 32


def parts_of(upload: Upload, dataset: Dataset) -> dict[str, bytes]:
    """The files that GDAL needs, by extension, the main one first."""
    main, *others = (".shp", ".shx", ".dbf") if dataset.kind == "shapefile" else (".dbf",)
    members = {main: dataset.member}
    for extension in others:
        if (member := sibling(upload, dataset.member, extension)) is None:
            raise ProblemsError(problem("gis.missing_part", member=dataset.member, part=extension))
        members[extension] = member
    for extension, member in members.items():
        is_whole = _is_whole_table if extension == ".dbf" else _is_whole_shapes
        if not is_whole(upload.members[member]):
            raise ProblemsError(problem("gis.damaged", member=member))
    return {extension: upload.members[member] for extension, member in members.items()}


def projection(upload: Upload, member: str) -> str | None:
    found = sibling(upload, member, ".prj")
    return (upload.text(found).strip() or None) if found else None


def decoded(
    columns: Mapping[str, Sequence[Any]], upload: Upload, member: str
) -> Mapping[str, Sequence[Any]]:
    """The table in its stated code page; else in UTF-8 if it is that, and else in Windows-1252."""
    cells = (cell for values in columns.values() for cell in values)
    texts = {text for text in (*columns, *cells) if isinstance(text, str) and not text.isascii()}
    for encoding in filter(None, (_stated_code_page(upload, member), "utf-8", "cp1252")):
        with suppress(UnicodeError):
            meant = {text: _decode(text, encoding) for text in texts}
            return {
                meant.get(name, name): [meant.get(cell, cell) for cell in values]
                for name, values in columns.items()
            }
    return columns


def _decode(text: str, encoding: str) -> str:
    """A column's width may have cut its last character in two, but not its only accented one."""
    raw = text.encode(BYTE_FOR_BYTE)
    whole = codecs.getincrementaldecoder(encoding)().decode(raw)
    return raw.decode(encoding) if whole.isascii() else whole


def _stated_code_page(upload: Upload, member: str) -> str | None:
    if stated := sibling(upload, member, ".cpg"):
        number = _CODE_PAGE.fullmatch(upload.head(stated).strip())
        return f"cp{number[1]}" if number else None
    table = upload.members[sibling(upload, member, ".dbf") or member]
    return _DOS_LANGUAGE_DRIVERS.get(table[_LANGUAGE_DRIVER_AT])


def _is_whole_shapes(data: bytes) -> bool:
    stated_bytes = 2 * int.from_bytes(data[24:28], "big")
    return len(data) >= max(stated_bytes, _SHAPE_HEADER)


def _is_whole_table(data: bytes) -> bool:
    if len(data) < _TABLE_HEADER:
        return False
    rows, header_bytes, row_bytes = struct.unpack_from("<IHH", data, 4)
    return bool(len(data) >= header_bytes + rows * row_bytes)
