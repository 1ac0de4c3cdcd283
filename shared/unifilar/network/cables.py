"""A catalogue cable's phase impedance matrix and rating."""

from collections.abc import Mapping
from functools import lru_cache
from math import sqrt

from unifilar.catalogs.conductors import ConductorSize, ConductorType, conductor_types
from unifilar.network.arrays import Complexes
from unifilar.network.carson import Wire, bundled, kron_reduce, primitive_matrix_ohm_per_km
from unifilar.schema.network.lines import Cable, Layout, Point

CATALOGUE_TEMPERATURE_C = 20.0

# The bank of 110 mm ducts of Aguilar Guarango and Molina Vélez (2019), one phase to a duct, and
# the pole of the IEEE 4-node test feeder.
_FIXED_LAYOUTS_M: Mapping[str, Mapping[str, Point]] = {
    "duct_bank": {"a": (-0.16, 0), "b": (0, 0), "c": (0.16, 0), "n": (0, -0.16)},
    "crossarm": {
        "a": (-1.2192, 8.5344),
        "b": (-0.4572, 8.5344),
        "c": (0.9144, 8.5344),
        "n": (0, 7.3152),
    },
}
# NEC 2023, Table 310.15(C)(1): four to six loaded conductors in one raceway.
_CROWDED_FROM, _CROWDED_FACTOR = 4, 0.8


def is_bundled(cable: Cable) -> bool:
    """Whether parallel conductors share their phase's duct. Otherwise they are whole circuits."""
    kind = cable.catalogue
    return kind.insulated and not kind.shielded and (cable.layout or kind.layout) != "trefoil"


def cable_ampacity_a(cable: Cable) -> float | None:
    """The catalogue's rating of all of a phase's conductors; None if it has none."""
    ampacity_a = cable.catalogue.sizes[cable.size].ampacity_a
    if ampacity_a is None:
        return None
    is_crowded = is_bundled(cable) and cable.parallel >= _CROWDED_FROM
    return ampacity_a * cable.parallel * (_CROWDED_FACTOR if is_crowded else 1.0)


@lru_cache(maxsize=4096)
def cable_matrix_ohm_per_km(
    cable: Cable,
    phases: str,
    temperature_c: float,
    frequency_hz: float,
    earth_resistivity_ohm_m: float,
) -> Complexes:
    """Z_abc, a row for each of the phases in a, b, c order, neutral and shields reduced."""
    kind = cable.catalogue
    size = kind.sizes[cable.size]
    positions = _positions_m(cable, size)
    in_bundles = is_bundled(cable)

    per_phase = cable.parallel if in_bundles else 1
    wires = [_wire(kind, size, positions[p], per_phase, temperature_c) for p in sorted(phases)]
    if size.shield_resistance_ohm_per_km and size.shield_gmr_mm:
        resistance, gmr_m = size.shield_resistance_ohm_per_km, size.shield_gmr_mm / 1000
        wires += [Wire(positions[phase], resistance, gmr_m) for phase in sorted(phases)]
    if cable.neutrals:
        neutral_kind = conductor_types()[kind.neutral_type]
        neutral = neutral_kind.sizes[cable.neutral_size or cable.size]
        count = cable.neutrals if in_bundles else 1
        wires.append(_wire(neutral_kind, neutral, positions["n"], count, temperature_c))

    primitive = primitive_matrix_ohm_per_km(
        wires, frequency_hz=frequency_hz, earth_resistivity_ohm_m=earth_resistivity_ohm_m
    )
    matrix = kron_reduce(primitive, len(phases)) / (1 if in_bundles else cable.parallel)
    matrix.flags.writeable = False  # The cache hands the same array to every caller.
    return matrix


def _wire(
    kind: ConductorType, size: ConductorSize, position_m: Point, count: int, temperature_c: float
) -> Wire:
    warming = 1 + kind.alpha_per_k * (temperature_c - CATALOGUE_TEMPERATURE_C)
    single = Wire(position_m, size.resistance_ohm_per_km * warming, size.gmr_mm / 1000)
    return bundled(single, count, _outer_diameter_m(size))


def _outer_diameter_m(size: ConductorSize) -> float:
    return (size.outer_diameter_mm or size.diameter_mm) / 1000


def _positions_m(cable: Cable, size: ConductorSize) -> Mapping[str, Point]:
    layout = cable.layout or cable.catalogue.layout
    if isinstance(layout, Layout):
        return {name.removesuffix("_m"): point for name, point in layout if point is not None}
    if layout == "trefoil":
        d = _outer_diameter_m(size)
        height = sqrt(3) * d / 2
        return {"a": (-d / 2, 0), "b": (d / 2, 0), "c": (0, height), "n": (0, -height)}
    return _FIXED_LAYOUTS_M[layout]
