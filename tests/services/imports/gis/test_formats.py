"""The five formats, the ways in which real exports differ, and what GDAL may not be made to do."""

import json
import sqlite3
from contextlib import closing

import pyogrio
import pytest
from pyproj import CRS

import unifilar
from tests.references import agrees
from tests.services.imports import gis_support as gis
from tests.services.imports.gis_support import (
    by_id,
    codes,
    collection,
    entries,
    example_layers,
    guid,
    imported,
    line,
    refusal,
    row_of,
    source,
    zipped,
)
from tests.support import EXAMPLES, SAMPLES, needs_samples
from unifilar_imports.gis.gdal import DRIVERS, only_our_drivers

LINE = line("a", (0, 0), (100, 0))


@pytest.fixture(scope="module")
def example():
    return imported(zipped(gis.as_geojson(example_layers())), profile="ecuador")


def upload(lines):
    return zipped({"lines.json": lines, "sources.json": collection([source()])})


@pytest.mark.parametrize(
    "write",
    [
        gis.as_geojson_in_degrees,
        gis.as_esri_json,
        gis.as_shapefiles,
        gis.as_geopackage,
        gis.as_geodatabase,
    ],
)
def test_the_example_gives_the_same_study_in_every_format(write, example, tmp_path):
    study = imported(zipped(write(example_layers(), tmp_path)), profile="ecuador")

    assert study | {"import_report": None} == example | {"import_report": None}


def test_the_example_runs_as_it_is(example):
    result = unifilar.run(example)

    assert (result["verdict"], [*result["results"]]) == ("pass", ["power_flow", "short_circuit"])
    assert result["results"]["power_flow"]["load_kw"] == pytest.approx(250)


def test_a_bare_geopackage_needs_neither_a_name_nor_a_profile(example, tmp_path):
    study = imported(gis.as_geopackage(example_layers(), tmp_path)["feeder.gpkg"])

    assert study["network"] == example["network"]
    assert entries(study, "gis.profile_chosen")[0]["figures"] == {"name": "ecuador"}


@pytest.mark.parametrize("write", [gis.as_geojson, gis.as_shapefiles, gis.as_geodatabase])
def test_upper_case_names_in_a_folder_change_nothing(write, example, tmp_path):
    members = write(example_layers(), tmp_path)
    moved = {f"Exportación/{name.upper()}": data for name, data in members.items()}

    assert imported(zipped(moved))["network"] == example["network"]


def test_schema_prefixes_and_lower_case_columns_change_nothing(example):
    layers = {f"SIGELEC.{name}": found for name, found in example_layers().items()}
    for item in (item for found in layers.values() for item in found):
        item["properties"] = {key.lower(): cell for key, cell in item["properties"].items()}

    assert imported(zipped(gis.as_geojson(layers)))["network"] == example["network"]


def test_one_file_of_merged_layers_is_taken_apart(example):
    merged = [
        item | {"properties": {"layer": name, **item["properties"]}}
        for name, found in example_layers().items()
        for item in found
    ]

    assert imported(json.dumps(collection(merged)).encode())["network"] == example["network"]


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8", "cp850"])
def test_a_shapefile_s_accents_survive_its_code_page(encoding, tmp_path):
    layers = example_layers()
    row_of(layers, 106)["ALIMENTADORID"] = name = "Peñón" if encoding == "cp850" else "Peñón – €"
    members = gis.as_shapefiles(layers, tmp_path, encoding=encoding)
    if encoding != "cp850":
        members = {path: data for path, data in members.items() if not path.endswith(".cpg")}

    study = imported(zipped(members))

    assert by_id(study, "lines")[guid(106)]["properties"] == {"ALIMENTADORID": name}


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8-sig", "utf-16"])
def test_json_is_read_however_it_was_saved(encoding):
    text = json.dumps(collection([line("Cañar", (0, 0), (9, 0))]), ensure_ascii=False)

    assert [*by_id(imported(upload(text.encode(encoding))), "lines")] == ["Cañar"]


def test_each_shortened_column_is_reported(tmp_path):
    study = imported(zipped(gis.as_shapefiles(example_layers(), tmp_path)))

    matches = {
        (e["figures"]["column"], e["figures"]["name"]) for e in entries(study, "gis.column_matched")
    }
    assert ("CODIGOCOND", "CODIGOCONDUCTORFASE") in matches
    assert ("CODIGOCO_1", "CODIGOCONDUCTORNEUTRO") in matches


