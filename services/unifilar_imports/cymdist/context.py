"""Sections, and what the conversion of the devices on them shares."""

from dataclasses import dataclass, field

from unifilar_imports.cymdist.export import Export, Record
from unifilar_imports.programs.draft import Draft
from unifilar_imports.report import ImportReport


@dataclass
class Section:
    """A stretch between two nodes, which holds devices in series and loads beside them."""

    id: str
    ends: tuple[str, str]
    phases: str
    record: Record
    devices: list[Record] = field(default_factory=list)


@dataclass(frozen=True)
class Device:
    """A series device with the buses that it joins."""

    id: str
    setting: Record
    ends: tuple[str, str]
    phases: str
    is_reversed: bool
    """Whether its source side faces the section's `ToNodeID`."""

    @property
    def source_first(self) -> tuple[str, str]:
        return (self.ends[1], self.ends[0]) if self.is_reversed else self.ends


@dataclass
class Context:
    export: Export
    draft: Draft
    frequency_hz: int
    sections: dict[str, Section] = field(default_factory=dict)

    @property
    def report(self) -> ImportReport:
        return self.draft.report

    def section_of(self, record: Record) -> Section:
        if (name := record.text("SectionID")) not in self.sections:
            raise record.place.error("cymdist.no_section", name=name)
        return self.sections[name]
