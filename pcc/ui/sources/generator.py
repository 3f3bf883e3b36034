"""Generated data, and its controls."""

import streamlit as st

import pcc
from pcc.data.dataset import Dataset
from pcc.data.samples import signal_named
from pcc.ui.page import remember
from pcc.ui.settings import control
from pcc.ui.sources.source import Source
from pcc.words import count

PAPER_SETTINGS = {
    "Sine": {"signal": "sine", "n": 501, "eps": 0.1, "q": 3, "frequency": 1.0},
    "Peak": {"signal": "peak", "n": 501, "eps": 0.01, "q": 2, "width": 0.8},
    "Zero": {"signal": "zero", "n": 501, "eps": 0.1, "q": 0},
}
SIGNAL_NAMES = {
    "sine": "a sine",
    "peak": "a Gaussian",
    "gaussian": "a Gaussian",
    "zero": "the zero function",
    "parabola": "a parabola",
    "sigmoid": "a sigmoid",
    "two-peaks": "two peaks",
    "damped": "a damped sine",
}
ERRORS = {"spikes": "spikes and normal errors"}


def generated() -> Source:
    state, shape = st.session_state, signal_named(st.session_state.signal).shape
    names = ("n", "eps", "noise", "seed", "spacing", *filter(None, [shape]))
    options = {name: state[name] for name in names}
    arguments = ", ".join(f"{name}={value!r}" for name, value in options.items())
    code = f"data = pcc.sample({state.signal!r}, {arguments})\nx, f = data.x, data.f"
    sample = remember("sample", code, lambda: pcc.sample(state.signal, **options))
    description = (
        f"{count(state.n, 'point')} of {SIGNAL_NAMES[state.signal]} with "
        f"{ERRORS.get(state.noise, f'{state.noise} errors')} "
        f"of size ε = {state.eps:g}"
    )
    dataset = Dataset(sample.x, sample.f)
    return Source(dataset, code, description, code, ("signal", *names), sample.truth)


def generator_controls() -> None:
    signal = control(st.selectbox, "signal", "Signal", on_change=_suit_signal)
    left, right = st.columns(2)
    with left:
        control(st.number_input, "n", "Points, n")
    with right:
        control(st.number_input, "eps", "Noise size, ε")
    control(
        st.selectbox,
        "noise",
        "Noise",
        "Uniform, rounding and truncation errors stay within ε. The other kinds have no bound.",
    )
    more = st.expander("More settings", key="more_settings", on_change="rerun")
    if more.open:
        with more:
            _more_controls(signal_named(signal).shape)


def _more_controls(shape: str | None) -> None:
    control(st.number_input, "seed", "Seed", "Another seed draws other errors.")
    control(st.selectbox, "spacing", "Spacing of x", "Equal steps, or random places.")
    if shape:
        control(st.number_input, shape, shape.capitalize(), f"Changes the curve's {shape}.")
    st.caption("The settings in Cullinan's paper")
    with st.container(horizontal=True):
        for name, values in PAPER_SETTINGS.items():
            values = values | {"noise": "uniform", "spacing": "even", "start": "auto"}
            values["choose"] = "hand"
            st.button(name, on_click=st.session_state.update, args=[values])


def _suit_signal() -> None:
    signal = signal_named(st.session_state.signal)
    st.session_state.q = signal.q
    if signal.shape:
        st.session_state[signal.shape] = signal.default
