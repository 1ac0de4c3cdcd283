"""Imported scripts against the OpenDSS engine (DSS-Python), which sees only trusted scripts."""

from math import sqrt

import numpy as np
import pytest

from tests.references import agrees
from tests.services.imports.programs.importing import by_id, imported, only, reported, zipped
from tests.services.imports.programs.made_up_scripts import HEAD, LOW, MODELS, transformer
from tests.support import SAMPLES, calculate, needs_samples

dss = pytest.importorskip("dss")

SOURCE = "OpenDSS (DSS-Python 0.15.7)"


def solved(commands):
    engine = dss.DSS.NewContext()
    engine.AllowChangeDir = engine.AllowEditor = False
    for command in [*commands, "Set tolerance=1e-9 maxiterations=100", "Solve"]:
        engine.Text.Command = command.strip()
    assert engine.ActiveCircuit.Solution.Converged
    return engine


def own_model(text):
    """Loads keep their model at any voltage, as they do in a study."""
    limits = [f"BatchEdit {kind}..* vminpu=0.5 vmaxpu=1.5" for kind in ("Load", "PVSystem")]
    return solved([*text.splitlines(), *limits])


def worst_voltage_pu(study, flow, engine):
    """The greatest distance between our phasors and OpenDSS's, over every node."""
    circuit, buses = engine.ActiveCircuit, by_id(study, "buses")
    distances = []
    for node, volts in zip(circuit.AllNodeNames, circuit.AllBusVolts.view(complex), strict=True):
        bus, number = node.split(".")
        if number != "4":
            ours, index = flow["buses"][bus], int(number) - 1
            angle = np.radians(ours["phase_angles_deg"][index])
            distance_v = abs(ours["phase_voltages_v"][index] * np.exp(1j * angle) - volts)
            distances.append(distance_v * sqrt(3) / (1000 * buses[bus]["voltage_kv"]))
    return max(distances)


def power_flow(study):
    return calculate("power_flow", only(study, "power_flow"))


@pytest.mark.parametrize("name", MODELS)
def test_a_small_model_has_the_voltages_of_opendss(name):
    text = HEAD + MODELS[name]
    study = imported(text)

    assert reported(study, "programs.not_modelled") is None
    assert worst_voltage_pu(study, power_flow(study), own_model(text)) < 2e-4


def test_a_tap_changer_holds_its_band():
    text = HEAD + transformer("buses=[m n] conns=[d y] kvs=[13.8 .48]") + LOW
    study = imported(text + "New RegControl.c transformer=t winding=2 vreg=126 band=1 ptratio=2.3")

    assert reported(study, "opendss.tap_changer") == ["transformer.t"]
    held_v = power_flow(study)["buses"]["n"]["phase_voltages_v"][0] / 2.3
    assert held_v == pytest.approx(126, abs=0.5)


@pytest.mark.parametrize(
    "data",
    [
        "",
        "isc3=9000 isc1=7000",
        "r1=0.2 x1=1 r0=0.5 x0=2",
        "puz1=[0.1 0.5] puz0=[0.2 0.9] basemva=50",
    ],
)
def test_a_source_has_the_impedances_of_opendss(data):
    text = f"{HEAD}Edit Vsource.source {data}"
    source, engine = by_id(imported(text), "sources")["source"], own_model(text)

    for name in ("z1", "z0"):
        engine.Text.Command = f"? Vsource.source.{name}"
        theirs = [float(part) for part in engine.Text.Result.strip("[]").split(",")]
        assert source[f"{name}_ohm"] == pytest.approx(theirs, rel=1e-6)


def test_fault_currents_match_those_of_opendss():
    text = HEAD.partition("New Load")[0] + transformer("buses=[m n] conns=[d y] kvs=[13.8 .48]")
    # Sequence networks take a line as transposed, so the trunk is made so.
    text += "Edit Linecode.pole r1=0.3 x1=0.6 r0=0.8 x0=2\nLine.trunk.linecode=pole\n"
    text += "Vsource.source.pu=1\n"
    faults = calculate("short_circuit", only(imported(text), "short_circuit"))
    circuit = (engine := own_model(text + "New Fault.f bus1=n.1 r=1e-7")).ActiveCircuit
    circuit.SetActiveElement("Fault.f")

    ours_ka = faults["classical"]["buses"]["n"]["line_to_ground"]["initial_a"] / 1000
    theirs_ka = engine.ActiveCircuit.ActiveCktElement.CurrentsMagAng[0] / 1000
    assert ours_ka == pytest.approx(theirs_ka, rel=2e-3)


FEEDERS = {
    "13Bus/IEEE13Nodeckt.dss": (16, 112.39),
    "34Bus/ieee34Mod1.dss": (37, 273.51),
    "123Bus/IEEE123Master.dss": (132, 95.98),
}
"""Buses, and losses in kW with the controls acting, from the samples' README."""


def feeder(main, extra=""):
    folder = SAMPLES / "opendss"
    files = {p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*.*")}
    files[main] += extra.encode()
    return imported(zipped(files), main=main)


@needs_samples
@pytest.mark.parametrize("main", FEEDERS)
def test_an_ieee_feeder_matches_opendss_at_its_taps(main):
    engine = solved([f'Redirect "{SAMPLES / "opendss" / main}"'])
    taps = [f"Transformer.{t.Name}.taps=[1 {t.Tap}]" for t in tapped(engine)]
    study = feeder(main, "\n".join(["", *taps, "Set controlmode=off"]))
    flow, (buses, losses_kw) = power_flow(study), FEEDERS[main]

    assert len(study["network"]["buses"]) == buses
    name, common = (
        f"IEEE {main.partition('Bus')[0]}-node feeder",
        {"origin": "peer", "source": SOURCE},
    )
    agrees(
        "imports",
        f"{name}, losses",
        ours=flow["losses_kw"],
        theirs=losses_kw,
        unit="kW",
        rel=0.02,
        **common,
    )
    assert worst_voltage_pu(study, flow, engine) < (0.005 if main.startswith("34") else 2e-4)


def tapped(engine):
    for unit in engine.ActiveCircuit.Transformers:
        unit.Wdg = 2
        if unit.Name.startswith("reg"):
            yield unit


@needs_samples
@pytest.mark.parametrize("main", FEEDERS)
def test_an_ieee_feeder_runs_as_imported_inside_each_band(main):
    study = feeder(main)
    flow = power_flow(study)

    for name, regulator in by_id(study, "regulators").items():
        relay_v = next(filter(None, flow["regulators"][name]["relay_voltages_v"]))
        assert relay_v == pytest.approx(regulator["set_point_v"], abs=regulator["band_v"] / 2)
    assert flow["losses_kw"] == pytest.approx(FEEDERS[main][1], rel=0.02)
    assert calculate("short_circuit", only(study, "short_circuit"))["classical"]["buses"]
