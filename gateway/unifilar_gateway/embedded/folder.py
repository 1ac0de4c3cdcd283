"""The data folder: the database, the broker's store, the log, and what is running on them."""

import json
import os
import secrets
import time
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from platformdirs import user_data_path

_LARGEST_LOG_BYTES = 32 * 1024 * 1024


class LaunchError(Exception):
    """The local platform cannot start. The message says why, and what to do."""


@dataclass(frozen=True)
class DataFolder:
    path: Path

    @classmethod
    def at(cls, path: Path | None) -> "DataFolder":
        """The folder given, or the user's own. It is created if need be."""
        if os.name != "posix":
            raise LaunchError(
                "The local platform needs Linux or macOS. On Windows, use WSL or Compose."
            )
        folder = cls((path or user_data_path("unifilar")).absolute())
        try:
            folder.path.mkdir(mode=0o700, parents=True, exist_ok=True)
            (folder.path / "lock").touch(0o600)
        except OSError as error:
            raise LaunchError(
                f"{folder.path} cannot be the data folder: {error.strerror}."
            ) from None
        return folder

    @property
    def log(self) -> Path:
        return self.path / "platform.log"

    def lock(self, wait_s: float) -> IO[bytes] | None:
        """An open file that holds the folder until every copy of it is closed; None if in use."""
        import fcntl

        file, deadline = (self.path / "lock").open("ab"), time.monotonic() + wait_s
        while True:
            try:
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                if time.monotonic() >= deadline:
                    file.close()
                    return None
                time.sleep(0.1)
            else:
                return file

    def rotate_log(self) -> None:
        """Keep the log bounded. It is emptied in place, since every process has it open."""
        if self.log.exists() and self.log.stat().st_size > _LARGEST_LOG_BYTES:
            self.write_private("platform.log.1", self.log.read_text(errors="replace"))
            os.truncate(self.log, 0)

    def open_log(self) -> IO[bytes]:
        self.log.touch(0o600)
        return self.log.open("ab")

    def log_tail(self, lines: int = 12) -> str:
        return "\n".join(self.log.read_text(errors="replace").splitlines()[-lines:])

    def secret(self, name: str) -> str:
        """A random secret, made on first use and then kept."""
        if not (self.path / name).exists():
            self.write_private(name, secrets.token_hex(24))
        return (self.path / name).read_text().strip()

    def write_private(self, name: str, text: str) -> Path:
        """Write a file whole or not at all, for its owner's eyes only."""
        draft = self.path / f"{name}.new"
        draft.touch(0o600)
        with draft.open("w", encoding="utf-8") as file:
            file.write(text)
            file.flush()
            os.fsync(file.fileno())
        return draft.replace(self.path / name)

    def publish(self, running: dict[str, Any]) -> None:
        """Record the running platform's addresses and process ids, for other commands."""
        self.write_private("running.json", json.dumps(running, indent=2))

    def running(self) -> dict[str, Any] | None:
        try:
            recorded: dict[str, Any] = json.loads((self.path / "running.json").read_text())
        except FileNotFoundError:
            return None
        return recorded

    def withdraw(self) -> None:
        (self.path / "running.json").unlink(missing_ok=True)
