"""The solver's array types, and how its inner loops are compiled."""

import hashlib
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Flags = NDArray[np.bool_]

Function = TypeVar("Function", bound=Callable[..., Any])
Array = TypeVar("Array", bound=NDArray[Any])


def compiled(function: Function) -> Function:
    """Compile on first use. The lock is released, so that visitors' fits run side by side."""
    jit = {"nogil": True, "error_model": "numpy"}
    # numba notices a change only in the function's own file, though its cache also holds the
    # functions and constants taken from others. It names the cache after the function.
    own_package = function.__module__.split(".")[1]
    function.__qualname__ += f"_{_fingerprint('solver', own_package)}"
    try:
        return cast(Function, numba.njit(cache=True, **jit)(function))
    except RuntimeError:  # There is no writable folder for the cache.
        return cast(Function, numba.njit(**jit)(function))


@cache
def _fingerprint(*packages: str) -> str:
    """A digest of the source of these packages of pcc."""
    root = Path(__file__).parents[1]
    paths = sorted({path for package in packages for path in (root / package).rglob("*.py")})
    return hashlib.sha256(b"".join(path.read_bytes() for path in paths)).hexdigest()[:10]


def frozen(array: Array) -> Array:
    """Make an array of our own read-only. numba compiles twice if it is given both kinds."""
    array.flags.writeable = False
    return array


class Immutable:
    """Keeps a frozen dataclass's arrays read-only through pickling, which forgets the flag."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, value in state.items():
            self.__dict__[name] = frozen(value) if isinstance(value, np.ndarray) else value
