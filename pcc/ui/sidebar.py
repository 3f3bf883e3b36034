"""The sidebar in which the data is chosen. Pages share it, and so share the data."""

import streamlit as st

from pcc.data.dataset import Dataset
from pcc.data.examples import EXAMPLES, parse_points
from pcc.solver.words import count
from pcc.ui import settings
from pcc.ui.files import own_data
from pcc.ui.generator import generated, generator_controls, suit_signal
from pcc.ui.source import Source


def choose_source(small: bool = False) -> Source:
    """With `small`, a visitor who has chosen nothing yet is given an example."""
    state = st.session_state
    linked = "source" not in state and state.linked & {"example", "points"}
    state.setdefault("source", "Generate")
    fresh = small and "was_offered" not in state and state.source == "Generate"
    if linked or (fresh and settings.untouched()):
        state.source = "Example"
        if "q" not in state.linked:
            state.q = EXAMPLES[state.example].q
    if small:
        state.was_offered = True
    with st.sidebar:
        kind = st.segmented_control(
            "Data",
            ["Example", "Generate", "Upload", "Paste"],
            key="source",
            required=True,
            persist_state="session",
            on_change=_suit_source,
            width="stretch",
            help="Take a small example, draw from a known curve, or bring your own numbers.",
        )
        if kind == "Example":
            state.shown = _example()
        elif kind == "Generate":
            generator_controls()
            state.shown = generated()
        else:
            # Until a file has been read, the earlier data stays.
            state.shown = own_data(state.source) or state.get("shown") or generated()
    source: Source = state.shown
    return source


def _suit_source() -> None:
    state = st.session_state
    if state.source in state.get("files", ()):
        state.choose = "auto"
    elif state.source == "Generate":
        suit_signal()
        state.choose = "hand"
    elif state.source == "Example" and not state.points:
        state.update(q=EXAMPLES[state.example].q, start="auto", choose="hand")


def _example() -> Source:
    state = st.session_state
    if state.points:
        st.caption("These points came with your link.")
        st.button("Show the examples", on_click=state.update, args=[{"points": ""}])
        return _listed(parse_points(state.points), "from a link", "points")
    name = settings.control(
        st.radio,
        "example",
        "Example",
        "Each is small enough to follow step by step.",
        format_func=lambda name: EXAMPLES[name].title,
        on_change=_suit_source,
    )
    st.caption(EXAMPLES[name].shows)
    return _listed(EXAMPLES[name].dataset(), f"of the example “{EXAMPLES[name].title}”", "example")


def _listed(data: Dataset, origin: str, setting: str) -> Source:
    code = f"x = {data.x.tolist()}\nf = {data.f.tolist()}"
    return Source(data, code, f"{count(len(data.f), 'point')} {origin}", code, (setting,))
