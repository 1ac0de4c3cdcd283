"""Logs as one JSON object a line, each carrying the id of the study that it concerns."""

import json
import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import UTC, datetime

KEY_PREFIX = "unifilar_"

_study_id: ContextVar[str | None] = ContextVar("study_id", default=None)
_URL_CREDENTIALS = re.compile(r"(?<=://)[^/\s]+(?=@)")
_API_KEY = re.compile(rf"(?<={KEY_PREFIX})[0-9a-f]{{32,}}")


@contextmanager
def about_study(study_id: str) -> Iterator[None]:
    token = _study_id.set(study_id)
    try:
        yield
    finally:
        _study_id.reset(token)


def without_secrets(text: str) -> str:
    """Libraries quote connection strings in their errors."""
    return _API_KEY.sub("***", _URL_CREDENTIALS.sub("***", text))


class JsonLines(logging.Formatter):
    def __init__(self, process: str) -> None:
        super().__init__()
        self._process = process

    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "process": self._process,
            "message": without_secrets(record.getMessage()),
        }
        if study_id := _study_id.get():
            entry["study_id"] = study_id
        if record.exc_info:
            entry["exception"] = without_secrets(self.formatException(record.exc_info))
        return json.dumps(entry)


def log_as(process: str) -> None:
    """Send this process's logs to standard error."""
    handler = logging.StreamHandler()
    handler.setFormatter(JsonLines(process))
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.captureWarnings(True)
    for package in ("unifilar", "unifilar_gateway"):
        logging.getLogger(package).setLevel(logging.INFO)
