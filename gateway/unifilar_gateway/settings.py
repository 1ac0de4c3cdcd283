"""A process's settings, from environment variables named ``UNIFILAR_<FIELD>``."""

import os
from dataclasses import dataclass, fields

from unifilar.limits import MAX_JOB_TIME_S


class SettingsError(Exception):
    """A variable is missing or malformed."""


@dataclass(frozen=True, repr=False)
class Settings:
    database_url: str = ""
    nats_url: str = ""
    job_time_limit_s: float = MAX_JOB_TIME_S
    requests_per_s: float = 500
    """Sustained rate allowed to one key at one gateway."""
    request_burst: int = 5000
    max_unfinished_studies: int = 10_000
    """Queued or running, for one key."""
    max_conversions: int = 200
    """Imports and reports under way, for one key at one gateway."""

    @classmethod
    def from_environment(cls, *required: str) -> "Settings":
        values = {}
        for field in fields(cls):
            variable = f"UNIFILAR_{field.name.upper()}"
            if text := os.environ.get(variable):
                values[field.name] = text if field.type is str else _number(variable, text)
            elif field.name in required:
                raise SettingsError(f"Set {variable}.")
        return cls(**values)  # type: ignore[arg-type]


def _number(variable: str, text: str) -> float:
    try:
        if (value := float(text)) > 0:
            return value
    except ValueError:
        pass
    raise SettingsError(f"{variable} must be a number above zero.")
