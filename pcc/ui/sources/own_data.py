"""Receiving an uploaded or pasted table."""

import streamlit as st

from pcc.errors import InputError
from pcc.ui.component import mount
from pcc.ui.sources.pickers import pickers
from pcc.ui.state.data import PASTE, UPLOAD
from pcc.ui.state.file import PASTED, File
from pcc.ui.state.visit import visit
from pcc.ui.widgets import as_text, sent
from pcc.web.assets import to_json

# Far below the size at which a message would close the connection.
LONGEST_PASTE = 2_000_000


def file_controls(tab: str, error_bars: bool) -> None:
    if tab == UPLOAD:
        uploader(UPLOAD)
    else:
        _paste_box()
    if not (file := visit().data.files.get(tab)):
        return
    if not sent(tab):
        st.caption(f"In use: {as_text(file.name)}")
    try:
        file.dataset()
    except InputError:
        pickers(file, None, True)
        raise
    pickers(file, file.reading(), error_bars)


def uploader(key: str) -> None:
    def received() -> None:
        if given := sent(key):
            visit().receive(UPLOAD, File(given.name, given.getvalue()))

    st.file_uploader(
        "A table: text, a workbook, JSON, Parquet or .npy", key=key, on_change=received
    )


def _paste_box() -> None:
    def received() -> None:
        if text := sent(PASTE):
            visit().receive(PASTE, File(PASTED, text.encode(errors="replace")))

    st.text_area(
        "A table",
        placeholder="Paste one or more columns, then press Ctrl+Enter.",
        max_chars=LONGEST_PASTE,
        persist_state="session",
        key=PASTE,
        on_change=received,
    )
    too_long = (
        f"That is over the box's limit of {LONGEST_PASTE:,} characters. Save it as a file, "
        "and use Upload."
    )
    mount("pasteGuard", "paste_guard", to_json(most=LONGEST_PASTE, message=too_long))
