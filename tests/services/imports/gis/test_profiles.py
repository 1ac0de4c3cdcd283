"""Profiles, codes and units; and Ecuador's schema, on the made-up feeder."""

import pytest

from tests.services.imports import gis_support as gis
from tests.services.imports.gis_support import (
    by_id,
    codes,
    entries,
    export,
    guid,
    imported,
    line,
    point,
    refusal,
    reported,
    source,
)

SPAN = ((0, 0), (100, 0))
FEEDER = export(lines=[line("a", *SPAN)])


def changed(rows=None, without=()):
    """The made-up feeder, with some cells changed and some layers left out."""
    layers = gis.example_layers()
    for number, cells in (rows or {}).items():
        gis.row_of(layers, number).update(cells)
    return gis.zipped(gis.as_geojson({n: found for n, found in layers.items() if n not in without}))


def powers(study):
    return {int(name[-4:-1]): load["power_kw"] for name, load in by_id(study, "loads").items()}


@pytest.fixture(scope="module")
def example():
    return imported(changed())


def test_phase_codes_count_a_as_four_and_laterals_keep_the_feeder_s_voltage(example):
    lines, buses = by_id(example, "lines"), by_id(example, "buses")

    assert [lines[n]["phases"] for n in (guid(104) + "#1", guid(105), guid(106))] == ["a", "b", "c"]
    assert buses[lines[guid(105)]["to"]]["voltage_kv"] == 13.8
    assert reported(example, "gis.other_voltage") == set()


def test_a_closed_phase_a_fuse_may_show_its_other_phases_open(example):
    switches = by_id(example, "switches")

    assert (switches[guid(501)]["closed"], switches[guid(601)]["closed"]) == (True, False)
    assert switches[guid(501)]["properties"]["TIRAFUSIBLE"] == "10K"


def test_the_field_length_is_only_compared(example):
    assert reported(example, "gis.length_drawn") == {guid(105)}
    assert by_id(example, "lines")[guid(105)]["length_m"] == pytest.approx(502.5 + 474.3, abs=0.3)


def test_labels_read_as_their_codes_and_private_columns_are_dropped(example):
    labels = {"FASECONEXION": "C", "VOLTAJE": "7,96KV", "ENABLED": "True", "USUARIOREGISTRO": "x"}
    rows = {
        106: labels | {"CODIGOCONDUCTORFASE": "ACSR#2", "CONFIGURACIONCONDUCTORES": 12},
        601: dict.fromkeys(("POSICIONNORMAL_A", "POSICIONNORMAL_B"), "Abierto"),
        306: {"CONFIGURACIONLADOBAJA": "Línea Monofásica"},
    }

    assert imported(changed(rows))["network"] == example["network"]


def test_unknown_codes_are_grouped_but_those_of_lines_left_out_do_not_matter():
    unknown = {"CODIGOCONDUCTORFASE": "COO0999"}

    error = refusal(changed({105: unknown, 106: unknown, 203: unknown}))

    assert codes(error) == ["gis.unknown_code"]
    assert f"`COO0999`, which {guid(105)}, {guid(106)} use" in str(error)
    assert reported(imported(changed({203: unknown})), "gis.behind_lumped") == {guid(203)}


def test_a_caller_can_add_codes_to_a_shipped_profile():
    profile = "{extends: ecuador, tables: {conductors: {COO0999: bare_copper 2}}}"

    study = imported(changed({106: {"CODIGOCONDUCTORFASE": "COO0999"}}), profile)

    # 4 AWG ACSR has 1.322 Ω/km, and 6 AWG copper 1.32.
    cable = by_id(study, "lines")[guid(106)]["cable"]
    assert cable == {"type": "bare_copper", "size": "2", "neutral_size": "6"}
    assert reported(study, "gis.neutral_replaced") == {guid(106)}


def test_the_upload_s_own_catalogue_says_what_a_conductor_code_means():
    layers = gis.example_layers()
    layers["CATALOGOESTRUCTURA"][1]["properties"]["DESCRIPCIONCORTA"] = "ACSR.4/0"

    study = imported(gis.zipped(gis.as_geojson(layers)))

    assert by_id(study, "lines")[guid(106)]["cable"]["size"] == "4/0"
    assert guid(106) in reported(
        imported(changed(without=["CATALOGOESTRUCTURA"])), "gis.not_looked_up"
    )


def test_the_number_of_wires_decides_the_neutral():
    rows = {107: {"CONFIGURACIONCONDUCTORES": "3F3C"}, 106: {"CODIGOCONDUCTORNEUTRO": None}}

    study = imported(changed(rows))

    assert by_id(study, "lines")[guid(107)]["cable"]["neutral_parallel"] == 0
    assert reported(study, "gis.neutral_ignored") == {guid(107)}
    assert reported(study, "gis.neutral_as_phase") == {guid(106)}


