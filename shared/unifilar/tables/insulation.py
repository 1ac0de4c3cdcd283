"""The insulation section as tables: equipment first, then overhead lines."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations

from unifilar.messages import Words
from unifilar.schema.insulation.equipment import InsulatedEquipment
from unifilar.schema.insulation.line_results import InsulatedLineResult
from unifilar.schema.insulation.lines import InsulatedLine
from unifilar.schema.insulation.results import InsulationResult
from unifilar.schema.overhead import structure_of
from unifilar.schema.study import Study
from unifilar.tables import Table
from unifilar.tables.records import Record, Tabulator, severities

_STRESSES = (
    "temporary_ground_kv temporary_line_kv slow_front_ground_peak_kv slow_front_line_peak_kv"
)


def tables(study: Study, result: InsulationResult, words: Words) -> Iterator[Table]:
    assert study.insulation is not None
    make, ranks = Tabulator("insulation_tables", words), severities(result)
    items = sorted(study.insulation.equipment, key=lambda item: -ranks.get(item.id, 0))
    equipment = [_equipment(item, result["equipment"][item.id]) for item in items]
    parts = [part for item in items for part in _parts(item, result["equipment"][item.id], words)]
    yield from _equipment_inputs(make, equipment, parts)
    yield from _equipment_steps(make, equipment, parts)
    yield from _equipment_results(make, equipment, parts)
    given = sorted(study.insulation.lines, key=lambda line: -ranks.get(line.id, 0))
    lines = [_line(line, result["lines"][line.id]) for line in given]
    yield from _line_inputs(make, lines)
    yield from _line_results(make, lines)
    yield from _surges(make, [(line, result["lines"][line.id]) for line in given])


def _prefixed(prefix: str, record: Record | None) -> Record:
    return {f"{prefix}_{name}": value for name, value in (record or {}).items()}


def _equipment(item: InsulatedEquipment, found: Record) -> Record:
    """Inputs and results side by side."""
    basis = found["earth_fault"]
    impedances = {
        f"{part}{sequence}_ohm": value
        for sequence in "10"
        for part, value in zip("rx", basis[f"z{sequence}_ohm"] or (), strict=False)
    }
    return {
        "equipment": item.id,
        **vars(item),
        **dict(item.arrester or ()),
        **dict(item.line or ()),
        **found,
        **found["slow_front"],
        **found["arrester"],
        **_prefixed("suggested", found["arrester"]["suggested"]),
        **basis,
        **impedances,
    }


def _parts(item: InsulatedEquipment, found: Record, words: Words) -> Iterator[Record]:
    """One record for each insulation that was calculated."""

    def level(power_frequency_kv: float | None, lightning_kv: float | None) -> str | None:
        if power_frequency_kv is None or lightning_kv is None:
            return None
        return f"{words.number(power_frequency_kv)}/{words.number(lightning_kv)}"

    for side, given in zip(("external", "internal"), item.insulations, strict=True):
        if given is None:
            continue
        part, standard = found[side], found[side]["standard"] or {}
        yield {
            "equipment": item.id,
            "side": side,
            **_prefixed("given", vars(given)),
            **part,
            **part["required"],
            **part["converted"],
            **{f"{name}_margin_pct": pct for name, pct in part["margins_pct"].items()},
            **_prefixed("ka", part.get("altitude_factors")),
            "medium": vars(given).get("condition") or vars(given).get("kind"),
            "um_kv": standard.get("um_kv"),
            "standard_kv": level(
                standard.get("power_frequency_kv"), standard.get("lightning_peak_kv")
            ),
            "nameplate_kv": level(given.rated_power_frequency_kv, given.rated_lightning_peak_kv),
        }


def _equipment_inputs(
    make: Tabulator, equipment: list[Record], parts: list[Record]
) -> Iterator[Table]:
    detail = partial(make.table, detail=True)
    yield detail(
        "equipment",
        "equipment bus highest_voltage_kv load_rejection_pu overvoltage_time_s location"
        " single_phase mcov_factor",
        equipment,
    )
    yield detail(
        "insulations",
        "equipment side medium given_polluted given_arrester_distance_m nameplate_kv safety_factor",
        parts,
    )
    yield detail(
        "arresters",
        "equipment rated_kv mcov_kv tov_10s_kv lightning_peak_kv switching_peak_kv"
        " front_of_wave_peak_kv",
        (item for item in equipment if "lightning_peak_kv" in item),
    )
    yield detail(
        "incoming_lines",
        "equipment line_factor_kv count span_m outages_per_100km_year failure_rate_per_year"
        " equivalent_line_length_m",
        (item for item in equipment if item["line"]),
    )


def _equipment_steps(
    make: Tabulator, equipment: list[Record], parts: list[Record]
) -> Iterator[Table]:
    detail = partial(make.table, detail=True)
    yield detail(
        "earth_fault", "equipment source r1_ohm x1_ohm r0_ohm x0_ohm earth_fault_factor", equipment
    )
    yield detail(
        "slow_front",
        "equipment ue2_pu up2_pu truncation_ground_peak_kv truncation_line_peak_kv kcd_ground"
        " kcd_line",
        equipment,
    )
    for step in ("representative", "coordination"):
        yield detail(step, f"equipment {_STRESSES}", ({**item, **item[step]} for item in equipment))
    yield detail(
        "altitude",
        "equipment ka_temporary ka_slow_front_ground ka_slow_front_line ka_fast_front",
        (part for part in parts if part["side"] == "external"),
    )
    yield detail(
        "converted",
        "equipment side power_frequency_ground_kv power_frequency_line_kv lightning_ground_peak_kv"
        " lightning_line_peak_kv",
        parts,
    )


def _equipment_results(
    make: Tabulator, equipment: list[Record], parts: list[Record]
) -> Iterator[Table]:
    yield make.table(
        "required",
        f"equipment side {_STRESSES} coordination_fast_front_peak_kv fast_front_peak_kv",
        parts,
    )
    yield make.table(
        "levels",
        "equipment side um_kv standard_kv nameplate_kv ground_clearance_mm line_clearance_mm",
        parts,
    )
    yield make.table(
        "arrester_selection",
        "equipment highest_voltage_kv earth_fault_factor minimum_mcov_kv minimum_tov_10s_kv"
        " suggested_rated_kv suggested_mcov_kv",
        equipment,
    )
    yield make.table(
        "margins",
        "equipment side site_lightning_peak_kv lightning_margin_pct front_of_wave_margin_pct"
        " switching_margin_pct given_arrester_distance_m max_arrester_distance_m",
        (part for part in parts if part["lightning_margin_pct"] is not None),
    )


def _line(line: InsulatedLine, found: Record) -> Record:
    fewest = [f"{units} × {name}" for name, units in found["minimum_units"].items() if units]
    return {
        "line": line.id,
        **vars(line),
        **found,
        **found["atmosphere"],
        **found["required"],
        **found["arrester"],
        **found.get("shielding", {}),
        **_prefixed("string", found.get("insulator")),
        "structure": line.structure if isinstance(line.structure, str) else None,
        "fewest": ", ".join(fewest) or None,
    }


def _line_inputs(make: Tabulator, lines: list[Record]) -> Iterator[Table]:
    detail = partial(make.table, detail=True)
    yield detail(
        "lines",
        "line voltage_kv neutral pollution creepage_mm_per_kv structure sag_m footing_ohm",
        lines,
    )
    yield detail(
        "line_stresses",
        "line highest_voltage_kv earth_fault_factor overvoltage_time_s temporary_overvoltage_kv"
        " switching_overvoltage_kv bil_kv stroke_ka",
        ({**line, "switching_overvoltage_kv": line["switching_peak_kv"]} for line in lines),
    )
    yield detail(
        "atmosphere",
        "line air_density absolute_humidity_g_per_m3 humidity_factor rain_factor"
        " rain_on_lightning creepage_ieee_mm creepage_iec_mm",
        lines,
    )


def _line_results(make: Tabulator, lines: list[Record]) -> Iterator[Table]:
    yield make.table(
        "line_requirements",
        "line creepage_mm wet_kv dry_kv switching_cfo_kv lightning_cfo_kv",
        lines,
    )
    yield make.table(
        "insulators",
        "line string_type string_units string_creepage_mm string_wet_kv string_dry_kv"
        " string_switching_cfo_kv string_lightning_cfo_kv",
        (line for line in lines if "string_type" in line),
    )
    yield make.table("minimum_units", "line fewest", lines)
    yield make.table(
        "line_geometry",
        "line lightning_clearance_m switching_clearance_m available_clearance_m angle_deg"
        " required_height_m",
        lines,
    )
    yield make.table(
        "line_arresters",
        "line required_mcov_kv required_rated_kv type mcov_kv rated_kv residual_10ka_kv margin",
        lines,
    )


def _surges(
    make: Tabulator, lines: list[tuple[InsulatedLine, InsulatedLineResult]]
) -> Iterator[Table]:
    conductors: list[Record] = []
    pairs: list[Record] = []
    for line, found in lines:
        wires = structure_of(line.structure).conductors if line.structure else []
        conductors += [
            {
                "conductor": f"{line.id}/{wire.id}",
                **vars(wire),
                "surge_impedance_ohm": found["surge_impedance_ohm"][wire.id],
                "stroke_voltage_peak_kv": found["stroke_voltage_peak_kv"][wire.id],
                "critical_current_ka": found.get("critical_current_ka", {}).get(wire.id),
            }
            for wire in wires
        ]
        pairs += [
            {
                "line": line.id,
                "pair": f"{one.id} – {other.id}",
                "mutual_ohm": found["surge_matrix_ohm"][row][column],
            }
            for (row, one), (column, other) in combinations(enumerate(wires), 2)
        ]
    yield make.table(
        "conductors",
        "conductor kind x_m height_m radius_mm surge_impedance_ohm stroke_voltage_peak_kv"
        " critical_current_ka",
        conductors,
    )
    yield make.table("mutual_impedances", "line pair mutual_ohm", pairs, detail=True)
