"""The sidebar in which the data is chosen. Pages share it, and so share the data."""

import numpy as np
import streamlit as st

from pcc.data.dataset import Dataset
from pcc.data.examples import EXAMPLES, MOST_LINK_POINTS, format_points, parse_points
from pcc.data.samples import signal_named
from pcc.ui import settings
from pcc.ui.page import as_text
from pcc.ui.settings import OF_A_FIT, SETTINGS
from pcc.ui.sources.file import PASTED
from pcc.ui.sources.generator import generated, generator_controls
from pcc.ui.sources.own_data import awaited, own_data
from pcc.ui.sources.source import Source
from pcc.words import count

HOW_TO_FIT = ("choose", "q", "bound", "start", "log_x", "log_f")
OPENINGS: dict[str, dict[str, object]] = {
    "steps": {"source": "Example", "q": EXAMPLES["peak"].q},
    "estimate": {
        "source": "Generate",
        "signal": "sigmoid",
        "n": 201,
        "eps": 0.06,
        "noise": "spikes",
        "q": 1,
    },
}


def choose_source(page: str) -> Source:
    state = st.session_state
    state.setdefault("last_source", state.source)
    _open_on_own_example(page)
    with st.sidebar:
        st.segmented_control(
            "Data",
            ["Example", "Generate", "Upload", "Paste"],
            key="source",
            required=True,
            on_change=lambda: switch(state.source),
            width="stretch",
        )
        if state.source == "Example":
            source: Source | None = _example(can_draw=page != "estimate")
        elif state.source == "Generate":
            generator_controls()
            source = generated()
        else:
            source = own_data(state.source, error_bars=page == "estimate")
        is_ready_made = state.source == "Generate" or (
            state.source == "Example" and not state.points
        )
        if (
            source
            and is_ready_made
            and page != "estimate"
            and len(source.dataset.f) <= MOST_LINK_POINTS
        ):
            st.button(
                "Draw your own, from these points", on_click=_draw_from, args=[source.dataset]
            )
    if name := awaited():
        what = "Pasted data" if name == PASTED else f"The file “{as_text(name[:100])}”"
        st.info(
            f"{what} is not kept when the page is reloaded, and a link does not hold it. Give "
            "it again in the sidebar, and its settings will return."
        )
        st.stop()
    # Until a file has been read, the earlier data stays.
    state.shown = shown = source or state.get("shown") or generated()
    return shown


def _open_on_own_example(page: str) -> None:
    """Until the visitor chooses some data, each page shows the example that suits it."""
    state = st.session_state
    if "opened" not in state:
        state.opened = {}
        state.untouched = (
            _choices() if state.source == "Generate" and settings.untouched() else None
        )
    # Fit has no need of its own: it follows the page that the visit began on.
    if page not in state.opened and page != "fit" and state.untouched == _choices():
        own = {name: SETTINGS[name].default for name in OF_A_FIT - state.linked} | OPENINGS[page]
        state.opened[page] = own | {name: state[name] for name in {"q", "start"} & state.linked}
    elif not state.opened:
        state.opened[page] = _choices()
    if state.untouched == _choices() and page in state.opened:
        state.update(state.opened[page], last_source=state.opened[page]["source"])
        state.untouched = _choices()


def _choices() -> dict[str, object]:
    return {name: st.session_state[name] for name in ("source", *OF_A_FIT)}


def switch(kind: str) -> None:
    """Each source of data keeps its own q."""
    state = st.session_state
    kept = state.setdefault("how_to_fit", {})
    kept[state.last_source] = {name: state[name] for name in HOW_TO_FIT}
    state.source = state.last_source = kind
    if "shown" not in state and kind not in ("Upload", "Paste"):
        state.update(out="", file="")  # They were for the file that the link spoke of.
    if kind in kept:
        state.update(kept[kind])
    elif kind == "Example":
        _suit_example()
    elif kind == "Generate":
        state.update(q=signal_named(state.signal).q, start="auto", choose="hand")


def _draw_from(data: Dataset) -> None:
    state = st.session_state
    how = {name: state[name] for name in ("q", "start")}
    switch("Example")
    few = slice(None, None, len(data.f) // 31 + 1)  # More handles would overlap.
    x, f = (
        np.array([float(f"{value:.4g}") for value in values[few]]) for values in (data.x, data.f)
    )
    state.update(how, points=format_points(x, f), draw=True, choose="hand")


def _suit_example() -> None:
    st.session_state.update(q=EXAMPLES[st.session_state.example].q, start="auto", choose="hand")


def _example(can_draw: bool) -> Source:
    state = st.session_state
    if state.points:
        st.caption("These are your own points. The page's address holds them.")
        source = _listed(parse_points(state.points), "of your own", "points")
        if can_draw:
            settings.control(st.toggle, "draw", "Edit the points")
        st.button("Show the examples", on_click=state.update, args=[{"points": "", "draw": False}])
        return source
    name = settings.control(
        st.radio,
        "example",
        "Example",
        format_func=lambda name: EXAMPLES[name].title,
        on_change=_suit_example,
    )
    st.caption(EXAMPLES[name].shows)
    return _listed(EXAMPLES[name].dataset(), f"of the example “{EXAMPLES[name].title}”", "example")


def _listed(data: Dataset, origin: str, setting: str) -> Source:
    code = f"x = {data.x.tolist()}\nf = {data.f.tolist()}"
    return Source(data, code, f"{count(len(data.f), 'point')} {origin}", code, (setting,))
