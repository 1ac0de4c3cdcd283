"""Results as GeoJSON and as a GeoPackage."""

import json
from math import sqrt

import pyogrio
import pytest
import shapely

import unifilar
from unifilar.messages import Words
from unifilar_reports.layers import results_geojson, results_geopackage
from unifilar_reports.layers.geopackage import MOST_PROPERTY_COLUMNS

HEAD, POLE, END = [-79.0, -2.9], [-78.99, -2.9], [-78.99, -2.89]
ROUTE = [POLE, [-78.995, -2.901], HEAD]
OWN = {"FEEDER": "Cañar 1", "POLES": 12, "ID": 7, "fid": "x", "tags": ["a", 1], "gis_id": "G1"}
OHMS = {"z1_ohm_per_km": [0.5, 0.5], "z0_ohm_per_km": [1, 1.5], "length_m": 2000}
NETWORK = {
    "buses": [
        {"id": "head", "voltage_kv": 13.8, "position": HEAD},
        {"id": "pole", "voltage_kv": 13.8, "position": POLE},
        {"id": "end", "voltage_kv": 13.8, "position": END},
        {"id": "low", "voltage_kv": 0.22},
        {"id": "dead", "voltage_kv": 13.8},
    ],
    "sources": [{"id": "grid", "bus": "head", "z1_ohm": [0, 1], "z0_ohm": [0, 1]}],
    "lines": [
        {
            "id": "trunk",
            "from": "pole",
            "to": "head",
            "ampacity_a": 2,
            "route": ROUTE,
            "properties": OWN,
            **OHMS,
        },
        {"id": "lateral", "from": "pole", "to": "end", "phases": "b", **OHMS},
        {"id": "spare", "from": "pole", "to": "dead", "in_service": False, **OHMS},
    ],
    "transformers": [{"id": "t1", "from": "pole", "to": "low", "rating_kva": 100}],
    "loads": [
        {"id": "farm", "bus": "end", "phases": "b", "power_kw": 20},
        {"id": "shop", "bus": "low", "power_kw": 50},
        {"id": "mill", "bus": "dead", "power_kw": 5},
    ],
}


def solved(network=NETWORK, **sections):
    study = unifilar.parse_study({"network": network, **sections})
    return study, unifilar.run(study)


def features(study, result, language="en"):
    found = json.loads(results_geojson(study, result, Words(language)))["features"]
    return {item["id"]: {**item["properties"], "geometry": item["geometry"]} for item in found}


def geopackage(study, result, folder):
    path = folder / "results.gpkg"
    path.write_bytes(results_geopackage(study, result, Words()))
    rows = {}
    for name, _ in pyogrio.list_layers(path):
        about, _, shapes, columns = pyogrio.raw.read(path, name)
        assert about["crs"] == "EPSG:4326"
        for shape, *cells in zip(shapes, *(column.tolist() for column in columns), strict=True):
            row = {
                n: cell if cell == cell else None
                for n, cell in zip(about["fields"], cells, strict=True)
            }
            geometry = shape and json.loads(shapely.to_geojson(shapely.from_wkb(shape)))
            rows[row["id"]] = row | {"geometry": geometry}
    return rows


@pytest.fixture(scope="module")
def both():
    return solved(power_flow={}, short_circuit={})


def test_geometry_is_the_route_or_a_straight_line_or_null(both):
    places = {n: (f["geometry"] or {}).get("coordinates") for n, f in features(*both).items()}

    assert places == {
        "head": HEAD,
        "pole": POLE,
        "end": END,
        "low": None,
        "dead": None,
        "trunk": ROUTE,
        "lateral": [POLE, END],
        "spare": None,
        "t1": POLE,
    }


def test_the_caller_s_properties_come_back_beside_ours(both):
    trunk = features(*both)["trunk"]

    assert (trunk["element"], trunk["id"], trunk["gis_id"]) == ("line", "trunk", "G1")
    assert (trunk["FEEDER"], trunk["tags"], trunk["caller_ID"]) == ("Cañar 1", ["a", 1], 7)


def test_a_line_shows_the_faults_at_its_far_end_even_if_entered_backwards(both):
    """At the pole, Z1 = 1 + j2 and Z0 = 2 + j4 ohm."""
    phase_v = 13800 / sqrt(3)
    for found in (features(*both), features(*solved(short_circuit={}))):
        trunk = found["trunk"]

        assert trunk["fault_three_phase_a"] == pytest.approx(phase_v / abs(1 + 2j))
        assert trunk["fault_line_to_line_a"] == pytest.approx(13800 / abs(2 + 4j))
        assert trunk["fault_line_to_ground_a"] == pytest.approx(3 * phase_v / abs(4 + 8j))
        assert trunk["least_ground_fault_a"] == trunk["fault_line_to_ground_a"]
        assert found["lateral"]["fault_three_phase_a"] is None
    assert (trunk["voltage_pu"], trunk["current_a"], trunk["check_status"]) == (None, None, None)


