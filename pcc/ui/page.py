"""What every page needs: safe text, a memory for slow results, and errors without tracebacks."""

import logging
import re
import threading
import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar, cast

import streamlit as st

from pcc.errors import InputError

Result = TypeVar("Result")
HEAVY, LONGEST_WAIT = 50_000, 120  # points, and seconds
MEDIA = {"csv": "text/csv", "json": "application/json", "html": "text/html"}
_heavy_work, _heavy_download = threading.RLock(), threading.Semaphore(2)


def as_text(text: str) -> str:
    """Make Markdown show this as it is.

    Streamlit finds links, icons and colours after escapes are undone; a word joiner hides them.
    """
    escaped = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(text.split()))
    return re.sub(r"(:(?=\S)|@|www|(?<=\\[-<>])(?=\\[-<>=]))", "\\1\u2060", escaped)


@contextmanager
def in_turn(points: int) -> Iterator[None]:
    """Heavy work runs one at a time, so that memory and a core are left for everyone else."""
    if points < HEAVY:
        yield
        return
    deadline = time.monotonic() + LONGEST_WAIT
    while not _heavy_work.acquire(timeout=0.5):
        # Touching the state lets Streamlit stop this run, if its visitor has moved on.
        st.session_state.get("memory")
        if time.monotonic() > deadline:
            raise InputError("The server is busy with other large data. Try again in a minute.")
    try:
        yield
    finally:
        _heavy_work.release()


def attempt(compute: Callable[[], Result]) -> Result | InputError:
    try:
        return compute()
    except InputError as error:
        return error.with_traceback(None)


def download(label: str, text: Callable[[], str], name: str, **options: Any) -> None:
    """A button for a file that is made only when it is asked for."""
    ending = name.rsplit(".", 1)[-1]
    # Without a byte-order mark, Excel reads a CSV in the local code page.
    encoding = "utf-8-sig" if ending == "csv" else "utf-8"

    def content() -> bytes:
        with _heavy_download:
            return text().encode(encoding, "replace")

    st.download_button(label, content, name, MEDIA[ending], on_click="ignore", **options)


def remember(slot: str, key: Hashable, compute: Callable[[], Result], points: int = 0) -> Result:
    """Keep a visitor's last result in each slot: bounded, and seen by nobody else.

    `points` says how much work it is.
    """
    memory = st.session_state.setdefault("memory", {})
    if slot not in memory or memory[slot][0] != key:
        memory.pop(slot, None)
        with in_turn(points):
            memory[slot] = key, compute()
    return cast(Result, memory[slot][1])


@contextmanager
def plain_errors() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        st.error(as_text(str(error)))
    except Exception:
        logging.getLogger("pcc").exception("A page failed")
        st.error("Something went wrong in pcc. Your data is kept; the server's log has the cause.")