def test_a_shortened_column_that_could_be_either_is_asked_about(tmp_path):
    layers = example_layers()
    for item in layers["TramoDistribucionAereo"]:
        item["properties"] |= {"CODIGOCONDUCTORGUARDA": "COO0029", "ALIMENTADOR2ID": "other"}
    data = zipped(gis.as_shapefiles(layers, tmp_path))
    answer = """
        extends: ecuador
        layers:
          TramoDistribucionAereo:
            fields: {conductor: {column: CODIGOCOND}, neutral_conductor: {column: CODIGOCO_1}}
    """

    assert "CODIGOCOND, CODIGOCO_1, CODIGOCO_2" in str(refusal(data))
    study = imported(data, answer)
    cable = by_id(study, "lines")[guid(106)]["cable"]
    assert cable == {"type": "acsr", "size": "2", "neutral_size": "4"}
    assert entries(study, "gis.kept_column_unclear")


def test_a_missing_crs_comes_from_the_profile(example, tmp_path):
    members = gis.as_shapefiles(example_layers(), tmp_path)

    study = imported(zipped({n: data for n, data in members.items() if not n.endswith(".prj")}))

    assert study["network"] == example["network"]
    assert "UTM zone 17S" in entries(study, "gis.crs_assumed")[0]["message"]


def test_with_no_crs_anywhere_the_caller_is_asked():
    data = upload(collection([LINE], crs=None))

    assert codes(refusal(data)) == ["gis.no_crs"]
    assert by_id(imported(data, crs="EPSG:32717"), "lines")["a"]["length_m"] == pytest.approx(
        100, abs=0.002
    )


def test_degrees_are_not_read_as_a_profile_s_metres():
    path = {"paths": [[gis.degrees(0, 0), gis.degrees(100, 0)]]}
    data = upload({"features": [{"attributes": LINE["properties"], "geometry": path}]})

    assert codes(refusal(data, crs="32717")) == ["gis.wrong_crs"]


@pytest.mark.parametrize(
    ("lines", "code"),
    [
        ({"features": [], "exceededTransferLimit": True}, "gis.cut_off"),
        (collection([LINE], properties={"exceededTransferLimit": True}), "gis.cut_off"),
        (json.dumps(collection([LINE]))[:-40], "gis.bad_json"),
        ({"type": "FeatureCollection"}, "gis.no_features"),
        (
            collection([gis.feature({"type": "LineString", "coordinates": [[1]]})]),
            "gis.bad_feature",
        ),
        ({"features": [{"geometry": {"curvePaths": [[[0, 0]]]}}]}, "gis.bad_feature"),
        (collection([LINE], crs={"properties": {"name": "EPSG:9999"}}), "gis.bad_crs"),
        (collection([]), "gis.no_lines"),
    ],
    ids=lambda value: value if str(value).startswith("gis.") else "",
)
def test_a_cut_off_or_malformed_layer_is_refused(lines, code):
    assert codes(refusal(upload(lines))) == [code]


@pytest.mark.parametrize(
    ("write", "member"),
    [
        (gis.as_shapefiles, "TramoDistribucionAereo.shp"),
        (gis.as_shapefiles, "TramoDistribucionAereo.dbf"),
        (gis.as_geopackage, "feeder.gpkg"),
        (gis.as_geodatabase, "feeder.gdb/a00000009.gdbtable"),
    ],
)
def test_a_cut_off_binary_file_is_refused(write, member, tmp_path):
    members = write(example_layers(), tmp_path)
    members[member] = members[member][:-20]

    assert codes(refusal(zipped(members))) == ["gis.damaged"]


def test_a_shapefile_without_its_table_is_refused(tmp_path):
    members = gis.as_shapefiles(example_layers(), tmp_path)
    del members["Barra.dbf"]

    assert "`Barra.shp` lacks its `.dbf`" in str(refusal(zipped(members)))


def test_layers_that_the_profile_does_not_read_are_named():
    poles = {"postes.geojson": collection([gis.point("p", 0, 0)])}

    assert "Found: postes. Expected: lines" in str(refusal(zipped(poles)))
    study = imported(gis.export(lines=[LINE], postes=[]))
    assert entries(study, "gis.other_layers")[0]["figures"] == {"layers": ["postes"]}


