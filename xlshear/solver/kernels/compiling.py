"""How kernels are compiled and cached."""

import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

Kernel = TypeVar("Kernel", bound=Callable[..., Any])

KERNELS = "solver/kernels/*.py"
_OPTIONS: dict[str, Any] = {"error_model": "numpy", "fastmath": {"contract", "reassoc"}, "no_cfunc_wrapper": True}


def _compile(function: Kernel, **options: Any) -> Kernel:
    return cast("Kernel", numba.njit(**options, **_OPTIONS)(function))


def inner(function: Kernel) -> Kernel:
    """A kernel that only other kernels call."""
    return _compile(function, no_cpython_wrapper=True)


def entry(*sources: str) -> Callable[[Kernel], Kernel]:
    """A kernel that Python calls, cached on disk with all that it calls.

    Numba checks only the kernel's own file for changes. So the cache's name also holds a checksum of the other
    `sources`, which are patterns within the package.
    """
    package = Path(__file__).parents[2]
    checksum = zlib.crc32(b"".join(path.read_bytes() for source in sources for path in sorted(package.glob(source))))

    def declare(function: Kernel) -> Kernel:
        function.__qualname__ += f"_{checksum:08x}"
        try:
            return _compile(function, cache=True, nogil=True)
        except RuntimeError:  # there is no folder that the cache can be written to
            return _compile(function, nogil=True)

    return declare
