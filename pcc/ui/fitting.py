"""What Fit and Steps share: the fit, and its controls and sliders. Also Undo, for Steps."""

import math
from collections.abc import Sequence

import numpy as np
import streamlit as st

from pcc.pictures.fitted import Fitted, bound_in_use, solve
from pcc.pictures.problem import Problem
from pcc.settings.fitting import MOST_Q
from pcc.settings.kinds import Number, Settings
from pcc.solver.arrays import Floats
from pcc.ui.component import mount
from pcc.ui.problem import data_link
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import CONTROLS, control
from pcc.web.assets import to_json

USUAL_Q = 20
STOPS = 120
BOUND_DECADES = 2.5


def current_fit(problem: Problem) -> Fitted:
    fitting = visit().data.fitting
    return remember("fit", (problem, repr(fitting)), lambda: solve(problem, fitting), problem.size)


def fit_link(problem: Problem) -> dict[str, str]:
    """A bound that follows the data is left out, so that it still does."""
    data, fitting = visit().data, visit().data.fitting
    drawing = data.listed.as_link("draw") if data.is_drawing else {}
    way = {"hand": ["q"], "bound": ["choose", "bound"], "auto": ["choose"]}[fitting.choose]
    return data_link(problem.source) | fitting.as_link(*way, "start") | drawing


def controls(fitted: Fitted, with_sliders: bool) -> None:
    problem, fitting, q = fitted.problem, visit().data.fitting, min(fitted.fit.q, MOST_Q)
    box_and_slider(fitting, "q", q, q_stops(q) if with_sliders else [])
    if fitting.choose == "bound":
        spread = problem.kept.points.high.max() - problem.kept.points.low.min()
        stops = bound_stops(spread) if with_sliders else []
        box_and_slider(fitting, "bound", bound_in_use(problem, fitting), stops)


def rarer_controls(fitted: Fitted) -> None:
    fitting = visit().data.fitting

    def choose(way: str) -> None:
        fitting.set(choose=way, q=min(fitted.fit.q, MOST_Q))

    control(st.radio, fitting, "choose", changed=choose)
    control(st.selectbox, fitting, "start")


def undo_and_redo() -> None:
    """They appear with the first edit."""
    data = visit().data
    past, future = data.history.past, data.history.future
    if (past or future) and not data.file:
        st.button("Undo", on_click=data.undo, disabled=not past)
        st.button("Redo", on_click=data.redo, disabled=not future)


def box_and_slider(settings: Settings, name: str, value: float, stops: Sequence[float]) -> None:
    """The slider redraws the page's picture as it moves. With no stops, there is only the box."""
    words, kind = CONTROLS[type(settings).__name__][name], settings.kinds()[name]
    assert isinstance(kind, Number)
    content = to_json(
        name=name,
        label=words["label"],
        help=words["help"],
        value=value,
        least=kind.least,
        most=kind.most,
        isWhole=kind.type is int,
        stops=stops,
    )
    mount("number", f"{name}_control", content)


def q_stops(q: int) -> list[int]:
    return sorted({round(stop) for stop in np.linspace(0, _end_that_holds(q, USUAL_Q), STOPS + 1)})


def noise_stops(eps: float, usual_end: float) -> list[float]:
    """Round steps: 1, 2 or 5 times a power of ten."""
    end = _end_that_holds(eps, usual_end)
    power = 10.0 ** math.floor(math.log10(end / STOPS))
    step = next(k * power for k in (1, 2, 5, 10) if end / (k * power) < STOPS + 1)
    return _short(np.arange(0, end + step / 2, step))


def bound_stops(spread: float) -> list[float]:
    """Equal ratios, up to half the spread of f, where one straight line is close enough."""
    return [0.0, *_short((spread / 2 or 1) * np.logspace(-BOUND_DECADES, 0, STOPS))]


def _end_that_holds(value: float, usual_end: float) -> float:
    doublings = math.ceil(math.log2(value / usual_end)) if value > usual_end else 0
    return usual_end * 2.0**doublings


def _short(values: Floats) -> list[float]:
    return sorted({float(f"{value:.3g}") for value in values})
