"""The `import_report`: all that an import assumed, repaired or skipped, by feature id."""

from collections.abc import Iterable, Mapping
from typing import Any, Literal, TypeAlias, get_args

from unifilar.messages import Figure, Words

Kind: TypeAlias = Literal["assumed", "repaired", "skipped", "warnings"]
Ids: TypeAlias = str | Iterable[str]

_Group: TypeAlias = tuple[Mapping[str, Figure], dict[str, None]]


class ImportReport:
    """Collects entries. Calls with the same message and figures make one entry for all their ids.

    A message may use `{ids}` (the first few) and `{count}`, besides its own figures.
    """

    def __init__(self, words: Words | None = None) -> None:
        self.words = words or Words()
        self._groups: dict[tuple[Kind, str, str], _Group] = {}

    def assumed(self, message_id: str, /, ids: Ids = (), **figures: Figure) -> None:
        """A figure that the file does not give, and that changes a result."""
        self._add("assumed", message_id, ids, figures)

    def repaired(self, message_id: str, /, ids: Ids = (), **figures: Figure) -> None:
        """Something that the study holds differently from the file."""
        self._add("repaired", message_id, ids, figures)

    def skipped(self, message_id: str, /, ids: Ids = (), **figures: Figure) -> None:
        """Something in the file that the study leaves out."""
        self._add("skipped", message_id, ids, figures)

    def warning(self, message_id: str, /, ids: Ids = (), **figures: Figure) -> None:
        """Something kept as it is, which an engineer should look at."""
        self._add("warnings", message_id, ids, figures)

    def entries(self) -> dict[str, list[dict[str, Any]]]:
        """The four lists, worded, each in the order in which its entries first arose."""
        lists: dict[str, list[dict[str, Any]]] = {kind: [] for kind in get_args(Kind)}
        for (kind, message_id, _), (figures, features) in self._groups.items():
            ids = list(features)
            message = self.words(message_id, **{"ids": ids, "count": len(ids), **figures})
            lists[kind].append(
                {"id": message_id, "features": ids, "figures": figures, "message": message}
            )
        return lists

    def _add(self, kind: Kind, message_id: str, ids: Ids, figures: Mapping[str, Figure]) -> None:
        _, features = self._groups.setdefault((kind, message_id, repr(figures)), (figures, {}))
        features.update(dict.fromkeys([ids] if isinstance(ids, str) else ids))
