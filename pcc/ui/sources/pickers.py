"""The pickers that correct a file's reading. Each is shown only if the file gives it a use."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from pcc.errors import InputError
from pcc.reading.choice import DATE
from pcc.reading.contents import Found
from pcc.reading.options import ROW, SWEEP
from pcc.reading.series import Reading
from pcc.ui.state.file import File
from pcc.ui.state.visit import visit
from pcc.ui.widgets import showing


def pickers(file: File, reading: Reading | None, error_bars: bool) -> None:
    try:
        found = file.found()
    except InputError:
        st.button("Read it as at first", on_click=file.forget_options)
        raise
    _place(file, found)
    _columns(file, found, reading)
    if error_bars and (file.given.get("sigma") is not None or (reading and reading.choice.others)):
        bars: dict[Any, str] = {None: "None"}
        bars |= enumerate(found.table.names)
        pick("Error bars", bars, file.given.get("sigma"), lambda sigma: file.change(sigma=sigma))
    st.dataframe(found.table.preview(), row_height=26)
    _spelling(file)


def _place(file: File, found: Found) -> None:
    if len(sheets := file.contents().sheet_names) > 1:
        pick(
            "Sheet",
            {name: name for name in sheets},
            found.sheet,
            lambda sheet: file.change(sheet=sheet, table=None, across=None),
        )
    if len(found.titles) > 1:
        titles = {place: f"{place + 1}. {title}" for place, title in enumerate(found.titles)}
        pick("Table", titles, found.place, lambda table: file.change(table=table, across=None))
    if found.could_transpose:
        ways = {False: "Down the columns", True: "Across the rows"}
        pick(
            "Series run", ways, found.table.is_transposed, lambda across: file.change(across=across)
        )


def _columns(file: File, found: Found, reading: Reading | None) -> None:
    table, choice = found.table, reading.choice if reading else None
    x, f = (choice.x, choice.f) if choice else map(file.given.get, ("x", "f"))
    columns: dict[Any, str] = dict(enumerate(table.names))
    made = {ROW: "Row number"}
    if choice and choice.date:
        made[DATE] = f"Date, from {', '.join(table.names[column] for column in choice.date)}"
    pick(
        "x, along the bottom",
        columns | made,
        x,
        lambda new: file.change(x=None if new == DATE else new, f=None if new == f else f),
    )
    pick(
        "f, to smooth",
        columns,
        f,
        lambda new: file.change(f=new, x=None if new == x else file.given.get("x")),
    )

    by = file.given.get("by", [])
    is_suggested = reading and any(note.sets("by") for note in reading.notes)
    if by or is_suggested or (not table.is_transposed and table.is_text.any()):
        columns = columns if table.has(SWEEP) else columns | {SWEEP: "Sweeps of x"}
        labels = {name: column for column, name in columns.items()}

        def split(names: list[str]) -> None:
            chosen = [labels[name] for name in names]
            # A column that now names the series can no longer be x or f.
            freed = {role: None for role in ("x", "f") if file.given.get(role) in chosen}
            visit().read_as(file, by=chosen, **freed)

        chosen = showing("by", [columns[column] for column in by if column in columns], split)
        st.multiselect("Split into series by", labels, placeholder="No column", **chosen)
    if by and reading:
        names = {name: name for name in file.every().datasets}
        pick("Series", names, file.series, lambda name: file.set(series=name))


def _spelling(file: File) -> None:
    with st.expander("Numbers and dates"):
        pick(
            "Decimal mark",
            {None: "Automatic", ".": "Point", ",": "Comma"},
            file.given.get("decimal"),
            lambda mark: file.set(decimal=mark),
            help="Settles cells like 1,234, which could have either.",
        )
        pick(
            "Day order",
            {None: "Automatic", True: "Day first", False: "Month first"},
            file.given.get("dayfirst"),
            lambda dayfirst: file.set(dayfirst=dayfirst),
            help="Settles dates like 03/04/2024.",
        )
        unix = showing("unix", file.options.unix, lambda on: file.set(unix=on or None))
        st.toggle("x is a Unix time", help="It counts from 1970, in s, ms, µs or ns.", **unix)
        codes = " ".join(map(str, file.options.missing))
        st.text_input(
            "Missing values",
            help="Codes that stand for no value, separated by spaces, such as -999.",
            **showing("missing", codes, lambda text: file.set(missing=text.split())),
        )


def pick(
    label: str, choices: dict[Any, str], current: Any, chosen: Callable[[Any], None], **more: Any
) -> None:
    """A picker that shows the reading as it stands, whoever chose it."""
    values, labels = list(choices), list(choices.values())
    place = values.index(current) if current in choices else None
    shown = showing(f"pick {label}", place, lambda new: chosen(values[new or 0]))
    st.selectbox(label, range(len(values)), format_func=lambda p: labels[p], **shown, **more)
