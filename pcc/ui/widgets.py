"""Streamlit's widgets, as pages use them. Their keys only carry the visit's values to and fro.

Each takes its label and a `Binding`, which is most often that of a setting:

    widgets.selectbox("Noise", bind(generator, "noise"), help="...")
"""

import itertools
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import streamlit as st

from pcc.settings.kinds import Number, OneOf, Settings, ValueKind

Visibility = Literal["visible", "collapsed"]
Width = int | Literal["stretch"]
Choices = Collection[Any]  # A mapping gives each one's label.
LONG_CODE = 4000  # characters
_replacements = itertools.count(1)


@dataclass
class Binding:
    """The value that a widget shows, and what is told when the user chooses another."""

    key: str
    value: Any
    changed: Callable[[Any], object]
    kind: ValueKind | None = None  # a setting's limits or choices, which hold for links too


def bind(settings: Settings, name: str, changed: Callable[[Any], object] | None = None) -> Binding:
    """The widget shows this setting. A change sets it, or else goes to `changed`."""

    def set_it(new: object) -> None:
        if new is not None:  # A box that was emptied shows its value again.
            settings.set(**{name: new})

    return Binding(
        key=name,
        value=getattr(settings, name),
        changed=changed or set_it,
        kind=settings.kinds().get(name),
    )


def sent(key: str) -> Any:
    """What the browser last sent for a widget, or None."""
    return st.session_state.get(key)


class _Wiring:
    """The key and the callback that tie a widget to its binding, in one run of the page.

    The browser sends every widget's value with each click, even before it has had the last answer.
    So no widget is ever set. If its value or its choices have changed elsewhere, a new one takes
    its place, and the old one is ignored while it only repeats itself.
    """

    def __init__(self, binding: Binding, choices: Choices | None = None) -> None:
        if choices is None:
            choices = binding.kind.options if isinstance(binding.kind, OneOf) else ()
        self.options = list(choices)
        self.label_of: Callable[[Any], Any] = choices.get if isinstance(choices, Mapping) else str
        self._value = binding.value
        self._changed = binding.changed
        self.key = self._current_key(binding.key)

    def _current_key(self, name: str) -> str:
        labels = [self.label_of(option) for option in self.options]
        shown: dict[str, tuple[str, list[str]]] = st.session_state.setdefault("shown widgets", {})
        key, old_labels = shown.get(name, (name, labels))
        old_value = st.session_state.get(key, self._value)
        if old_value != self._value or old_labels != labels:
            key = f"{name} {next(_replacements)}"
        shown[name] = (key, labels)
        return key

    @property
    def index(self) -> int | None:
        if self._value not in self.options:
            return None
        return self.options.index(self._value)

    def received(self) -> None:
        new = sent(self.key)
        if new != self._value:
            self._value = new
            self._changed(new)


def selectbox(
    label: str,
    binding: Binding,
    choices: Choices | None = None,
    help: str | None = None,
    label_visibility: Visibility = "visible",
    width: Width = "stretch",
) -> None:
    wiring = _Wiring(binding, choices)
    st.selectbox(
        label,
        wiring.options,
        index=wiring.index,
        format_func=wiring.label_of,
        key=wiring.key,
        on_change=wiring.received,
        help=help,
        label_visibility=label_visibility,
        width=width,
    )


def radio(
    label: str, binding: Binding, choices: Choices | None = None, help: str | None = None
) -> None:
    wiring = _Wiring(binding, choices)
    st.radio(
        label,
        wiring.options,
        index=wiring.index,
        format_func=wiring.label_of,
        key=wiring.key,
        on_change=wiring.received,
        help=help,
    )


def segmented_control(
    label: str,
    binding: Binding,
    choices: Choices | None = None,
    label_visibility: Visibility = "visible",
    width: Literal["content", "stretch"] = "content",
) -> None:
    wiring = _Wiring(binding, choices)
    st.segmented_control(
        label,
        wiring.options,
        default=binding.value,
        required=True,
        format_func=wiring.label_of,
        key=wiring.key,
        on_change=wiring.received,
        label_visibility=label_visibility,
        width=width,
    )