def test_the_least_ground_fault_takes_the_iec_minimum():
    study, result = solved(short_circuit={"methods": ["classical", "iec60909"]})

    least = result["results"]["short_circuit"]["iec60909"]["buses"]["pole"]["min"]["line_to_ground"]
    pole = features(study, result)["pole"]
    assert pole["least_ground_fault_a"] == pytest.approx(least["initial_a"])
    assert pole["least_ground_fault_a"] < pole["fault_line_to_ground_a"]


def test_voltages_and_currents_are_by_phase(both):
    found, flow = features(*both), both[1]["results"]["power_flow"]
    lateral, voltage_pu = found["lateral"], flow["buses"]["end"]["voltage_pu"]

    assert [lateral[f"voltage_{p}_pu"] for p in "abc"] == [
        None,
        pytest.approx(voltage_pu, abs=1e-6),
        None,
    ]
    assert lateral["drop_b_pct"] == pytest.approx(100 * (1 - voltage_pu), abs=1e-6)
    assert lateral["phase_b_current_a"] == pytest.approx(20 / 0.95 / (13.8 / sqrt(3) * voltage_pu))
    assert found["t1"]["loading_pct"] == pytest.approx(flow["transformers"]["t1"]["loading_pct"])
    assert (found["spare"]["in_service"], found["spare"]["voltage_pu"]) == (False, None)
    assert (found["dead"]["energized"], found["dead"]["drop_a_pct"]) == (False, None)


def test_a_balanced_flow_fills_all_three_phases():
    found = features(
        *solved(
            NETWORK | {"lines": NETWORK["lines"][:1], "loads": NETWORK["loads"][1:]}, power_flow={}
        )
    )

    trunk = found["trunk"]
    assert {trunk[f"voltage_{phase}_pu"] for phase in "abc"} == {trunk["voltage_pu"]}
    assert {trunk[f"phase_{phase}_current_a"] for phase in "abc"} == {trunk["current_a"]}
    assert trunk["fault_three_phase_a"] is None


def test_the_worst_check_is_given_in_the_reader_s_language():
    breaker = {"id": "q1", "bus": "low", "breaking_ka": 1}
    study, result = solved(power_flow={}, short_circuit={"breakers": [breaker]})
    before = json.dumps(result)

    english, spanish = features(study, result), features(study, result, "es")

    worst = {n: (english[n]["check_status"], english[n]["check_id"]) for n in ("trunk", "dead")}
    assert worst == {"trunk": ("fail", "ampacity"), "dead": ("warn", "supply")}
    assert [english[n]["check_status"] for n in ("low", "t1", "lateral")] == [
        "fail",
        "fail",
        "pass",
    ]
    assert english["trunk"]["check_message"] != spanish["trunk"]["check_message"]
    assert json.dumps(result) == before


def test_a_three_winding_transformer_is_a_feature_too():
    pair = {"rating_kva": 1000, "impedance_pct": 6, "resistance_pct": 1}
    unit = {
        "id": "t3",
        "buses": ["head", "low", "other"],
        "vector_group": "Dyn5yn5",
        "pairs": [pair] * 3,
    }
    network = {
        "buses": [NETWORK["buses"][0], NETWORK["buses"][3], {"id": "other", "voltage_kv": 0.48}],
        "sources": NETWORK["sources"],
        "three_winding_transformers": [unit],
        "loads": NETWORK["loads"][1:2],
    }

    found = features(*solved(network, power_flow={}))["t3"]

    assert (found["element"], found["power_kw"]) == ("transformer", pytest.approx(50, rel=0.01))


def test_the_geopackage_holds_what_the_geojson_does(both, tmp_path):
    expected, found = features(*both), geopackage(*both, tmp_path)
    expected["trunk"]["tags"] = '["a", 1]'

    assert found.keys() == expected.keys()
    for name, row in found.items():
        assert row == dict.fromkeys(row) | expected[name]


def test_empty_layers_and_any_number_of_properties_fit_a_geopackage(tmp_path):
    many = {f'"k" {n}': n for n in range(MOST_PROPERTY_COLUMNS - 1)} | {"": 2**70, "last": True}
    bus = {"id": "head", "voltage_kv": 13.8, "properties": many}

    rows = geopackage(
        *solved({"buses": [bus], "sources": NETWORK["sources"]}, power_flow={}), tmp_path
    )

    assert (rows["head"]["caller_"], rows["head"]["other_properties"]) == (
        str(2**70),
        '{"last": true}',
    )
    assert len(pyogrio.list_layers(tmp_path / "results.gpkg")) == 3
