"""The sidebar in which the data is chosen. Pages share it, and so share the data."""

import streamlit as st

from pcc.pictures.problem import Source, generated, listed
from pcc.ui.sources.generator import generator_controls
from pcc.ui.sources.listed import drawing_buttons, example_controls
from pcc.ui.sources.own_data import file_controls
from pcc.ui.state.data import EXAMPLE, GENERATE, SOURCES
from pcc.ui.state.file import PASTED
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import as_text, showing


def choose_source(page: str) -> Source:
    data, can_draw = visit().data, page != "estimate"
    data.open_on(page)
    if not can_draw and not data.listed.points:
        data.listed.set(draw=False)
    _refusal()
    with st.sidebar:
        tabs = showing("source", data.tab, visit().choose_tab)
        st.segmented_control("Data", SOURCES, required=True, width="stretch", **tabs)
        if data.tab == EXAMPLE:
            example_controls(can_draw)
        elif data.tab == GENERATE:
            generator_controls(with_slider=page == "fit")
        else:
            file_controls(data.tab, error_bars=page == "estimate")
    if data.awaited:
        _ask_again_for(data.awaited)
    source = _shown_source()
    data.turn_to(source.subject)
    if can_draw and data.tab in (EXAMPLE, GENERATE):
        with st.sidebar:
            drawing_buttons(source)
    return source


def _shown_source() -> Source:
    data = visit().data
    if data.file:
        return data.file.source()
    if data.shown == EXAMPLE:
        return listed(data.listed)
    return remember("sample", repr(data.generator), lambda: generated(data.generator))


def _refusal() -> None:
    data = visit().data
    with st.container(key="refusal"):  # Always there, so that the chart keeps its place.
        if refusal := visit().take_refusal():
            st.error(
                as_text(refusal + ("" if data.awaited else " The earlier data is still shown."))
            )


def _ask_again_for(name: str) -> None:
    what = "Pasted data" if name == PASTED else f"The file “{as_text(name[:100])}”"
    st.info(
        f"{what} is not kept when the page is reloaded, and a link does not hold it. Give "
        "it again in the sidebar, and its settings will return."
    )
    st.stop()
