"""Streamlit's widgets, as views of the visit's state. Their keys only carry values to and fro."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from pcc.settings.kinds import Number, OneOf, Settings, SomeOf


def sent(key: str) -> Any:
    """What the browser last sent for a widget, or None."""
    return st.session_state.get(key)


def showing(key: str, value: Any, changed: Callable[[Any], object]) -> dict[str, Any]:
    """The arguments that make a widget show this value, and pass on what the user chooses."""
    st.session_state[key] = value
    return {"key": key, "on_change": lambda: changed(sent(key))}


def control(
    widget: Callable[..., Any],
    settings: Settings,
    name: str,
    label: str,
    help: str | None = None,
    changed: Callable[[Any], object] | None = None,
    **options: Any,
) -> None:
    """A widget for a setting, with the limits that hold for links too.

    It shows the setting, or else the option `value`. A change sets it, or else goes to `changed`.
    """
    kind, value = settings.kinds()[name], options.pop("value", getattr(settings, name))
    if isinstance(kind, Number) and "options" not in options:
        limits = {"min_value": kind.type(kind.least), "max_value": kind.type(kind.most)}
        options = limits | ({"format": "%g"} if kind.type is float else {}) | options
    elif isinstance(kind, OneOf | SomeOf):
        options = {"options": list(kind.options)} | options

    def set_it(new: Any) -> None:
        if new is not None:  # A box that was emptied shows its value again.
            settings.set(**{name: tuple(new) if isinstance(new, list) else new})

    value = list(value) if isinstance(value, tuple) else value
    widget(label, help=help, **showing(name, value, changed or set_it), **options)
