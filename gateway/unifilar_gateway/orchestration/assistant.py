"""The gateway's child process, for all that would hold up its event loop."""

import hashlib
import logging
from collections.abc import Callable
from dataclasses import asdict
from typing import Any, cast

import orjson

from unifilar.checks import word_section
from unifilar.conclusion import Closing, conclude
from unifilar.errors import InputError
from unifilar.intake import read_study
from unifilar.messages import Words
from unifilar.messaging.child_loop import Handler, serve
from unifilar.messaging.envelope import Envelope, compress, decompress
from unifilar.messaging.outcomes import refused, stopped
from unifilar.plan import plan
from unifilar.registry import installed
from unifilar.runtime import collector_paused
from unifilar.schema.document import Results
from unifilar.schema.study import Study
from unifilar.service import section_service
from unifilar.translation import translate
from unifilar_gateway.orchestration import filters

log = logging.getLogger("unifilar_gateway.assistant")


def _done(output: Any) -> Envelope:
    return Envelope({"kind": "done"}, {"output": orjson.dumps(output)})


def _accept(request: Envelope) -> Envelope:
    study = read_study(request.blobs["body"], language=request.header["language"])
    accepted = study.to_json()
    columns = {
        "name": study.name,
        "language": study.language,
        "has_network": study.network is not None,
        "input_sha256": hashlib.sha256(accepted).hexdigest(),
    }
    return Envelope(
        {"kind": "done", "columns": columns, "steps": [asdict(step) for step in plan(study)]},
        {"input": compress(accepted), "closing": Closing.of(study).model_dump_json().encode()},
    )


def _conclude(request: Envelope) -> Envelope:
    closing = Closing.model_validate_json(request.blobs["closing"])
    results = {n: orjson.loads(decompress(blob)) for n, blob in request.under("results/").items()}
    header = request.header
    return _done(conclude(closing, cast(Results, results), header["complies"], header["errors"]))


def _translate(request: Envelope) -> Envelope:
    document = orjson.loads(request.blobs["document"])
    translate(document, request.header["language"])
    return _done(document)


def _read_section(request: Envelope) -> Envelope:
    """A section in another language, or a page of its buses or its checks."""
    header = request.header
    result = orjson.loads(decompress(request.blobs["section"]))
    if header["language"]:
        word_section(header["section"], result, Words(header["language"]))
    if header["list"] is None:
        return _done(result)
    if header["list"] == "buses":
        return _done(filters.page_of_buses(result, **header["query"]))
    return _done(filters.page_of_checks(result, **header["query"]))


_OPERATIONS: dict[str, Callable[[Envelope], Envelope]] = {
    "accept": _accept,
    "conclude": _conclude,
    "translate": _translate,
    "read_section": _read_section,
}


def _handle(request: Envelope, progress: Callable[[float], None]) -> Envelope:
    try:
        with collector_paused():
            return _OPERATIONS[request.header["operation"]](request)
    except InputError as error:
        return refused(error)
    except MemoryError:
        return stopped("out_of_memory")
    except Exception as error:
        log.exception("%s failed unexpectedly", request.header["operation"])
        return stopped("internal_error", kind=type(error).__name__)


def _warm_up() -> Handler:
    import unifilar.network.validation  # noqa: F401

    Study.model_rebuild()
    for name in installed("sections"):
        section_service(name)
    return _handle


if __name__ == "__main__":
    serve("gateway", _warm_up)
