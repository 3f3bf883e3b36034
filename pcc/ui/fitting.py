"""What Fit and Steps share: the fit, its controls, and the chart to draw your own points on."""

from functools import partial

import streamlit as st

from pcc.pictures.editor import drawing_picture
from pcc.pictures.fit import Fitted, bound_in_use, solve
from pcc.pictures.problem import Problem
from pcc.settings.fitting import MOST_Q
from pcc.settings.link import take
from pcc.ui.component import mount
from pcc.ui.problem import data_link
from pcc.ui.sliders import bound_stops, box_and_slider, q_stops
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import control
from pcc.web.assets import to_json

HOW_TO_DRAW = (
    "Drag a point to move it, and double-click to add one. By keyboard: Tab to a point, "
    "move it with the arrows, and remove it with Delete."
)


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

    def choose(way: str) -> None:
        fitting.set(choose=way, q=q)

    hint = "How often the curve may change between convex (like a bowl) and concave (like a dome)."
    stops = q_stops(q) if with_sliders else []
    box_and_slider(fitting, "q", "Changes of bend, q", hint, q, stops, width=150)
    control(st.selectbox, fitting, "choose", "Choose their number", changed=choose, width=140)
    if fitting.choose == "bound":
        hint = "The most that you believe any value is off. It does not change the data."
        bound, points = bound_in_use(problem, fitting), problem.kept.points
        bounds = bound_stops(points.high.max() - points.low.min()) if with_sliders else []
        box_and_slider(fitting, "bound", "Error bound, ε", hint, bound, bounds, width=119)


def start_control() -> None:
    hint = "The bend at the left end. Auto takes the one that fits closer."
    control(st.selectbox, visit().data.fitting, "start", "First bend", hint, width=130)


def editor() -> None:
    data, omissions = visit().data, visit().omissions
    request = data.listed.as_link("points") | data.fitting.as_link() | omissions.as_link()
    picture = drawing_picture(data.listed, data.fitting, omissions.out)
    content = to_json(**picture, hint=HOW_TO_DRAW, request={"picture": "drawing"} | request)
    mount("editor", "editor", content, released=partial(take, data.listed, "points"))
