"""A worker's child process: ``python -m unifilar.messaging.work SERVICE``.

A section's job has the blobs ``study``, ``argument``, ``needed/<section>`` and, for a merge,
``output/<part>``, all compressed. A conversion's blobs are its files, as they are.
"""

import logging
import sys
from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

import orjson

from unifilar.errors import InputError
from unifilar.execution import execute
from unifilar.logs import about_study
from unifilar.messaging.child_loop import Handler, serve
from unifilar.messaging.envelope import Envelope, compress, decompress
from unifilar.messaging.outcomes import refused, stopped
from unifilar.registry import installed
from unifilar.runtime import collector_paused, schedule_as_batch
from unifilar.schema.study import Study
from unifilar.service import Conversion, convert, converter_service, section_service

log = logging.getLogger("unifilar.work")


def _warm_up(name: str) -> Handler:
    schedule_as_batch()
    Study.model_rebuild()
    if name in installed("converters"):
        converter_service(name).warm_up()
        return partial(_convert, name)
    section_service(name).warm_up()
    return partial(_calculate, name)


def _read_study(stored: bytes) -> Study:
    with collector_paused():
        return Study.model_validate_json(decompress(stored))


_read_study_of_parts = lru_cache(maxsize=1)(_read_study)


def _calculate(name: str, job: Envelope, progress: Callable[[float], None]) -> Envelope:
    action = job.header["action"]
    argument: Any = _json(job.blobs["argument"]) if "argument" in job.blobs else None
    if action == "merge":
        argument = {"parts": argument, "outputs": list(map(_json, job.under("output/").values()))}
    with about_study(job.header["study_id"]):
        study = (_read_study_of_parts if action == "part" else _read_study)(job.blobs["study"])
        needed = {section: decompress(blob) for section, blob in job.under("needed/").items()}
        outcome = execute(name, action, study, argument=argument, needed=needed, progress=progress)
    header = {
        "kind": outcome.kind,
        "complies": outcome.complies,
        "errors": outcome.errors,
        "duration_s": outcome.duration_s,
    }
    return Envelope(header, {"output": compress(outcome.output)})


def _json(blob: bytes) -> Any:
    return orjson.loads(decompress(blob))


def _convert(name: str, job: Envelope, progress: Callable[[float], None]) -> Envelope:
    header = job.header
    request = Conversion(header["operation"], header["language"], header["options"], job.blobs)
    with about_study(header["study_id"]):
        try:
            return Envelope({"kind": "done"}, {"output": convert(name, request)})
        except InputError as error:
            return refused(error)
        except MemoryError:
            return stopped("out_of_memory")
        except Exception as error:
            log.exception("%s failed unexpectedly", name)
            return stopped("internal_error", kind=type(error).__name__)


if __name__ == "__main__":
    serve(sys.argv[1], partial(_warm_up, sys.argv[1]))
