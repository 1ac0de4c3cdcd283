"""The first-cycle, interrupting and 30-cycle currents at each bus."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from unifilar.network.arrays import Complexes, Floats, Ints
from unifilar.network.feeds import Feed, machine_models, source_feeds
from unifilar.network.sequence import Corrections, FaultGrid, FaultNetwork
from unifilar.schema.short_circuit.buses import AnsiBus, InterruptingDuty
from unifilar.schema.short_circuit.inputs import PARTING_CYCLES, AnsiOptions, Breaker
from unifilar.schema.short_circuit.kinds import GROUND_FAULTS, Fault
from unifilar_short_circuit.ansi import formulas
from unifilar_short_circuit.asymmetry import exact_peak_factor, held_x_r, rms_factor
from unifilar_short_circuit.case import Case, Faulted, Request, feed_buses, feed_z1
from unifilar_short_circuit.columns import figures, records

_IN_PLACE_OF_ZERO = 1e-6
"""Of |Z|: a branch with no R, or no X, must not short the network of that part alone."""


class Timing(NamedTuple):
    breaker_cycles: int
    parting_cycles: float

    @classmethod
    def of(cls, options: AnsiOptions, breaker: Breaker | None = None) -> "Timing":
        """The section's, or a breaker's, whose own rated time resets the parting time."""
        cycles, parting = options.breaker_cycles, options.parting_cycles
        if breaker and breaker.breaker_cycles:
            cycles, parting = breaker.breaker_cycles, None
        if breaker and breaker.parting_cycles:
            parting = breaker.parting_cycles
        return cls(cycles, parting or PARTING_CYCLES[cycles])


@dataclass(frozen=True)
class Stage:
    """The network at one moment of the fault: whole, and as its R and its X alone."""

    grid: FaultGrid
    feeds: Sequence[Feed]

    @cached_property
    def whole(self) -> FaultNetwork:
        return FaultNetwork(self.grid, self.feeds)

    @cached_property
    def resistances(self) -> FaultNetwork:
        return self._part(np.real, 1 + 0j)

    @cached_property
    def reactances(self) -> FaultNetwork:
        return self._part(np.imag, 1j)

    def x_r(self, fault: Fault, buses: Ints) -> Floats:
        """X/R from the two separate networks, which errs towards a slower DC decay."""
        r, x = self.resistances.thevenin(buses), self.reactances.thevenin(buses)
        through_earth = x.grounded & (fault in GROUND_FAULTS)
        return held_x_r(
            np.where(through_earth, 2 * x.z1 + x.z0, x.z1).imag,
            np.where(through_earth, 2 * r.z1 + r.z0, r.z1).real,
        )

    def _part(self, part: Callable[[Complexes], Floats], unit: complex) -> FaultNetwork:
        def alone(z: Complexes) -> Complexes:
            return unit * np.where(part(z) == 0, _IN_PLACE_OF_ZERO * np.abs(z), part(z))

        return FaultNetwork(self.grid, self.feeds, Corrections(capacitance=False, reshape=alone))


@dataclass(frozen=True)
class Ansi:
    grid: FaultGrid
    options: AnsiOptions
    prefault_pu: float

    @cached_property
    def stages(self) -> tuple[Stage, Stage, Stage]:
        """First cycle, interrupting and 30 cycles."""
        first, parting, late = (source_feeds(self.grid.topology) for _ in range(3))
        for machine in machine_models(self.grid.topology):
            feed, by = machine.feed(), formulas.multipliers(machine)
            first.append(feed.scaled(by.first_cycle))
            if by.interrupting:
                parting.append(feed.scaled(by.interrupting))
            if by.thirty_cycles:
                late.append(feed._replace(z1_ohm=by.thirty_cycles * feed.z1_ohm))
        one = Stage(self.grid, first)
        two = one if parting == first else Stage(self.grid, parting)
        return one, two, two if late == parting else Stage(self.grid, late)

    @property
    def first_cycle(self) -> FaultNetwork:
        return self.stages[0].whole

    def buses(self, request: Request, timing: Timing) -> list[AnsiBus]:
        buses, voltage = request.buses, np.full(len(request.buses), float(self.prefault_pu))
        by_reactance = self.options.current == "e_x"
        networks = [stage.reactances if by_reactance else stage.whole for stage in self.stages]
        first = Case(networks[0], buses, voltage, with_contributions=request.contributions)
        parting = Case(networks[1], buses, voltage)
        late = Case(networks[2], buses, voltage, with_converters=False)
        nacd = np.ones(len(buses)) if self.options.all_remote else _remote_share(parting)

        def fault_records(fault: Fault) -> list[Any]:
            faulted, x_r = first.solve(fault), self.stages[0].x_r(fault, buses)
            parting_x_r = self.stages[1].x_r(fault, buses)
            return faulted.records(
                {
                    **faulted.current_columns(),
                    "x_r": figures(x_r, faulted.flows),
                    "asymmetrical_a": (rms_factor(x_r, cycles=0.5) * faulted.initial_a).tolist(),
                    "peak_a": (exact_peak_factor(x_r) * faulted.initial_a).tolist(),
                    "steady_a": late.solve(fault).initial_a.tolist(),
                    "interrupting": _duties(parting.solve(fault), parting_x_r, nacd, timing),
                    **faulted.contribution_column(),
                }
            )

        return records(
            {
                **Case(self.first_cycle, buses, voltage).impedance_columns(),
                **first.prefault_column(),
                **{fault: fault_records(fault) for fault in request.faults},
            }
        )


def _remote_share(case: Case) -> Floats:
    """NACD: the part of the three-phase current that sources and remote generators give."""
    network = case.network
    kinds = np.array([feed.kind for feed in network.feeds], dtype=np.str_)
    counted = np.isin(kinds, ("sources", "generators"))
    is_source = (kinds == "sources")[counted, None]
    # With `e_x` the network holds only reactances, and so must the feeds that divide its voltages.
    impedance = np.abs(network.corrections.reshape(feed_z1(network)))[counted, None]
    nodes = case.grid.node[feed_buses(network)[counted]]
    remote_up_to = formulas.REMOTE_DIP * (1 + 1e-12) * np.abs(case.thevenin.z1)
    share = np.zeros(len(case.buses))
    for rows, at, block in network.positive.impedances.transfers(nodes, case.nodes):
        transfer = np.abs(block)
        remote = is_source[rows] | (transfer <= remote_up_to[at])
        share[at] += (remote * transfer / impedance[rows]).sum(axis=0)
    return np.minimum(1, share)


def _duties(faulted: Faulted, x_r: Floats, nacd: Floats, timing: Timing) -> list[InterruptingDuty]:
    cycles, symmetrical_a, flows = timing.parting_cycles, faulted.initial_a, faulted.flows
    local_total = remote_total = rms_factor(x_r, cycles=cycles)
    if faulted.fault == "three_phase":
        ac_share = formulas.local_ac_share(x_r, parting_cycles=cycles)
        local_total = rms_factor(x_r, cycles=cycles, ac_share=ac_share)
    local = formulas.symmetrical_factor(local_total, breaker_cycles=timing.breaker_cycles)
    remote = formulas.symmetrical_factor(remote_total, breaker_cycles=timing.breaker_cycles)
    factor = local + nacd * (remote - local)
    total = np.maximum(1, local_total + nacd * (remote_total - local_total))
    return records(
        {
            "symmetrical_a": symmetrical_a.tolist(),
            "x_r": figures(x_r, flows),
            "nacd": figures(nacd, flows),
            "local_factor": figures(local, flows),
            "remote_factor": figures(remote, flows),
            "factor": figures(factor, flows),
            "duty_a": (factor * symmetrical_a).tolist(),
            "total_a": (total * symmetrical_a).tolist(),
        }
    )
