"""CYMDIST exports, against the IEEE 13-node feeder as OpenDSS's sample script has it.

The impedances, lengths and loads here were checked against `IEEE13Nodeckt.dss`, and not against
the feeder's own report. That script lumps the distributed load at one point.
"""

import numpy as np
import pytest

from tests.references import agrees
from tests.services.imports.programs.importing import (
    by_id,
    imported,
    refusal,
    reported,
    zipped_folder,
)
from tests.services.imports.programs.made_up_export import FILES
from tests.support import SAMPLES, calculate, needs_samples

MILE_KM = 1.609344
CONFIGURATIONS = {
    601: [
        0.3465 + 1.0179j,
        0.1560 + 0.5017j,
        0.1580 + 0.4236j,
        0.3375 + 1.0478j,
        0.1535 + 0.3849j,
        0.3414 + 1.0348j,
    ],
    602: [
        0.7526 + 1.1814j,
        0.1580 + 0.4236j,
        0.1560 + 0.5017j,
        0.7475 + 1.1983j,
        0.1535 + 0.3849j,
        0.7436 + 1.2112j,
    ],
    603: [1.3294 + 1.3471j, 0.2066 + 0.4591j, 1.3238 + 1.3569j],
    604: [1.3238 + 1.3569j, 0.2066 + 0.4591j, 1.3294 + 1.3471j],
    605: [1.3292 + 1.3475j],
    607: [1.3425 + 0.5124j],
}
"""Upper triangles of the script's line codes `mtx601` to `mtx607`, in ohms per mile."""
SEGMENTS = {
    ("RG60", "632"): (2000, 601),
    ("632", "671"): (2000, 601),
    ("671", "680"): (1000, 601),
    ("632", "633"): (500, 602),
    ("632", "645"): (500, 603),
    ("645", "646"): (300, 603),
    ("671", "684"): (300, 604),
    ("684", "611"): (300, 605),
    ("692", "675"): (500, 606),
    ("684", "652"): (800, 607),
}
"""Length in feet, and configuration."""


def upper_ohm_per_mile(line):
    matrix = np.array(line["z_matrix_ohm_per_km"]) @ [1, 1j] * MILE_KM
    return matrix[np.triu_indices(len(matrix))]


def edited(old, new):
    assert any(old in text for text in FILES.values())
    return {name: text.replace(old, new) for name, text in FILES.items()}


@pytest.fixture(scope="module")
def ieee_13():
    return imported(zipped_folder(SAMPLES / "cymdist"))


@needs_samples
def test_the_sample_has_the_lines_of_the_script(ieee_13):
    lines = {(line["from"], line["to"]): line for line in ieee_13["network"]["lines"]}

    assert lines.keys() == SEGMENTS.keys()
    for ends, (length_ft, configuration) in SEGMENTS.items():
        ours = upper_ohm_per_mile(lines[ends])
        assert lines[ends]["length_m"] == pytest.approx(0.3048 * length_ft, abs=0.001)
        if configuration == 606:
            # As in the script's comment on the original code. The export has other mutual terms.
            own = [0.7982 + 0.4463j, 0.7891 + 0.4041j, 0.7982 + 0.4463j]
            assert ours[[0, 3, 5]] == pytest.approx(own, abs=1e-4)
        else:
            # The export's GMR for 556.5 kcmil is 0.0311 ft, where the feeder's is 0.0313 ft.
            assert ours == pytest.approx(CONFIGURATIONS[configuration], abs=1e-3)


@needs_samples
def test_the_sample_has_the_loads_of_the_script(ieee_13):
    drawn = {}
    for load in ieee_13["network"]["loads"]:
        if load["power_kw"]:
            key = load["bus"], load["phases"], load.get("model", "_power").partition("_")[2]
            drawn[key] = complex(load["power_kw"], load["reactive_kvar"])

    distributed = {"a": 17 + 10j, "b": 66 + 38j, "c": 117 + 68j}
    assert drawn == {
        ("634", "a", "power"): 160 + 110j,
        ("634", "b", "power"): 120 + 90j,
        ("634", "c", "power"): 120 + 90j,
        ("645", "b", "power"): 170 + 125j,
        ("646", "bc", "impedance"): 230 + 132j,
        ("652", "a", "impedance"): 128 + 86j,
        ("675", "a", "power"): 485 + 190j,
        ("675", "b", "power"): 68 + 60j,
        ("675", "c", "power"): 290 + 212j,
        ("692", "ca", "current"): 170 + 151j,
        ("611", "c", "current"): 170 + 80j,
        **{("671", pair, "power"): 385 + 220j for pair in ("ab", "bc", "ca")},
        **{(bus, p, "power"): s / 2 for bus in ("632", "671") for p, s in distributed.items()},
    }


