"""The widgets that correct how a file is read. Each is shown only if the file gives it a use."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import TypeVar

import streamlit as st

from pcc.errors import InputError
from pcc.reading.contents import Found
from pcc.reading.names import Key
from pcc.reading.options import DATE, ROW, SWEEP
from pcc.reading.series import Reading
from pcc.ui import widgets
from pcc.ui.state.file import File
from pcc.ui.state.visit import visit
from pcc.ui.widgets import Binding

Option = TypeVar("Option")

ENCODINGS = {
    None: "Automatic",
    "utf-8": "Unicode (UTF-8)",
    "utf-16-le": "Unicode (UTF-16 LE)",
    "utf-16-be": "Unicode (UTF-16 BE)",
    "cp1252": "Western (cp1252)",
    "mac-roman": "Western, old Mac (mac-roman)",
    "cp850": "Western, DOS (cp850)",
    "cp1250": "Central European (cp1250)",
    "cp1251": "Cyrillic (cp1251)",
    "cp1253": "Greek (cp1253)",
    "cp1254": "Turkish (cp1254)",
    "cp1255": "Hebrew (cp1255)",
    "cp1256": "Arabic (cp1256)",
    "cp1257": "Baltic (cp1257)",
    "cp874": "Thai (cp874)",
    "cp932": "Japanese (cp932)",
    "gb18030": "Simplified Chinese (gb18030)",
    "big5": "Traditional Chinese (big5)",
    "cp949": "Korean (cp949)",
}


def pickers(file: File, reading: Reading | None, error_bars: bool) -> None:
    """There is no `reading` if the options as they stand give no series."""
    _encoding(file)
    try:
        found = file.found()
    except InputError:
        st.button("Read it as at first", on_click=file.forget_options)
        raise
    _place(file, found)
    _columns(file, found, reading)
    _series(file, found, reading)
    if error_bars:
        _error_bars(file, found, reading)
    st.dataframe(found.table.preview(), row_height=26)
    widgets.expander("Numbers and dates", key="spelling", fill=partial(_spelling, file))


def _encoding(file: File) -> None:
    if file.encoding_matters():
        encoding_picker(file, key="encoding", chosen=lambda name: file.set(encoding=name))


def encoding_picker(file: File, key: str, chosen: Callable[[str | None], None]) -> None:
    current = file.given.get("encoding")
    _pick(
        "Encoding",
        key=key,
        choices=ENCODINGS | {current: ENCODINGS.get(current, str(current))},  # A link may name any.
        current=current,
        chosen=chosen,
        help="If the columns' names look garbled, choose the encoding in which the file was saved.",
    )


def _place(file: File, found: Found) -> None:
    sheets = file.contents().sheet_names
    if len(sheets) > 1:
        _pick(
            "Sheet",
            key="sheet",
            choices={name: name for name in sheets},
            current=found.sheet,
            chosen=lambda name: file.change(sheet=name),
        )
    if len(found.titles) > 1:
        _pick(
            "Table",
            key="table",
            choices={place: f"{place + 1}. {title}" for place, title in enumerate(found.titles)},
            current=found.place,
            chosen=lambda place: file.change(table=place),
        )
    if found.could_transpose:
        _pick(
            "Series run",
            key="across",
            choices={False: "Down the columns", True: "Across the rows"},
            current=found.table.is_transposed,
            chosen=lambda across: file.change(across=across),
        )


def _columns(file: File, found: Found, reading: Reading | None) -> None:
    """A column that is picked for one of x, f and its replicates is freed from the others."""
    names = found.table.names
    choice = reading.choice if reading else None
    old_x = choice.x if choice else file.options.x
    old_f = choice.f if choice else file.options.f
    replicates = choice.replicates if choice else []

    def set_x(x: Key) -> None:
        others = [column for column in replicates if column != x]
        f = None if x == old_f else _pooled(old_f, others)
        file.change(x=None if x == DATE else x, f=f)

    def set_f(f: Key) -> None:
        x = None if f == old_x else file.given.get("x")
        file.change(f=_pooled(f, replicates), x=x)

    def set_replicates(chosen: list[str]) -> None:
        others = [names.index(name) for name in chosen]
        x = None if old_x == DATE else old_x
        file.change(f=_pooled(old_f, others), x=x)

    columns = _labelled_columns(found)
    x_choices = columns | {ROW: "Row number"}
    if choice and choice.date:
        parts = ", ".join(names[column] for column in choice.date)
        x_choices[DATE] = f"Date, from {parts}"
    _pick("x, along the bottom", key="x", choices=x_choices, current=old_x, chosen=set_x)
    _pick("f, to smooth", key="f", choices=columns, current=old_f, chosen=set_f)
    if choice and (replicates or choice.others):
        pooled = [names[column] for column in replicates]
        offered = sorted({*replicates, *choice.others})
        widgets.multiselect(
            "Pool with f, as replicates",
            Binding("replicates", pooled, set_replicates),
            choices=[names[column] for column in offered],
            placeholder="No other column",
        )


def _labelled_columns(found: Found) -> dict[Key, str]:
    return dict(enumerate(found.table.names))


def _pooled(f: Key | None, replicates: list[int]) -> Key | list[Key] | None:
    """The option `f`, for this column with these replicates."""
    others = [column for column in replicates if column != f]
    if f is None or not others:
        return f
    return [f, *others]


def _series(file: File, found: Found, reading: Reading | None) -> None:
    table = found.table
    is_split = bool(file.given.get("by"))
    is_suggested = reading and any(note.sets("by") for note in reading.notes)
    has_text_column = not table.is_transposed and table.is_text.any()
    if is_split or is_suggested or has_text_column:
        _split_by(file, found)
    if is_split and reading:
        _pick(
            "Series",
            key="series",
            choices={name: name for name in file.every().datasets},
            current=file.series,
            chosen=lambda name: file.set(series=name),
        )


def _split_by(file: File, found: Found) -> None:
    labels = _labelled_columns(found)
    if not found.table.has(SWEEP):
        labels[SWEEP] = "Sweeps of x"
    columns = {label: column for column, label in labels.items()}

    def split(chosen: list[str]) -> None:
        by = [columns[label] for label in chosen]
        # A column that now names the series can no longer be x or f.
        freed = {role: None for role in ("x", "f") if file.given.get(role) in by}
        visit().read_as(file, by=by, **freed)

    current = [labels[column] for column in file.given.get("by", []) if column in labels]
    widgets.multiselect(
        "Split into series by",
        Binding("by", current, split),
        choices=list(columns),
        placeholder="No column",
    )


def _error_bars(file: File, found: Found, reading: Reading | None) -> None:
    sigma = file.given.get("sigma")
    has_spare_columns = reading and reading.choice.others
    if sigma is not None or has_spare_columns:
        _pick(
            "Error bars",
            key="sigma",
            choices={None: "None"} | _labelled_columns(found),
            current=sigma,
            chosen=lambda column: file.change(sigma=column),
        )


def _spelling(file: File) -> None:
    options = file.options
    _pick(
        "Decimal mark",
        key="decimal",
        choices={None: "Automatic", ".": "Point", ",": "Comma"},
        current=options.decimal,
        chosen=lambda mark: file.set(decimal=mark),
        help="Settles cells like 1,234, which could have either.",
    )
    _pick(
        "Day order",
        key="dayfirst",
        choices={None: "Automatic", True: "Day first", False: "Month first"},
        current=options.dayfirst,
        chosen=lambda dayfirst: file.set(dayfirst=dayfirst),
        help="Settles dates like 03/04/2024.",
    )
    widgets.toggle(
        "x is a Unix time",
        Binding("unix", options.unix, lambda is_on: file.set(unix=is_on or None)),
        help="It counts from 1970, in s, ms, µs or ns.",
    )
    codes = " ".join(map(str, options.missing))
    widgets.text_input(
        "Missing values",
        Binding("missing", codes, lambda text: file.set(missing=text.split())),
        help="Codes that stand for no value, separated by spaces, such as -999.",
    )


def _pick(
    label: str,
    key: str,
    choices: Mapping[Option, str],
    current: object,
    chosen: Callable[[Option], None],
    help: str | None = None,
) -> None:
    """A picker that shows an option as it stands, whoever chose it.

    The widget holds a place in the list, since None may be one of the choices.
    """
    options = list(choices)
    places: dict[object, int] = {option: place for place, option in enumerate(options)}

    def changed(place: int | None) -> None:
        chosen(options[place or 0])

    widgets.selectbox(
        label,
        Binding(f"pick {key}", places.get(current), changed),
        choices=dict(enumerate(choices.values())),
        help=help,
    )
