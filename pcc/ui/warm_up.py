"""Gets a new server ready behind its first page, which needs no compiled code if its data is small.

A page that needs compiled code sooner than this provides it compiles that for itself.
"""

import gc
import io
import os
import subprocess
import sys
import threading
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from pathlib import Path

import pcc
from pcc.solver.compiling import has_compiled_before, stop_running_plain

HEAD_START = 3  # seconds in which the first page has the processors to itself

_is_compiling = threading.Event()


@asynccontextmanager
async def warming_up(_app: object) -> AsyncIterator[None]:
    threading.Thread(target=_warm_up, name="pcc-warm-up", daemon=True).start()
    yield


def is_slow() -> bool:
    """Is it still at work, on a machine that has not compiled pcc before?"""
    return _is_compiling.is_set()


def _warm_up() -> None:
    if not has_compiled_before():
        _is_compiling.set()
    _import_what_pages_share()
    time.sleep(HEAD_START)
    _fill_the_cache()
    _run_everything()
    # Later collections of garbage need not look through the libraries.
    gc.collect()
    gc.freeze()
    _is_compiling.clear()


def _import_what_pages_share() -> None:
    """The server is idle while the first visitor's browser loads Streamlit."""
    gc.disable()  # Imports make little garbage, and looking for it takes a quarter of their time.
    try:
        import pcc.pictures.fit
        import pcc.ui.state.visit
        import pcc.web.course  # noqa: F401
    finally:
        gc.enable()


def _fill_the_cache() -> None:
    """Compiling holds the GIL, and would slow every page, so another process does it.

    This one then only loads from numba's cache. If that process fails, this one compiles after all.
    """
    command = [sys.executable, "-m", __name__]
    folder = Path(pcc.__file__).parents[1]
    with suppress(OSError):
        subprocess.run(command, cwd=folder, capture_output=True, check=False)


def _run_everything() -> None:
    """Roughly in the order in which a new visitor comes to need it."""
    stop_running_plain()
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