@needs_samples
def test_the_sample_has_the_losses_of_the_script(ieee_13):
    """The export is another model of the feeder, whose regulators rest on other taps."""
    agrees(
        "imports",
        "CYMDIST export of the IEEE 13-node feeder, losses",
        ours=calculate("power_flow", ieee_13)["losses_kw"],
        theirs=112.39,
        unit="kW",
        rel=0.02,
        origin="peer",
        source="OpenDSS (DSS-Python 0.15.7), on its own script of the feeder",
    )


def test_only_a_grounded_bank_is_earthed():
    grounded = imported(edited("BANK,L,D,100,13.8", "BANK,L,Y,100,7.967"))

    assert by_id(grounded, "capacitors")["BANK"]["earthed"]
    assert "earthed" not in by_id(imported(FILES), "capacitors")["BANK"]


def test_imperial_conductors_give_kersting_s_matrix():
    """Distribution System Modeling and Analysis, example 4.1, from public transcriptions."""
    published = [
        0.4576 + 1.078j,
        0.156 + 0.5017j,
        0.1535 + 0.3849j,
        0.4666 + 1.0482j,
        0.158 + 0.4236j,
        0.4615 + 1.0651j,
    ]
    line = by_id(imported(FILES), "lines")["ARM"]

    assert upper_ohm_per_mile(line) == pytest.approx(published, abs=1.5e-4)
    assert line["length_m"] == 609.6


def test_a_made_up_export_is_read_by_column_name_and_runs():
    study = imported(FILES)
    trunk, unit = by_id(study, "lines")["TRUNK-L"], by_id(study, "transformers")["STEPDOWN"]

    assert (trunk["z1_ohm_per_km"], trunk["z0_ohm_per_km"]) == ([0.25, 0.5], [1, 2])
    assert trunk["c1_nf_per_km"] == pytest.approx(10, rel=1e-5)
    assert by_id(study, "switches")["TRUNK-B"]["to"] == trunk["from"]
    assert (unit["from"], unit["vector_group"], unit["tap_pct"], unit["x0_x1"]) == (
        "N3",
        "Dyn1",
        -2.5,
        0.8,
    )
    assert by_id(study, "sources")["S"]["voltage_pu"] == 1.02
    assert by_id(study, "capacitors")["BANK"]["rating_kvar"] == 300
    loads = {
        k: (v["bus"], v["power_kw"], v["reactive_kvar"]) for k, v in by_id(study, "loads").items()
    }
    assert loads == {
        "HOUSES.b.p": ("N3", 60, 27),
        "HOUSES.b.z": ("N3", 40, 18),
        "SHOP.abc": ("N4", 300, 100),
    }
    regulators = calculate("power_flow", study)["regulators"]
    assert [state["in_band"] for state in regulators.values()] == [True] * 3


@pytest.mark.parametrize(
    ("old", "new", "code", "line"),
    [
        ("POLE,5280,0", "POLE,5280,5,1", "cymdist.cell_count", 12),
        ("SHOP,N4,N5,ABC\n", "SHOP,N4", "cymdist.cell_count", 42),
        ("POLE,5280,", "POLE,a mile,", "programs.bad_value", 12),
        ("POLE,5280,", "POLE,,", "programs.missing", 12),
        ("POLE,5280,", "TOWER,5280,", "cymdist.no_equipment", 12),
        ("TRUNK,TRUNK-L", "BOOT,TRUNK-L", "cymdist.no_section", 12),
        ("SUB,S,", "SUB,X,", "cymdist.no_node", 8),
        ("SHOP,N4", "ARM,N4", "cymdist.repeated_section", 42),
        ("N5,ABC", "N5,RST", "programs.bad_value", 42),
        ("[IMPERIAL]", "", "cymdist.no_units", 8),
        ("FORMAT_SOURCE=SourceID,NodeID,DesiredVoltage", "", "cymdist.no_format", 8),
        ("B,100,80", "B,100,0.8", "programs.bad_value", 18),
        ("HOME,60,0,40", "HOME,60,0,60", "programs.bad_value", 8),
        ("T500,3,500,13.8", "T500,3,500,13800", "input.bounds.le", 28),
    ],
)
def test_a_faulty_row_is_named(old, new, code, line):
    fault = refusal(edited(old, new))

    assert (fault["code"], f", line {line}: " in fault["message"]) == (code, True)


