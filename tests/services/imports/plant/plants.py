"""Forms for the tests: the example, a small one, and seeded random ones full of blanks."""

import random

from tests.support import EXAMPLES
from unifilar.intake import read_document


def example():
    return read_document((EXAMPLES / "plant_form.yaml").read_bytes())["plant"]


def small(**parts):
    """Nothing in it is left to choose, so it expands with no trial study."""
    transformer = {"id": "T1", "rating_kva": 300, "secondary_v": 440, "trunk_length_m": 10}
    return {
        "utility": {"voltage_kv": 13.8, "short_circuit_mva": 100},
        "transformers": [{**transformer, "trunk_size": "4/0", "trunk_parallel": 2}],
        "feeders": [{"id": "pumps", "power_kw": 100, "length_m": 30, "size": "350"}],
        **parts,
    }


def failures(result):
    checks = [check for section in result["results"].values() for check in section["checks"]]
    return [check for check in checks + result["cross_checks"] if check["status"] == "fail"]


def random_plant(seed):
    """200 to 1000 kVA, with every size, setting, spacing and the arrester left blank."""
    rng = random.Random(seed)
    ratings = rng.choice(
        [[200], [300], [400], [500], [630], [750], [1000], [100, 150], [300, 200], [500, 500]]
    )
    transformers, feeders = [], []
    for number, rating_kva in enumerate(ratings, start=1):
        name = f"T{number}"
        transformers.append(
            {
                "id": name,
                "rating_kva": rating_kva,
                "secondary_v": rng.choice(
                    [220, 380, 440, 480] if rating_kva <= 400 else [440, 480]
                ),
                "cable_length_m": rng.choice([None, 10, 60]),
                "trunk_length_m": rng.randint(4, 25),
            }
        )
        shares = [rng.uniform(0.2, 1) for _ in range(rng.randint(1, 5))]
        loading = rng.uniform(0.4, 0.78)
        feeders += [
            {
                "id": f"F{number}{index}",
                "transformer": name,
                "power_kva": round(rating_kva * loading * share / sum(shares)),
                "power_factor": rng.choice([0.95, 0.97]),
                "motor_share_pct": rng.choice([0, 50, 100]),
                "length_m": rng.randint(10, 150),
            }
            for index, share in enumerate(shares)
        ]
    three_phase_ka = round(rng.uniform(2, 9), 1)
    return {
        "project": {"altitude_m": rng.choice([0, 1000, 2500]), "thunder_days_per_year": 20},
        "utility": {
            "voltage_kv": rng.choice([13.2, 13.8, 22]),
            "short_circuit_ka": three_phase_ka,
            "ground_fault_ka": round(three_phase_ka * rng.uniform(0.6, 1), 1),
            "x_r": rng.randint(2, 10),
            "drop_pct": rng.choice([0, 1, 2]),
            "relay_curve": rng.choice(["iec_standard_inverse", "iec_very_inverse"]),
            "relay_dial": rng.choice([0.2, 0.3]),
            "relay_pickup_a": rng.choice([300, 400]),
            "ground_curve": "iec_standard_inverse",
            "ground_dial": rng.choice([0.2, 0.3]),
            "ground_pickup_a": 120,
        },
        "medium_voltage": {
            "service_length_m": rng.randint(15, 200),
            "main_device": rng.choice([None, None, "fuse", "relay"]),
        },
        "transformers": transformers,
        "feeders": feeders,
        "grounding": {
            "resistivity_ohm_m": rng.randint(20, 150),
            "surface_material": "washed_granite_25_50mm",
            "length_m": rng.randint(10, 25),
            "width_m": rng.randint(8, 15),
            "neutral": rng.choice(["one_way", "both_ways"]),
        },
        "insulation": {"external_distance_m": 1},
        "buildings": [
            {
                "id": "hall",
                "length_m": 12,
                "width_m": 8,
                "height_m": 4,
                "frame": "metal",
                "roof": "metal",
            }
        ],
    }
