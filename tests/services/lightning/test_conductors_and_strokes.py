"""Down conductors, stroke currents, the induced voltage and the flash density."""

import pytest

from tests.references import agrees
from tests.services.lightning.support import assessed, section
from tests.support import find_check, note_ids

THESIS = "Aguilar Guarango and Molina Vélez, Universidad Politécnica Salesiana, 2019, table 5-36"


def test_the_thesis_design():
    """It prints no inputs; those here are inferred from its results."""
    line = {"line_height_m": 10, "distance_m": 10, "current_peak_ka": 10.114451}

    result = section(
        air_termination={},
        down_conductors={"copper_section_mm2": 28},
        induced_voltage={**line, "velocity_ratio": 1 / 300},
    )

    found = result["structures"]["s"]
    sphere, sections = found["air_termination"], found["down_conductors"]["equivalent_section_mm2"]
    for quantity, unit, ours, theirs in (
        ("Least current for a 45 m sphere", "kA", sphere["minimum_current_peak_ka"], 10.1145),
        ("Strokes above it", "%", sphere["exceedance_pct"], 94.8439),
        (
            "Stainless steel equal to 28 mm² of copper",
            "mm²",
            sections["stainless_steel"],
            1185.8824,
        ),
        ("Induced voltage", "kV", found["induced_voltage"]["voltage_peak_kv"], 304.1487),
    ):
        agrees(
            "Lightning strokes",
            quantity,
            ours=ours,
            theirs=theirs,
            origin="published",
            source=THESIS,
            unit=unit,
            abs=1e-4,
        )
    assert "lightning.direct_stroke" in note_ids(result["warnings"])


def test_rusck_at_the_usual_velocity_gives_the_constant_of_ieee_1410():
    result = section(
        induced_voltage={"line_height_m": 10, "distance_m": 310, "velocity_ratio": 0.4}
    )

    found = result["structures"]["s"]["induced_voltage"]
    assert found == {"voltage_peak_kv": pytest.approx(38.8, abs=0.05), "exceedance_pct": 50}
    assert result["warnings"] == []


@pytest.mark.parametrize(
    ("level", "length_m", "width_m", "count"),
    [
        ("none", 28, 10, 2),
        ("none", 28.1, 10, 3),
        ("none", 50, 11, 5),
        ("IV", 3, 3, 2),
        ("IV", 20, 10, 3),
        ("III", 20, 10.1, 5),
        ("I", 20, 10, 6),
    ],
)
def test_number_of_down_conductors(level, length_m, width_m, count):
    def status(given):
        size = {"length_m": length_m, "width_m": width_m}
        result = section(**size, protection_level=level, down_conductors={"count": given})
        return find_check(result, "down_conductor_count")["status"]

    assert (status(count), status(count - 1)) == ("pass", "fail")


@pytest.mark.parametrize(
    ("level", "material", "height_m", "least_mm2"),
    [
        ("none", "copper", 23, 29),
        ("none", "copper", 23.1, 58),
        ("none", "aluminium", 10, 50),
        ("none", "aluminium", 30, 97),
        ("none", "steel", 30, 50),
        ("II", "stainless_steel", 30, 50),
        ("II", "copper", 10, 50),
    ],
)
def test_section_of_down_conductors(level, material, height_m, least_mm2):
    block = {"material": material, "section_mm2": 50}

    result = section(height_m=height_m, protection_level=level, down_conductors=block)

    check = find_check(result, "down_conductor_section")
    assert (check["limit"], check["status"]) == (least_mm2, "fail" if least_mm2 > 50 else "pass")
    is_listed = "lightning.section_unconfirmed" in note_ids(result["assumptions"])
    assert is_listed is ((level, material) != ("none", "copper"))


@pytest.mark.parametrize(
    ("formula", "density"),
    [
        ("iec", 10),
        ("temperate", 0.04 * 10**2.5),
        ("tropical", 0.0017 * 10**3.12),
        ("tropical_brazil", 0.030 * 10**2.24),
        ("tropical_mexico", 0.024 * 10**2.24),
    ],
)
def test_flash_density_from_a_hundred_thunder_days(formula, density):
    result = section({"thunder_days_per_year": 100, "flash_density_formula": formula})

    assert result["ground_flash_density_per_km2_year"] == pytest.approx(density)
    assert bool(result["warnings"]) is formula.startswith("tropical")
    assert f"`{formula}`" in result["assumptions"][0]["message"]


def test_a_measured_flash_density_wins():
    estimate = {"thunder_days_per_year": 100, "flash_density_formula": "tropical"}

    assert assessed({**estimate, "ground_flash_density_per_km2_year": 4}) == assessed()
