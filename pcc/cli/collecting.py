"""Imports make many objects and little garbage, and searching them is a tenth of a short run."""

import atexit
import gc
from collections.abc import Iterator
from contextlib import contextmanager

THRESHOLD = 500_000  # new objects between searches


@contextmanager
def rare_collections() -> Iterator[None]:
    usual = gc.get_threshold()
    gc.set_threshold(THRESHOLD)
    atexit.register(gc.freeze)  # Python searches several times more as it ends.
    try:
        yield
    finally:
        gc.set_threshold(*usual)
