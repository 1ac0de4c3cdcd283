"""A network too large for one page, cut into sheets that show every element."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from string import ascii_uppercase

from unifilar.messages import Words
from unifilar_reports.figures.one_line.forests import continuation
from unifilar_reports.figures.one_line.layout import GOOD_SCALE, Forest, Node, best_layout

_MOST_SHEETS = 10


def _fits(roots: list[Node]) -> bool:
    return best_layout(Forest(roots, [])).scale >= GOOD_SCALE


def _groups(nodes: Sequence[Node], under: Node | None) -> Iterator[list[Node]]:
    """Runs of neighbours, each as long as fits on a sheet."""
    group: list[Node] = []
    for node in nodes:
        longer = [*group, node]
        if group and not _fits([_heading(under, longer)] if under else longer):
            yield group
            longer = [node]
        group = longer
    yield group


def _heading(bus: Node, children: list[Node]) -> Node:
    """A bus drawn again, at the top of the sheet that continues it."""
    return replace(bus, feeds=[], children=children)


def sheets(roots: list[Node], words: Words) -> list[tuple[str, Forest]]:
    """Each sheet with its title, those of the sources first; none if they would be too many."""
    details: list[tuple[str, Forest]] = []

    def cut(node: Node) -> None:
        for child in node.children:
            cut(child)
        if node.kind != "bus" or not node.children or _fits([node]):
            return
        for group in sorted(_groups(node.children, node), key=_size, reverse=True):
            if len(details) > _MOST_SHEETS or _fits([node]):
                return
            letter = ascii_uppercase[len(details)]
            title = words("figures.one_line.detail", letter=letter, bus=node.label[0].text)
            details.append((title, Forest([_heading(node, group)], [])))
            first = node.children.index(group[0])
            pointer = continuation(words("figures.one_line.see_detail", letter=letter))
            node.children[first : first + len(group)] = [pointer]

    for root in roots:
        cut(root)
    tops = [
        (words("figures.one_line.in_full"), Forest(group, [])) for group in _groups(roots, None)
    ]
    return [*tops, *details] if len(tops) + len(details) <= _MOST_SHEETS else []


def _size(nodes: Sequence[Node]) -> int:
    return sum(1 + _size(node.children) for node in nodes)
