"""Settings of the interpreter and its libraries that the product's processes rely on."""

import gc
import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from platformdirs import user_cache_path


def prepare_process() -> None:
    """Call before NumPy is imported."""
    # Work scales by processes; one thread each also keeps sums in one order on any machine.
    for variable in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    if "NUMBA_CACHE_DIR" not in os.environ and not os.access(Path(__file__).parent, os.W_OK):
        os.environ["NUMBA_CACHE_DIR"] = str(_cache_folder())


def schedule_as_batch() -> None:
    """Tell Linux that this process only calculates, so that it interrupts the others less."""
    if sys.platform == "linux":
        with suppress(OSError):
            os.sched_setscheduler(0, os.SCHED_BATCH, os.sched_param(0))


def _cache_folder() -> Path:
    """Where compiled code is kept when the package's own folder is read-only."""
    try:
        folder = user_cache_path("unifilar", ensure_exists=True)
        if os.access(folder, os.W_OK):
            return folder
    except OSError:
        pass
    return Path(tempfile.mkdtemp(prefix="unifilar-"))


@contextmanager
def collector_paused() -> Iterator[None]:
    """For building large trees of data: the collector would walk them again and again, in vain."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
