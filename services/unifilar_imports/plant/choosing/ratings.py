"""Ratings that one trial study settles."""

from unifilar.schema.plant.figures import EQUIPMENT
from unifilar_imports.plant.design import Design
from unifilar_imports.plant.devices import LOW_VOLTAGE_POSITIONS
from unifilar_imports.plant.sections import trial
from unifilar_imports.plant.surges import typical_arresters

_LOW_VOLTAGE_KA = (10, 18, 25, 36, 50, 65, 85, 100, 150, 200)
_MEDIUM_VOLTAGE_KA = (8, 12.5, 16, 20, 25, 31.5, 40, 50, 63)


def choose_breaking_capacities(design: Design) -> None:
    """The least usual rating that covers the duty, or else the greatest."""
    posts = [post for post in design.diagram.posts if post.given.breaking_ka is None]
    faults = trial(design, "short_circuit")["results"].get("short_circuit") if posts else None
    for post in posts:
        ratings = _LOW_VOLTAGE_KA if post.position in LOW_VOLTAGE_POSITIONS else _MEDIUM_VOLTAGE_KA
        duty_a = (faults["breakers"][post.id]["breaking_duty_a"] if faults else None) or 0
        enough = (rating_ka for rating_ka in ratings if 1000 * rating_ka >= duty_a)
        design.breaking_ka[post.id] = next(enough, ratings[-1])


def choose_arrester(design: Design) -> None:
    """The least that bears the continuous and the temporary voltage, which also protects best."""
    given = design.plant.insulation
    if given is None or given.arrester_rated_kv is not None:
        return
    section = trial(design, "insulation")["results"].get("insulation")
    if section and (needs := section["equipment"][EQUIPMENT]["arrester"]):
        enough = (
            arrester
            for arrester in typical_arresters()
            if arrester.mcov_kv >= needs["minimum_mcov_kv"]
            and arrester.rated_kv >= needs["minimum_tov_10s_kv"]
        )
        design.arrester = next(enough, typical_arresters()[-1])
