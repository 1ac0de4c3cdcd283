"""Travelling waves. What each end sends out is kept in a ring until it has arrived."""

from unifilar.network.arrays import Floats
from unifilar_transients.solver.kernel.compiling import compiled
from unifilar_transients.solver.records import Record, Table


@compiled
def _slot(mode: Record, steps_ago: int) -> int:
    """Where the wave sent from the `from` end is kept. The `to` end's follows it."""
    place = mode.head - steps_ago
    slot: int = mode.ring + 2 * (place + mode.length if place < 0 else place)
    return slot


@compiled
def receive_waves(
    modes: Table, terms: Table, waves_ka: Floats, injected_ka: Floats, early: float
) -> None:
    """Inject what arrives at the present step, or a share `early` of a step before it."""
    for mode in modes:
        delay = mode.delay_steps + early
        whole = int(delay)
        newer, older, share = _slot(mode, whole), _slot(mode, whole + 1), delay - whole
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
def send_waves(modes: Table, terms: Table, waves_ka: Floats, voltages_kv: Floats) -> None:
    for mode in modes:
        sent_from, sent_to = -mode.attenuation * mode.from_ka, -mode.attenuation * mode.to_ka
        for row in range(mode.first_pickup, mode.end_pickup):
            term = terms[row]
            sent_from += term.weight * voltages_kv[term.from_node]
            sent_to += term.weight * voltages_kv[term.to_node]
        slot = _slot(mode, 0)
        waves_ka[slot], waves_ka[slot + 1] = sent_from, sent_to
        mode.head = mode.head + 1 if mode.head + 1 < mode.length else 0
