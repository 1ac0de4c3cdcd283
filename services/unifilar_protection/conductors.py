"""How much short-circuit heating each line stands."""

from dataclasses import dataclass
from math import log10

from unifilar.catalogs.curves import conductor_metal, final_temperature_c
from unifilar.schema.network.lines import Line
from unifilar.schema.protection.inputs import ProtectedConductor

THERMAL_FIELDS = ("material", "area_mm2", "initial_c", "final_c")
_CIRCULAR_MILS_PER_MM2 = 1973.5


def withstand_a2s(*, material: str, area_mm2: float, initial_c: float, final_c: float) -> float:
    """I²t = k·log10((T2 + T0)/(T1 + T0))·A², with A in circular mils.

    It is adiabatic, so it holds up to about 10 s. Reference: IEEE Std 242.
    """
    metal = conductor_metal(material)
    heating = metal.k * log10((final_c + metal.t0_c) / (initial_c + metal.t0_c))
    return heating * (_CIRCULAR_MILS_PER_MM2 * area_mm2) ** 2


@dataclass(frozen=True)
class Conductor:
    """A line's thermal data, as far as they are known."""

    material: str | None = None
    area_mm2: float | None = None
    """Of one phase, all parallel conductors and circuits together."""
    initial_c: float | None = None
    final_c: float | None = None
    shielded: bool = False

    @property
    def withstand_a2s(self) -> float | None:
        if self.material is None or self.area_mm2 is None:
            return None
        if self.initial_c is None or self.final_c is None:
            return None
        return withstand_a2s(
            material=self.material,
            area_mm2=self.area_mm2,
            initial_c=self.initial_c,
            final_c=self.final_c,
        )


_UNKNOWN = Conductor()


def conductor_of(line: Line, given: ProtectedConductor | None) -> Conductor:
    """The user's figures, and for the rest the catalogue's."""
    listed = _UNKNOWN
    if (cable := line.cable) is not None:
        kind = cable.catalogue
        area_mm2 = kind.sizes[cable.size].area_mm2 * cable.parallel * line.parallel
        final_c = final_temperature_c(cable.type)
        listed = Conductor(
            kind.material, area_mm2, kind.rated_temperature_c, final_c, kind.shielded
        )
    if given is None:
        return listed
    return Conductor(
        given.material or listed.material,
        given.area_mm2 or listed.area_mm2,
        listed.initial_c if given.initial_c is None else given.initial_c,
        listed.final_c if given.final_c is None else given.final_c,
        listed.shielded if given.shielded is None else given.shielded,
    )


def conductors_of(lines: list[Line], given: list[ProtectedConductor]) -> dict[str, Conductor]:
    by_line = {entry.line: entry for entry in given}
    return {line.id: conductor_of(line, by_line.get(line.id)) for line in lines}
