"""The field solver against the `earthing` package, in two layers, and in the automatic design.

The grid is 70 m by 70 m at 14 m, 0.5 m deep in 140 Ω·m. Its converged resistance is our own with
segments a tenth as long. `earthing` (install the `bench` extra) models the conductor as a strip
twice as wide as its diameter, and gets the coarsest of a few element sizes that brings it within
0.5 %. It only solves for the resistance; our time also covers both searches and the checks, but no
maps. Times are CPU times after imports and compilation. Memory is the peak of a whole new process,
the interpreter and the libraries that this work loads included.
"""

import time
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

from benchmarks.harness import Finding, Timed, isolated, timed

if TYPE_CHECKING:
    from unifilar.schema.grounding.results import GroundingResult

_TOLERANCE = 0.005
_ELEMENT_SIZES_M = (0.25, 0.175, 0.14, 0.125, 0.1)
_PLANT = Path(__file__).parents[1] / "examples" / "plant_compliant.yaml"
_UNIFORM: dict[str, Any] = {
    "soil": {"resistivity_ohm_m": 140},
    "fault": {"grid_current_a": 744.8},
    "conductor": {"size": "2/0", "diameter_mm": 10.5},
    "grid": {"length_m": 70, "width_m": 70, "spacing_m": 14, "depth_m": 0.5},
    "field": {"map_points": 0},
}
_LAYERED = {
    **_UNIFORM,
    "soil": {"resistivity_ohm_m": 300, "lower_resistivity_ohm_m": 100, "top_thickness_m": 6.096},
    "rods": {"count": 20, "length_m": 7.5},
}


# Each side imports its own libraries, so that neither's memory holds the other's.
def _ours(grounding: dict[str, Any], repeats: int = 15) -> "Timed[GroundingResult]":
    from unifilar import parse_study
    from unifilar.service import Job
    from unifilar_grounding import GroundingService

    job = Job(parse_study({"grounding": grounding}))
    return timed(lambda: GroundingService().calculate(job), repeats=repeats)


def _peer(element_m: float) -> Timed[float]:
    import earthing

    warnings.simplefilter("ignore", RuntimeWarning)  # It divides by zero on its diagonal.
    started = time.process_time()
    network = earthing.Network(140, 744.8)
    network.add_mesh([0, 0, -0.5], 70, 70, 6, 6, 2 * 0.0105)
    network.generate_model_fast(element_m)
    network.solve_model()
    return Timed(time.process_time() - started, float(network.get_resistance()[0]))


def _error(result: "GroundingResult", converged_ohm: float) -> float:
    assert result["resistance_ohm"] is not None
    return result["resistance_ohm"] / converged_ohm - 1


def _converged_ohm(grounding: dict[str, Any]) -> float:
    fine = {**grounding, "field": {"map_points": 0, "segment_m": 0.025}}
    resistance_ohm = _ours(fine, repeats=1).value["resistance_ohm"]
    assert resistance_ohm is not None
    return resistance_ohm


def _against_peer() -> Iterator[Finding]:
    converged_ohm = _converged_ohm(_UNIFORM)
    ours, our_mb = isolated(_ours, _UNIFORM)
    for element_m in _ELEMENT_SIZES_M:
        peer, peer_mb = isolated(_peer, element_m)
        if abs(peer_error := peer.value / converged_ohm - 1) <= _TOLERANCE:
            break
    our_error = _error(ours.value, converged_ohm)
    assert max(abs(our_error), abs(peer_error)) <= _TOLERANCE
    yield Finding(
        "70 m grid within 0.5 %: time of `earthing` over ours",
        peer.seconds / ours.seconds,
        f"{peer.seconds:.1f} s with {element_m} m elements ({peer_error:+.2%}); "
        f"{1000 * ours.seconds:.0f} ms ({our_error:+.2%})",
        at_least=100,
    )
    yield Finding(
        "The same: our peak memory over that of `earthing`",
        our_mb / peer_mb,
        f"{our_mb:.0f} MB; {peer_mb:.0f} MB",
        at_most=0.25,
    )


def _two_layers() -> Finding:
    uniform, layered = _ours(_UNIFORM), _ours(_LAYERED)
    assert abs(_error(layered.value, _converged_ohm(_LAYERED))) <= _TOLERANCE
    return Finding(
        "The same grid in two layers with 20 rods: time over our uniform time",
        layered.seconds / uniform.seconds,
        f"{1000 * layered.seconds:.0f} ms; {1000 * uniform.seconds:.0f} ms",
        at_most=5,
    )


def _design(work: str, changes: dict[str, Any]) -> Finding:
    from unifilar import run as run_study
    from unifilar.intake import read_document

    plant = read_document(_PLANT.read_bytes())
    drawn = plant["grounding"]
    grid = {key: value for key, value in drawn["grid"].items() if key != "spacing_m"}
    sought = {**drawn, "grid": grid, "rods": {}, "design": {}, **changes}
    study = {"network": plant["network"], "grounding": sought}
    search = timed(lambda: run_study(study))
    design = search.value["results"]["grounding"]["design"]
    assert design is not None
    assert design["found"] == (search.value["verdict"] == "pass")
    return Finding(
        f"{work}: candidates a second",
        design["candidates_tried"] / search.seconds,
        f"{design['candidates_tried']} of {design['candidates']} tried in "
        f"{1000 * search.seconds:.0f} ms, with the short circuit and the maps",
    )


def run() -> Iterator[Finding]:
    yield from _against_peer()
    yield _two_layers()
    yield _design("Design of the example plant's grid", {})
    yield _design(
        "The same on limestone, where none passes", {"surface": {"material": "washed_limestone"}}
    )
