"""From a script's objects to a study."""

from collections.abc import Callable, Mapping
from typing import Any

from unifilar_imports.opendss import syntax
from unifilar_imports.opendss.context import Context
from unifilar_imports.opendss.elements import Element
from unifilar_imports.opendss.lines import add_line
from unifilar_imports.opendss.loads import add_generator, add_load, add_photovoltaic
from unifilar_imports.opendss.reactive import add_capacitor, add_reactor
from unifilar_imports.opendss.script import Script
from unifilar_imports.opendss.sources import add_source
from unifilar_imports.opendss.transformers import add_transformers
from unifilar_imports.opendss.vocabulary import CONTROL_CLASSES, FOREIGN_CLASSES, PASSIVE_CLASSES
from unifilar_imports.programs.coordinates import place_on_map
from unifilar_imports.programs.draft import Draft
from unifilar_imports.programs.reading import NotModelledError, reporting_if_not_modelled
from unifilar_imports.programs.study import study_of

_CONVERTERS: Mapping[str, Callable[[Element, Context], None]] = {
    "vsource": add_source,
    "line": add_line,
    "reactor": add_reactor,
    "capacitor": add_capacitor,
    "load": add_load,
    "generator": add_generator,
    "pvsystem": add_photovoltaic,
}
"""Sources come first, since they set the voltages. Transformers follow, needing the neutrals."""
_FREQUENCY_OPTIONS = ("frequency", "basefrequency", "defaultbasefrequency")
_OPTIONS_USED = frozenset(
    {*_FREQUENCY_OPTIONS, "voltagebases", "loadmult", "genmult", "controlmode", "loadmodel"}
)
_OPTIONS_THAT_MATTER = frozenset(
    {"mode", "year", "%growth", "allocationfactors", "cfactors", "longlinecorrection"}
)


def study_from(script: Script) -> dict[str, Any]:
    draft = Draft(script.report)
    context = Context(script.circuit, script.options, draft, _frequency_hz(script))
    _report_options(context)
    _report_the_rest(context)
    for kind, convert in _CONVERTERS.items():
        for element in script.circuit.of_kind(kind):
            with reporting_if_not_modelled(script.report, element.label):
                convert(element, context)
    if not draft.elements["sources"]:
        raise script.circuit["vsource", "source"].place.error("opendss.no_source")
    add_transformers(context)
    place_on_map(draft, script.points)
    return study_of(
        draft,
        name=script.name,
        frequency_hz=context.frequency_hz,
        power_flow={"source_model": "behind_impedance"},
        short_circuit={},
    )


def _frequency_hz(script: Script) -> int:
    stated = [script.options.get(name) for name in _FREQUENCY_OPTIONS]
    stated += [script.circuit["vsource", "source"].values.get(k) for k in ("frequency", "basefreq")]
    value = next(filter(None, stated), None)
    if value is None:
        script.report.assumed("opendss.default", "circuit", name="DefaultBaseFrequency", value=60)
        return 60
    if (frequency_hz := syntax.number(value)) not in (50, 60):
        raise value.fault("frequency")
    return int(frequency_hz)


def _report_options(context: Context) -> None:
    if context.choice("cktmodel").startswith("p"):
        raise context.options["cktmodel"].place.error("opendss.no_source")
    for name in context.options:
        if name in _OPTIONS_THAT_MATTER and not context.choice(name).startswith("s"):
            context.report.warning("opendss.options_ignored", name)
        elif name not in _OPTIONS_USED:
            context.report.skipped("opendss.options", name)


def _report_the_rest(context: Context) -> None:
    for element in context.circuit.values():
        if element.kind in PASSIVE_CLASSES:
            context.report.skipped("opendss.passive", element.label)
        elif element.kind in CONTROL_CLASSES:
            context.report.skipped("programs.controls", element.label)
            _open_what_it_holds_open(element, context)
        elif element.kind in FOREIGN_CLASSES:
            reason = NotModelledError("kind").reason
            context.report.skipped("programs.not_modelled", element.label, reason=reason)


def _open_what_it_holds_open(control: Element, context: Context) -> None:
    state = control.word(control.latest("state", "action") or "normal")
    target = control.values.get("switchedobj") or control.values.get("monitoredobj")
    if target is None or not control.enabled:
        return
    states = [word.startswith(("o", "t")) for word in state.replace(",", " ").split()]
    if any(states):
        switched = context.circuit.named(target.text.lower().partition(".")[0], target)
        by_phase = [n for n, is_open in enumerate(states, start=1) if is_open]
        switched.opened |= {(1, n) for n in ([0] if all(states) else by_phase)}
