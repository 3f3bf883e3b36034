"""The controls that choose q and the start, and the fit that they lead to."""

import streamlit as st

from pcc.api import Fit
from pcc.pictures.fit import bound_in_use, solve
from pcc.pictures.problem import Problem
from pcc.settings.fitting import MOST_Q, WAYS
from pcc.ui import sliders
from pcc.ui.problem import data_link
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import control


def current_fit(problem: Problem) -> Fit:
    fitting = visit().data.fitting
    return remember("fit", (problem, repr(fitting)), lambda: solve(problem, fitting), problem.size)


def fit_link(problem: Problem) -> dict[str, str]:
    """A bound that follows the data is left out, so that it still does."""
    fitting = visit().data.fitting
    way = {"hand": ["q"], "bound": ["choose", "bound"], "auto": ["choose"]}[fitting.choose]
    return data_link(problem.source) | fitting.as_link(*way, "start")


def q_control(q: int, with_slider: bool) -> None:
    fitting, label = visit().data.fitting, "Changes of bend, q"
    hint = "How often the curve may change between convex (like a bowl) and concave (like a dome)."
    with st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall", key="q_control"):
        control(st.number_input, fitting, "q", label, hint, value=min(q, MOST_Q), width=150)
        if with_slider:
            sliders.slider(fitting, "q", label, q, sliders.q_stops(min(q, MOST_Q)))


def controls(problem: Problem, fit: Fit, with_sliders: bool) -> None:
    fitting = visit().data.fitting
    q_control(fit.q, with_sliders)
    control(
        st.selectbox,
        fitting,
        "choose",
        "Choose their number",
        changed=lambda way: fitting.set(choose=way, q=min(fit.q, MOST_Q)),
        format_func=WAYS.get,
        width=140,
    )
    if fitting.choose == "bound":
        _bound_control(problem, with_sliders)


def _bound_control(problem: Problem, with_slider: bool) -> None:
    fitting, label, points = visit().data.fitting, "Error bound, ε", problem.kept.points
    hint = "The most that you believe any value is off. It does not change the data."
    bound = bound_in_use(problem, fitting)
    with st.container(
        horizontal=True, vertical_alignment="bottom", gap="xsmall", key="bound_control"
    ):
        control(st.number_input, fitting, "bound", label, hint, value=bound, width=119)
        if with_slider:
            stops = sliders.bound_stops(points.high.max() - points.low.min())
            sliders.slider(fitting, "bound", label, bound, stops)


def start_control() -> None:
    hint = "The bend at the left end. Auto takes the one that fits closer."
    control(st.selectbox, visit().data.fitting, "start", "First bend", hint, width=130)
