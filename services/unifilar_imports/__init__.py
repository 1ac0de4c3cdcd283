"""Imports: a study document from a GIS export or another program's network."""

from unifilar.service import Conversion, ConverterService


class ImportsService(ConverterService):
    """Takes the files `upload` and, optionally, `profile`; gives the study as JSON."""

    def warm_up(self) -> None:
        from importlib import import_module

        from unifilar_imports.formats import FORMATS

        for module in ("conversion", "gis.importer", "gis.gdal", *(f.name for f in FORMATS)):
            import_module(f"{__name__}.{module}")

    def convert(self, request: Conversion) -> bytes:
        from unifilar.encoding import encode
        from unifilar_imports.conversion import import_study
        from unifilar_imports.options import Options

        options = Options(request.options, request.files.get("profile"))
        return encode(import_study(request.files["upload"], options, request.language))
