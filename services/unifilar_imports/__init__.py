"""Imports: a study document from a GIS export or another program's network."""

from unifilar.service import Conversion, ConverterService


class ImportsService(ConverterService):
    """Takes the files `upload` and, optionally, `profile`; gives the study as JSON.

    That is the operation `import`. The plant form has three more, in `plant.operations`.
    """

    def warm_up(self) -> None:
        from importlib import import_module

        from unifilar_imports.formats import FORMATS

        for module in ("conversion", "gis.importer", "gis.gdal", *(f.name for f in FORMATS)):
            import_module(f"{__name__}.{module}")
        for module in ("expansion", "workbook.reader", "workbook.writer"):
            import_module(f"{__name__}.plant.{module}")

    def convert(self, request: Conversion) -> bytes:
        if request.operation != "import":
            from unifilar_imports.plant.operations import OPERATIONS

            return OPERATIONS[request.operation](request)

        from unifilar.encoding import encode
        from unifilar_imports.conversion import import_study
        from unifilar_imports.options import Options

        options = Options(request.options, request.files.get("profile"))
        return encode(import_study(request.files["upload"], options, request.language))
