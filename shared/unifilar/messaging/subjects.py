"""The names of streams and subjects.

Every job has a subject of its own, which holds at most one message. So publishing a job that is
still queued changes nothing, and the streams' subjects tell exactly which jobs the broker has.
"""

from typing import NamedTuple

JOBS_STREAM = "UNIFILAR_JOBS"
RESULTS_STREAM = "UNIFILAR_RESULTS"
PAYLOAD_BUCKET = "UNIFILAR_PAYLOADS"

JOBS = "unifilar.jobs"
RESULTS = "unifilar.results"
PROGRESS = "unifilar.progress"
CANCEL = "unifilar.cancel"
CHANGED = "unifilar.changed"
PING = "unifilar.ping"


class JobId(NamedTuple):
    """One piece of work."""

    service: str
    study_id: str
    step: str
    action: str
    part: int = 0
    """From 1 for the parts of a split step; 0 for the step itself."""

    def subject(self, root: str) -> str:
        return ".".join((root, *map(str, self)))

    @classmethod
    def of(cls, subject: str) -> "JobId":
        *_, service, study_id, step, action, part = subject.split(".")
        return cls(service, study_id, step, action, int(part))


def jobs_of_service(service: str) -> str:
    return f"{JOBS}.{service}.>"


def jobs_of_study(study_id: str) -> str:
    return f"{JOBS}.*.{study_id}.>"
