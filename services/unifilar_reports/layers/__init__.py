"""Results as map layers: buses, lines and transformers, with flat attributes."""

from unifilar.encoding import encode
from unifilar.messages import Words
from unifilar.schema.document import ResultDocument
from unifilar.schema.study import Study
from unifilar_reports.layers.features import map_layers


def results_geojson(study: Study, result: ResultDocument, words: Words) -> bytes:
    """One RFC 7946 collection, in which the attribute `element` tells the three kinds apart."""
    features = [
        {"type": "Feature", "id": row["id"], "geometry": geometry, "properties": row | own}
        for layer in map_layers(study, result, words)
        for geometry, row, own in layer.features
    ]
    return encode({"type": "FeatureCollection", "name": "results", "features": features})


def results_geopackage(study: Study, result: ResultDocument, words: Words) -> bytes:
    """The same features, as the layers `buses`, `lines` and `transformers`."""
    from unifilar_reports.layers.geopackage import write_geopackage

    return write_geopackage(map_layers(study, result, words))
