"""What every page needs: safe text, downloads, and errors without tracebacks."""

import logging
import re
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import streamlit as st

from pcc.errors import InputError

Result = TypeVar("Result")
MEDIA = {"csv": "text/csv", "json": "application/json", "html": "text/html"}
_downloads = threading.Semaphore(2)  # A large file is made in memory.


def as_text(text: str) -> str:
    """Make Markdown show this as it is.

    Streamlit finds links, icons and colours after escapes are undone; a word joiner hides them.
    """
    escaped = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(text.split()))
    return re.sub(r"(:(?=\S)|@|www|(?<=\\[-<>])(?=\\[-<>=]))", "\\1\u2060", escaped)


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
        with _downloads:
            return text().encode(encoding, "replace")

    st.download_button(label, content, name, MEDIA[ending], on_click="ignore", **options)


@contextmanager
def plain_errors() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        st.error(as_text(str(error)))
    except Exception:
        logging.getLogger("pcc").exception("A page failed")
        st.error("Something went wrong in pcc. Your data is kept; the server's log has the cause.")