@pytest.mark.parametrize("name", ["lines.vrt", "lines.shp", "lines.gpkg", "lines.geojson"])
def test_a_virtual_dataset_is_never_followed_whatever_its_name(name, tmp_path):
    outside = tmp_path / "outside.geojson"
    outside.write_text(json.dumps(collection([LINE])))
    pointer = (
        f'<OGRVRTDataSource><OGRVRTLayer name="lines"><SrcDataSource>{outside}</SrcDataSource>'
        "<SrcLayer>outside</SrcLayer></OGRVRTLayer></OGRVRTDataSource>"
    )

    error = refusal(zipped({name: pointer, "sources.json": collection([source()])}))

    assert codes(error) == ["gis.no_lines"]


def test_only_three_drivers_are_loaded_while_an_upload_is_read():
    before = pyogrio.list_drivers().keys()
    with only_our_drivers():
        assert pyogrio.list_drivers().keys() == DRIVERS

    assert pyogrio.list_drivers().keys() == before


def test_a_geopackage_with_a_virtual_table_is_refused(tmp_path):
    gis.as_geopackage({"lines": [LINE]}, tmp_path)
    statement = f"CREATE VIRTUAL TABLE more USING VirtualOGR('{tmp_path / 'outside.csv'}')"
    with closing(sqlite3.connect(tmp_path / "feeder.gpkg")) as database, database:
        database.execute("PRAGMA writable_schema = ON")
        database.execute(
            "INSERT INTO sqlite_master VALUES ('table','more','more',0,?)", [statement]
        )

    assert codes(refusal((tmp_path / "feeder.gpkg").read_bytes())) == ["gis.virtual_table"]


def test_a_coordinate_system_may_not_name_a_file(tmp_path):
    grid = f"+proj=utm +zone=17 +south +nadgrids={tmp_path / 'grid.gsb'}"
    wkt = CRS(32717).to_wkt("WKT1_ESRI").removesuffix("]") + f',EXTENSION["PROJ4","{grid}"]]'

    for definition in (grid, wkt):
        layer = collection([LINE], crs={"properties": {"name": definition}})
        assert codes(refusal(upload(layer))) == ["gis.bad_crs"]


@needs_samples
def test_the_public_feeder_has_the_topology_that_its_own_columns_state():
    """MVFeeder015 of Roseau Load Flow. The profile reads none of the columns that name buses."""
    members = {file.name: file.read_bytes() for file in (SAMPLES / "gis").iterdir()}
    study = imported(zipped(members), (EXAMPLES / "gis" / "profile.yaml").read_text())
    lines, loads = by_id(study, "lines"), by_id(study, "loads")

    def rows(name):
        return [item["properties"] for item in json.loads(members[name])["features"]]

    pairs = {
        (lines[r["id"]][end], r[f"{end}_bus"])
        for r in rows("lines.geojson")
        for end in ("from", "to")
    }
    pairs |= {(loads[row["id"]]["bus"], row["bus"]) for row in rows("loads.geojson")}
    assert (len(by_id(study, "buses")), len(lines), len(pairs)) == (29, 28, 29)
    assert sum(load["power_kw"] for load in loads.values()) == pytest.approx(1662.9)
    stated_m = {row["id"]: row["length_m"] for row in rows("lines.geojson")}
    assert {name: each["length_m"] for name, each in lines.items()} == stated_m
    assert "short_circuit" not in study
    assert unifilar.run(study)["status"] == "succeeded"


def test_length_is_geodesic():
    """A degree of the equator is 2π × 6378137 m / 360 on WGS 84."""
    equator = LINE | {"geometry": {"type": "LineString", "coordinates": [[-79, 0], [-78, 0]]}}
    head = source() | {"geometry": {"type": "Point", "coordinates": [-79, 0]}}
    layers = {"lines.json": [equator], "sources.json": [head]}

    study = imported(zipped({name: collection(f, crs=None) for name, f in layers.items()}))

    agrees(
        "GIS import",
        "Length of one degree of the equator",
        ours=by_id(study, "lines")["a"]["length_m"],
        theirs=111_319.491,
        unit="m",
        abs=0.001,
        origin="analytic",
        source="the WGS 84 semi-major axis",
    )
