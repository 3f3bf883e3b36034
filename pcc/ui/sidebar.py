"""The sidebar in which the data is chosen. Pages share it, and so share the data."""

from functools import partial

import streamlit as st

from pcc.data.examples import EXAMPLES
from pcc.data.samples import SIGNALS
from pcc.pictures.problem import Source, generated, listed
from pcc.settings.data import PAPER_SETTINGS, SHOWINGS
from pcc.ui.fitting import box_and_slider, noise_stops
from pcc.ui.own_data import file_controls
from pcc.ui.state.chosen import EXAMPLE, GENERATE, SOURCES
from pcc.ui.state.file import PASTED
from pcc.ui.state.visit import Refusal, remember, visit
from pcc.ui.widgets import CAPTIONS, as_text, control, folded, show


def choose_source(page: str) -> Source:
    data, can_draw = visit().data, page != "estimate"
    data.open_on(page)
    if not can_draw and not data.listed.points:
        data.listed.set(draw=False)
    with st.container(key="refusal"):  # Always there, so that the chart keeps its place.
        if refusal := visit().take_refusal():
            _explain(refusal)
    with st.sidebar:
        look = {"label": "Data", "options": SOURCES, "required": True, "width": "stretch"}
        show(st.segmented_control, "source", data.tab, data.choose_tab, **look)
        if data.tab == EXAMPLE:
            _example_controls()
        elif data.tab == GENERATE:
            _generator_controls(with_slider=page == "fit")
        else:
            file_controls(data.tab, error_bars=page == "estimate")
    if data.awaited:
        name = as_text(data.awaited[:100])
        what = "Pasted data" if data.awaited == PASTED else f"The file “{name}”"
        st.info(CAPTIONS["file awaited"].format(what=what))
        st.stop()
    if data.file:
        source = data.file.source()
    elif data.shown == EXAMPLE:
        source = listed(data.listed)
    else:
        source = remember("sample", repr(data.generator), lambda: generated(data.generator))
    data.turn_to(source.subject)
    if can_draw and data.tab in (EXAMPLE, GENERATE):
        st.sidebar.button("Draw on a blank chart", on_click=data.choose_blank_chart)
    return source


def _explain(refusal: Refusal) -> None:
    stays = "" if visit().data.awaited else " The earlier data is still shown."
    st.error(as_text(refusal.reason + stays))
    if refusal.file.has_other_columns():
        accept = partial(visit().accept, refusal.tab, refusal.file)
        st.button("Use the new table anyway, and choose its columns", on_click=accept)


def _generator_controls(with_slider: bool) -> None:
    data = visit().data
    generator, signals = data.generator, {name: each.label for name, each in SHOWINGS.items()}
    control(st.selectbox, generator, "signal", changed=data.choose_signal, options=signals)
    stops = noise_stops(generator.eps, generator.showing.most_eps) if with_slider else []
    box_and_slider(generator, "eps", generator.eps, stops)
    folded(st.expander, "More settings", "more_settings", _more_settings)


def _more_settings() -> None:
    data = visit().data
    control(st.number_input, data.generator, "n")
    control(st.selectbox, data.generator, "noise")
    control(st.number_input, data.generator, "seed")
    control(st.selectbox, data.generator, "spacing")
    if shape := SIGNALS[data.generator.signal].shape:
        control(st.number_input, data.generator, shape)
    st.caption("The settings in Cullinan's paper")
    with st.container(horizontal=True):
        for name, values in PAPER_SETTINGS.items():
            st.button(name, on_click=data.take_preset, kwargs=values)


def _example_controls() -> None:
    data = visit().data
    example = None
    if data.problem is not None:
        caption = "This is an exercise. To set it for a class, give out the page's address."
    elif data.has_own_points:
        caption = "These are your own points. The page's address holds them."
    else:
        example = data.listed.example
        caption = EXAMPLES[example].shows
    control(st.radio, data.listed, "example", changed=data.choose_example, value=example)
    st.caption(caption)
