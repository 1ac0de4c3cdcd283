"""Mesh and step voltages by the closed forms of IEEE Std 80, in three editions.

The 2013 edition was known through secondary transcriptions, and the older two through Rojas
Scott (UNAM, 1997).
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from math import hypot, log, pi, sqrt

from unifilar.errors import CalculationError
from unifilar.schema.grounding.inputs import Edition, Grounding, ResistanceFormula
from unifilar.schema.grounding.results import Ieee80Result, SoilResult
from unifilar_grounding import resistance_formulas as formulas
from unifilar_grounding.currents import Fault, potential_rise
from unifilar_grounding.layout import Grid, Layout


@dataclass(frozen=True)
class _Shape:
    """A grid and its rods, in the terms of the standard."""

    grid: Grid
    layout: Layout
    conductor_m: float
    """Lc."""
    spacing_m: float
    """D."""
    depth_m: float
    """h."""
    diameter_m: float
    """d."""

    @property
    def buried_m(self) -> float:
        """LT."""
        return self.conductor_m + self.layout.rod_length_m

    @property
    def parallel_conductors(self) -> tuple[int, int]:
        """NA and NB."""
        return (self.grid.meshes[0] + 1, self.grid.meshes[1] + 1)


@dataclass(frozen=True)
class _Factors:
    mesh_n: float
    step_n: float
    km: float
    ks: float
    mesh_ki: float
    step_ki: float
    mesh_length_m: float
    step_length_m: float


def _sverak_km(shape: _Shape, n: float) -> float:
    spacing, h, d = shape.spacing_m, shape.depth_m, shape.diameter_m
    kii = 1 if shape.layout.has_perimeter_rods else (2 * n) ** (-2 / n)
    kh = sqrt(1 + h)
    own_mesh = spacing**2 / (16 * h * d) + (spacing + 2 * h) ** 2 / (8 * spacing * d) - h / (4 * d)
    return (log(own_mesh) + kii / kh * log(8 / (pi * (2 * n - 1)))) / (2 * pi)


def _ks(shape: _Shape, farther_conductors: float) -> float:
    """The editions differ only in the sum that stands for the conductors beyond the second."""
    spacing, h = shape.spacing_m, shape.depth_m
    return (1 / (2 * h) + 1 / (spacing + h) + farther_conductors / spacing) / pi


def _factors_2013(shape: _Shape) -> _Factors:
    given, area_m2, rods_m = shape.grid.given, shape.grid.area_m2, shape.layout.rod_length_m
    box_m2 = given.length_m * given.width_m
    n = (
        (2 * shape.conductor_m / given.perimeter_m)
        * sqrt(given.perimeter_m / (4 * sqrt(area_m2)))
        * (box_m2 / area_m2) ** (0.7 * area_m2 / box_m2)
    )
    rod_weight = 1.0
    if shape.layout.has_perimeter_rods:
        rod_weight = 1.55 + 1.22 * shape.layout.rods.length_m / hypot(*given.sides_m)
    ki = 0.644 + 0.148 * n
    return _Factors(
        mesh_n=n,
        step_n=n,
        km=_sverak_km(shape, n),
        ks=_ks(shape, 1 - 0.5 ** (n - 2)),
        mesh_ki=ki,
        step_ki=ki,
        mesh_length_m=shape.conductor_m + rod_weight * rods_m,
        step_length_m=0.75 * shape.conductor_m + 0.85 * rods_m,
    )


def _factors_1986(shape: _Shape) -> _Factors:
    along_x, along_y = shape.parallel_conductors
    mesh_n, step_n = sqrt(along_x * along_y), max(along_x, along_y)
    rod_weight = 1.15 if shape.layout.has_perimeter_rods else 1
    length_m = shape.conductor_m + rod_weight * shape.layout.rod_length_m
    return _Factors(
        mesh_n=mesh_n,
        step_n=step_n,
        km=_sverak_km(shape, mesh_n),
        ks=_ks(shape, 1 - 0.5 ** (step_n - 2)),
        mesh_ki=0.656 + 0.172 * mesh_n,
        step_ki=0.656 + 0.172 * step_n,
        mesh_length_m=length_m,
        step_length_m=length_m,
    )


def _factors_1976(shape: _Shape) -> _Factors:
    n = min(shape.parallel_conductors)
    own_mesh = log(shape.spacing_m**2 / (16 * shape.depth_m * shape.diameter_m))
    other_meshes = sum(log((2 * k - 1) / (2 * k)) for k in range(2, n))
    ki = 0.65 + 0.172 * n
    return _Factors(
        mesh_n=n,
        step_n=n,
        km=own_mesh / (2 * pi) + other_meshes / pi,
        ks=_ks(shape, sum(1 / k for k in range(2, n))),
        mesh_ki=ki,
        step_ki=ki,
        mesh_length_m=shape.buried_m,
        step_length_m=shape.buried_m,
    )


_FACTORS: Mapping[Edition, Callable[[_Shape], _Factors]] = {
    2013: _factors_2013,
    1986: _factors_1986,
    1976: _factors_1976,
}


def _breaches(shape: _Shape, factors: _Factors, soil: SoilResult) -> list[str]:
    holds = {
        "n": max(factors.mesh_n, factors.step_n) <= 25 + 1e-9,
        "depth": 0.25 <= shape.depth_m <= 2.5,
        "diameter": shape.diameter_m < 0.25 * shape.depth_m,
        "spacing": shape.spacing_m > 2.5,
        "soil": soil["lower_resistivity_ohm_m"] in (None, soil["resistivity_ohm_m"]),
        "mesh_shape": max(shape.grid.spacing_m) / min(shape.grid.spacing_m) <= 1.5 + 1e-9,
        "grid_shape": shape.layout.given.edition == 2013 or shape.grid.given.notch_m is None,
    }
    return [name for name, within in holds.items() if not within]


def resistance_formula(given: Grounding) -> ResistanceFormula:
    return given.ieee80.resistance_formula or ("laurent" if given.edition == 1976 else "sverak")


def _schwarz(shape: _Shape, resistivity_ohm_m: float) -> tuple[float | None, float, float]:
    """Schwarz's resistance, with its k1 and k2."""
    layout, sides_m, area_m2 = shape.layout, shape.grid.given.sides_m, shape.grid.area_m2
    k1, k2 = layout.given.ieee80.schwarz_k or formulas.schwarz_coefficients(
        side_ratio=max(sides_m) / min(sides_m), depth_m=shape.depth_m, area_m2=area_m2
    )
    resistance_ohm = formulas.schwarz_ohm(
        resistivity_ohm_m=resistivity_ohm_m,
        conductor_length_m=shape.conductor_m,
        conductor_diameter_m=shape.diameter_m,
        area_m2=area_m2,
        depth_m=shape.depth_m,
        rod_count=len(layout.rod_positions_m),
        rod_length_m=layout.rods.length_m,
        rod_diameter_m=layout.rods.diameter_mm / 1000,
        k1=k1,
        k2=k2,
    )
    return resistance_ohm, k1, k2


