"""GIS exports: layers of lines and points, with no buses, in the utility's own codes."""

from typing import Any

from unifilar_imports.gis.signatures import datasets_in
from unifilar_imports.options import Options
from unifilar_imports.report import ImportReport
from unifilar_imports.upload import Upload


def recognises(upload: Upload) -> bool:
    return bool(datasets_in(upload))


def read(upload: Upload, options: Options, report: ImportReport) -> dict[str, Any]:
    from unifilar_imports.gis.importer import import_layers

    return import_layers(upload, options, report)
