"""The child's side of `child.Child`: answer requests until the parent goes."""

import gc
import os
import queue
import sys
import threading
import time
from collections.abc import Callable
from typing import BinaryIO, NoReturn, TypeAlias

from unifilar.logs import log_as
from unifilar.messaging.envelope import LENGTH, Envelope
from unifilar.messaging.sandbox import forbid_network, limit_memory
from unifilar.runtime import prepare_process

Handler: TypeAlias = Callable[[Envelope, Callable[[float], None]], Envelope]
"""Takes a request and a function to report progress with."""

_PROGRESS_INTERVAL_S = 0.2
_DEFAULT_MEMORY_MB = 6144


def serve(name: str, warm_up: Callable[[], Handler]) -> NoReturn:
    """Confine this process, warm up, and answer with the handler that warming up returns."""
    prepare_process()
    log_as(name)
    forbid_network()
    limit_memory(int(os.environ.get("UNIFILAR_JOB_MEMORY_MB", _DEFAULT_MEMORY_MB)))
    # Whatever a library prints must not land in the middle of a message.
    pipe = os.fdopen(os.dup(sys.stdout.fileno()), "wb")
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    requests: queue.SimpleQueue[Envelope] = queue.SimpleQueue()
    incoming = os.fdopen(os.dup(sys.stdin.fileno()), "rb")
    threading.Thread(target=_listen, args=(incoming, requests), daemon=True).start()

    handle = warm_up()
    gc.freeze()
    _write(pipe, Envelope({"ready": True}))
    while True:
        _write(pipe, handle(requests.get(), _reporter(pipe)))


def _listen(pipe: BinaryIO, requests: "queue.SimpleQueue[Envelope]") -> None:
    """Runs beside the work, so that a killed parent leaves no calculation running."""
    try:
        while len(front := pipe.read(LENGTH.size)) == LENGTH.size:
            requests.put(Envelope.unpack(pipe.read(LENGTH.unpack(front)[0])))
    finally:
        os._exit(0)


def _reporter(pipe: BinaryIO) -> Callable[[float], None]:
    last = time.monotonic()

    def report(share_done: float) -> None:
        nonlocal last
        if time.monotonic() - last >= _PROGRESS_INTERVAL_S and 0 <= share_done <= 1:
            last = time.monotonic()
            _write(pipe, Envelope({"progress": float(share_done)}))

    return report


def _write(pipe: BinaryIO, envelope: Envelope) -> None:
    data = envelope.pack()
    pipe.write(LENGTH.pack(len(data)))
    pipe.write(data)
    pipe.flush()
