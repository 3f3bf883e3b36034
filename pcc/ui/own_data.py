"""The visitor's own table: receiving it, saying how it was read, and correcting that."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from pcc.errors import InputError
from pcc.pictures.problem import Problem
from pcc.reading.advice import on_sentinels
from pcc.reading.contents import Found
from pcc.reading.names import Key
from pcc.reading.notes import Note, NoteKind
from pcc.reading.options import DATE, ROW, SWEEP
from pcc.reading.series import Reading
from pcc.ui.component import mount
from pcc.ui.problem import suggested_logs
from pcc.ui.state.chosen import PASTE, UPLOAD
from pcc.ui.state.file import PASTED, File
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import CAPTIONS, CONTROLS, as_text, folded, sent, show
from pcc.web.assets import to_json
from pcc.words import count

# Far below the size at which a message would close the connection.
LONGEST_PASTE = 2_000_000
PICKERS = CONTROLS["File"]
Setter = Callable[..., None]
MOST_URGENT = 3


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
        _pickers(file, None, True)
        raise
    _pickers(file, file.reading(), error_bars)


def uploader(key: str) -> None:
    def received() -> None:
        if given := sent(key):
            name = given.name.replace("%22", '"')  # A browser sends a quote in a name so.
            visit().receive(UPLOAD, File(name, given.getvalue()))

    label = "A table: text, a workbook, JSON, Parquet or .npy"
    st.file_uploader(label, key=key, on_change=received)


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
    too_long = CAPTIONS["long paste"].format(most=LONGEST_PASTE)
    mount("pasteGuard", "paste_guard", to_json(most=LONGEST_PASTE, message=too_long))


def _pickers(file: File, reading: Reading | None, error_bars: bool) -> None:
    """They correct the reading. Each is shown only if the file gives it a use."""
    try:
        found = file.found()
    except InputError:
        st.button("Read it as at first", on_click=file.forget_options)
        raise
    _place(file, found)
    _columns(file, found, reading)
    _series(file, found, reading)
    sigma = file.given.get("sigma")
    if error_bars and (sigma is not None or (reading and reading.choice.others)):
        bars = {None: "None"} | dict(enumerate(found.table.names))
        _pick(file.change, "sigma", bars, sigma)
    st.dataframe(found.table.preview(), row_height=26)
    folded(st.expander, "Numbers and dates", "spelling", partial(_spelling, file))


def _place(file: File, found: Found) -> None:
    if len(sheets := file.contents().sheet_names) > 1:
        _pick(file.change, "sheet", {name: name for name in sheets}, found.sheet)
    if len(found.titles) > 1:
        titles = {place: f"{place + 1}. {title}" for place, title in enumerate(found.titles)}
        _pick(file.change, "table", titles, found.place)
    if found.could_transpose:
        ways = {False: "Down the columns", True: "Across the rows"}
        _pick(file.change, "across", ways, found.table.is_transposed)


def _columns(file: File, found: Found, reading: Reading | None) -> None:
    """A column that is picked for one of x, f and its replicates is freed from the others."""
    table = found.table
    choice = reading.choice if reading else None
    old_x = choice.x if choice else file.options.x
    old_f = choice.f if choice else file.options.f
    replicates = choice.replicates if choice else []

    def pooled(f: Key | None, others: list[int]) -> Key | list[Key] | None:
        rest = [column for column in others if column != f]
        return [f, *rest] if rest and f is not None else f

    def set_x(x: Key) -> None:
        f = pooled(old_f, [column for column in replicates if column != x])
        file.change(x=None if x == DATE else x, f=None if x == old_f else f)

    def set_f(f: Key) -> None:
        file.change(f=pooled(f, replicates), x=None if f == old_x else file.given.get("x"))

    def set_replicates(names: list[str]) -> None:
        f = pooled(old_f, [table.names.index(name) for name in names])
        file.change(f=f, x=None if old_x == DATE else old_x)

    columns = dict(enumerate(table.names))
    made = {ROW: "Row number"}
    if choice and choice.date:
        made[DATE] = f"Date, from {', '.join(table.names[column] for column in choice.date)}"
    _pick(set_x, "x", columns | made, old_x)
    _pick(set_f, "f", columns, old_f)
    if choice and (replicates or choice.others):
        show(
            st.multiselect,
            "replicates",
            [table.names[column] for column in replicates],
            set_replicates,
            options=[table.names[column] for column in sorted({*replicates, *choice.others})],
            label="Pool with f, as replicates",
            placeholder="No other column",
        )


def _series(file: File, found: Found, reading: Reading | None) -> None:
    table = found.table
    columns: dict[Any, str] = dict(enumerate(table.names))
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

        chosen = [columns[column] for column in by if column in columns]
        show(st.multiselect, "by", chosen, split, options=labels, **PICKERS["by"])
    if by and reading:
        names = {name: name for name in file.every().datasets}
        _pick(file.set, "series", names, file.series)


def _spelling(file: File) -> None:
    options = file.options
    marks = {None: "Automatic", ".": "Point", ",": "Comma"}
    _pick(file.set, "decimal", marks, options.decimal)
    orders = {None: "Automatic", True: "Day first", False: "Month first"}
    _pick(file.set, "dayfirst", orders, options.dayfirst)
    show(st.toggle, "unix", options.unix, lambda on: file.set(unix=on or None), **PICKERS["unix"])
    codes = " ".join(map(str, options.missing))

    def set_missing(text: str) -> None:
        file.set(missing=text.split())

    show(st.text_input, "missing", codes, set_missing, **PICKERS["missing"])


def _pick(change: Setter, option: str, choices: dict[Any, str], current: object) -> None:
    """A picker that shows an option as it stands, whoever chose it, and gives it to `change`."""
    values, labels = list(choices), list(choices.values())
    place = values.index(current) if current in choices else None
    show(
        st.selectbox,
        f"pick {option}",
        place,
        lambda new: change(**{option: values[new or 0]}),
        options=range(len(labels)),
        format_func=lambda p: labels[p],
        **PICKERS[option],
    )


def reading_notes(problem: Problem, page: str) -> None:
    data, file = problem.source.dataset, visit().data.file
    # Always there, so that the chart keeps its place and its zoom.
    with st.container(key="reading", gap=None):
        if file is None:
            return
        settled = remember("settled", problem, lambda: _settled(problem, file))
        every = file.every().notes if "by" in file.given else file.reading().notes
        notes = [
            n for n in every if n not in settled and (page == "estimate" or not n.sets("sigma"))
        ]
        show_notes(data.summary, notes, file, suggested_logs(data) if page != "steps" else {})


def show_notes(summary: str, notes: list[Note], file: File, logs: dict[str, int]) -> None:
    """Notes that only say what else is in the file can wait behind a button."""
    doubts = [note for note in notes if note.kind == NoteKind.DOUBT and not note.actions]
    urgent = [note.text for note in [n for n in notes if n.actions] + doubts][:MOST_URGENT]
    if logs:
        urgent.append(f"The values of {' and '.join(logs)} crowd at one end of a linear axis.")
    for name, lost in logs.items():
        if lost:
            urgent.append(f"A log axis would drop {count(lost, 'row')} where {name} is 0 or less.")
    actions = {words: options for note in notes for words, options in note.actions.items()}
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(" ".join(map(as_text, [summary, *urgent])))
        for words, options in actions.items():
            st.button(as_text(words), on_click=partial(visit().read_as, file, **options))
        if logs:
            words = "Use log axes" if len(logs) > 1 else f"Use a log axis for {next(iter(logs))}"
            switches = {f"log_{name}": True for name in logs}
            st.button(words, on_click=visit().data.scales.set, kwargs=switches)
        if rest := [note.text for note in notes if note.text not in urgent]:
            with st.popover(f"Notes ({len(rest)})"):
                st.markdown("\n".join(f"- {as_text(note)}" for note in rest))


def _settled(problem: Problem, file: File) -> set[Note]:
    """Warnings about values that have since been left out."""
    data = problem.source.dataset
    if not problem.out.any():
        return set()
    warnings = partial(on_sentinels, data.f_name, options=file.options)
    return set(warnings(data.f)) - set(warnings(np.where(problem.out, np.nan, data.f)))
