"""Receiving the visitor's own table, as a file or as a paste."""

from typing import TypedDict

import streamlit as st

from pcc.errors import InputError
from pcc.ui.component import mount
from pcc.ui.pickers import pickers
from pcc.ui.state.chosen import PASTE, UPLOAD
from pcc.ui.state.file import File
from pcc.ui.state.visit import visit
from pcc.ui.widgets import as_text, sent

# Far below the size at which a message would close the connection.
LONGEST_PASTE = 2_000_000


class PasteLimit(TypedDict):
    """`pasteGuard` in static/app/component.js reads it."""

    most: int  # characters
    message: str


def file_controls(tab: str, error_bars: bool) -> None:
    if tab == UPLOAD:
        uploader(UPLOAD)
    else:
        _paste_box()
    file = visit().data.files.get(tab)
    if not file:
        return
    if not sent(tab):
        st.caption(f"In use: {as_text(file.name)}")
    try:
        file.dataset()
    except InputError:
        # The pickers may be what mends it.
        pickers(file, reading=None, error_bars=True)
        raise
    pickers(file, file.reading(), error_bars)


def uploader(key: str) -> None:
    def received() -> None:
        if given := sent(key):
            name = given.name.replace("%22", '"')  # A browser sends a quote in a name so.
            visit().receive(UPLOAD, File(name, given.getvalue()))

    label = "A table: text, a workbook, JSON, Parquet or .npy"
    st.file_uploader(label, key=key, on_change=received)


def take_paste() -> None:
    """At the start of each run. A callback would be lost if a click cut its run short."""
    text = sent(PASTE)
    if text:
        visit().receive_paste(text)


def _paste_box() -> None:
    st.text_area(
        "A table",
        placeholder="Paste one or more columns, then press Ctrl+Enter.",
        max_chars=LONGEST_PASTE,
        persist_state="session",
        key=PASTE,
    )
    limit = PasteLimit(
        most=LONGEST_PASTE,
        message=f"That is over the box's limit of {LONGEST_PASTE:,} characters. "
        "Save it as a file, and use Upload.",
    )
    mount("pasteGuard", "paste_guard", limit)
