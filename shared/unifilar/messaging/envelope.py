"""The one message format, on the broker and on the pipes to child processes."""

import struct
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import orjson

LENGTH = struct.Struct("!Q")


@dataclass(frozen=True)
class Envelope:
    """A small JSON header, and named blobs that pass through unparsed."""

    header: Mapping[str, Any]
    blobs: Mapping[str, bytes] = field(default_factory=dict)

    def pack(self) -> bytes:
        sizes = {name: len(blob) for name, blob in self.blobs.items()}
        front = orjson.dumps([self.header, sizes])
        return b"".join([LENGTH.pack(len(front)), front, *self.blobs.values()])

    @classmethod
    def unpack(cls, data: bytes) -> "Envelope":
        end = LENGTH.size + LENGTH.unpack_from(data)[0]
        header, sizes = orjson.loads(data[LENGTH.size : end])
        blobs = {}
        for name, size in sizes.items():
            blobs[name] = data[end : end + size]
            end += size
        return cls(header, blobs)

    def under(self, prefix: str) -> dict[str, bytes]:
        """The blobs whose names start with this prefix, by the rest of their names."""
        return {n.removeprefix(prefix): b for n, b in self.blobs.items() if n.startswith(prefix)}


def compress(data: bytes) -> bytes:
    """Studies and results travel and are stored compressed. Level 1 costs less than it saves."""
    return zlib.compress(data, 1)


decompress = zlib.decompress
