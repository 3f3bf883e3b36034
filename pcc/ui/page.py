"""What every page needs: safe text, a memory for slow results, and errors without tracebacks."""

import logging
import re
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from typing import TypeVar, cast

import streamlit as st

from pcc.errors import InputError

Result = TypeVar("Result")


def as_text(text: str) -> str:
    """Make Markdown show this as it is.

    Streamlit finds links, icons and colours after escapes are undone; a word joiner hides them.
    """
    escaped = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(text.split()))
    return re.sub(r"(:(?=\S)|@|www|(?<=\\[-<>])(?=\\[-<>=]))", "\\1\u2060", escaped)


def remember(slot: str, key: Hashable, compute: Callable[[], Result]) -> Result:
    """Keep a visitor's last result in each slot: bounded, and seen by nobody else."""
    memory = st.session_state.setdefault("memory", {})
    if slot not in memory or memory[slot][0] != key:
        memory.pop(slot, None)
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
