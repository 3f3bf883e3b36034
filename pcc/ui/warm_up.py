"""Compiles the inner loops from the server's start, so that no page waits for more than its own.

numba compiles a function when it is first called. A page that is quicker than this does so itself.
"""

import gc
import io
import os
import subprocess
import sys
import threading
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from pathlib import Path

from numba.core import event

import pcc

_has_compiled, _is_done = threading.Event(), threading.Event()


@asynccontextmanager
async def warming_up(_app: object) -> AsyncIterator[None]:
    threading.Thread(target=_warm_up, name="pcc-warm-up", daemon=True).start()
    yield


def is_slow() -> bool:
    """Is it still at work, on a machine that has not compiled pcc before?"""
    return _has_compiled.is_set() and not _is_done.is_set()


def _warm_up() -> None:
    with event.install_timer("numba:compile", lambda _: _has_compiled.set()):
        data = pcc.sample("sine", n=61)
        pcc.fit(data.x, data.f, q=3)  # as the first page does
    # Compiling holds the GIL, and would slow every page. So another process fills numba's cache,
    # and this one only loads from it. If that fails, this one compiles after all.
    with suppress(OSError):
        command = [sys.executable, "-m", __name__]
        subprocess.run(command, cwd=Path(pcc.__file__).parents[1], capture_output=True, check=False)
    _run_everything()
    # Later collections of garbage need not look through the libraries.
    gc.collect()
    gc.freeze()
    _is_done.set()


def _run_everything() -> None:
    """Roughly in the order in which a new visitor comes to need it."""
    data = pcc.sample("sine", n=61)
    pcc.trace(data.x, data.f, q=3)
    fit = pcc.fit(data.x, data.f)
    fit.witnesses  # noqa: B018
    pcc.prices(data.x, data.f)
    fit.smoothest()
    pcc.estimate(data.x, data.f).plot()
    pcc.read(io.StringIO("x,f\n1,2\n2,3\n"))


if __name__ == "__main__":
    if hasattr(os, "nice"):
        os.nice(10)  # The first visitor's browser may be on this machine.
    _run_everything()
