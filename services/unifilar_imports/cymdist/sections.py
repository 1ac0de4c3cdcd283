"""The network's topology: sections between nodes, and the devices in series along each."""

import re
from collections import Counter
from collections.abc import Callable, Mapping

from unifilar_imports.cymdist import devices, lines
from unifilar_imports.cymdist.context import Context, Device, Section
from unifilar_imports.cymdist.export import Record
from unifilar_imports.programs.reading import NotModelledError, reporting_if_not_modelled

_SWITCHES = ("switch", "breaker", "fuse", "recloser", "sectionalizer", "lvcb", "networkprotector")
_CONVERTERS: Mapping[str, Callable[[Device, Context], None]] = {
    "overheadline": lines.add_balanced_line,
    "undergroundline": lines.add_balanced_line,
    "overheadlineunbalanced": lines.add_unbalanced_line,
    "overheadbyphase": lines.add_line_by_phase,
    "regulator": devices.add_regulator,
    "transformer": devices.add_transformer,
    "seriereactor": devices.add_reactor,
    "seriesreactor": devices.add_reactor,
    **dict.fromkeys(_SWITCHES, devices.add_switch),
}
"""By the name of their `[… SETTING]` block."""
_SETTINGS = re.compile(r"(.*?)settings?")
_BESIDE_THE_SECTION = re.compile(
    r"shunt|motor|generator|photovoltaic|wecs|sofc|turbine|bess|filter|converter|furnace|svc"
    r"|grounding|meter|frequencysource"
)
"""Devices that are not in series. Any other unknown one is taken to be, and cuts its section."""
_ALONG = {"S": 0, "L": 2}
_MIDWAY = 1


def read_sections(context: Context) -> None:
    for record in context.export.records("SECTION"):
        name, phases = record.text("SectionID"), record.phases("Phase")
        if name in context.sections:
            raise record.place.error("cymdist.repeated_section", name=name)
        if not phases:
            raise record.value("Phase").fault("phases")
        ends = record.text("FromNodeID"), record.text("ToNodeID")
        context.sections[name] = Section(name, ends, phases, record)
    for block, records in context.export.blocks.items():
        if (setting := _SETTINGS.fullmatch(block)) and setting[1] != "shuntcapacitor":
            _attach(setting[1], [record for record in records if record.has("SectionID")], context)
    _fold_stubs(context)
    for section in context.sections.values():
        for node in section.ends:
            context.draft.bus(node, section.record.place)


def _attach(kind: str, records: list[Record], context: Context) -> None:
    for record in records:
        section = context.section_of(record)
        if _BESIDE_THE_SECTION.search(kind):
            name, reason = record.text("DeviceNumber", section.id), NotModelledError("kind").reason
            context.report.skipped("programs.not_modelled", name, reason=reason)
        else:
            section.devices.append(record)


def _fold_stubs(context: Context) -> None:
    """A load is often drawn on a section of its own, with no length, that leads nowhere."""
    export = context.export
    uses = Counter(node for section in context.sections.values() for node in section.ends)
    uses.update(
        r.text("NodeID") for b in ("SOURCE", "SOURCE EQUIVALENT") for r in export.records(b)
    )
    for section in context.sections.values():
        if not section.devices and uses[section.ends[1]] == 1:
            context.report.repaired("cymdist.stubs", section.id)
            section.ends = section.ends[0], section.ends[0]


def add_series_devices(section: Section, context: Context) -> None:
    draft, (start, end) = context.draft, section.ends
    if not section.devices and start != end:
        context.report.warning("cymdist.empty_sections", section.id)
        draft.branch(
            "switches", section.id, section.ends, section.record.place, phases=section.phases
        )
    in_order = sorted(section.devices, key=_position)
    for count, setting in enumerate(in_order, start=1):
        is_last = count == len(in_order)
        after = end if is_last else draft.bus(f"{section.id},{count}", section.record.place)
        kind = _SETTINGS.sub(r"\1", setting.block.replace(" ", "").lower())
        if "transformer" not in kind:
            draft.same_level.append((start, after))
        name = section.id if len(in_order) == 1 else setting.text("DeviceNumber", section.id)
        is_reversed = setting.text("FromNodeID", "") == end
        with reporting_if_not_modelled(context.report, name):
            if kind not in _CONVERTERS:
                raise NotModelledError("kind")
            device = Device(name, setting, (start, after), section.phases, is_reversed)
            _CONVERTERS[kind](device, context)
        start = after


def _position(setting: Record) -> int:
    return _ALONG.get(setting.text("Location", "").upper(), _MIDWAY)
