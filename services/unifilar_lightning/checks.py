"""The lightning section's checks. Their subject is the structure."""

from collections.abc import Iterator

from unifilar.checks import check, status_of
from unifilar.messages import Figure, term
from unifilar.schema.lightning.inputs import AirTermination, DownConductors, ProtectedStructure
from unifilar.schema.lightning.results import (
    AirTerminationResult,
    DownConductorsResult,
    Iec62305Result,
    Nfpa780Result,
    ProtectedStructureResult,
)
from unifilar.schema.results import Check
from unifilar_lightning.iec62305 import by_name

_PER_YEAR = "1/year"


def structure_checks(
    structure: ProtectedStructure, found: ProtectedStructureResult
) -> Iterator[Check]:
    layout_standard = "NFPA 780" if found["design_level"] == "none" else "IEC 62305-3"
    if found["nfpa780"]:
        yield _simplified_risk(structure, found["nfpa780"], found["direct_flashes_per_year"])
    if found["iec62305"]:
        yield _full_risk(structure.id, found["iec62305"])
    if structure.air_termination and found["air_termination"]:
        yield from _air_terminals(
            structure.id, structure.air_termination, found["air_termination"], layout_standard
        )
    if structure.down_conductors and found["down_conductors"]:
        yield from _down_conductors(
            structure.id, structure.down_conductors, found["down_conductors"], layout_standard
        )


def _simplified_risk(
    structure: ProtectedStructure, found: Nfpa780Result, direct_per_year: float
) -> Check:
    roof = structure.air_termination
    is_protected = structure.protection_level != "none" or (roof is not None and roof.is_fitted)
    variant = None
    if not found["protection_required"]:
        variant = "optional"
    elif is_protected:
        variant = "protected"
    elif structure.iec62305:
        variant = "superseded"
    return check(
        "nfpa780_risk",
        subject=structure.id,
        status=status_of(
            is_protected or not found["protection_required"],
            otherwise="warn" if structure.iec62305 else "fail",
        ),
        value=direct_per_year,
        limit=found["tolerable_flashes_per_year"],
        unit=_PER_YEAR,
        reference="NFPA 780",
        variant=variant,
    )


def _full_risk(subject: str, found: Iec62305Result) -> Check:
    figures: dict[str, Figure]
    if required := found["required"]:
        variant = "spd_only" if required["protection_level"] == "none" else None
        spds = "coordinated" if required["coordinated_spd"] else "bonding"
        figures = {
            "lps": required["protection_level"],
            "spd": required["spd_level"],
            "spds": term(f"lightning.spds.{spds}"),
            "left": required["r1_per_year"],
        }
    else:
        left = by_name(found["best_components_per_year"])
        largest = max(left, key=left.__getitem__)
        variant = "beyond_levels"
        figures = {
            "left": sum(left.values()),
            "component": largest.upper(),
            "cause": term(f"lightning.components.{largest}"),
            "measures": term(f"lightning.measures.{largest}"),
        }
    return check(
        "iec62305_risk",
        subject=subject,
        status=status_of(found["r1_per_year"] <= found["tolerable_risk_per_year"]),
        value=found["r1_per_year"],
        limit=found["tolerable_risk_per_year"],
        unit=_PER_YEAR,
        reference="IEC 62305-2:2010",
        variant=variant,
        **figures,
    )


def _air_terminals(
    subject: str, block: AirTermination, found: AirTerminationResult, standard: str
) -> Iterator[Check]:
    if block.is_fitted:
        is_rim_covered = not (found["exposed_edges_m"] or found["exposed_corners"])
        exposed = "inside" if is_rim_covered else "rim" if not found["exposure_map"] else None
        yield check(
            "roof_coverage",
            subject=subject,
            status=status_of(found["covered"]),
            value=min(found["roof_covered_pct"], found["edge_covered_pct"]),
            limit=100.0,
            unit="%",
            reference=standard,
            variant="covered" if found["covered"] else exposed,
            radius_m=found["sphere_radius_m"],
            roof_pct=found["roof_covered_pct"],
            edge_pct=found["edge_covered_pct"],
            corners=found["exposed_corners"],
            mesh_m=found["widest_mesh_m"],
        )
    if claimed := [mast for mast in block.masts if mast.early_streamer_us > 0]:
        yield check(
            "early_streamer",
            subject=subject,
            status="warn",
            value=max(mast.early_streamer_us for mast in claimed),
            limit=None,
            unit="µs",
            reference="NFPA 780; IEC 62305-3",
            masts=[mast.id for mast in claimed],
        )


def _down_conductors(
    subject: str, block: DownConductors, found: DownConductorsResult, standard: str
) -> Iterator[Check]:
    for name, given, least, unit in (
        ("count", block.count, found["minimum_count"], ""),
        ("section", block.section_mm2, found["minimum_section_mm2"], "mm²"),
    ):
        if given is not None:
            yield check(
                f"down_conductor_{name}",
                subject=subject,
                status=status_of(given >= least),
                value=given,
                limit=least,
                unit=unit,
                reference=standard,
                perimeter_m=found["perimeter_m"],
                material=term(f"lightning.materials.{block.material}"),
            )
