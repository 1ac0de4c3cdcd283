"""Finding the GIS datasets in an upload by their content."""

import posixpath
import re
from typing import Literal, NamedTuple, TypeAlias

from unifilar_imports.upload import Upload

Kind: TypeAlias = Literal["json", "geopackage", "shapefile", "dbase", "geodatabase"]

_SQLITE = b"SQLite format 3\x00"
_GEOPACKAGE_ID = slice(68, 70)
_SHAPEFILE = (9994).to_bytes(4, "big")
_DBASE_VERSIONS = (b"\x03", b"\x04", b"\x30", b"\x83", b"\x8b")
_GEODATABASE_CATALOGUE = "a00000001.gdbtable"
_GEODATABASE_VERSIONS = (b"\x03\x00\x00\x00", b"\x04\x00\x00\x00")
_FEATURE_JSON = re.compile(r'"features"\s*:|"FeatureCollection"|"(fieldAliases|geometryType)"\s*:')


class Dataset(NamedTuple):
    kind: Kind
    member: str
    """Its main file."""


def datasets_in(upload: Upload) -> list[Dataset]:
    kinds = ((_kind(upload, member), member) for member in upload.members)
    return [Dataset(kind, member) for kind, member in kinds if kind]


def sibling(upload: Upload, member: str, extension: str) -> str | None:
    """The member of the same name with another extension, as shapefiles have."""
    return upload.find(posixpath.splitext(member)[0] + extension)


def _kind(upload: Upload, member: str) -> Kind | None:
    data, name = upload.members[member], posixpath.basename(member).casefold()
    if data.startswith(_SQLITE) and data[_GEOPACKAGE_ID] == b"GP":
        return "geopackage"
    if data.startswith(_SHAPEFILE) and not name.endswith((".shx", ".sbn", ".sbx")):
        return "shapefile"
    if name.endswith(".dbf") and data.startswith(_DBASE_VERSIONS):
        return None if sibling(upload, member, ".shp") else "dbase"
    if name == _GEODATABASE_CATALOGUE and data.startswith(_GEODATABASE_VERSIONS):
        return "geodatabase"
    head = upload.head(member)
    return "json" if head.lstrip().startswith("{") and _FEATURE_JSON.search(head) else None
