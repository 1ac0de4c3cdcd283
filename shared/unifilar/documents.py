"""The documents that the reports service makes from a finished study."""

from collections.abc import Mapping
from dataclasses import dataclass

WORKBOOK_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


@dataclass(frozen=True)
class DocumentKind:
    media_type: str
    summary: str
    needs: str | None = None
    """The part of the study without which there is no such document."""


DOCUMENTS: Mapping[str, DocumentKind] = {
    "report.pdf": DocumentKind("application/pdf", "The report to sign"),
    "report.html": DocumentKind("text/html", "The report as one self-contained page"),
    "results.xlsx": DocumentKind(WORKBOOK_TYPE, "Every table in full, as a workbook"),
    "results.geojson": DocumentKind("application/geo+json", "Results as map features", "network"),
    "results.gpkg": DocumentKind(
        "application/geopackage+sqlite3", "Results as GeoPackage layers", "network"
    ),
    "waveforms.csv": DocumentKind("text/csv", "Transient waveforms as CSV", "transients"),
    "waveforms.zip": DocumentKind(
        "application/zip", "Transient waveforms as COMTRADE records", "transients"
    ),
}
