"""Documents made from a finished study: reports, workbooks, map layers and waveforms."""

from unifilar.service import Conversion, ConverterService


class ReportsService(ConverterService):
    """Takes the files `study` and `result`; the operation is the document's name."""

    def warm_up(self) -> None:
        from unifilar_reports.documents import warm_up

        warm_up()

    def convert(self, request: Conversion) -> bytes:
        from unifilar_reports.documents import make

        return make(request)
