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
    control(
        st.selectbox,
        data.generator,
        "signal",
        "Signal",
        changed=data.choose_signal,
        options=list(SHOWINGS),
        format_func=lambda name: SHOWINGS[name].label,
    )
    control(st.number_input, data.generator, "n", "Points, n")
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"):
        eps, label = data.generator.eps, "Noise size, ε"
        hint = "The size of the errors that are added to the signal."
        control(st.number_input, data.generator, "eps", label, hint, width=110)
        if with_slider:
            stops = sliders.noise_stops(eps, data.generator.showing.most_eps)
            sliders.slider(data.generator, "eps", label, eps, stops)
    hint = "Uniform, rounding and truncation errors stay within ε. The other kinds have no bound."
    control(st.selectbox, data.generator, "noise", "Noise", hint)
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