def test_of_a_source_s_two_impedances_the_smaller_gives_the_greatest_fault():
    least = {"MINRESISTENCIASEQUENCIAPOSITIV": 0.1, "MINREACTANCIASEQUENCIAPOSITIVA": 1}

    (supply,) = imported(changed({801: least}))["network"]["sources"]

    assert (supply["z1_ohm"], supply.get("z0_ohm")) == ([0.1, 1], None)
    assert supply["min_short_circuit_mva"] == pytest.approx(13.8**2 / abs(0.15 + 1.5j))


def test_the_caller_s_fault_level_replaces_the_file_s():
    study = imported(changed(), short_circuit_mva=200, x_r=8, voltage_pu=1.02)

    expected = {"short_circuit_mva": 200, "x_r": 8, "voltage_pu": 1.02}
    assert study["network"]["sources"] == [{"id": guid(801), "bus": guid(1), **expected}]


def test_demand_is_shared_by_rating_and_then_by_consumption(example):
    """250 kW over 625 kVA is 0.4 kW for each; 45 kW of unit 301 go 3 to 1."""
    assert powers(example) == {
        303: 15,
        304: 10,
        305: 20,
        306: 20,
        307: 20,
        704: 120,
        701: 33.75,
        702: 11.25,
    }
    assert guid(801) in reported(example, "gis.unconfirmed_column")
    assert reported(example, "gis.at_its_transformer") == {guid(704)}


def test_demand_can_be_shared_by_consumption():
    """270 kW over a consumption of 27000."""
    study = imported(changed(), allocate_by="consumption", demand_kw=270, power_factor=0.9)

    assert powers(study) == {303: 12, 304: 6, 305: 20, 306: 17, 307: 15, 704: 160, 701: 30, 702: 10}
    assert {load["power_factor"] for load in study["network"]["loads"]} == {0.9}
    assert "`allocate_by` cannot be `kwh`" in str(refusal(changed(), allocate_by="kwh"))


def test_an_island_takes_no_share_and_is_loaded_alike():
    study = imported(changed({502: {"POSICIONNORMAL_B": 0}}), demand_kw=575)

    assert (powers(study)[305], sum(powers(study).values())) == (50, 625)
    assert reported(study, "gis.allocated_alike") == {guid(305)}


def test_with_only_a_head_breaker_the_loads_are_a_stated_guess():
    study = imported(changed(without=["CIRCUITOFUENTE", "PuntoCarga"]))

    assert sum(powers(study).values()) == pytest.approx(0.3 * 625 * 0.95)
    assert len(reported(study, "gis.utilisation")) == 7
    assert [*by_id(study, "sources")] == [guid(401)]


def test_a_demand_in_the_wrong_unit_is_warned_of():
    assert reported(imported(changed({801: {"DEMANDAMAXIMA": 0.25}})), "gis.odd_demand") == {
        guid(801)
    }


@pytest.mark.parametrize(
    ("primary", "phases", "expected"),
    [
        ("L", 4, ("a", "wye")),
        ("L", 6, ("ab", "delta")),
        ("YA", 6, ("ab", "wye")),
        ("D", 7, ("abc", "delta")),
    ],
)
def test_a_unit_that_is_not_modelled_is_a_load_connected_as_its_primary(primary, phases, expected):
    study = imported(changed({307: {"CONFIGURACIONLADOMEDIA": primary, "FASECONEXION": phases}}))

    load = by_id(study, "loads")[guid(307)]
    assert (load["phases"], load["connection"]) == expected


def test_a_secondary_stated_to_neutral_or_in_delta_is_understood():
    study = imported(
        changed({301: {"VOLTAJESECUNDARIO": 127}, 302: {"CONFIGURACIONLADOBAJA": "DE"}})
    )

    assert by_id(study, "transformers")[guid(301)]["secondary_kv"] == 0.22
    assert by_id(study, "transformers")[guid(302)]["vector_group"] == "Dd0"
    assert by_id(study, "loads")[guid(704)]["connection"] == "delta"


def test_stated_loads_come_off_the_demand_and_move_with_a_lumped_unit():
    units = [
        point("one", 50, 0, rating_kva=25, phases="b", secondary_kv=0.24),
        point("rest", 100, 0, rating_kva=100),
    ]
    house = gis.feature(None, id="rest", power_kw=4, transformer="one")
    data = export(lines=[line("a", *SPAN)], transformers=units, loads=[house])

    study = imported(data, demand_kw=30)

    loads = {n: (e["power_kw"], e["phases"], e["bus"]) for n, e in by_id(study, "loads").items()}
    assert loads == {"rest": (4, "b", "a#1:end"), "rest~2": (26, "abc", "a#2:end")}
    assert reported(imported(data, demand_kw=3), "gis.demand_used_up") == {"grid"}
    assert reported(imported(data), "gis.no_load") == {"rest"}
    assert reported(imported(FEEDER, demand_kw=3), "gis.demand_unused") == {"grid"}


def test_a_single_phase_unit_on_a_three_phase_unit_s_lines_leaves_them_in_the_study():
    lines = [line("a", *SPAN), line("lv", (50, 0), (100, 0), voltage_kv=0.22)]
    units = [
        point("one", 50, 0, rating_kva=25, phases="b", secondary_kv=0.24),
        point("three", 100, 0, rating_kva=100, secondary_kv=0.22),
    ]

    study = imported(export(lines=lines, transformers=units))

    assert (reported(study, "gis.secondary_shared"), "lv" in by_id(study, "lines")) == (
        {"one"},
        True,
    )


