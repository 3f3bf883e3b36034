"""How visitors share one process: they take turns, and slow results are kept."""

import gc
import threading
import time
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import NamedTuple, TypeVar, cast

import streamlit as st

from pcc.errors import InputError

HEAVY = 50_000  # points
LONGEST_WAIT = 120  # seconds
RETRY_AFTER = 0.5  # seconds
LONGEST_TURN = 0.25  # seconds. After that, the next run starts beside this one.

_heavy_work = threading.RLock()
_usher = ThreadPoolExecutor(max_workers=1, thread_name_prefix="pcc-turns")
Result = TypeVar("Result")


@contextmanager
def page_queue() -> Iterator[None]:
    """Pages run one after another: thirty at once lose half their time passing the GIL round."""
    started = threading.Event()
    ended = threading.Event()

    def turn() -> None:
        started.set()
        ended.wait(LONGEST_TURN)

    _usher.submit(turn)
    try:
        started.wait()
        yield
    finally:
        ended.set()


@contextmanager
def heavy_work(points: int) -> Iterator[None]:
    """Heavy work runs one at a time, so that memory and a core are left for everyone else."""
    if points < HEAVY:
        yield
        return
    deadline = time.monotonic() + LONGEST_WAIT
    while not _heavy_work.acquire(timeout=RETRY_AFTER):
        # Touching the state lets Streamlit stop this run, if its visitor has moved on.
        st.session_state.get("visit")
        if time.monotonic() > deadline:
            raise InputError("The server is busy with other large data. Try again in a minute.")
    try:
        yield
    finally:
        _heavy_work.release()
        gc.collect()


class _Kept(NamedTuple):
    key: Hashable
    result: object


class Memory:
    """Keeps the last result in each slot, so it is bounded."""

    def __init__(self) -> None:
        self._slots: dict[str, _Kept] = {}

    def remember(
        self, slot: str, key: Hashable, compute: Callable[[], Result], points: int = 0
    ) -> Result:
        """Computes only if the key has changed. `points` says how much work that is."""
        if slot not in self._slots or self._slots[slot].key != key:
            self._slots.pop(slot, None)  # Its memory is freed before more is needed.
            with heavy_work(points):
                self._slots[slot] = _Kept(key, compute())
        return cast(Result, self._slots[slot].result)
