"""Small lightning studies."""

from tests.support import calculate


def study(site=None, **structure):
    """One structure, `s`: 20 m by 10 m by 5 m, at 4 flashes per km² and year."""
    return {
        "site": {"ground_flash_density_per_km2_year": 4} if site is None else site,
        "lightning": {
            "structures": [{"id": "s", "length_m": 20, "width_m": 10, "height_m": 5, **structure}]
        },
    }


def section(site=None, **structure):
    return calculate("lightning", study(site, **structure))


def assessed(site=None, **structure):
    return section(site, **structure)["structures"]["s"]


def masts(*rows):
    return [
        {"id": f"m{k}", "x_m": x, "y_m": y, "tip_height_m": tip}
        for k, (x, y, tip) in enumerate(rows)
    ]
