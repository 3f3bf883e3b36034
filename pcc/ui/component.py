"""The one component that draws every figure, and keeps the browser's address.

st.plotly_chart remounts at each change, which loses the zoom and flickers.
"""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, Literal, NotRequired, TypedDict

import streamlit as st

from pcc.plots.thinning import EVERYWHERE, Window
from pcc.settings.link import KINDS
from pcc.ui.routes import ADDRESSES, FILES
from pcc.ui.state.chosen import PASTE
from pcc.ui.state.visit import visit
from pcc.ui.tables import own_orders
from pcc.ui.widgets import sent
from pcc.web.assets import browser_json

# Streamlit sends a component's code again with every change, so this only fetches the real code.
LOADER = """export default (component) => {
  import(new URL(component.data.module, document.baseURI)).then((code) => code.mount(component));
};"""
# The player writes these into the address itself.
PLAYERS_OWN = ("level", "step", "proof", "triple", "present", "practice")

# The keys of WIDGETS in static/app/component.js.
WidgetName = Literal[
    "address", "messenger", "pasteGuard", "learn", "number", "steps", "fitView", "view"
]
EventName = Literal["actions", "zoom", "pick", "steps", "undo", "redo"]
Listeners = dict[EventName, Callable[[Any], None]]  # Each is given what its event sends.
Changes = dict[str, str | None]  # None removes a setting. static/address.js reads them.


class Data(TypedDict):
    """What every widget is given. static/app/component.js reads it."""

    widget: WidgetName
    content: str  # JSON, in the widget's own shape
    lastAction: int
    plotly: str
    module: str


class MessengerContent(TypedDict):
    """static/app/component.js reads it.

    A new visit on the same page means that the server has restarted, and has missed some actions.
    """

    visit: str
    files: str  # the address of those that this visitor orders
    isPasteRefused: bool


class Action(TypedDict):
    """static/app/actions.js sends it."""

    number: int
    changes: dict[str, str]  # settings, as a link has them
    download: NotRequired[str]  # the key of a button whose file is wanted


class Actions(TypedDict):
    """Those that are not answered yet. static/app/component.js sends them."""

    list: list[Action]


class Zoom(TypedDict):
    """static/app/view.js sends it."""

    range: list[float] | None  # of x. There is none when the whole chart is shown.
    revision: str


class Pick(TypedDict, total=False):
    """static/app/view.js sends a point with its index, or a box. fit.js sends a row."""

    point: list[float]  # x and y
    index: int  # of that point in its trace
    box: list[float]  # left, right, bottom and top
    row: int


def mount(
    widget: WidgetName, key: str, content: Mapping[str, object], listeners: Listeners | None = None
) -> None:
    """Show a widget of static/app/component.js. `content` is the TypedDict that it reads."""
    mount_json(widget, key, browser_json(content), listeners)


def mount_json(
    widget: WidgetName, key: str, content: str, listeners: Listeners | None = None
) -> None:
    """`mount`, for content that is JSON already."""

    def relay(event: EventName, listener: Callable[[Any], None]) -> None:
        if value := sent(key).get(event):
            listener(value)

    callbacks: dict[str, Any] = {}
    for event, listener in (listeners or {}).items():
        callbacks[f"on_{event}_change"] = partial(relay, event, listener)
    data = Data(
        widget=widget,
        content=content,
        lastAction=visit().last_action,
        plotly=ADDRESSES["plotly.js"],
        module=ADDRESSES["app.js"],
    )
    component = st.components.v2.component("pcc", js=LOADER, isolate_styles=False)
    component(key=key, data=data, **callbacks)


def listen_for_actions() -> None:
    """pcc's own controls all report through this one widget, which is on every page."""

    def received(actions: Actions) -> None:
        for action in actions["list"]:
            number = int(action["number"])
            if "download" in action and number > visit().last_action:
                own_orders().place(number, action["download"])
            visit().apply(number, action["changes"])

    content = MessengerContent(
        visit=visit().token,
        files=f"{FILES}/{own_orders().secret}",
        isPasteRefused=_is_paste_refused(),
    )
    mount("messenger", "messenger", content, listeners={"actions": received})


def _is_paste_refused() -> bool:
    """Whether the box has a text other than the one in use. Its error is shown for only one run."""
    text = sent(PASTE)
    if not text:
        return False
    file = visit().data.files.get(PASTE)
    return file is None or file.content != text.encode(errors="replace")


def zoomed_window(key: str, revision: str) -> Window:
    """The range of x that the viewer has zoomed to, while the figure keeps this revision."""
    events = sent(key) or {}
    zoom: Zoom | None = events.get("zoom")
    if zoom and zoom["range"] and zoom["revision"] == revision:
        return min(zoom["range"]), max(zoom["range"])
    return EVERYWHERE


def publish(page: str, link: dict[str, str]) -> None:
    """Make the address a link to what the page shows."""
    stale = list(KINDS)
    if page != "steps":
        stale += PLAYERS_OWN
    changes: Changes = dict.fromkeys(stale)
    changes.update(link)
    mount("address", f"{page}_address", changes)
