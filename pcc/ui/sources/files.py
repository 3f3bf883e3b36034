"""Uploaded and pasted data, and the pickers that correct its reading."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any
from uuid import uuid4

import streamlit as st

from pcc.errors import InputError
from pcc.reading import open_table
from pcc.reading.choice import ROW, Reading, choose
from pcc.reading.columns import Spelling
from pcc.reading.table import Table
from pcc.ui.page import as_text, remember
from pcc.ui.sources.source import Source

PASTED = "pasted.txt"
LONGEST_IN_SNIPPET = 2000


@dataclass(eq=False)
class File:
    """The uploader forgets its file at a change of page, so the visit keeps it."""

    name: str
    content: bytes
    options: dict[str, Any] = field(default_factory=dict)  # those of `pcc.read` that were set
    token: str = field(default_factory=lambda: uuid4().hex)

    @property
    def identity(self) -> str:
        return f"{self.token} {self.options}"

    def table(self) -> tuple[Table, list[str]]:
        how = self.options.get("sheet"), self.options.get("decimal")
        return remember("table", (self.token, how), lambda: open_table(self.content, *how))

    def reading(self) -> Reading:
        get, table = self.options.get, self.table()[0]
        spelling = Spelling(get("decimal"), get("dayfirst"), get("missing", ()))
        return remember(
            "reading", self.identity, lambda: choose(table, get("x"), get("f"), spelling)
        )

    def set(self, **changes: Any) -> None:
        self.options = {k: v for k, v in (self.options | changes).items() if v not in (None, [])}

    def code(self) -> str:
        options = "".join(f", {name}={value!r}" for name, value in self.options.items())
        before, source = "", repr(self.name)
        if self.name == PASTED and len(self.content) <= LONGEST_IN_SNIPPET:
            before, source = "import io\n", f"io.StringIO({self.content.decode()!r})"
        return f"{before}data = pcc.read({source}{options})\nx, f = data.x, data.f"


def own_data(kind: str) -> Source | None:
    state = st.session_state
    files = state.setdefault("files", {})
    common: dict[str, Any] = {"key": kind, "on_change": _receive, "args": [kind]}
    if kind == "Upload":
        st.file_uploader("A table", help="Delimited text of any kind, or a workbook.", **common)
    else:
        hint = "Paste one or more columns, then press Ctrl+Enter."
        st.text_area("A table", help=hint, placeholder=hint, persist_state="session", **common)
    if refusal := state.pop("refusal", None):
        st.error(as_text(f"{refusal} The earlier data is still shown."))
    if kind not in files:
        return None
    file: File = files[kind]
    if not state[kind]:
        st.caption(f"In use: {as_text(file.name)}")
    try:
        reading = file.reading()
    except InputError:
        _pickers(file, None)
        raise
    _pickers(file, reading)
    name = "the pasted data" if kind == "Paste" else file.name
    columns = f"{file.token} {file.table()[1][:1]} {reading.x} {reading.f}"
    return Source(reading.dataset, file.identity, name, file.code(), columns=columns)


def _receive(kind: str) -> None:
    state = st.session_state
    if not (given := state[kind]):
        return
    if kind == "Upload":
        file = File(given.name, given.getvalue())
    else:
        file = File(PASTED, given.encode(errors="replace"))
    try:
        # With more columns, a bad default is no reason to refuse: the pickers can mend it.
        if file.table()[0].width <= 2:
            file.reading()
    except InputError as error:
        state.refusal = str(error)
    else:
        state.files[kind], state.choose = file, "auto"


def _pickers(file: File, reading: Reading | None) -> None:
    try:
        table, sheets = file.table()
    except InputError:
        st.button("Read it as at first", on_click=file.options.clear)
        raise
    x, f = (reading.x, reading.f) if reading else map(file.options.get, ("x", "f"))
    if len(sheets) > 1:
        _pick(
            "Sheet",
            "The sheet with the most data is taken first.",
            {name: name for name in sorted(sheets)},
            sheets[0],
            lambda sheet: file.set(sheet=sheet, x=None, f=None),
        )
    columns: dict[Any, str] = dict(enumerate(table.names))
    _pick(
        "x",
        "The column along the bottom: numbers or dates.",
        columns | {ROW: "Row number"},
        x,
        lambda new: file.set(x=new, f=None if new == f else f),
    )
    _pick(
        "f",
        "The column to smooth.",
        columns,
        f,
        lambda new: file.set(f=new, x=None if new == x else x),
    )
    missing = file.options.get("missing", [])
    for value in reading.sentinels if reading else []:
        more = {"missing": [*missing, f"{value!r}".removesuffix(".0")]}
        st.button(f"Mark {value:.10g} as missing", type="primary", on_click=file.set, kwargs=more)
    st.dataframe(table.preview(), row_height=26)
    _spelling(file)


def _spelling(file: File) -> None:
    with st.expander("Numbers and dates"):
        _pick(
            "Decimal mark",
            "Settles cells like 1,234, which could have either.",
            {None: "Automatic", ".": "Point", ",": "Comma"},
            file.options.get("decimal"),
            lambda mark: file.set(decimal=mark),
        )
        _pick(
            "Day order",
            "Settles dates like 03/04/2024.",
            {None: "Automatic", True: "Day first", False: "Month first"},
            file.options.get("dayfirst"),
            lambda dayfirst: file.set(dayfirst=dayfirst),
        )
        st.session_state.missing = " ".join(file.options.get("missing", []))
        st.text_input(
            "Missing values",
            key="missing",
            help="Codes that stand for no value, parted by spaces, such as -999.",
            on_change=lambda: file.set(missing=st.session_state.missing.split()),
        )


def _pick(
    label: str, help: str, choices: dict[Any, str], current: Any, chosen: Callable[[Any], None]
) -> None:
    """A picker that shows the reading as it stands, whoever chose it."""
    key, values, labels = f"pick {label}", list(choices), list(choices.values())
    st.session_state[key] = values.index(current) if current in choices else None
    places = list(range(len(values)))

    def changed() -> None:
        chosen(values[st.session_state[key] or 0])

    st.selectbox(
        label, places, format_func=lambda p: labels[p], key=key, help=help, on_change=changed
    )
