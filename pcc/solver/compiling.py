"""How the inner loops are compiled, and when they need not be.

Compiling takes seconds, and even importing numba takes longer than a small fit does in plain
Python. So the loops of a fit run as they are written, until the data is large or the work adds up.
"""

import hashlib
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from types import ModuleType
from typing import Any, TypeVar, cast

import numpy as np

Function = TypeVar("Function", bound=Callable[..., Any])

SMALL = 2**15  # bytes in an array or a text


@dataclass
class Allowance:
    """The processor time that this process may still spend on running the loops uncompiled."""

    seconds: float


allowance = Allowance(0.5)
before_compiling: list[Callable[[], None]] = []  # Each is called if the cache lacks some code.
_unregistered: list[Callable[..., object]] = []  # helpers that numba has yet to hear of
_registering = threading.Lock()


def stop_running_plain() -> None:
    """From now on, even small data gets the compiled code."""
    allowance.seconds = 0


def compiled(function: Function) -> Function:
    """Compile on first use. The lock is released, so that visitors' fits run side by side."""
    return cast(Function, _Loop(function))


def compiled_when_needed(function: Function) -> Function:
    """For a loop that gives the same bits and the same types, whether or not it is compiled.

    Its first argument is its longest array or text.
    """
    return cast(Function, _PlainAtFirst(function))


def compiled_into_callers(function: Function) -> Function:
    """For a small helper: a plain function, which compiled code may call too."""
    _unregistered.append(function)
    return function


class _Loop:
    """Stands for numba's dispatcher, which is made only when it is needed."""

    def __init__(self, function: Callable[..., object]) -> None:
        # numba notices a change only in the function's own file, though its cache also holds the
        # functions and constants taken from others. It names the cache after the function.
        own_package = function.__module__.split(".")[1]
        function.__qualname__ += f"_{_fingerprint('solver', own_package)}"
        self.plain = function

    @cached_property
    def compiled(self) -> Any:
        numba = _numba()
        with _registering:
            while _unregistered:
                numba.extending.register_jitable(error_model="numpy")(_unregistered.pop())
        try:
            return numba.njit(self.plain, nogil=True, error_model="numpy", cache=True)
        except RuntimeError:  # There is no writable folder for the cache.
            return numba.njit(self.plain, nogil=True, error_model="numpy")

    @property
    def _numba_type_(self) -> object:
        """By this name numba learns what to call from other compiled code."""
        return _numba().typeof(self.compiled)

    def __call__(self, *arguments: Any) -> object:
        return self.compiled(*arguments)


class _PlainAtFirst(_Loop):
    def __call__(self, *arguments: Any) -> object:
        if memoryview(arguments[0]).nbytes > SMALL:
            stop_running_plain()
        if allowance.seconds <= 0:
            return self.compiled(*arguments)
        start = time.thread_time()
        with np.errstate(all="ignore"):  # Compiled code gives no warnings either.
            result = self.plain(*arguments)
        allowance.seconds -= time.thread_time() - start
        return result


@cache
def _numba() -> ModuleType:
    import numba.extending
    from numba.core import event

    class Announcer(event.Listener):  # type: ignore[misc]
        def on_start(self, _: object) -> None:
            for listener in before_compiling:
                listener()

        def on_end(self, _: object) -> None:
            pass

    event.register("numba:compile", Announcer())
    return cast(ModuleType, numba)


def has_compiled_before() -> bool:
    """Does numba's cache hold any code for this version of the solver?"""
    probe = _Loop(lambda: None)  # numba says where it would keep a function of this package.
    folder = probe.compiled.stats.cache_path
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
