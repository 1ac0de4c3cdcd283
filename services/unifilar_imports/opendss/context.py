"""What the conversion of one element needs to know of the rest."""

from dataclasses import dataclass, field

from unifilar_imports.opendss import syntax
from unifilar_imports.opendss.elements import Circuit, Element
from unifilar_imports.programs.draft import Draft
from unifilar_imports.programs.reading import Value
from unifilar_imports.report import ImportReport

_NEAR_A_BASE = 0.15


@dataclass
class Context:
    circuit: Circuit
    options: dict[str, Value]
    draft: Draft
    frequency_hz: int
    wired_neutrals: set[tuple[str, int]] = field(default_factory=set)
    """Bus and node of the neutrals that lines carry, which the network takes to be earthed."""
    earthing_ohm: dict[tuple[str, int], complex] = field(default_factory=dict)
    """Reactors from a neutral node to ground."""

    @property
    def report(self) -> ImportReport:
        return self.draft.report

    def option(self, name: str, default: float) -> float:
        return syntax.number(self.options[name]) if name in self.options else default

    def choice(self, name: str) -> str:
        return self.options[name].text.lower() if name in self.options else ""

    def rate(self, bus: str, rated_kv: float) -> None:
        """A source or a winding gives its bus the nearest voltage base, or else its own rating."""
        listed = syntax.items(given) if (given := self.options.get("voltagebases")) else []
        near = [kv for kv in map(syntax.number, listed) if abs(kv / rated_kv - 1) <= _NEAR_A_BASE]
        nominal_kv = min(near, key=lambda kv: abs(kv - rated_kv), default=float(f"{rated_kv:.4g}"))
        self.draft.rated_kv.setdefault(bus, nominal_kv)

    def or_default(self, element: Element, key: str, default: float) -> float:
        """A property, or OpenDSS's own default for it, which is then reported."""
        if key not in element.values:
            name = key.partition(" ")[0]
            self.report.assumed("opendss.default", element.label, name=name, value=default)
        return element.number(key, default)
