"""Receiving an uploaded or pasted table, and asking for it again after a reload."""

import re
from contextlib import suppress
from typing import Any

import streamlit as st

from pcc.errors import InputError
from pcc.plots.plate_figure import well_places
from pcc.reading.names import ERROR_NAME
from pcc.ui.component import mount
from pcc.ui.page import as_text
from pcc.ui.settings import SETTINGS
from pcc.ui.sources.file import PASTED, File, parse_options
from pcc.ui.sources.pickers import pickers
from pcc.ui.sources.source import Source
from pcc.web.assets import to_json

# Far below the size at which a message would close the connection.
LONGEST_PASTE = 2_000_000
# These suit one set of data, and start afresh with the next.
OF_A_FILE = ("log_x", "log_f", "inflections", "correlated", "keep_spikes", "view")


def own_data(kind: str, error_bars: bool) -> Source | None:
    state = st.session_state
    files = state.setdefault("files", {})
    common: dict[str, Any] = {"key": kind, "on_change": _receive, "args": [kind]}
    if kind == "Upload":
        st.file_uploader("A table: text, a workbook or JSON", **common)
    else:
        hint = "Paste one or more columns, then press Ctrl+Enter."
        st.text_area(
            "A table", placeholder=hint, max_chars=LONGEST_PASTE, persist_state="session", **common
        )
        too_long = (
            f"That is over the box's limit of {LONGEST_PASTE:,} characters. Save it as a file, "
            "and use Upload."
        )
        mount("pasteGuard", "paste_guard", to_json(most=LONGEST_PASTE, message=too_long))
    if refusal := state.pop("refusal", None):
        if "shown" in state:
            refusal += " The earlier data is still shown."
        st.error(as_text(refusal))
    if kind not in files:
        return None
    file: File = files[kind]
    if not state[kind]:
        st.caption(f"In use: {as_text(file.name)}")
    try:
        dataset, reading = file.dataset(), file.reading()
    except InputError:
        pickers(file, None, True)
        raise
    pickers(file, reading, error_bars)
    state.file, state.read = file.name, file.as_link()
    found, choice = reading.found, reading.choice
    series = file.series if choice.by else dataset.f_name if series_count(file) > 1 else ""
    place = file.token, found.sheet, found.place, found.table.is_turned, choice.x, choice.f, series
    return Source(
        dataset,
        f"{file.identity} {series}",
        "the pasted data" if kind == "Paste" else file.name,
        file.code(),
        ("file", "read"),
        columns=str(place),
        file=file,
        series=series,
    )


def series_count(file: File) -> int:
    if "by" in file.given:
        return len(file.every().datasets)
    with suppress(InputError):
        reading = file.reading_of_all()
        names = [reading.table.names[column] for column in reading.series_columns]
        # A column of error bars alone does not make a file of several series.
        return len(names) if sum(not re.search(ERROR_NAME, name) for name in names) > 1 else 1
    return 1


def awaited() -> str:
    """The name of a file that the link speaks of, and that this visit has not been given."""
    state = st.session_state
    return "" if state.get("files") or state.source not in ("Upload", "Paste") else state.file


def _receive(kind: str) -> None:
    state = st.session_state
    if not (given := state[kind]):
        return
    if kind == "Upload":
        file = File(given.name, given.getvalue())
    else:
        file = File(PASTED, given.encode(errors="replace"))
    is_awaited = file.name == awaited()
    if is_awaited and state.read:
        file.given = parse_options(state.read)
        file.series = file.given.pop("series", "")
    try:
        # With more columns, a bad default is no reason to refuse: the pickers can correct it.
        if file.found().table.width <= 2:
            file.dataset()
    except InputError as error:
        state.refusal = str(error)
        return
    if not is_awaited:
        state.update({name: SETTINGS[name].default for name in OF_A_FILE}, choose="auto")
        state.update({"out": ""} if awaited() else {}, view="all" if _is_plate(file) else "one")
    state.files[kind] = file


def _is_plate(file: File) -> bool:
    with suppress(InputError):
        table = file.found().table
        names = [table.names[column] for column in file.reading_of_all().series_columns]
        return len(names) > 3 and bool(table.is_turned or well_places(names))
    return False
