"""Imported pandapower files, against pandapower itself."""

import pytest

from tests.references import agrees
from tests.services.imports.programs.importing import by_id, imported, only
from tests.support import SAMPLES, calculate, needs_samples

pp = pytest.importorskip("pandapower")
sc = pytest.importorskip("pandapower.shortcircuit")

pytestmark = pytest.mark.filterwarnings("ignore:::pandapower", "ignore:::pandas")
SOURCE = "pandapower 3.5.6"


def made_up_net():
    net = pp.create_empty_network(name="made up", f_hz=50)
    high, medium, far, ring, low, tertiary, split = (
        pp.create_bus(net, kv) for kv in (110, 20, 20, 20, 0.4, 10, 20)
    )
    pp.create_ext_grid(
        net, high, vm_pu=1.02, va_degree=10, s_sc_max_mva=3000, rx_max=0.1, x0x_max=2, r0x0_max=0.2
    )
    zero = {"vk0_percent": 5, "vkr0_percent": 0.4, "mag0_percent": 100, "mag0_rx": 0}
    tap = {"tap_neutral": 0, "tap_step_percent": 1.5, "tap_changer_type": "Ratio", **zero}
    pp.create_transformer_from_parameters(
        net, high, medium, 25, 110, 21, 0.3, 12, 14, 0.07, shift_degree=150, tap_side="hv",
        tap_pos=2, vector_group="Dyn", si0_hv_partial=0.9, **tap,
    )  # fmt: skip
    pp.create_transformer_from_parameters(
        net, far, low, 0.4, 20, 0.4, 1.2, 6, 1, 0.3, shift_degree=150, tap_side="lv", tap_pos=0,
        parallel=2, vector_group="Dyn", si0_hv_partial=0.9, **tap,
    )  # fmt: skip
    zero = {"r0_ohm_per_km": 0.7, "x0_ohm_per_km": 0.5, "c0_nf_per_km": 0}
    for start, end, length_km, count in [
        (medium, far, 4, 2),
        (far, ring, 2, 1),
        (medium, ring, 9, 1),
    ]:
        pp.create_line_from_parameters(
            net, start, end, length_km, 0.2, 0.12, 250, 0.3, parallel=count, df=0.8, **zero
        )
    pp.create_switch(net, ring, 2, "l", closed=False)
    pp.create_switch(net, medium, 2, "l")
    pp.create_switch(net, ring, split, "b")
    pp.create_load(net, split, 4, 1.5, scaling=0.7)
    pp.create_load(net, low, 0.5, 0.1, const_z_p_percent=30, const_i_q_percent=60)
    pp.create_load(net, far, 9, 9, in_service=False)
    return net, tertiary


def with_tertiary(net, bus):
    other = pp.create_bus(net, 20)
    pp.create_transformer3w_from_parameters(
        net, 0, other, bus, 110, 20, 10, 40, 15, 25, 10, 11, 12, 0.3, 0.31, 0.32, 0, 0,
        shift_lv_degree=150, tap_side="mv", tap_pos=2, tap_neutral=0, tap_step_percent=1,
        tap_changer_type="Ratio",
    )  # fmt: skip
    pp.create_load(net, bus, 12, 5)
    pp.create_load(net, other, 6, 1)


def with_machines(net, _):
    pp.create_gen(net, 2, 1, vm_pu=1.03, sn_mva=2, min_q_mvar=0, max_q_mvar=0.01)
    pp.create_gen(net, 2, 0.5, vm_pu=1.03)
    pp.create_sgen(net, 3, 1.2, -0.2, scaling=0.5)
    pp.create_sgen(net, 3, -0.3, 0.1)
    pp.create_motor(net, 3, 0.4, 0.85, efficiency_percent=93, loading_percent=80)


def with_shunts(net, _):
    pp.create_shunt(net, 2, -0.5, vn_kv=21, step=2, max_step=3)
    pp.create_shunt(net, 3, 0.3, 0.01, vn_kv=22)
    pp.create_ward(net, 3, 0.2, 0.1, 0.3, 0.2)
    pp.create_storage(net, 2, -0.4, 1)
    pp.create_impedance(net, 1, 3, 0.02, 0.05, 10)
    pp.create_switch(net, 2, 6, "b", z_ohm=0.8)


