"""The one component that draws every figure.

st.plotly_chart remounts at each change, which loses the zoom and flickers.
"""

from collections.abc import Callable
from typing import Any

import plotly.graph_objects as go
import streamlit as st
from streamlit.components.v1 import declare_component

from pcc.plots.thinning import EVERYWHERE, Window
from pcc.ui.assets import PLAYER_FILES, PLOTLY, bundle, to_json

SCRIPT = bundle(*PLAYER_FILES, "view.js", "editor.js", "component.js")
STYLE = bundle("chart.css", "player.css", "editor.css")


def mount(widget: str, key: str, content: str, **listeners: Callable[[Any], None]) -> None:
    """Show a widget of web/component.js. A listener is given the value that its event sends."""
    # Declaring a folder makes Streamlit serve it, so plotly.js needs no internet.
    folder = declare_component("plotly", path=PLOTLY.parent)
    component = st.components.v2.component("pcc", js=SCRIPT, css=STYLE, isolate_styles=False)

    def relay(event: str) -> Callable[[], None]:
        return lambda: listeners[event](st.session_state[key].get(event))

    data = {"widget": widget, "plotly": f"component/{folder.name}/{PLOTLY.name}"}
    callbacks: dict[str, Any] = {f"on_{event}_change": relay(event) for event in listeners}
    component(key=key, data=data | {"content": content}, **callbacks)


def show(figure: go.Figure, key: str, label: str, height: str = "320px") -> None:
    mount("view", key, to_json(figure=figure, label=label, height=height))


def zoomed_window(key: str, revision: str) -> Window:
    """The range of x that the viewer has zoomed to, while the figure keeps this revision."""
    zoom = st.session_state.get(key, {}).get("zoom")
    if zoom and zoom["range"] and zoom["revision"] == revision:
        return min(zoom["range"]), max(zoom["range"])
    return EVERYWHERE
