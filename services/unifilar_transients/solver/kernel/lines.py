"""Travelling waves. What each end sends out is kept in a ring until it has arrived."""

from unifilar.network.arrays import Floats
from unifilar_transients.solver.kernel.compiling import compiled
from unifilar_transients.solver.records import Record, Table


@compiled
def _slot(mode: Record, step: int) -> int:
    """Where the wave sent from the `from` end at a step is kept. The `to` end's follows it."""
    slot: int = mode.ring + 2 * (step & mode.mask)
    return slot


@compiled
def receive_waves(
    modes: Table, terms: Table, waves_ka: Floats, injected_ka: Floats, step: int, early: float
) -> None:
    """Inject what arrives at a step, or a share `early` of a step before it."""
    for mode in modes:
        delay = mode.delay_steps + early
        whole = int(delay)
        newer, older, share = (
            _slot(mode, step - whole),
            _slot(mode, step - whole - 1),
            delay - whole,
        )
        sent_from = waves_ka[newer] + share * (waves_ka[older] - waves_ka[newer])
        sent_to = waves_ka[newer + 1] + share * (waves_ka[older + 1] - waves_ka[newer + 1])
        passed, reflected = (1 + mode.attenuation) / 2, (1 - mode.attenuation) / 2
        from_ka = passed * sent_to + reflected * sent_from
        to_ka = passed * sent_from + reflected * sent_to
        mode.from_ka, mode.to_ka = from_ka, to_ka
        for row in range(mode.first_feed, mode.end_feed):
            term = terms[row]
            injected_ka[term.from_node] += term.weight * from_ka
            injected_ka[term.to_node] += term.weight * to_ka


@compiled
def send_waves(
    modes: Table, terms: Table, waves_ka: Floats, voltages_kv: Floats, step: int
) -> None:
    for mode in modes:
        sent_from, sent_to = -mode.attenuation * mode.from_ka, -mode.attenuation * mode.to_ka
        for row in range(mode.first_pickup, mode.end_pickup):
            term = terms[row]
            sent_from += term.weight * voltages_kv[term.from_node]
            sent_to += term.weight * voltages_kv[term.to_node]
        slot = _slot(mode, step)
        waves_ka[slot], waves_ka[slot + 1] = sent_from, sent_to