def with_second_source(net, _):
    pp.create_ext_grid(net, 3, vm_pu=1.03, va_degree=-141, s_sc_max_mva=100, rx_max=0.2)


def with_low_side_tap(net, _):
    net.trafo.loc[1, "tap_pos"] = 3


def with_idle_tap(net, _):
    net.trafo.loc[0, "tap_changer_type"] = None


@pytest.mark.parametrize(
    "change",
    [
        with_tertiary,
        with_machines,
        with_shunts,
        with_second_source,
        with_low_side_tap,
        with_idle_tap,
    ],
)
def test_a_small_net_has_the_voltages_and_losses_of_pandapower(change):
    net, tertiary = made_up_net()
    change(net, tertiary)
    flow = calculate("power_flow", only(imported(pp.to_json(net)), "power_flow"))
    pp.runpp(net, numba=False)

    for index, theirs in net.res_bus.dropna().iterrows():
        assert flow["buses"][str(index)]["voltage_pu"] == pytest.approx(theirs.vm_pu, abs=2e-5)
        assert flow["buses"][str(index)]["angle_deg"] == pytest.approx(theirs.va_degree, abs=2e-3)
    for index, theirs in net.res_line.iterrows():
        ours = flow["lines"][str(index)]
        assert ours["loading_pct"] == pytest.approx(theirs.loading_percent, rel=2e-3)


@pytest.mark.parametrize(("fault", "theirs"), [("three_phase", "3ph"), ("line_to_ground", "1ph")])
def test_fault_currents_match_those_of_pandapower(fault, theirs):
    net, tertiary = made_up_net()
    net.bus = net.bus.drop(tertiary)
    result = calculate("short_circuit", only(imported(pp.to_json(net)), "short_circuit"))
    sc.calc_sc(net, fault=theirs)

    for index, current_ka in net.res_bus_sc.ikss_ka.items():
        ours_ka = result["iec60909"]["buses"][str(index)][fault]["initial_a"] / 1000
        assert ours_ka == pytest.approx(current_ka, rel=1e-3)


@needs_samples
@pytest.mark.parametrize(
    ("name", "lines", "loads", "losses_kw", "lowest_pu", "on_a_map"),
    [
        ("case33bw", 37, 32, 202.68, 0.9131, False),
        ("mv_oberrhein", 181, 147, 1017.70, 0.9756, True),
        ("sc_test_meshed_grid", 9, 0, 2.55, 1.0, False),
    ],
)
def test_a_sample_gives_the_figures_of_its_readme(
    name, lines, loads, losses_kw, lowest_pu, on_a_map
):
    study = imported((SAMPLES / "pandapower" / f"{name}.json").read_bytes())
    flow = calculate("power_flow", only(study, "power_flow"))

    assert (len(by_id(study, "lines")), len(by_id(study, "loads"))) == (lines, loads)
    agrees(
        "imports",
        f"{name}, losses",
        ours=flow["losses_kw"],
        theirs=losses_kw,
        unit="kW",
        rel=0.002,
        origin="peer",
        source=SOURCE,
    )
    assert flow["min_voltage_pu"] == pytest.approx(lowest_pu, abs=5e-5)
    assert ("position" in study["network"]["buses"][0]) == on_a_map
    assert ("short_circuit" in study) == name.startswith("sc_")


@pytest.mark.parametrize(
    ("name", "limited"),
    [("create_cigre_network_hv", False), ("case39", False), ("case39", True), ("case57", False)],
)
def test_a_grid_that_stands_only_by_its_generators_reactive_power(name, limited):
    net = getattr(pytest.importorskip("pandapower.networks"), name)()
    pp.set_user_pf_options(net, enforce_q_lims=limited)
    flow = calculate("power_flow", only(imported(pp.to_json(net)), "power_flow"))
    pp.runpp(net, numba=False, trafo_model="pi")

    ours = [flow["buses"][str(index)]["voltage_pu"] for index in net.bus.index]
    assert ours == pytest.approx(net.res_bus.vm_pu.tolist(), abs=1e-6)
