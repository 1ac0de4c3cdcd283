"""Where each device stands, which way it looks, and which devices belong to each transformer."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from unifilar.network.feeds import LOW_VOLTAGE_KV
from unifilar.network.topology import Topology
from unifilar.network.transformers import TransformerModel
from unifilar.schema.network import Network
from unifilar.schema.network.common import Branch
from unifilar.schema.network.transformers import Winding
from unifilar.schema.protection.devices import Controlled, Device
from unifilar_protection.graph import TRANSFORMER_KINDS, SupplyGraph, Way

BRANCH_KINDS = ("lines", "reactors", "transformers", "switches")


@dataclass(frozen=True)
class Post:
    """A device's place in the energised network."""

    bus: int
    element: int
    ways: tuple[Way, ...]
    """The ways that it looks: one, or both in a loop."""
    in_loop: bool
    voltage_kv: float
    faces_source: bool = False
    """True for a directional device in a radial part that is set against the supply."""

    @property
    def low_voltage(self) -> bool:
        return self.voltage_kv <= LOW_VOLTAGE_KV


@dataclass(frozen=True)
class TransformerSide:
    bus: int
    winding: Winding
    voltage_kv: float
    rated_a: float
    device: str | None


@dataclass(frozen=True)
class TransformerBay:
    """A two-winding transformer with its own devices. Its primary is the side it is fed from."""

    model: TransformerModel
    vertex: int
    primary: TransformerSide
    secondary: TransformerSide

    @property
    def id(self) -> str:
        return self.model.element.id


class Layout:
    """The devices on a network. Those that name no live place have no `Post`."""

    def __init__(self, network: Network | None, devices: Sequence[Device]) -> None:
        self.network = network or Network(buses=[])
        self.topology = Topology.of(self.network)
        self.graph = SupplyGraph(self.topology)
        self.devices = {device.id: device for device in devices}
        self.posts = {
            device.id: post for device in devices if (post := self._post(device)) is not None
        }
        self.tripping = {
            name: post
            for name, post in self.posts.items()
            if self.devices[name].type != "sectionalizer"
        }
        """The posts of the devices that interrupt a fault."""
        self.looking = {way: name for name, post in self.tripping.items() for way in post.ways}
        """Those devices, by each way that they look."""
        self.standing = {(post.bus, post.element): name for name, post in self.tripping.items()}
        """And by their terminals."""

    @cached_property
    def branches(self) -> Mapping[str, list[tuple[str, Branch]]]:
        """What each name may mean, in service or not. `lines/x` always means that line."""
        plain: dict[str, list[tuple[str, Branch]]] = {}
        qualified = {}
        for kind in BRANCH_KINDS:
            for branch in getattr(self.network, kind):
                plain.setdefault(branch.id, []).append((kind, branch))
                qualified[f"{kind}/{branch.id}"] = [(kind, branch)]
        return plain | qualified

    def terminal_of(self, device: Device) -> tuple[str, str, str] | None:
        """List, element and bus of the place that a device names, if it names one clearly."""
        if device.source is not None:
            bus = self._source_buses.get(device.source)
            return None if bus is None else ("sources", device.source, bus)
        found = self.branches.get(device.branch, []) if device.branch is not None else []
        if len(found) != 1:
            return None
        kind, branch = found[0]
        return kind, branch.id, branch.from_bus if device.end == "from" else branch.to_bus

    @cached_property
    def bays(self) -> list[TransformerBay]:
        """The energised two-winding transformers."""
        return [bay for bay in map(self.bay, self.topology.transformers) if self._is_live(bay)]

    @cached_property
    def primary_of(self) -> Mapping[str, TransformerBay]:
        """Transformers by the ids of their primary devices."""
        return {bay.primary.device: bay for bay in self.bays if bay.primary.device is not None}

    @cached_property
    def secondary_of(self) -> Mapping[str, TransformerBay]:
        return {bay.secondary.device: bay for bay in self.bays if bay.secondary.device is not None}

    def serves_transformer(self, name: str) -> bool:
        return name in self.primary_of or name in self.secondary_of

    def loaded_by_power_flow(self) -> Iterator[str]:
        """The devices whose load current only a power flow can give."""
        for name, post in self.posts.items():
            is_blank = self.devices[name].load_a is None
            if post.in_loop and is_blank and not self.serves_transformer(name):
                yield name

    def bay(self, model: TransformerModel) -> TransformerBay:
        vertex = self.graph.vertex["transformers", model.element.id]
        first, second = (
            TransformerSide(bus, winding, kv, rated_a, self._nearest(Way(vertex, bus)))
            for bus, winding, kv, rated_a in zip(
                self.graph.neighbours[vertex],
                model.element.windings,
                (model.primary_kv, model.secondary_kv),
                model.rated_currents_a,
                strict=True,
            )
        )
        if self.graph.leads_upstream(Way(vertex, second.bus)):
            first, second = second, first
        return TransformerBay(model, vertex, first, second)

    def _is_live(self, bay: TransformerBay) -> bool:
        return self.graph.is_live(bay.vertex)

    @cached_property
    def _source_buses(self) -> Mapping[str, str]:
        return {source.id: source.bus for source in self.network.sources}

    @cached_property
    def _tapped(self) -> set[int]:
        network = self.topology.network
        taps = [*network.loads, *network.motors, *network.generators]
        return {self.topology.index[tap.bus] for tap in taps}

    def _nearest(self, way: Way) -> str | None:
        """The first device along a path from a transformer, if nothing is tapped before it."""
        graph = self.graph
        while graph.kind(way.head) != "sources":
            if way.terminal in self.standing:
                return self.standing[way.terminal]
            forks = len(graph.neighbours[way.head]) != 2 or way.head in self._tapped
            if forks or graph.kind(way.head) in TRANSFORMER_KINDS:
                break
            way = Way(way.head, graph.far_end(way.head, way.tail))
        return None

    def _post(self, device: Device) -> Post | None:
        graph, terminal = self.graph, self.terminal_of(device)
        element = None if terminal is None else graph.vertex.get(terminal[:2])
        if terminal is None or element is None or not graph.is_live(element):
            return None
        bus, voltage_kv = self.topology.index[terminal[2]], self.topology.bus_kv(terminal[2])
        inward = Way(bus, element)
        direction = device.direction if isinstance(device, Controlled) else "none"
        tripped_by = {"none": (inward, inward.back), "branch": (inward,), "bus": (inward.back,)}
        ways = tripped_by[direction]
        in_loop = graph.in_loop(inward)
        if in_loop and device.source is None:
            return Post(bus, element, ways, in_loop, voltage_kv)
        onward = inward.back if device.source is not None else graph.onward(inward)
        return Post(bus, element, (onward,), in_loop, voltage_kv, faces_source=onward not in ways)
