"""A network solved by OpenDSS, written from the plain document and none of our models."""

import re
from itertools import count
from math import sqrt

import numpy as np
from dss import DSS

_MODELS = {"constant_power": 1, "constant_impedance": 2, "constant_current": 5}
_ANY_VOLTAGE = "vminpu=0 vlowpu=0 vmaxpu=9"


class OpenDss:
    """Sources stand behind their impedances, which must be given in ohms."""

    def __init__(self, network):
        self.kv = {bus["id"]: bus["voltage_kv"] for bus in network["buses"]}
        self.engine = DSS.NewContext()
        self._neutral_nodes = count(4)
        commands = []
        for kind, elements in network.items():
            for index, element in enumerate(elements if kind != "buses" else ()):
                commands += getattr(self, f"_{kind}")(f"{kind}_{index}", element)
        commands[0] = commands[0].replace("vsource.", "circuit.")
        # With bases, its test of convergence is not thrown by a neutral at next to no voltage.
        commands += [f"set voltagebases={sorted(set(self.kv.values()))}", "calcvoltagebases"]
        commands += ["set tolerance=1e-8 maxiterations=500 maxcontroliter=200", "solve"]
        for command in commands:
            self.engine.Text.Command = command
        self.circuit = self.engine.ActiveCircuit
        assert self.circuit.Solution.Converged

    def volts(self, bus):
        """Complex voltage to earth, by phase letter."""
        self.circuit.SetActiveBus(bus)
        found = self.circuit.ActiveBus
        phasors = np.asarray(found.Voltages).view(complex)
        return {"abc"[n - 1]: v for n, v in zip(found.Nodes, phasors, strict=True) if n < 4}

    def amperes(self, element):
        """Current in each conductor of the first terminal."""
        self.circuit.SetActiveElement(element)
        found = self.circuit.ActiveCktElement
        return np.asarray(found.CurrentsMagAng)[::2][: found.NumPhases]

    def taps(self, index, phases):
        found = []
        for phase in phases:
            self.circuit.Transformers.Name = f"regulators_{index}{phase}"
            self.circuit.Transformers.Wdg = 2
            found.append(round((self.circuit.Transformers.Tap - 1) / 0.00625))
        return found

    def _sources(self, name, e):
        state = f"pu={e.get('voltage_pu', 1)} angle={e.get('angle_deg', 0)}"
        impedances = f"z1={e['z1_ohm']} z0={e.get('z0_ohm', e['z1_ohm'])}"
        yield f"new vsource.{name} bus1={e['bus']} basekv={self.kv[e['bus']]} {state} {impedances}"

    def _lines(self, name, e):
        phases = sorted(e.get("phases", "abc"))
        eye = np.eye(len(phases))
        if "z1_ohm_per_km" in e:
            z1, z0 = complex(*e["z1_ohm_per_km"]), complex(*e["z0_ohm_per_km"])
            z = z1 * eye + (z0 - z1) / 3
        else:
            z = np.array(e["z_matrix_ohm_per_km"], dtype=float).view(complex)[..., 0]
        c1 = e.get("c1_nf_per_km", 0)
        c = c1 * eye + (e.get("c0_nf_per_km", c1) - c1) / 3
        yield (
            f"new line.{name} phases={len(phases)} bus1={_at(e['from'], phases)} "
            f"bus2={_at(e['to'], phases)} rmatrix={_lower(z.real)} xmatrix={_lower(z.imag)} "
            f"cmatrix={_lower(c)} length={e['length_m'] / 1000}"
        )

    def _switches(self, name, e):
        yield f"new reactor.{name} bus1={e['from']} bus2={e['to']} r=1e-6 x=0"

    def _reactors(self, name, e):
        x = e["reactance_ohm"]
        yield f"new reactor.{name} bus1={e['from']} bus2={e['to']} r={x / e['x_r']} x={x}"

    def _winding(self, number, bus, connection, kv, kva, neutral_ohm):
        r, x = neutral_ohm if isinstance(neutral_ohm, list) else (neutral_ohm, 0)
        wiring = "conn=delta" if connection in "Dd" else "conn=wye"
        if r or x:
            bus, wiring = (
                f"{bus}.1.2.3.{next(self._neutral_nodes)}",
                f"{wiring} rneut={r} xneut={x}",
            )
        return f"wdg={number} bus={bus} {wiring} kv={kv or self.kv[bus.split('.')[0]]} kva={kva}"

    def _transformers(self, name, e):
        high, low, clock = re.fullmatch(r"(D|YN)(d|yn)(\d+)", e["vector_group"]).groups()
        r, kva = e["resistance_pct"], e["rating_kva"]
        primary, secondary = (
            self._winding(
                n, e[end], kind, e.get(f"{side}_kv"), kva, e.get(f"{side}_neutral_ohm", 0)
            )
            for n, end, kind, side in ((1, "from", high, "primary"), (2, "to", low, "secondary"))
        )
        yield (
            f"new transformer.{name} xhl={sqrt(e['impedance_pct'] ** 2 - r**2)} ppm=5 "
            f"leadlag={'lead' if clock == '11' else 'lag'} "
            f"{primary} %r={r / 2} tap={1 + e.get('tap_pct', 0) / 100} {secondary} %r={r / 2}"
        )

    def _three_winding_transformers(self, name, e):
        """Every pair must be on one rating, and any delta must lag by one step."""
        (kva,) = {pair["rating_kva"] for pair in e["pairs"]}
        r = [pair["resistance_pct"] for pair in e["pairs"]]
        x = [sqrt(pair["impedance_pct"] ** 2 - pair["resistance_pct"] ** 2) for pair in e["pairs"]]
        kinds = re.findall(r"YN|yn|d|D", e["vector_group"])
        plates = zip(e["buses"], kinds, e["rated_kv"], e["neutral_ohm"], strict=True)
        windings = " ".join(
            f"{self._winding(i + 1, bus, kind, kv, kva, neutral)} %r={sum(r) / 2 - r[2 - i]}"
            for i, (bus, kind, kv, neutral) in enumerate(plates)
        )
        yield f"new transformer.{name} windings=3 ppm=5 {windings} xhl={x[0]} xht={x[1]} xlt={x[2]}"

    def _regulators(self, name, e):
        """Single-phase transformers of next to no impedance. Type B has its taps on the input."""
        phases, kv = sorted(e.get("phases", "abc")), self.kv[e["from"]] / sqrt(3)
        for phase, tap in zip(phases, np.resize(e.get("taps", 0), len(phases)), strict=True):
            taps = [1, 1 + 0.00625 * tap] if e.get("type") == "a" else [1 - 0.00625 * tap, 1]
            yield (
                f"new transformer.{name}{phase} phases=1 xhl=1e-4 %loadloss=1e-9 ppm=0 "
                f"buses=[{_at(e['from'], phase)} {_at(e['to'], phase)}] kvs=[{kv} {kv}] "
                f"kvas=[10000 10000] taps=[{taps[0]} {taps[1]}]"
            )
            if "set_point_v" in e:
                r, x = e["compensation_v"]
                yield (
                    f"new regcontrol.{name}{phase} transformer={name}{phase} winding=2 "
                    f"vreg={e['set_point_v']} band={e['band_v']} ptratio={e['pt_ratio']} "
                    f"ctprim={e['ct_primary_a']} r={r} x={x} maxtapchange=1"
                )

    def _loads(self, name, e, sign=1):
        """One single-phase load for each phase, or pair of phases."""
        phases, kv = e.get("phases", "abc"), self.kv[e["bus"]]
        if e.get("connection") == "delta":
            parts = ["ab", "bc", "ca"] if phases == "abc" else [phases]
        else:
            parts, kv = list(phases), kv / sqrt(3)
        kw, kvar = (sign * e[field] / len(parts) for field in ("power_kw", "reactive_kvar"))
        for part in parts:
            yield (
                f"new load.{name}{part} phases=1 bus1={_at(e['bus'], part)} kv={kv} kw={kw} "
                f"kvar={kvar} model={_MODELS[e.get('model', 'constant_power')]} {_ANY_VOLTAGE}"
            )

    def _generators(self, name, e):
        return self._loads(name, e, sign=-1)

    def _capacitors(self, name, e):
        kv = self.kv[e["bus"]]
        yield f"new capacitor.{name} bus1={e['bus']} conn=delta kv={kv} kvar={e['rating_kvar']}"


def _at(bus, phases):
    return ".".join([bus, *(str("abc".index(phase) + 1) for phase in phases)])


def _lower(matrix):
    rows = (" ".join(map(str, row[: i + 1])) for i, row in enumerate(matrix.tolist()))
    return f"[{' | '.join(rows)}]"
