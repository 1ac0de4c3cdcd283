"""What `/metrics` tells Prometheus. Counters are this gateway's own; sum them over gateways."""

from collections.abc import Mapping

from prometheus_client import CollectorRegistry, Counter, Gauge, Histogram, generate_latest

from unifilar.messaging.envelope import Envelope
from unifilar.messaging.subjects import JobId
from unifilar.registry import service_names

_BUCKETS_S = (0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 900)


class Metrics:
    def __init__(self) -> None:
        registry = self._registry = CollectorRegistry()
        self._depth = Gauge(
            "unifilar_queue_depth", "Jobs ready or running", ["service"], registry=registry
        )
        self._duration = Histogram(
            "unifilar_job_duration_seconds",
            "Time that a job took",
            ["service"],
            buckets=_BUCKETS_S,
            registry=registry,
        )
        self._failures = Counter(
            "unifilar_job_failures", "Jobs that gave no result", ["service"], registry=registry
        )
        self._studies = Counter(
            "unifilar_studies", "Studies that ended", ["status"], registry=registry
        )
        for service in service_names():
            self._duration.labels(service)
            self._failures.labels(service)

    def count_job(self, job: JobId, outcome: Envelope) -> None:
        if "duration_s" in outcome.header:
            self._duration.labels(job.service).observe(outcome.header["duration_s"])
        if outcome.header["kind"] in ("failed", "stopped"):
            self._failures.labels(job.service).inc()

    def count_study(self, status: str) -> None:
        self._studies.labels(status).inc()

    def exposition(self, backlog: Mapping[str, int] | None) -> bytes:
        """Without a backlog, as when the database is down, the depths are left out."""
        self._depth.clear()
        if backlog is not None:
            for service in service_names():
                self._depth.labels(service).set(backlog.get(service, 0))
        return generate_latest(self._registry)
