"""How a GIS import grows with the export: 50,000 segments against 5,000.

The export is a made-up radial feeder in Ecuador's schema, as zipped GeoJSON: a trunk with
single-phase laterals that start in the middle of its spans, each behind a fuse, with a transformer
and a load point on every tenth segment. Each size is imported in a new process, after a small
import has loaded the libraries. Time is CPU time from the upload's bytes to the validated study's;
memory is the rise of the process's peak over what it held before. The sizes take turns, and
each figure is a median: the best of several would favour the short run on a busy machine.
"""

import io
import json
import time
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from math import isclose
from typing import Any

import numpy as np

from benchmarks.harness import Finding, isolated, memory_mb
from unifilar.service import Conversion, convert

SMALL, LARGE = 5_000, 50_000
DEMAND_KW = 4_000

_LATERAL = 99
"""Segments in each lateral; with its span of the trunk, that makes a hundred."""
_SPAN_M = 30
_ROUNDS = 3


def export(segments: int) -> bytes:
    layers: dict[str, list[Any]] = defaultdict(list)

    def add(layer: str, phases: int, points: list[tuple[float, float]], **cells: Any) -> str:
        name = f"{layer}-{len(layers[layer])}"
        at = [[680_000 + x, 9_680_000 + y] for x, y in points]
        kind, coordinates = ("LineString", at) if len(at) > 1 else ("Point", at[0])
        cells |= {
            "GLOBALID": name,
            "FASECONEXION": phases,
            "VOLTAJE": 13800 if phases == 7 else 7967,
        }
        geometry = {"type": kind, "coordinates": coordinates}
        layers[layer].append({"type": "Feature", "properties": cells, "geometry": geometry})
        return name

    wires = {"CODIGOCONDUCTORFASE": "COO0034", "CODIGOCONDUCTORNEUTRO": "COO0032"}
    add("PuestoProteccionDinamico", 7, [(0, 0)], TIPOUSO="Cabecera Alimentador")
    for span in range(segments // (_LATERAL + 1)):
        x, phase = (span + 0.5) * _SPAN_M, (4, 2, 1)[span % 3]
        add("TramoDistribucionAereo", 7, [(span * _SPAN_M, 0), ((span + 1) * _SPAN_M, 0)], **wires)
        add("PuestoSeccionadorFusible", phase, [(x, 0)])
        for step in range(_LATERAL):
            y = step * _SPAN_M
            course = [(x, y), (x + 2, y + _SPAN_M / 2), (x, y + _SPAN_M)]
            add("TramoDistribucionAereo", phase, course, **wires)
            if step % 10 == 8:
                unit = add("PuestoTransfDistribucion", phase, course[-1:], POTENCIAKVA=15)
                add("PuntoCarga", phase, [(x + 9, y)], PUESTOTRANSFDISTGLOBALID=unit)

    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, features in layers.items():
            collection = {"type": "FeatureCollection", "features": features}
            archive.writestr(f"{name}.geojson", json.dumps(collection))
    return buffer.getvalue()


def _import(upload: bytes) -> bytes:
    options = {"profile": "ecuador", "demand_kw": str(DEMAND_KW), "short_circuit_mva": "200"}
    return convert("imports", Conversion("import", options=options, files={"upload": upload}))


def _measure(upload: bytes, segments: int) -> tuple[float, float]:
    """CPU seconds and megabytes, once the study is seen to be the feeder drawn."""
    _import(export(_LATERAL + 1))
    before_mb, started = memory_mb(), time.process_time()
    study = _import(upload)
    seconds, peak_mb = time.process_time() - started, memory_mb("VmHWM")
    network = json.loads(study)["network"]
    assert len(network["lines"]) == segments + segments // (_LATERAL + 1)
    assert len(network["buses"]) == len(network["lines"]) + len(network["switches"]) + 1
    assert isclose(sum(load["power_kw"] for load in network["loads"]), DEMAND_KW, rel_tol=1e-5)
    return seconds, peak_mb - before_mb


def run() -> Iterator[Finding]:
    uploads = {segments: export(segments) for segments in (SMALL, LARGE)}
    rounds = [
        [isolated(_measure, upload, segments)[0] for segments, upload in uploads.items()]
        for _ in range(_ROUNDS)
    ]
    (small_s, small_mb), (large_s, large_mb) = np.median(rounds, axis=0).tolist()
    work = "GIS import, 50,000 segments over 5,000"
    yield Finding(
        f"{work}: time", large_s / small_s, f"{large_s:.2f} s, {small_s:.2f} s", at_most=12
    )
    yield Finding(
        f"{work}: memory", large_mb / small_mb, f"{large_mb:.0f} MB, {small_mb:.0f} MB", at_most=12
    )
