"""Every usable feature of an upload, in metres, with an id of its own."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import shapely

from unifilar.errors import ProblemsError, problem
from unifilar_imports.gis.coordinates import Plane, in_degrees
from unifilar_imports.gis.datasets import read_layers
from unifilar_imports.gis.features import Feature, refuse_faults
from unifilar_imports.gis.layer import Layer, as_geometries
from unifilar_imports.gis.mapping import LayerMapping
from unifilar_imports.gis.profile import SHIPPED, Profile, callers_profile, shipped_profile
from unifilar_imports.gis.targets import CONDUCTOR_FIELDS, TARGETS
from unifilar_imports.options import Options
from unifilar_imports.report import ImportReport
from unifilar_imports.upload import Upload

_LINEAR = (shapely.GeometryType.LINESTRING, shapely.GeometryType.MULTILINESTRING)


@dataclass(frozen=True)
class Inventory:
    profile: Profile
    plane: Plane
    features: dict[str, list[Feature]]
    """By target, in order of id, so that the order of a file's rows changes nothing."""


def take_inventory(upload: Upload, options: Options, report: ImportReport) -> Inventory:
    profile, layers = _profile_and_layers(upload, options, report)
    features = list(_features(layers, profile, options.get("crs") or profile.crs, report))
    # A conductor matters only if its line ends up in the study, which is known later.
    refuse_faults(
        (fault, feature.id)
        for feature in features
        for name, fault in (feature.faults or {}).items()
        if name not in CONDUCTOR_FIELDS
    )
    geometries = as_geometries([feature.geometry for feature in features])
    plane = Plane.around(geometries)
    by_target: dict[str, list[Feature]] = {target: [] for target in TARGETS}
    kinds = shapely.get_type_id(geometries).tolist()
    for feature, geometry, kind in zip(features, plane.in_metres(geometries), kinds, strict=True):
        feature.geometry = _usable(geometry, kind, feature.target)
        if feature.geometry is None and not {"switch", "transformer"} & feature.values.keys():
            report.skipped("gis.no_geometry", feature.id, layer=feature.layer)
        else:
            by_target[feature.target].append(feature)
    return Inventory(
        profile, plane, {target: _distinct(found, report) for target, found in by_target.items()}
    )


def _profile_and_layers(
    upload: Upload, options: Options, report: ImportReport
) -> tuple[Profile, list[Layer]]:
    name = options.get("profile")
    if options.profile_file is not None:
        profiles = {"": callers_profile(options.profile_file, report.words)}
    else:
        profiles = {choice: shipped_profile(choice) for choice in ([name] if name else SHIPPED)}
    layers, others = read_layers(
        upload,
        lambda layer: any(profile.reads(layer) for profile in profiles.values()),
        next(iter(profiles.values())).layer_column,
    )
    chosen = max(profiles, key=lambda key: sum(profiles[key].reads(each.name) for each in layers))
    profile = profiles[chosen]
    others += [layer.name for layer in layers if not profile.reads(layer.name)]
    if not any(profile.rule_for(layer.name) for layer in layers):
        expected = [layer for known in profiles.values() for layer in known.layers]
        found = others + [layer.name for layer in layers if profile.reads(layer.name)]
        raise ProblemsError(problem("gis.no_known_layer", found=found, expected=expected))
    if len(profiles) > 1:
        report.assumed("gis.profile_chosen", name=chosen)
    if others:
        report.skipped("gis.other_layers", layers=others)
    return profile, layers


def _features(
    layers: Sequence[Layer], profile: Profile, crs: str | None, report: ImportReport
) -> Iterator[Feature]:
    for layer in sorted(layers, key=lambda layer: layer.name):
        if rule := profile.rule_for(layer.name):
            features = LayerMapping(layer, rule, profile, layers, report).features()
            for feature, geometry in zip(features, in_degrees(layer, crs, report), strict=True):
                feature.geometry = geometry
            yield from features


def _usable(geometry: shapely.Geometry | None, kind: int, target: str) -> shapely.Geometry | None:
    """A line for a line or a busbar, and a single point for all but a line."""
    if geometry is None or shapely.is_empty(geometry):
        return None
    if kind in _LINEAR:
        return geometry if target in ("lines", "buses") else None
    if target == "lines" or shapely.get_num_coordinates(geometry) != 1:
        return None
    return geometry if kind == shapely.GeometryType.POINT else shapely.get_geometry(geometry, 0)


def _distinct(features: list[Feature], report: ImportReport) -> list[Feature]:
    """Without the features exported twice. Different ones that share an id get a suffix."""
    first: dict[str, Feature] = {}
    repeats: Counter[str] = Counter()
    distinct = []
    for feature in sorted(features, key=lambda feature: feature.id):
        earlier = first.setdefault(feature.id, feature)
        if earlier is not feature:
            if (earlier.values, earlier.geometry) == (feature.values, feature.geometry):
                report.skipped("gis.exported_twice", feature.id)
                continue
            repeats[feature.id] += 1
            report.repaired("gis.repeated_id", feature.id)
            feature.properties["gis_id"] = feature.id
            feature.id += f"~{repeats[feature.id] + 1}"
        distinct.append(feature)
    return distinct
