"""GeoPackages, file geodatabases and shapefiles, through GDAL.

GDAL follows paths and URLs that it finds inside files. So it is given only copies whose signatures
were checked, under names of our own, with every other driver unloaded.
"""

import posixpath
import re
import sqlite3
import warnings
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

import pyogrio
import shapely
from pyogrio.core import _register_drivers
from pyogrio.errors import DataLayerError, DataSourceError

from unifilar.errors import ProblemsError, problem
from unifilar_imports.gis import shapefile
from unifilar_imports.gis.layer import Layer, as_geometries, plain, stem
from unifilar_imports.gis.signatures import Dataset
from unifilar_imports.upload import Upload

DRIVERS = frozenset({"ESRI Shapefile", "GPKG", "OpenFileGDB"})

_GEODATABASE_FILE = re.compile(r"a[0-9a-f]{8}\.gdbtabl[ex]|gdb")
_SPATIAL_INDEX = re.compile(
    r'CREATE VIRTUAL TABLE ("[^"]*"|\'[^\']*\'|\w+) USING rtree ?\([\w\s,"]*\)', re.IGNORECASE
)
_UNREADABLE = (DataLayerError, DataSourceError, shapely.errors.ShapelyError, sqlite3.Error)


def read_dataset(
    upload: Upload, dataset: Dataset, wanted: Callable[[str], bool]
) -> Iterator[Layer | str]:
    """The wanted layers, and the names of the rest."""
    is_single = dataset.kind in ("shapefile", "dbase")
    if is_single and upload.is_archive and not wanted(stem(dataset.member)):
        yield stem(dataset.member)
        return
    try:
        with TemporaryDirectory(prefix="unifilar-") as folder, only_our_drivers():
            if is_single:
                found: list[Layer | str] = [_read_shapefile(upload, dataset, Path(folder))]
            else:
                copy = _copy_geopackage if dataset.kind == "geopackage" else _copy_geodatabase
                path = copy(upload, dataset.member, Path(folder))
                found = [
                    _read_layer(path, index, name) if wanted(name) else name
                    for index, (name, _) in enumerate(pyogrio.list_layers(path))
                ]
    except (*_UNREADABLE, UnicodeError, NotImplementedError):
        raise ProblemsError(problem("gis.damaged", member=dataset.member)) from None
    yield from (item if isinstance(item, str) else _with_plain_cells(item) for item in found)


@contextmanager
def only_our_drivers() -> Iterator[None]:
    """GDAL applies `GDAL_SKIP` when it registers its drivers, which pyogrio does on import."""
    before = pyogrio.get_gdal_config_option("GDAL_SKIP")
    _skip_drivers(",".join(pyogrio.list_drivers().keys() - DRIVERS))
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They name our temporary files.
            yield
    finally:
        _skip_drivers(before)


def _skip_drivers(names: str | None) -> None:
    pyogrio.set_gdal_config_options({"GDAL_SKIP": names})
    _register_drivers()


def _read_layer(path: Path, index: int, name: str, encoding: str | None = None) -> Layer:
    about, rows, wkb, columns = pyogrio.raw.read(
        path, index, encoding, force_2d=True, return_fids=True, datetime_as_string=True
    )
    geometries = (
        as_geometries([None] * len(rows))
        if wkb is None
        else shapely.from_wkb(wkb, on_invalid="fix")
    )
    values = dict(zip(about["fields"], (cells.tolist() for cells in columns), strict=True))
    # GDAL keeps a table's key, such as OBJECTID, apart from its columns.
    if key := pyogrio.read_info(path, index, encoding)["fid_column"]:
        values.setdefault(key, rows.tolist())
    return Layer(name, values, geometries, about["crs"])


def _with_plain_cells(layer: Layer) -> Layer:
    columns = {name: [*map(plain, cells)] for name, cells in layer.columns.items()}
    return replace(layer, columns=columns)


def _read_shapefile(upload: Upload, dataset: Dataset, folder: Path) -> Layer:
    parts = shapefile.parts_of(upload, dataset)
    for extension, data in parts.items():
        (folder / f"layer{extension}").write_bytes(data)
    path = folder / f"layer{next(iter(parts))}"
    layer = _read_layer(path, 0, stem(dataset.member), shapefile.BYTE_FOR_BYTE)
    return replace(
        layer,
        columns=shapefile.decoded(layer.columns, upload, dataset.member),
        crs=shapefile.projection(upload, dataset.member),
    )


def _copy_geopackage(upload: Upload, member: str, folder: Path) -> Path:
    """A virtual table, other than a spatial index, can stand for any file on the server."""
    path = folder / "layers.gpkg"
    path.write_bytes(upload.members[member])
    with closing(sqlite3.connect(f"{path.as_uri()}?immutable=1", uri=True)) as database:
        statements = dict(database.execute("SELECT name, sql FROM sqlite_master"))
        for _, name, kind, *_ in database.execute("PRAGMA table_list").fetchall():
            if kind == "virtual" and not _SPATIAL_INDEX.fullmatch(str(statements.get(name))):
                raise ProblemsError(problem("gis.virtual_table", member=member, table=name))
    return path


def _copy_geodatabase(upload: Upload, member: str, folder: Path) -> Path:
    path = folder / "layers.gdb"
    path.mkdir()
    for other, data in upload.members.items():
        parent, name = posixpath.split(other)
        if parent == posixpath.dirname(member) and _GEODATABASE_FILE.fullmatch(name.lower()):
            (path / name.lower()).write_bytes(data)
    return path
