"""Ends the platform's processes if their launcher is killed outright.

The launcher writes ``+PID`` and ``-PID`` lines to this process's standard input. When that pipe
closes, whatever is still listed gets SIGINT. It runs as a script, on the standard library alone.
"""

import os
import signal
import sys
import time
from pathlib import Path

_PATIENCE_S = 10


def is_alive(process_id: int) -> bool:
    try:
        os.kill(process_id, 0)
    except ProcessLookupError:
        return False
    except PermissionError:
        return True
    try:  # In a container with no init, an ended orphan stays listed as a zombie.
        return Path(f"/proc/{process_id}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return True


def _signal_all(process_ids: set[int], number: int) -> None:
    for process_id in process_ids:
        try:
            os.kill(process_id, number)
        except ProcessLookupError:
            continue


def main() -> None:
    watched: set[int] = set()
    for line in sys.stdin:
        (watched.add if line[0] == "+" else watched.discard)(int(line[1:]))
    _signal_all(watched, signal.SIGINT)
    deadline = time.monotonic() + _PATIENCE_S
    while (watched := set(filter(is_alive, watched))) and time.monotonic() < deadline:
        time.sleep(0.05)
    _signal_all(watched, signal.SIGKILL)


if __name__ == "__main__":
    main()
