"""An upload as named members held in memory, and the guards on a zip archive."""

import io
import posixpath
import re
import stat
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from unifilar.errors import Problem, ProblemsError, over_limit, problem
from unifilar.intake.text import decode_text
from unifilar.limits import MAX_BODY_BYTES, MAX_UNPACKED_BYTES, MIB

MAX_MEMBERS = 10_000

_ZIP_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06")
_DIRECTORY_ENTRY = b"PK\x01\x02"
_ROOTED = re.compile(r"/|[A-Za-z]:")
_DESKTOP_LITTER = frozenset({"__macosx", ".ds_store", "thumbs.db", "desktop.ini"})
_ENCRYPTED = 0x1
# zipfile cannot bound what bzip2 and LZMA expand to, whatever size the header states.
_BOUNDED_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, OSError, ValueError)
_UNNAMED = "upload"
_LONGEST_NAME_SHOWN = 200


@dataclass(frozen=True)
class Upload:
    """What a caller sent. A bare file is an upload of one member."""

    filename: str | None
    """The caller's name for it, without folders: only a hint of the format."""
    data: bytes
    """The bytes as sent."""
    members: Mapping[str, bytes]
    """Contents by path, with `/` between folders, in order of path."""
    is_archive: bool

    @classmethod
    def of(cls, data: bytes, filename: str | None = None) -> "Upload":
        """Unpack a zip archive, or wrap a bare file. Raises `ProblemsError`."""
        if len(data) > MAX_BODY_BYTES:
            raise ProblemsError(over_limit("input.too_large", limit_mib=MAX_BODY_BYTES // MIB))
        name = posixpath.basename(_with_slashes(filename or "")) or None
        is_archive = data.startswith(_ZIP_SIGNATURES)
        members = _unpack(data) if is_archive else {name or _UNNAMED: data}
        if not any(members.values()):
            raise ProblemsError(problem("imports.empty"))
        return cls(name, data, members, is_archive)

    def find(self, name: str, *, beside: str = "") -> str | None:
        """The member that a path names, whatever its case, starting from another's folder."""
        path = posixpath.normpath(posixpath.join(posixpath.dirname(beside), _with_slashes(name)))
        return path if path in self.members else self._by_folded_path.get(path.casefold())

    def ending_in(self, *suffixes: str) -> list[str]:
        """The members whose names end so, whatever their case. Give suffixes in lower case."""
        return [path for path in self.members if path.casefold().endswith(suffixes)]

    def text(self, member: str) -> str:
        """A member's text, however it was saved. Raises `ProblemsError` if it is not text."""
        try:
            return decode_text(self.members[member])
        except ProblemsError:
            raise ProblemsError(problem("imports.not_text", member=member)) from None

    def head(self, member: str, size: int = 65_536) -> str:
        """The start of a member as rough text, for telling formats apart. It never raises."""
        # Signatures are ASCII, so dropping NULs and all else reads UTF-16 and every code page.
        return self.members[member][:size].replace(b"\x00", b"").decode("ascii", errors="ignore")

    @cached_property
    def _by_folded_path(self) -> dict[str, str]:
        return {path.casefold(): path for path in self.members}


def _with_slashes(name: str) -> str:
    return name.replace("\\", "/")


def _unpack(data: bytes) -> dict[str, bytes]:
    # Counted in the raw bytes: the stated count may lie, and parsing a million entries is slow.
    if data.count(_DIRECTORY_ENTRY) > MAX_MEMBERS:
        raise ProblemsError(over_limit("imports.too_many_members", limit=MAX_MEMBERS))
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if found := list(_archive_problems(archive.infolist())):
                raise ProblemsError(*found)
            wanted = {_path(entry): entry for entry in archive.infolist() if _is_content(entry)}
            return {path: _read(archive, wanted[path]) for path in sorted(wanted)}
    except ProblemsError:
        raise
    except _DAMAGE:
        raise ProblemsError(problem("imports.damaged_archive")) from None


def _archive_problems(entries: list[zipfile.ZipInfo]) -> Iterator[Problem]:
    if sum(entry.file_size for entry in entries) > MAX_UNPACKED_BYTES:
        yield over_limit("imports.unpacks_too_large", limit_mib=MAX_UNPACKED_BYTES // MIB)
    seen: set[str] = set()
    for entry in entries:
        name, shown = _with_slashes(entry.filename), entry.filename[:_LONGEST_NAME_SHOWN]
        if _ROOTED.match(name) or ".." in name.split("/"):
            yield problem("imports.path_leaves", member=shown)
        elif stat.S_IFMT(entry.external_attr >> 16) not in (0, stat.S_IFREG, stat.S_IFDIR):
            yield problem("imports.link", member=shown)
        elif entry.flag_bits & _ENCRYPTED:
            yield problem("imports.encrypted", member=shown)
        elif entry.compress_type not in _BOUNDED_METHODS:
            yield problem("imports.compression", member=shown)
        elif _is_content(entry) and _path(entry) in seen:
            yield problem("imports.repeated_member", member=shown)
        seen.add(_path(entry))


def _path(entry: zipfile.ZipInfo) -> str:
    return posixpath.normpath(_with_slashes(entry.filename))


def _is_content(entry: zipfile.ZipInfo) -> bool:
    """False for folders, and for what Finder and Explorer leave in them."""
    parts = _with_slashes(entry.filename).casefold().split("/")
    return bool(parts[-1]) and not parts[-1].startswith("._") and _DESKTOP_LITTER.isdisjoint(parts)


def _read(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    """No more than the stated size is ever expanded: a member that holds more fails its CRC."""
    with archive.open(entry) as member:
        return member.read(entry.file_size + 1)
