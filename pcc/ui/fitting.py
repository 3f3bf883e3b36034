"""What Fit and Steps share: the fit, and its controls and sliders. Also Undo, for Steps."""

import math
from collections.abc import Sequence
from typing import TypedDict

import numpy as np
import streamlit as st

from pcc.pictures.fitted import Fitted, bound_in_use, solve
from pcc.pictures.problem import Problem
from pcc.settings.fitting import MOST_Q
from pcc.settings.kinds import Number, Settings
from pcc.solver.arrays import Floats
from pcc.ui import widgets
from pcc.ui.component import mount
from pcc.ui.problem import data_link
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import bind

USUAL_Q = 20
STOPS = 120
BOUND_DECADES = 2.5
# What a link holds of each way to choose q.
LINKED = {
    "hand": ["q"],
    "bound": ["choose", "bound"],
    "auto": ["choose"],
}


class NumberSettings(TypedDict):
    """A box and its slider. static/app/number_control.js reads it."""

    name: str  # in a link
    label: str
    help: str
    value: float
    least: float
    most: float
    isWhole: bool
    stops: Sequence[float]


def current_fit(problem: Problem) -> Fitted:
    fitting = visit().data.fitting
    key = (problem, repr(fitting))
    return remember("fit", key, lambda: solve(problem, fitting), problem.size)


def fit_link(problem: Problem) -> dict[str, str]:
    """A bound that follows the data is left out, so that it still does."""
    data = visit().data
    link = data_link(problem.source)
    link |= data.fitting.as_link(*LINKED[data.fitting.choose], "start")
    if data.is_drawing:
        link |= data.listed.as_link("draw")
    return link


def controls(fitted: Fitted, with_sliders: bool) -> None:
    fitting = visit().data.fitting
    q = min(fitted.fit.q, MOST_Q)
    box_and_slider(
        "Changes of bend, q",
        fitting,
        name="q",
        value=q,
        stops=q_stops(q) if with_sliders else [],
        help="How often the curve may change between convex (like a bowl) and concave "
        "(like a dome).",
    )
    if fitting.choose == "bound":
        points = fitted.problem.kept.points
        spread = points.high.max() - points.low.min()
        box_and_slider(
            "Error bound, ε",
            fitting,
            name="bound",
            value=bound_in_use(fitted.problem, fitting),
            stops=bound_stops(spread) if with_sliders else [],
            help="The most that you believe any value is off. It does not change the data.",
        )


def rarer_controls(fitted: Fitted) -> None:
    fitting = visit().data.fitting

    def choose(way: str) -> None:
        fitting.set(choose=way, q=min(fitted.fit.q, MOST_Q))

    widgets.radio("How q is chosen", bind(fitting, "choose", changed=choose))
    widgets.selectbox(
        "First bend",
        bind(fitting, "start"),
        help="The bend at the left end. Auto takes the one that fits closer.",
    )


def undo_and_redo() -> None:
    """They appear with the first edit."""
    data = visit().data
    if data.can_undo or data.can_redo:
        st.button("Undo", on_click=data.undo, disabled=not data.can_undo)
        st.button("Redo", on_click=data.redo, disabled=not data.can_redo)


def box_and_slider(
    label: str, settings: Settings, name: str, value: float, stops: Sequence[float], help: str
) -> None:
    """The slider redraws the page's picture as it moves. With no stops, there is only the box."""
    kind = settings.kinds()[name]
    assert isinstance(kind, Number)
    content = NumberSettings(
        name=name,
        label=label,
        help=help,
        value=value,
        least=kind.least,
        most=kind.most,
        isWhole=kind.type is int,
        stops=stops,
    )
    mount("number", f"{name}_control", content)


def q_stops(q: int) -> list[int]:
    end = _end_that_holds(q, USUAL_Q)
    stops = np.linspace(0, end, STOPS + 1)
    return sorted({round(stop) for stop in stops})


def noise_stops(eps: float, usual_end: float) -> list[float]:
    """Round steps: 1, 2 or 5 times a power of ten."""
    end = _end_that_holds(eps, usual_end)
    power = 10.0 ** math.floor(math.log10(end / STOPS))
    round_steps = [factor * power for factor in (1, 2, 5, 10)]
    step = min(step for step in round_steps if end / step < STOPS + 1)
    return _to_three_digits(np.arange(0, end + step / 2, step))


def bound_stops(spread: float) -> list[float]:
    """Equal ratios, up to half the spread of f, where one straight line is close enough."""
    end = spread / 2 or 1
    stops = end * np.logspace(-BOUND_DECADES, 0, STOPS)
    return [0.0, *_to_three_digits(stops)]


def _end_that_holds(value: float, usual_end: float) -> float:
    """The slider's end doubles as often as it must."""
    doublings = 0
    if value > usual_end:
        doublings = math.ceil(math.log2(value / usual_end))
    return usual_end * 2.0**doublings


def _to_three_digits(values: Floats) -> list[float]:
    return sorted({float(f"{value:.3g}") for value in values})
