"""How the kernel's functions are compiled and cached."""

from collections.abc import Callable
from hashlib import sha256
from pathlib import Path
from typing import Any, TypeVar, cast

from numba import njit

F = TypeVar("F", bound=Callable[..., Any])

# Without numba's runtime no array is reference-counted, so a small function costs next to nothing.
_OPTIONS: dict[str, Any] = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def compiled(function: F) -> F:
    """A function that only compiled code calls."""
    options: dict[str, Any] = {**_OPTIONS, "no_cpython_wrapper": True}
    return cast(F, njit(forceinline=True, **options)(function))


def entry_point(function: F) -> F:
    """A function that Python calls. It is cached on disk together with all that it calls.

    Numba names a cache file after the function, and notices changes only in that function's own
    source file. With a digest of all the sources in the name, no stale code is ever loaded.
    """
    function.__qualname__ += f"_{_source_digest()}"
    return cast(F, njit(cache=True, nogil=True, **_OPTIONS)(function))


def _source_digest() -> str:
    kernel = Path(__file__).parent
    solver = kernel.parent
    files = [*sorted(kernel.glob("*.py")), solver / "records.py", solver.parent / "waves.py"]
    return sha256(b"".join(file.read_bytes() for file in files)).hexdigest()[:16]
