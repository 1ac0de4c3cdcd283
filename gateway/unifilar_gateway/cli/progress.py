"""Progress on standard error, shown only once a section has proved long."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from unifilar.messages import Words

_QUIET_S = 1.0
_BAR_CELLS = 30
_LOGGED_STEPS = 10


@contextmanager
def progress_display(words: Words) -> Iterator[Callable[[str, float], None]]:
    """One line rewritten in place on a terminal; elsewhere, a line for each tenth."""
    on_terminal = sys.stderr.isatty()
    started: dict[str, float] = {}
    shown: dict[str, int] = {}

    def show(section: str, share_done: float) -> None:
        step = int(share_done * (100 if on_terminal else _LOGGED_STEPS))
        is_news = shown.get(section) != step and (on_terminal or 0 < share_done < 1)
        now = time.monotonic()
        if now - started.setdefault(section, now) < _QUIET_S or not is_news:
            return
        shown[section] = step
        name = words(f"common.sections.{section}")
        bar = ("#" * int(share_done * _BAR_CELLS)).ljust(_BAR_CELLS, ".")
        line = f"[{bar}] {100 * share_done:3.0f} % {name}"
        print(
            f"\r\x1b[K{line}" if on_terminal else f"{line}\n", end="", file=sys.stderr, flush=True
        )

    try:
        yield show
    finally:
        if on_terminal and shown:
            print("\r\x1b[K", end="", file=sys.stderr, flush=True)