@pytest.mark.parametrize(
    ("old", "new", "message_id", "features"),
    [
        ("[BREAKER SETTING]", "[SERIE CAPACITOR SETTING]", "programs.not_modelled", ["TRUNK-B"]),
        ("[BREAKER SETTING]", "[PHOTOVOLTAIC SETTINGS]", "programs.not_modelled", ["TRUNK-B"]),
        ("POLE,0.804672,", "POLE,,", "programs.not_modelled", ["TRUNK-L"]),
        ("4,25,1", "4,25,2", "programs.not_modelled", ["ARM"]),
        ("4,25,1", ",,1", "programs.not_modelled", ["ARM"]),
        ("D_Y", "YO_DO", "programs.not_modelled", ["STEPDOWN"]),
        ("1,0,ABC,300", "1,3,ABC,300", "programs.not_modelled", ["SHOP"]),
        ("N4,N3,ABC", "N4,N3,A", "programs.service_units", ["STEPDOWN"]),
        ("STEP,R,", "STEP,L,", "programs.bypassed", ["REG"]),
        ("POLE,5280", "POLE,0", "programs.zero_line", ["TRUNK-L"]),
        ("TRUNK-B,ABC", "TRUNK-B,AB", "programs.jumper", ["TRUNK-B"]),
        ("2000,9", "2000,", "cymdist.phase_order", ["ARM"]),
        ("T500,3,", "T500,1,", "cymdist.bank", ["STEPDOWN"]),
        ("13.8,0\n", "13.8,1\n", "cymdist.switched_capacitor", ["BANK"]),
        ("WORKS,1,0", "WORKS,2,0", "cymdist.load_models", ["2"]),
        ("WORKS,1,0", ",1,0", "cymdist.constant_power", ["SHOP"]),
        ("N5,ABC\n", "N5,ABC\nMORE,N5,N6,ABC\n", "cymdist.empty_sections", ["SHOP"]),
        ("13.8,0.1,0.9", "13.8,0,0", "programs.no_fault_level", ["S"]),
        ("=5.04", "=9.0", "cymdist.version", []),
        ("[CUSTOMER LOADS]", "[OTHER]", "cymdist.no_loads", []),
    ],
)
def test_the_report_names_the_element(old, new, message_id, features):
    assert reported(imported(edited(old, new)), message_id) == features


def test_an_unknown_series_device_cuts_its_section():
    study = imported(edited("[BREAKER SETTING]", "[SERIE CAPACITOR SETTING]"))

    assert "N1" in reported(study, "programs.no_supply")


def test_the_files_must_come_together():
    assert refusal(FILES["network.txt"])["code"] == "cymdist.no_equipment"
    assert refusal(FILES["equipment.txt"])["code"] == "cymdist.no_network"
    assert refusal(edited("[SOURCE]", "[OTHER]"))["code"] == "cymdist.no_source"


def test_each_of_several_networks_has_its_own_folder():
    files = {f"a/{name}": text for name, text in FILES.items()}
    files |= {f"b/{name}": text for name, text in edited("ABC,300", "ABC,200").items()}

    assert refusal(files)["code"] == "programs.several_models"
    assert by_id(imported(files, main="b/network.txt"), "loads")["SHOP.abc"]["power_kw"] == 200
    together = {**FILES, "second.txt": FILES["network.txt"]}
    assert refusal(together, main="second.txt")["code"] == "cymdist.shared_folder"


def test_the_frequency_is_an_option():
    assert imported(FILES, frequency_hz="50")["frequency_hz"] == 50
    assert refusal(FILES, frequency_hz="55")["code"] == "programs.frequency_option"
