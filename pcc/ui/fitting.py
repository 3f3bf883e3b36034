"""The controls that choose q and the start, and the fit that they lead to."""

from decimal import ROUND_UP, Context

import streamlit as st

from pcc.api import Fit, fit_observed
from pcc.ui.drawing import is_drawing
from pcc.ui.page import remember
from pcc.ui.problem import Problem, data_settings
from pcc.ui.settings import MOST_Q, WAYS, control
from pcc.ui.sources.source import Source


def choose_fit(problem: Problem) -> Fit:
    state = st.session_state
    if state.choose == "bound":
        _suggest_bound(problem)
    q = state.q if state.choose == "hand" else None
    floor = problem.kept.points.floor
    eps = max(state.bound, floor) if state.choose == "bound" else None
    how = q, eps, state.start
    fit = remember("fit", (problem, how), lambda: fit_observed(problem.kept, *how), problem.size)
    state.q = min(fit.q, MOST_Q)
    _controls(problem.source)
    if eps is not None and eps > state.bound:
        st.warning(f"Rows that share an x allow no bound below {floor:.4g}, so that is used.")
    return fit


def settings_used(source: Source) -> list[str]:
    state = st.session_state
    way = {"hand": ["q"], "bound": ["choose", "bound"], "auto": ["choose"]}[state.choose]
    names = [*data_settings(source), *way, "start"]
    return [*names, "draw"] if is_drawing() else names


def _suggest_bound(problem: Problem) -> None:
    """The bound follows the generator's noise size, or an estimate, until the user sets it."""
    state, owner = st.session_state, _bound_owner(problem.source)
    if "bound" in state.linked:
        state.setdefault("bound_owner", owner)
    if state.get("bound_owner") != owner:
        if problem.source.truth is not None:
            state.bound = state.eps
        else:
            state.bound = float(Context(3, ROUND_UP).create_decimal(repr(problem.likely_eps)))


def _bound_owner(source: Source) -> str:
    """A bound that the user has set lasts for one file, or for all generated data."""
    return source.identity if source.truth is None else "generator"


def _controls(source: Source) -> None:
    state = st.session_state
    control(
        st.number_input,
        "q",
        "Changes of bend, q",
        "How often the curve may change between convex (like a bowl) and concave (like a dome).",
        on_change=lambda: state.update(choose="hand"),
        width=160,
    )
    control(
        st.selectbox,
        "choose",
        "Choose their number",
        format_func=WAYS.get,
        width=150,
    )
    if state.choose == "bound":
        control(
            st.number_input,
            "bound",
            "Error bound, ε",
            "The most that you believe any value is off. It does not change the data.",
            on_change=lambda: state.update(bound_owner=_bound_owner(source)),
            width=119,
        )


def start_control() -> None:
    control(
        st.selectbox,
        "start",
        "First bend",
        "The bend at the left end. Auto takes the one that fits closer.",
        width=130,
    )
