"""The sidebar in which the data is chosen. Pages share it, and so share the data."""

import streamlit as st

from pcc.data.dataset import Dataset
from pcc.data.examples import EXAMPLES, parse_points
from pcc.data.samples import SIGNALS
from pcc.ui import settings
from pcc.ui.sources.files import own_data
from pcc.ui.sources.generator import generated, generator_controls
from pcc.ui.sources.source import Source
from pcc.words import count

HOW_TO_FIT = ("choose", "q", "bound", "start")


def choose_source(small: bool = False) -> Source:
    """With `small`, a visitor who has chosen nothing yet is lent an example."""
    state = st.session_state
    state.setdefault("last_source", state.source)
    if small and "lent" not in state and state.source == "Generate" and settings.untouched():
        q = state.q
        _switch("Example")
        state.update({"q": q} if "q" in state.linked else {}, lent=_choices())
    is_lent = state.get("lent") == _choices()
    if is_lent and not small and "saw_the_sine" in state:
        _switch("Generate")
        del state.lent
    if not small and "lent" not in state:
        state.saw_the_sine = True
    with st.sidebar:
        st.segmented_control(
            "Data",
            ["Example", "Generate", "Upload", "Paste"],
            key="source",
            required=True,
            on_change=lambda: _switch(state.source),
            width="stretch",
            help="Take a small example, draw from a known curve, or bring your own numbers.",
        )
        if state.source == "Example":
            state.shown = _example()
            if is_lent and "saw_the_sine" in state:
                st.caption("You have chosen no data yet. **Generate** has the Fit page's sine.")
        elif state.source == "Generate":
            generator_controls()
            state.shown = generated()
        else:
            # Until a file has been read, the earlier data stays.
            state.shown = own_data(state.source) or state.get("shown") or generated()
    source: Source = state.shown
    return source


def _choices() -> list[object]:
    return [st.session_state[name] for name in ("source", "example", *HOW_TO_FIT)]


def _switch(kind: str) -> None:
    """Each source of data keeps its own q."""
    state = st.session_state
    kept = state.setdefault("how_to_fit", {})
    kept[state.last_source] = {name: state[name] for name in HOW_TO_FIT}
    state.source = state.last_source = kind
    if kind in kept:
        state.update(kept[kind])
    elif kind == "Example":
        _suit_example()
    elif kind == "Generate":
        state.update(q=SIGNALS[state.signal].q, start="auto", choose="hand")


def _suit_example() -> None:
    st.session_state.update(q=EXAMPLES[st.session_state.example].q, start="auto", choose="hand")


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
        on_change=_suit_example,
    )
    st.caption(EXAMPLES[name].shows)
    return _listed(EXAMPLES[name].dataset(), f"of the example “{EXAMPLES[name].title}”", "example")


def _listed(data: Dataset, origin: str, setting: str) -> Source:
    code = f"x = {data.x.tolist()}\nf = {data.f.tolist()}"
    return Source(data, code, f"{count(len(data.f), 'point')} {origin}", code, (setting,))
