"""The caller's settings for one import."""

from collections.abc import Iterator, Mapping

from unifilar.errors import ProblemsError, problem
from unifilar.schema.base import LARGEST, SMALLEST


class Options(Mapping[str, str]):
    """Settings by name, as text. It notes which were read, so that a misspelt one is reported."""

    def __init__(
        self, values: Mapping[str, str] | None = None, profile_file: bytes | None = None
    ) -> None:
        self._values = {name: value for name, value in (values or {}).items() if value != ""}
        self._read: set[str] = set()
        self.profile_file = profile_file

    def __getitem__(self, name: str) -> str:
        self._read.add(name)
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def positive(self, name: str, *, at_most: float = LARGEST) -> float | None:
        """A number above zero, or None if it was not given. Raises `ProblemsError`."""
        if (text := self.get(name)) is None:
            return None
        try:
            if SMALLEST <= (value := float(text)) <= at_most:
                return value
        except ValueError:
            pass
        raise ProblemsError(problem("imports.bad_option", name=name, got=text, limit=at_most))

    def unread(self) -> list[str]:
        return [name for name in self._values if name not in self._read]
