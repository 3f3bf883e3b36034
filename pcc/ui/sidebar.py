"""The sidebar in which the data is chosen. Pages share it, and so share the data."""

from functools import partial

import streamlit as st

from pcc.data.examples import EXAMPLES
from pcc.data.samples import SIGNALS
from pcc.pictures.problem import Source, generated, listed
from pcc.settings.data import PAPER_SETTINGS, SHOWINGS
from pcc.ui import widgets
from pcc.ui.fitting import box_and_slider, noise_stops
from pcc.ui.own_data import file_controls
from pcc.ui.pickers import encoding_picker
from pcc.ui.state.chosen import EXAMPLE, GENERATE, SOURCES
from pcc.ui.state.file import PASTED
from pcc.ui.state.visit import Refusal, remember, visit
from pcc.ui.widgets import Binding, as_text, bind


def choose_source(page: str) -> Source:
    data = visit().data
    data.open_on(page)
    can_draw = page != "estimate"
    if not can_draw and not data.listed.points:
        data.listed.set(draw=False)
    with st.container(key="refusal"):  # Always there, so that the chart keeps its place.
        if refusal := visit().take_refusal():
            _explain(refusal)
    with st.sidebar:
        _controls(page)
    if data.awaited:
        _ask_again_for(data.awaited)
        st.stop()
    source = _shown_source()
    data.turn_to(source.subject)
    if can_draw and data.tab in (EXAMPLE, GENERATE):
        st.sidebar.button("Draw on a blank chart", on_click=data.choose_blank_chart)
    return source


def _shown_source() -> Source:
    data = visit().data
    if data.file:
        return data.file.source()
    if data.shown == EXAMPLE:
        return listed(data.listed)
    return remember("sample", repr(data.generator), lambda: generated(data.generator))


def _explain(refusal: Refusal) -> None:
    stays = "" if visit().data.awaited else " The earlier data is still shown."
    st.error(as_text(refusal.reason + stays))
    if refusal.file.has_other_columns():
        accept = partial(visit().accept, refusal.tab, refusal.file)
        st.button("Use the new table anyway, and choose its columns", on_click=accept)
    if refusal.file.encoding_matters():
        encoding_picker(refusal.file, key="refused encoding", chosen=partial(_read_again, refusal))


def _read_again(refusal: Refusal, encoding: str | None) -> None:
    refusal.file.set(encoding=encoding)
    visit().receive(refusal.tab, refusal.file)


def _ask_again_for(name: str) -> None:
    what = "Pasted data" if name == PASTED else f"The file “{as_text(name[:100])}”"
    st.info(
        f"{what} is not kept when the page is reloaded, and a link does not hold it. "
        "Give it again in the sidebar, and its settings will return."
    )


def _controls(page: str) -> None:
    data = visit().data
    widgets.segmented_control(
        "Data",
        Binding("source", data.tab, data.choose_tab),
        choices=SOURCES,
        width="stretch",
    )
    if data.tab == EXAMPLE:
        _example_controls()
    elif data.tab == GENERATE:
        _generator_controls(with_slider=page == "fit")
    else:
        file_controls(data.tab, error_bars=page == "estimate")


def _generator_controls(with_slider: bool) -> None:
    data = visit().data
    generator = data.generator
    widgets.selectbox(
        "Signal",
        bind(generator, "signal", changed=data.choose_signal),
        choices={name: showing.label for name, showing in SHOWINGS.items()},
    )
    box_and_slider(
        "Noise size, ε",
        generator,
        name="eps",
        value=generator.eps,
        stops=noise_stops(generator.eps, generator.showing.most_eps) if with_slider else [],
        help="The size of the errors that are added to the signal.",
    )
    widgets.expander("More settings", key="more_settings", fill=_more_settings)


def _more_settings() -> None:
    data = visit().data
    generator = data.generator
    widgets.number_input("Points, n", bind(generator, "n"))
    widgets.selectbox(
        "Noise",
        bind(generator, "noise"),
        help="Uniform, rounding and truncation errors stay within ε. "
        "The other kinds have no bound.",
    )
    widgets.number_input(
        "Seed",
        bind(generator, "seed"),
        help="Another seed draws other errors.",
    )
    widgets.selectbox(
        "Spacing of x",
        bind(generator, "spacing"),
        help="Equal steps, or random places.",
    )
    if shape := SIGNALS[generator.signal].shape:  # "frequency" or "width"
        widgets.number_input(
            shape.capitalize(),
            bind(generator, shape),
            help=f"Changes the curve's {shape}.",
        )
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
    widgets.radio(
        "Example",
        Binding("example", example, data.choose_example),
        choices={name: f"{each.title} (q = {each.q})" for name, each in EXAMPLES.items()},
    )
    st.caption(caption)