def test_length_and_impedance_are_each_converted_by_their_own_unit():
    profile = """
        extends: generic
        layers:
          lines:
            fields:
              length_m: {column: km, factor: 1000}
              r1_ohm_per_km: {column: r_per_m, factor: 1000}
              x1_ohm_per_km: {column: x_per_mile, factor: 0.621371}
              z0_ohm_per_km: {column: z0_per_m, factor: 1000}
              ampacity_a: amperes
    """
    cells = {"km": 0.105, "r_per_m": "0,0005", "x_per_mile": 1, "z0_per_m": "[0.001, 0.002]"}

    study = imported(export(lines=[line("a", *SPAN, conductor=None, **cells)]), profile)

    found = by_id(study, "lines")["a"]
    assert (found["length_m"], found["z1_ohm_per_km"]) == (105, [0.5, 0.621371])
    assert (found["z0_ohm_per_km"], reported(study, "gis.absent_columns")) == ([1, 2], {"amperes"})


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({"voltage_kv": 13800}, "volts and kV"),
        ({"voltage_kv": 0.0138}, "volts and kV"),
        ({"length_m": "1,200"}, "thousands separator"),
        ({"length_m": "3 ft"}, "a number"),
        ({"length_m": -1}, "zero or more"),
        ({"phases": "rst"}, "a set of phases"),
        ({"in_service": "maybe"}, "true or false"),
        ({"conductor": "acsr 5"}, "a conductor of the catalogue"),
        ({"conductor": "ttu 2"}, "line `a`: this cable type is rated for 0.6 kV"),
    ],
)
def test_an_impossible_value_is_refused_with_its_feature(cells, expected):
    message = str(refusal(export(lines=[line("a", *SPAN, **cells)])))

    assert expected in message
    assert "in a," in message or "line `a`" in message


def test_figures_that_are_possible_but_unlikely_are_warned_of():
    data = export(
        lines=[line("a", *SPAN, conductor=None, r1_ohm_per_km=0.0005, x1_ohm_per_km=0.0004)],
        sources=[source(x_r=0.1)],
        transformers=[point("t", 100, 0, rating_kva=100, secondary_kv=220)],
    )

    study = imported(data)

    kinds = ("odd_impedance", "odd_x_r", "odd_secondary")
    assert [reported(study, f"gis.{kind}") for kind in kinds] == [{"a"}, {"grid"}, {"t"}]


def test_a_line_with_no_impedance_is_reported_and_never_given_one():
    lines = [line("a", *SPAN), line("b", (100, 0), (200, 0), conductor=None, r1_ohm_per_km=0.5)]

    study = imported(export(lines=lines, loads=[point("shop", 200, 0, power_kw=5)]))

    assert ([*by_id(study, "lines")], reported(study, "gis.no_conductor")) == (["a"], {"b"})
    assert reported(study, "gis.island") == {"shop"}


def test_a_default_covers_blanks_and_unknown_codes_and_is_reported():
    profile = """
        extends: generic
        layers: {lines: {fields: {phases: {column: f, codes: {1: a}, default: abc}}}}
    """
    lines = [
        line("a", *SPAN, f=9),
        line("b", (100, 0), (200, 0)),
        line("c", (200, 0), (300, 0), f="01"),
    ]

    study = imported(export(lines=lines), profile)

    assert [each["phases"] for each in study["network"]["lines"]] == ["abc", "abc", "a"]
    assert reported(study, "gis.default_used") == {"b"}
    assert entries(study, "gis.default_for_code")[0]["figures"]["cell"] == "9"


@pytest.mark.parametrize(
    ("profile", "pointer", "expected"),
    [
        ("just text", "", "must be a YAML mapping"),
        ("layers: [", "", "malformed at line"),
        ("extends: peru", "", "no profile named `peru`"),
        ("layers: {a: {target: line}}", "/layers/a/target", "did you mean `lines`?"),
        (
            "layers: {a: {target: lines, fields: {lenght_m: x}}}",
            "/layers/a/fields/lenght_m",
            "`length_m`?",
        ),
        (
            "layers: {a: {target: lines, fields: {id: {factor: 2}}}}",
            "/layers/a/fields/id",
            "`column`",
        ),
        (
            "layers: {a: {target: lines, fields: {phases: {column: f, codes: t}}}}",
            "/layers/a/fields/phases/codes",
            "cannot be `t`",
        ),
        ("layers: !!python/name:os.getcwd", "/layers", "a group of fields"),
    ],
)
def test_a_faulty_profile_is_refused_at_its_place(profile, pointer, expected):
    (fault,) = refusal(FEEDER, profile).errors

    assert fault["pointer"] == pointer
    assert fault["message"].startswith("In the profile: ")
    assert expected in fault["message"]


def test_a_profile_s_name_is_never_a_path():
    assert codes(refusal(FEEDER, profile="../profiles/generic")) == ["gis.unknown_profile"]
