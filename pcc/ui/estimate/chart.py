"""The chart of one estimate, and the controls under it. Its zoom is the range that is measured."""

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from pcc.errors import InputError
from pcc.estimator.measures.measuring import span_of
from pcc.estimator.result import Smoothed, model_of
from pcc.pictures.problem import Problem, Source
from pcc.pictures.view import ViewContent
from pcc.plots.estimate_figure import estimate_figure
from pcc.plots.ruler import ruler_for
from pcc.plots.style import Chart, plain, upright_title
from pcc.plots.thinning import EVERYWHERE, Window
from pcc.reports.estimate_report import EstimateReport
from pcc.reports.places import as_numbers, rounded_ends, time_unit
from pcc.ui import widgets
from pcc.ui.component import Zoom, mount, zoomed_window
from pcc.ui.leaving_out import chart_listeners, picking_switch, prepare_for_picking
from pcc.ui.state.visit import visit
from pcc.ui.widgets import bind

CHART_KEY = "estimate_chart"
LONGEST_NAME = 120


def show(problem: Problem, report: EstimateReport) -> None:
    measuring = visit().measuring
    unit = time_unit(problem.kept)
    revision = f"{problem.revision} {unit.name} {measuring.resets}"

    def zoomed(zoom: Zoom) -> None:
        if zoom["revision"] != revision:
            return
        ends = zoom["range"]
        between = as_range(problem, (min(ends), max(ends))) if ends else ""
        visit().measuring.set(between=between)

    figure = _figure(problem, report, revision)
    prepare_for_picking(figure, revision)
    content = ViewContent(
        figure=figure,
        picks=visit().omissions.is_picking,
        label="The data and the estimate, with its band and its main landmarks",
        saves=f"{problem.source.stem}estimate",
        reportsZoom=True,
        focus=visit().estimate_view.landmark,
        xUnit=unit.seconds,
    )
    listeners = chart_listeners(problem)
    listeners["zoom"] = zoomed
    mount("view", CHART_KEY, content, listeners)
    _controls()


def _figure(problem: Problem, report: EstimateReport, revision: str) -> Chart:
    view = visit().estimate_view
    # The viewer's own zoom is not rounded, and may reach beyond the data.
    window = zoomed_window(CHART_KEY, revision)
    if window == EVERYWHERE:
        window = _measured_window(report.estimate)
    figure = estimate_figure(
        report.estimate,
        lower=None if view.lower == "none" else view.lower,
        window=window,
        chosen=view.landmark,
        left_out=problem.left_out,
        measures=report.measures,
    )
    if window != EVERYWHERE:
        figure.update_xaxes(range=window)
    _add_names(figure, problem.source)
    chart: Chart = figure.to_plotly_json()
    return chart


def _measured_window(estimate: Smoothed) -> Window:
    """The measured range, as the chart's axis has it."""
    measuring = visit().measuring
    if not measuring.between:
        return EVERYWHERE
    model = model_of(estimate)
    try:
        span = span_of(model, measuring.span(model.data))
    except InputError:  # The measure says what is wrong with the range.
        return EVERYWHERE
    ruler = ruler_for(model.data, time_unit(model.data))
    left, right = ruler.along(span).tolist()
    return left, right


def as_range(problem: Problem, window: Window) -> str:
    """A window of the chart, as a link has it."""
    data = problem.kept
    ruler = ruler_for(data, time_unit(data))
    ends_on_chart = ruler.by_point[[0, -1]]
    ends_in_data = data.points.x[[0, -1]]
    ends = data.x_from(np.interp(window, ends_on_chart, ends_in_data)).tolist()
    if isinstance(ends[0], pd.Timestamp):
        return ":".join(end.floor("ms").isoformat() for end in ends)
    return ":".join(rounded_ends(as_numbers(ends)))


def _add_names(figure: go.Figure, source: Source) -> None:
    """Axis names last for a whole file, and a title for one series."""
    file = visit().data.file
    token = file.token if file else ""
    names = visit().figure_names
    names.turn_to(
        title=source.subject if file else "",
        x_name=f"{token} {source.dataset.x_name}",
        f_name=f"{token} {source.dataset.f_name}",
    )
    if names.title:
        title = upright_title(names.title, width=80)
        extra_lines = title["text"].count("<br>")
        figure.update_layout(title=title, margin_t=75 + 22 * extra_lines)
    if names.x_name:
        figure.update_layout(xaxis_title_text=plain(names.x_name))
    if names.f_name:
        figure.update_layout(yaxis_title=upright_title(names.f_name, width=40))


def _controls() -> None:
    measuring = visit().measuring
    with st.container(horizontal=True, vertical_alignment="center"):
        lower = bind(visit().estimate_view, "lower")
        widgets.segmented_control("Lower panel", lower, label_visibility="collapsed")
        widgets.popover("Title and axis names", key="names", fill=_name_boxes)
        picking_switch()
        if measuring.between and not measuring.measure:
            st.button("Show the whole curve", on_click=visit().show_whole_curve)


def _name_boxes() -> None:
    names = visit().figure_names
    widgets.text_input("Title", bind(names, "title"), max_chars=LONGEST_NAME)
    widgets.text_input("Name of the x axis", bind(names, "x_name"), max_chars=LONGEST_NAME)
    widgets.text_input("Name of the vertical axis", bind(names, "f_name"), max_chars=LONGEST_NAME)
