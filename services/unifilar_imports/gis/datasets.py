"""All the layers of an upload, whatever their formats."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace

from unifilar_imports.gis.json_layers import read_json
from unifilar_imports.gis.layer import Layer, bare_name
from unifilar_imports.gis.signatures import datasets_in
from unifilar_imports.upload import Upload


def read_layers(
    upload: Upload, wanted: Callable[[str], bool], layer_column: str
) -> tuple[list[Layer], list[str]]:
    """The layers whose names are wanted, and the names of the others."""
    layers, others = [], []
    for item in _contents(upload, wanted):
        if isinstance(item, str):
            others.append(item)
            continue
        for layer in [item] if wanted(item.name) else _unmerged(item, layer_column):
            if wanted(layer.name):
                layers.append(layer)
            else:
                others.append(layer.name)
    others += upload.ending_in(".zip") if upload.is_archive else []
    return layers, others


def _contents(upload: Upload, wanted: Callable[[str], bool]) -> Iterator[Layer | str]:
    for dataset in datasets_in(upload):
        if dataset.kind == "json":
            yield read_json(upload, dataset.member, wanted)
        else:
            from unifilar_imports.gis.gdal import read_dataset

            yield from read_dataset(upload, dataset, wanted)


def _unmerged(layer: Layer, layer_column: str) -> Iterator[Layer]:
    """The layers merged into one file, where a column says which each feature came from."""
    column = next(
        (name for name in layer.columns if bare_name(name) == bare_name(layer_column)), ""
    )
    if not column:
        yield layer
        return
    rows_of: dict[str, list[int]] = defaultdict(list)
    for row, name in enumerate(layer.columns[column]):
        rows_of[str(name or layer.name)].append(row)
    for name, rows in rows_of.items():
        columns = {key: [cells[row] for row in rows] for key, cells in layer.columns.items()}
        yield replace(
            layer,
            name=name,
            columns={
                key: cells
                for key, cells in columns.items()
                if key != column and any(cell is not None for cell in cells)
            },
            geometries=layer.geometries[rows],
            row_ids=layer.row_ids and [layer.row_ids[row] for row in rows],
        )