def closed_forms(layout: Layout, soil: SoilResult, fault: Fault | None) -> Ieee80Result | None:
    """None unless the electrode is a grid with nothing but rods."""
    given, grid, rho = layout.given, layout.grid, soil["uniform_ohm_m"]
    if grid is None or given.plain_grid is None:
        return None
    shape = _Shape(
        grid,
        layout,
        conductor_m=given.ieee80.conductor_length_m or grid.conductor_length_m,
        spacing_m=sum(grid.spacing_m) / 2,
        depth_m=grid.given.depth_m,
        diameter_m=layout.diameter_mm / 1000,
    )
    plate = {"resistivity_ohm_m": rho, "buried_length_m": shape.buried_m, "area_m2": grid.area_m2}
    sverak_ohm = formulas.sverak_ohm(**plate, depth_m=shape.depth_m)
    laurent_ohm = formulas.laurent_ohm(**plate)
    schwarz_ohm, k1, k2 = _schwarz(shape, rho)
    formula = resistance_formula(given)
    resistance_ohm = {"sverak": sverak_ohm, "laurent": laurent_ohm, "schwarz": schwarz_ohm}[formula]
    if resistance_ohm is None:
        at = ("grounding", "ieee80", "resistance_formula")
        raise CalculationError("outside_validity", "grounding.schwarz_fails", at)

    factors = _FACTORS[given.edition](shape)
    rise = potential_rise(resistance_ohm, fault)
    if (current_a := rise["grid_current_a"]) is not None:
        rise["touch_v"] = rho * factors.km * factors.mesh_ki * current_a / factors.mesh_length_m
        rise["step_v"] = rho * factors.ks * factors.step_ki * current_a / factors.step_length_m
    return {
        **rise,
        "resistance_formula": formula,
        "sverak_ohm": sverak_ohm,
        "schwarz_ohm": schwarz_ohm,
        "laurent_ohm": laurent_ohm,
        "k1": k1,
        "k2": k2,
        "spacing_m": shape.spacing_m,
        "n": factors.mesh_n,
        "ki": factors.mesh_ki,
        "km": factors.km,
        "step_ki": factors.step_ki,
        "ks": factors.ks,
        "mesh_length_m": factors.mesh_length_m,
        "step_length_m": factors.step_length_m,
        "outside_validity": _breaches(shape, factors, soil),
    }
