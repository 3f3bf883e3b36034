"""The sidebar in which the data is chosen. Pages share it, and so share the data."""

import io

import streamlit as st

import pcc
from pcc.data.dataset import Dataset
from pcc.data.examples import EXAMPLES, parse_points
from pcc.solver.words import count
from pcc.ui import settings
from pcc.ui.generator import generated, generator_controls, suit_signal
from pcc.ui.page import remember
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
            return _example()
        if kind == "Generate":
            generator_controls()
        elif kind == "Upload":
            if file := st.file_uploader("A table of x and f"):
                state.file = file.name, file.file_id, file.getvalue()
        elif text := st.text_area("A table of x and f"):
            state.file = "pasted.txt", str(hash(text)), text.encode()
    if kind == "Generate" or "file" not in state:
        return generated()
    name, identity, content = state.file
    data = remember("file", identity, lambda: pcc.read(io.BytesIO(content)))
    return Source(data, identity, name, f"data = pcc.read({name!r})")


def _suit_source() -> None:
    state = st.session_state
    if state.source == "Generate":
        suit_signal()
    elif state.source == "Example" and not state.points:
        state.update(q=EXAMPLES[state.example].q, start="auto")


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
