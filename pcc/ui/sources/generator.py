"""The controls of generated data."""

import streamlit as st

from pcc.data.samples import SIGNALS
from pcc.settings.data import SHOWINGS
from pcc.ui import sliders
from pcc.ui.state.visit import visit
from pcc.ui.widgets import control

PAPER_SETTINGS = {
    "Sine": {"signal": "sine", "eps": 0.1, "frequency": 1.0},
    "Peak": {"signal": "gaussian", "eps": 0.01, "width": 0.8},
    "Zero": {"signal": "zero", "eps": 0.1},
}
PAPER_SAMPLING = {"n": 501, "noise": "uniform", "spacing": "even"}


def generator_controls(with_slider: bool) -> None:
    data = visit().data
    generator, signals = data.generator, {name: each.label for name, each in SHOWINGS.items()}
    control(st.selectbox, generator, "signal", "Signal", None, data.choose_signal, options=signals)
    control(st.number_input, generator, "n", "Points, n")
    hint = "The size of the errors that are added to the signal."
    stops = sliders.noise_stops(generator.eps, generator.showing.most_eps) if with_slider else []
    sliders.box_and_slider(generator, "eps", "Noise size, ε", hint, generator.eps, stops, width=110)
    hint = "Uniform, rounding and truncation errors stay within ε. The other kinds have no bound."
    control(st.selectbox, generator, "noise", "Noise", hint)
    more = st.expander("More settings", key="more_settings", on_change="rerun")
    if more.open:
        with more:
            _more_controls()


def _more_controls() -> None:
    data = visit().data
    generator = data.generator
    control(st.number_input, generator, "seed", "Seed", "Another seed draws other errors.")
    control(st.selectbox, generator, "spacing", "Spacing of x", "Equal steps, or random places.")
    if shape := SIGNALS[generator.signal].shape:
        hint = f"Changes the curve's {shape}."
        control(st.number_input, generator, shape, shape.capitalize(), hint)
    st.caption("The settings in Cullinan's paper")
    with st.container(horizontal=True):
        for name, values in PAPER_SETTINGS.items():
            st.button(name, on_click=data.take_preset, kwargs=values | PAPER_SAMPLING)
