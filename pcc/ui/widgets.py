"""Streamlit's widgets, as pages use them. Their keys only carry the visit's values to and fro."""

import itertools
import re
import threading
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd
import streamlit as st

from pcc.settings.kinds import Number, OneOf, Settings, SomeOf
from pcc.words import wording

CONTROLS, CAPTIONS = wording(__file__)["controls"], wording(__file__)["captions"]
MEDIA = {"csv": "text/csv", "json": "application/json", "html": "text/html"}
_replacements = itertools.count(1)
_downloads = threading.Semaphore(2)  # A large file is made in memory.


def sent(key: str) -> Any:
    """What the browser last sent for a widget, or None."""
    return st.session_state.get(key)


def show(
    widget: Callable[..., Any],
    key: str,
    value: Any,
    changed: Callable[[Any], object],
    **options: Any,
) -> None:
    """A widget that shows this value, and passes on what the user chooses.

    The browser sends every widget's value with each click, even before it has had the last answer.
    So no widget is ever set. If its value or its choices have changed elsewhere, a new one takes
    its place, and the old one is ignored while it only repeats itself.
    """
    labels = list(map(options.get("format_func", str), options.get("options", ())))
    shown: dict[str, tuple[str, list[str]]] = st.session_state.setdefault("shown widgets", {})
    own, old_labels = shown.get(key, (key, labels))
    if st.session_state.get(own, value) != value or labels != old_labels:
        own = f"{key} {next(_replacements)}"
    shown[key] = (own, labels)
    if widget in (st.selectbox, st.radio):
        choices = list(options["options"])
        options["index"] = choices.index(value) if value in choices else None
    elif widget in (st.segmented_control, st.pills, st.multiselect):
        options["default"] = value
    else:
        options["value"] = value

    def received() -> None:
        nonlocal value
        if sent(own) != value:
            value = sent(own)
            changed(value)

    widget(key=own, on_change=received, **options)


def control(
    widget: Callable[..., Any],
    settings: Settings,
    name: str,
    changed: Callable[[Any], object] | None = None,
    **options: Any,
) -> None:
    """A widget for a setting, with the limits that hold for links too.

    It shows the setting, or else the option `value`. A change sets it, or else goes to `changed`.
    Its label, help and other fixed arguments are those in widgets.toml.
    """
    kind, value = settings.kinds().get(name), options.pop("value", getattr(settings, name))
    options = CONTROLS[type(settings).__name__][name] | options
    if isinstance(kind, Number) and "options" not in options:
        limits = {"min_value": kind.type(kind.least), "max_value": kind.type(kind.most)}
        options = limits | ({"format": "%g"} if kind.type is float else {}) | options
    elif isinstance(kind, OneOf | SomeOf):
        choices = options.get("options", kind.options)
        labels = {"format_func": choices.get} if isinstance(choices, Mapping) else {}
        options = labels | options | {"options": list(choices)}

    def set_it(new: Any) -> None:
        if new is not None:  # A box that was emptied shows its value again.
            settings.set(**{name: tuple(new) if isinstance(new, list) else new})

    value = list(value) if isinstance(value, tuple) else value
    show(widget, name, value, changed or set_it, **options)


def folded(
    container: Callable[..., Any], label: str, key: str, fill: Callable[[], object], **options: Any
) -> None:
    """A popover or an expander whose widgets exist only while it is open.

    A hidden widget misses any change to its setting, and sends the old value with the next click.
    """
    fold = container(label, key=key, on_change="rerun", **options)
    if fold.open:
        with fold:
            fill()


def as_text(text: str) -> str:
    """Make Markdown show this as it is.

    Streamlit finds links, icons and colours after escapes are undone; a word joiner hides them.
    """
    escaped = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(text.split()))
    return re.sub(r"(:(?=\S)|@|www|(?<=\\[-<>])(?=\\[-<>=]))", "\\1\u2060", escaped)


def download(label: str, text: Callable[[], str], name: str, **options: Any) -> None:
    """A button for a file that is made only when it is asked for."""
    ending = name.rsplit(".", 1)[-1]
    # Without a byte-order mark, Excel reads a CSV in the local code page.
    encoding = "utf-8-sig" if ending == "csv" else "utf-8"

    def content() -> bytes:
        with _downloads:
            return text().encode(encoding, "replace")

    st.download_button(label, content, name, MEDIA[ending], on_click="ignore", **options)


def show_table(table: pd.DataFrame, digits: int = 15, **options: Any) -> None:
    """Left to itself, Streamlit would cut a small number down to one digit."""
    rounded = st.column_config.NumberColumn(format=f"%.{digits}g")
    formats = dict.fromkeys(table.select_dtypes(float).columns, rounded)
    st.dataframe(table, hide_index=True, placeholder="", column_config=formats, **options)


def table_switch(label: str, options: Sequence[str], default: str, hint: str) -> str:
    with st.container(horizontal=True, vertical_alignment="center"):
        chosen = st.segmented_control(
            label, options, default=default, required=True, label_visibility="collapsed"
        )
        st.caption(hint)
    return chosen
