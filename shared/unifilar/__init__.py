"""Unifilar's Python API: read a study, then run it here or on a platform.

>>> import unifilar
>>> result = unifilar.run(unifilar.load_study("examples/plant.yaml"))
>>> result["verdict"]
'fail'
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from unifilar.client import Client, PlatformError
    from unifilar.errors import InputError
    from unifilar.intake import load_study, parse_study
    from unifilar.runner import run
    from unifilar.schema.document import ResultDocument
    from unifilar.schema.study import Study

__version__ = "0.1.0"
__all__ = [
    "Client",
    "InputError",
    "PlatformError",
    "ResultDocument",
    "Study",
    "load_study",
    "parse_study",
    "run",
]

# Names are imported on first use, so that a process loads only what its own work needs.
_HOMES = {
    "Client": "client",
    "InputError": "errors",
    "PlatformError": "client",
    "ResultDocument": "schema.document",
    "Study": "schema.study",
    "load_study": "intake",
    "parse_study": "intake",
    "run": "runner",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'unifilar' has no attribute {name!r}")
    return getattr(import_module(f"unifilar.{_HOMES[name]}"), name)
