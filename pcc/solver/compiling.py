"""How the inner loops are compiled, and when they need not be.

Compiling takes seconds, and even loading numba's cache takes longer than a small fit does in plain
Python. So the loops of a fit run as they are written, until the data is large or the work adds up.
"""

import hashlib
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.extending import register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])

SMALL = 2000  # entries in an array


@dataclass
class Allowance:
    """The processor time that this process may still spend on running the loops uncompiled."""

    seconds: float


allowance = Allowance(0.5)


def stop_running_plain() -> None:
    """From now on, even small data gets the compiled code."""
    allowance.seconds = 0


def compiled(function: Function) -> Function:
    """Compile on first use. The lock is released, so that visitors' fits run side by side."""
    # numba notices a change only in the function's own file, though its cache also holds the
    # functions and constants taken from others. It names the cache after the function.
    own_package = function.__module__.split(".")[1]
    function.__qualname__ += f"_{_fingerprint('solver', own_package)}"
    try:
        jitted = numba.njit(function, nogil=True, error_model="numpy", cache=True)
    except RuntimeError:  # There is no writable folder for the cache.
        jitted = numba.njit(function, nogil=True, error_model="numpy")
    return cast(Function, jitted)


def compiled_when_needed(function: Function) -> Function:
    """For a loop that gives the same bits and the same types, whether or not it is compiled.

    Its first argument is its longest array.
    """
    return cast(Function, _PlainAtFirst(function))


def compiled_into_callers(function: Function) -> Function:
    """For a small helper: a plain function, which compiled code may call too."""
    return cast(Function, register_jitable(error_model="numpy")(function))


class _PlainAtFirst:
    def __init__(self, function: Callable[..., object]) -> None:
        self.plain = function
        self.compiled = compiled(function)
        # By this name numba learns what to call from other compiled code.
        self._numba_type_ = numba.typeof(self.compiled)

    def __call__(self, longest: np.ndarray, *others: object) -> object:
        if len(longest) > SMALL:
            stop_running_plain()
        if allowance.seconds <= 0:
            return self.compiled(longest, *others)
        start = time.thread_time()
        with np.errstate(all="ignore"):  # Compiled code gives no warnings either.
            result = self.plain(longest, *others)
        allowance.seconds -= time.thread_time() - start
        return result


def has_compiled_before() -> bool:
    """Does numba's cache hold any code for this version of the solver?"""
    probe = compiled(lambda: None)  # numba says where it would keep a function of this package.
    folder = probe.stats.cache_path  # type: ignore[attr-defined]
    if folder is None:
        return False
    return any(Path(folder).glob(f"*_{_fingerprint('solver')}-*"))


@cache
def _fingerprint(*packages: str) -> str:
    """A digest of the source of these packages of pcc."""
    root = Path(__file__).parents[1]
    paths: set[Path] = set()
    for package in packages:
        paths.update((root / package).rglob("*.py"))
    source = b"".join(path.read_bytes() for path in sorted(paths))
    return hashlib.sha256(source).hexdigest()[:10]
