"""Unifilar's Python API: read a study, then run it here or on a platform.

>>> import unifilar
>>> result = unifilar.run(unifilar.load_study("examples/plant.yaml"))
>>> result["verdict"]
'fail'
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from unifilar.client import Client
    from unifilar.conversions import import_file, render
    from unifilar.errors import InputError, PlatformError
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
    "import_file",
    "load_study",
    "parse_study",
    "render",
    "run",
]

# Names are imported on first use, so that a process loads only what its own work needs.
_HOMES = {
    "Client": "client",
    "InputError": "errors",
    "PlatformError": "errors",
    "ResultDocument": "schema.document",
    "Study": "schema.study",
    "import_file": "conversions",
    "render": "conversions",
    "load_study": "intake",
    "parse_study": "intake",
    "run": "runner",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'unifilar' has no attribute {name!r}")
    return getattr(import_module(f"unifilar.{_HOMES[name]}"), name)
