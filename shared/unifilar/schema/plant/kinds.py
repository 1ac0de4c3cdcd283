"""The kinds of field in the plant form. Their marks tell a page or a workbook how to draw them."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Annotated, Any, TypeAlias, get_args

from pydantic import Field, GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import CoreSchema, core_schema

from unifilar.catalogs.conductors import conductor_types
from unifilar.catalogs.curves import relay_curves
from unifilar.catalogs.fuses import fuse_families
from unifilar.catalogs.grounding_materials import (
    bare_sizes,
    grounding_metals,
    surface_resistivities_ohm_m,
)
from unifilar.schema.base import Count, Positive, require_known

MV_CABLE = "xlpe_25kv"
LV_CABLE = "ttu"
CT_LEAD = "thhn"
UTILITY_NEUTRAL = "acsr"
MOST_PARALLEL = 6
SIZES = "size"
"""The name of every list of conductor sizes."""


@dataclass(frozen=True)
class Choices:
    """Marks a text field that takes one value of a list."""

    name: str
    """Its labels are under `plant_form.choices.<name>`."""
    values: Callable[[], Collection[str]]
    """Called late, so that no catalogue is read on import."""

    @classmethod
    def of(cls, name: str, *values: str) -> "Choices":
        return cls(name, lambda: values)

    @classmethod
    def like(cls, name: str, literal: object) -> "Choices":
        """The values that a section's own input takes."""
        return cls.of(name, *get_args(literal))

    def __get_pydantic_core_schema__(self, kind: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_after_validator_function(
            lambda value: require_known(value, self.values()), handler(kind)
        )

    def __get_pydantic_json_schema__(
        self, schema: CoreSchema, handler: GetJsonSchemaHandler
    ) -> dict[str, Any]:
        return {**handler(schema), "enum": list(self.values())}


@dataclass(frozen=True)
class RowOf:
    """Marks a field that holds the `id` of a row in one of these parts."""

    parts: tuple[str, ...]


class Lines:
    """Marks a text of several lines."""


def _sizes_of(conductor_type: str) -> Choices:
    return Choices(SIZES, lambda: conductor_types()[conductor_type].sizes)


RowName: TypeAlias = Annotated[str, Field(min_length=1, max_length=60)]
RouteLength: TypeAlias = Annotated[Positive, Field(ge=0.1, le=20_000)]
PerPhase: TypeAlias = Annotated[Count, Field(le=MOST_PARALLEL)]
Amperes: TypeAlias = Annotated[Positive, Field(ge=0.01, le=200_000)]
RelayDial: TypeAlias = Annotated[Positive, Field(ge=0.01, le=100)]
OpeningTime: TypeAlias = Annotated[Positive, Field(ge=0.005, le=1)]

MvSize: TypeAlias = Annotated[str, _sizes_of(MV_CABLE)]
LvSize: TypeAlias = Annotated[str, _sizes_of(LV_CABLE)]
LeadSize: TypeAlias = Annotated[str, _sizes_of(CT_LEAD)]
NeutralSize: TypeAlias = Annotated[str, _sizes_of(UTILITY_NEUTRAL)]
GridSize: TypeAlias = Annotated[str, Choices(SIZES, bare_sizes)]
CableLayout: TypeAlias = Annotated[str, Choices.of("layout", "trefoil", "duct_bank")]
RelayCurve: TypeAlias = Annotated[str, Choices("curve", relay_curves)]
FuseKind: TypeAlias = Annotated[str, Choices("fuse", fuse_families)]
GridMetal: TypeAlias = Annotated[str, Choices("metal", grounding_metals)]
SurfaceMaterial: TypeAlias = Annotated[str, Choices("surface", surface_resistivities_ohm_m)]
YesOrNo: TypeAlias = Annotated[str, Choices.of("answer", "yes", "no")]
