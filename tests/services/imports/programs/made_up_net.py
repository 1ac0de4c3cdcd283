"""A small pandapower file of our own making, written without pandapower."""

import json

TABLES = {
    "bus": [
        {"name": "pole", "vn_kv": 20, "geo": '{"coordinates": [-79.0, -2.9]}'},
        {"name": "yard", "vn_kv": 20, "geo": '{"coordinates": [-79.0, -2.91]}'},
        {"name": "board", "vn_kv": 0.4, "geo": None},
        {"name": "spare", "vn_kv": 10, "geo": None},
    ],
    "ext_grid": [
        {"bus": 0, "vm_pu": 1, "s_sc_max_mva": 200, "rx_max": 0.25, "x0x_max": 1, "r0x0_max": 0.1}
    ],
    "line": [
        {
            "from_bus": 0,
            "to_bus": 1,
            "length_km": 1.2,
            "r_ohm_per_km": 0.2,
            "x_ohm_per_km": 0.1,
            "g_us_per_km": 0,
            "parallel": 1,
            "max_i_ka": 0.3,
            "geo": '{"coordinates": [[-79, -2.9], [-79, -2.91]]}',
        }
    ],
    "trafo": [
        {
            "hv_bus": 1,
            "lv_bus": 2,
            "sn_mva": 0.63,
            "vn_hv_kv": 20,
            "vn_lv_kv": 0.4,
            "vk_percent": 6,
            "vkr_percent": 1,
            "vk0_percent": 5,
            "shift_degree": 150,
            "vector_group": "Dyn",
            "parallel": 1,
            "tap_side": "hv",
            "tap_pos": 1,
            "tap_neutral": 0,
            "tap_step_percent": 2.5,
            "tap_phase_shifter": False,
            "tap_dependency_table": False,
        }
    ],
    "trafo3w": [
        {
            "hv_bus": 1,
            "mv_bus": 3,
            "lv_bus": 2,
            "vn_hv_kv": 20,
            "vn_mv_kv": 10,
            "vn_lv_kv": 0.4,
            "sn_hv_mva": 1,
            "sn_mv_mva": 1,
            "sn_lv_mva": 1,
            "vk_hv_percent": 6,
            "vk_mv_percent": 6,
            "vk_lv_percent": 6,
            "vkr_hv_percent": 1,
            "vkr_mv_percent": 1,
            "vkr_lv_percent": 1,
            "shift_lv_degree": 150,
            "pfe_kw": 0,
            "tap_side": "hv",
            "tap_pos": 1,
            "tap_neutral": 0,
            "tap_step_percent": 1,
            "tap_at_star_point": False,
            "in_service": False,
        }
    ],
    "switch": [{"bus": 0, "element": 0, "et": "l", "closed": True, "z_ohm": 0}],
    "impedance": [
        {"from_bus": 0, "to_bus": 1, "rft_pu": 0.1, "xft_pu": 0.2, "xtf_pu": 0.2, "sn_mva": 1}
    ],
    "load": [{"bus": 2, "p_mw": 0.2, "q_mvar": 0.05, "scaling": 1, "const_z_percent": 0}],
    "asymmetric_load": [{"bus": 2, "p_a_mw": 0.01, "p_b_mw": 0, "p_c_mw": 0.02, "type": "wye"}],
    "sgen": [{"bus": 2, "p_mw": 0.05, "sn_mva": 0.06, "k": 1.1, "generator_type": None}],
    "gen": [
        {
            "bus": 1,
            "p_mw": 0.1,
            "sn_mva": 1,
            "vn_kv": 20,
            "xdss_pu": 0.2,
            "rdss_ohm": 4,
            "slack": False,
        }
    ],
    "motor": [{"bus": 2, "pn_mech_mw": 0.05, "cos_phi": 0.85, "efficiency_percent": 92, "rx": 0.4}],
    "shunt": [{"bus": 2, "p_mw": 0, "q_mvar": -0.03, "vn_kv": 0.4, "step": 1}],
}


def net_json(**changes):
    """The file, with some cells of a table's last row changed, or with a table added."""
    content = {"f_hz": 60}
    for name in TABLES | changes:
        *rows, last = TABLES.get(name, [{}])
        rows.append(last | changes.get(name, {}))
        columns = list(rows[-1])
        data = [[row.get(column) for column in columns] for row in rows]
        frame = json.dumps({"columns": columns, "index": list(range(len(rows))), "data": data})
        content[name] = {"_module": "pandas.core.frame", "_class": "DataFrame", "_object": frame}
    return json.dumps(
        {"_module": "pandapower.auxiliary", "_class": "pandapowerNet", "_object": content}
    )
