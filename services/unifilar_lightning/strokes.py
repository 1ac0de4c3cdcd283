"""The rolling sphere, early streamers, and the voltage that a stroke induces nearby."""

from math import sqrt

_STREAMER_M_PER_US = 1.0


def reach_m(*, height_m: float, sphere_radius_m: float) -> float:
    """g(z): from where a sphere rests on a plane, out to where it touches a tip this far above."""
    z_m = min(max(height_m, 0), sphere_radius_m)
    return sqrt(z_m * (2 * sphere_radius_m - z_m))


def early_streamer_radius_m(*, height_m: float, sphere_radius_m: float, advance_us: float) -> float:
    """The radius claimed for a terminal this far above the roof. Reference: NF C 17-102:2011."""
    r, delta = sphere_radius_m, _STREAMER_M_PER_US * advance_us

    def radius_m(h: float) -> float:
        return sqrt(2 * r * h - h**2 + delta * (2 * r + delta))

    h = min(height_m, r)
    if h < 2:
        return 0.0
    return radius_m(h) if h >= 5 else h * radius_m(5) / 5


def early_streamer_max_radius_m(*, sphere_radius_m: float, advance_us: float) -> float:
    """The claim at its greatest, for a tip one sphere's radius above the roof."""
    return sphere_radius_m + _STREAMER_M_PER_US * advance_us


def induced_voltage_kv(
    *, current_peak_ka: float, line_height_m: float, distance_m: float, velocity_ratio: float
) -> float:
    """Rusck's crest voltage on an endless conductor over perfect earth. Poor soil raises it."""
    beta = velocity_ratio
    return 30 * current_peak_ka * line_height_m / distance_m * (1 + beta / sqrt(2 - beta**2))
