"""The one component that draws every figure, and keeps the browser's address.

st.plotly_chart remounts at each change, which loses the zoom and flickers.
"""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from pcc.plots.thinning import EVERYWHERE, Window
from pcc.settings.link import KINDS
from pcc.ui.routes import ADDRESSES
from pcc.ui.state.visit import visit
from pcc.ui.widgets import sent
from pcc.web.assets import to_json

# Streamlit sends a component's code again with every change, so this only fetches the real code.
LOADER = """export default (component) => {
  import(new URL(component.data.module, document.baseURI)).then((code) => code.mount(component));
};"""
# The player writes these into the address itself.
PLAYERS_OWN = ("level", "step", "proof", "present", "practice")


def mount(widget: str, key: str, content: str, **listeners: Callable[[Any], None]) -> None:
    """Show a widget of static/app/component.js. A listener is given what its event sends."""
    component = st.components.v2.component("pcc", js=LOADER, isolate_styles=False)

    def relay(event: str) -> None:
        if value := sent(key).get(event):
            listeners[event](value)

    data = {"widget": widget, "content": content, "lastAction": visit().last_action}
    data |= {"plotly": ADDRESSES["plotly.js"], "module": ADDRESSES["app.js"]}
    callbacks: dict[str, Any] = {f"on_{event}_change": partial(relay, event) for event in listeners}
    component(key=key, data=data, **callbacks)


def listen_for_actions() -> None:
    """pcc's own controls all report through this one widget, which is on every page."""

    def received(message: dict[str, Any]) -> None:
        for action in message["list"]:
            visit().apply(int(action["number"]), action["changes"])

    # A new visit on the same page means that the server has restarted, and has missed them.
    mount("messenger", "messenger", to_json(visit=visit().token), actions=received)


def zoomed_window(key: str, revision: str) -> Window:
    """The range of x that the viewer has zoomed to, while the figure keeps this revision."""
    zoom = (sent(key) or {}).get("zoom")
    if zoom and zoom["range"] and zoom["revision"] == revision:
        return min(zoom["range"]), max(zoom["range"])
    return EVERYWHERE


def publish(page: str, link: dict[str, str]) -> None:
    """Make the address a link to what the page shows."""
    stale = dict.fromkeys([*KINDS, *(() if page == "steps" else PLAYERS_OWN)])
    mount("address", f"{page}_address", to_json(**stale | link))