def pills(label: str, binding: Binding, choices: Choices, label_visibility: Visibility) -> None:
    wiring = _Wiring(binding, choices)
    st.pills(
        label,
        wiring.options,
        default=binding.value,
        selection_mode="multi",
        format_func=wiring.label_of,
        key=wiring.key,
        on_change=wiring.received,
        label_visibility=label_visibility,
    )


def multiselect(label: str, binding: Binding, choices: Sequence[str], placeholder: str) -> None:
    wiring = _Wiring(binding, choices)
    st.multiselect(
        label,
        wiring.options,
        default=binding.value,
        key=wiring.key,
        on_change=wiring.received,
        placeholder=placeholder,
    )


def select_slider(
    label: str, binding: Binding, choices: Choices, label_visibility: Visibility, width: Width
) -> None:
    wiring = _Wiring(binding, choices)
    st.select_slider(
        label,
        wiring.options,
        value=binding.value,
        format_func=wiring.label_of,
        key=wiring.key,
        on_change=wiring.received,
        label_visibility=label_visibility,
        width=width,
    )


def number_input(
    label: str,
    binding: Binding,
    help: str | None = None,
    most: float | None = None,
    placeholder: str | None = None,
    label_visibility: Visibility = "visible",
    width: Width = "stretch",
) -> None:
    """It has its setting's limits, unless `most` is given."""
    kind = binding.kind
    assert isinstance(kind, Number)
    wiring = _Wiring(binding)
    st.number_input(
        label,
        min_value=kind.type(kind.least),
        max_value=kind.type(kind.most if most is None else most),
        value=binding.value,
        format="%g" if kind.type is float else None,
        key=wiring.key,
        on_change=wiring.received,
        help=help,
        placeholder=placeholder,
        label_visibility=label_visibility,
        width=width,
    )


def text_input(
    label: str, binding: Binding, help: str | None = None, max_chars: int | None = None
) -> None:
    wiring = _Wiring(binding)
    st.text_input(
        label,
        value=binding.value,
        key=wiring.key,
        on_change=wiring.received,
        help=help,
        max_chars=max_chars,
    )


def toggle(label: str, binding: Binding, help: str | None = None, disabled: bool = False) -> None:
    wiring = _Wiring(binding)
    st.toggle(
        label,
        value=binding.value,
        key=wiring.key,
        on_change=wiring.received,
        help=help,
        disabled=disabled,
    )


def popover(
    label: str,
    key: str,
    fill: Callable[[], object],
    type: Literal["primary", "secondary"] = "secondary",
) -> None:
    """Its widgets exist only while it is open.

    A hidden widget misses any change to its setting, and sends the old value with the next click.
    """
    fold = st.popover(label, key=key, on_change="rerun", type=type)
    if fold.open:
        with fold:
            fill()


def expander(label: str, key: str, fill: Callable[[], object]) -> None:
    """Its widgets exist only while it is open, as a popover's do."""
    fold = st.expander(label, key=key, on_change="rerun")
    if fold.open:
        with fold:
            fill()


def python_code(code: str) -> None:
    """Code that holds a long table scrolls, and has no colours, which would take too long."""
    is_long = len(code) > LONG_CODE
    st.code(code, language=None if is_long else "python", wrap_lines=not is_long)


def as_text(text: str) -> str:
    """Make Markdown show this as it is."""
    one_line = " ".join(text.split())
    escaped = re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", one_line)
    # Streamlit finds links, icons, colours and arrows after escapes are undone.
    # A word joiner hides them.
    return re.sub(r"(:(?=\S)|@|www|(?<=\\[-<>])(?=\\[-<>=]))", "\\1\u2060", escaped)
