"""The network: buses, and the elements at and between them."""

from unifilar.schema.base import Input, Positive
from unifilar.schema.network.elements import Bus, Capacitor, Reactor, Source, Switch
from unifilar.schema.network.lines import Line
from unifilar.schema.network.loads import Load
from unifilar.schema.network.machines import Generator, Motor
from unifilar.schema.network.regulators import Regulator
from unifilar.schema.network.transformers import ThreeWindingTransformer, Transformer

ELEMENT_LISTS = (
    "sources",
    "lines",
    "transformers",
    "three_winding_transformers",
    "regulators",
    "reactors",
    "switches",
    "loads",
    "motors",
    "generators",
    "capacitors",
)


class Network(Input):
    """Any topology, with any number of sources and voltage levels."""

    earth_resistivity_ohm_m: Positive = 100
    """For Carson's equations only."""
    buses: list[Bus]
    """The points where elements meet."""
    sources: list[Source] = []
    """Supplies from a utility, or standby sets that run alone."""
    lines: list[Line] = []
    """Cables and overhead lines."""
    transformers: list[Transformer] = []
    """Three-phase, two-winding transformers."""
    three_winding_transformers: list[ThreeWindingTransformer] = []
    """Three-phase, three-winding transformers."""
    regulators: list[Regulator] = []
    """Step-voltage regulators."""
    reactors: list[Reactor] = []
    """Series reactors."""
    switches: list[Switch] = []
    """Switches with no impedance."""
    loads: list[Load] = []
    """Static loads and groups of small motors."""
    motors: list[Motor] = []
    """Single motors and regenerating drives."""
    generators: list[Generator] = []
    """Rotating generators and inverters."""
    capacitors: list[Capacitor] = []
    """Three-phase shunt banks."""
