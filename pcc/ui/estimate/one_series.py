"""One estimate: the answer in a sentence, the chart, the landmarks, and what to take away."""

from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go
import streamlit as st

from pcc.api import estimate_observed
from pcc.errors import InputError
from pcc.estimator.measures.measuring import span_of
from pcc.estimator.result import Smoothed, model_of
from pcc.estimator.stages import EstimateOptions
from pcc.pictures.problem import Problem
from pcc.plots.estimate_figure import estimate_figure, landmark_window
from pcc.plots.ruler import ruler_for
from pcc.plots.style import plain, upright_title
from pcc.plots.thinning import EVERYWHERE, Window
from pcc.reports import answers
from pcc.reports.exports import as_csv
from pcc.reports.places import as_numbers, rounded_ends, time_unit
from pcc.reports.report import EstimateReport
from pcc.ui.component import zoomed_window
from pcc.ui.estimate import controls
from pcc.ui.problem import main_chart, outliers_panel
from pcc.ui.state.chosen import UPLOAD
from pcc.ui.state.visit import remember, visit
from pcc.ui.turns import heavy_work
from pcc.ui.widgets import (
    CAPTIONS,
    as_text,
    control,
    download,
    folded,
    sent,
    show_table,
    table_switch,
)

MOST_LISTED = 500
ORDERS = ("Largest first", "In order of x")
INTERVAL = CAPTIONS["interval"]


def report_on(problem: Problem) -> EstimateReport:
    how, sigma = visit().estimating.options, problem.source.dataset.sigma
    with heavy_work(problem.size):
        estimate = estimate_observed(problem.kept, EstimateOptions(sigma=sigma, **how))
    return EstimateReport(estimate, left_out=problem.left_out)


def estimated(problem: Problem) -> EstimateReport:
    """The estimate, with the chosen measure taken on the chosen range."""
    view = visit().estimate_view

    def compute() -> EstimateReport:
        view.set(landmark=None)
        return report_on(problem)

    report = remember("estimate", (problem, str(visit().estimating.options)), compute)
    with st.container(key="measuring"):  # Always there, so that the chart keeps its zoom.
        return controls.measured(report, "Zoom in to measure a part of the curve.")


def _revision(problem: Problem) -> str:
    return f"{problem.revision} {time_unit(problem.kept).name} {visit().measuring.resets}"


def _window(estimate: Smoothed) -> Window:
    """The measured range, as the chart's axis has it."""
    model, measuring = model_of(estimate), visit().measuring
    if not measuring.between:
        return EVERYWHERE
    try:
        span = span_of(model, measuring.span(model.data))
    except InputError:  # The measure says what is wrong with the range.
        return EVERYWHERE
    left, right = ruler_for(model.data, time_unit(model.data)).along(span).tolist()
    return left, right


def _as_range(problem: Problem, window: Window) -> str:
    """A window of the chart, as a link has it."""
    data = problem.kept
    by_point = ruler_for(data, time_unit(data)).by_point
    ends = data.x_from(np.interp(window, by_point[[0, -1]], data.points.x[[0, -1]])).tolist()
    if isinstance(ends[0], pd.Timestamp):
        return ":".join(end.floor("ms").isoformat() for end in ends)
    return ":".join(rounded_ends(as_numbers(ends)))


def answer(problem: Problem, report: EstimateReport) -> None:
    source, estimate, found = problem.source, report.estimate, next(iter(report.measures), None)
    subject = f"{source.series}: " if source.series else ""
    heading = answers.landmark_sentences(estimate, 1)[0]
    heading = answers.worded(found, problem.kept).sentence if found else heading
    st.markdown(f"#### {as_text(subject + heading)}", anchors=False)
    sentences = answers.assumptions(estimate, report.left_out)
    if found:
        sentences.insert(0, "" if pd.isna(found.value) else f"{found.note} {INTERVAL}".strip())
    elif len(model_of(estimate).landmarks.t):
        sentences.insert(0, INTERVAL)
    elif visit().estimating.inflections == "auto":
        sentences.append("If you know that there is an inflection, allow one above to place it.")
    if not visit().data.file:
        sentences.append(f"The data is {source.description}.")
        is_offered = visit().data.tab == UPLOAD
        advice = "Give your own file" if is_offered else "For your own, choose Upload"
        sentences.append(f"{advice} in the sidebar.")
    st.caption(as_text(" ".join(sentences)))


def chart(problem: Problem, report: EstimateReport) -> None:
    view, estimate = visit().estimate_view, report.estimate
    chosen, revision = view.landmark, _revision(problem)
    # The viewer's own zoom is not rounded, and may reach beyond the data.
    window = zoomed_window("estimate_chart", revision)
    if window == EVERYWHERE:
        window = _window(estimate)
    lower = None if view.lower == "none" else view.lower
    figure = estimate_figure(estimate, lower, window, chosen, problem.left_out, report.measures)
    if window != EVERYWHERE:
        figure.update_xaxes(range=window)

    def zoomed(zoom: dict[str, Any]) -> None:
        if zoom["revision"] == revision:
            ends = zoom["range"]
            between = _as_range(problem, (min(ends), max(ends))) if ends else ""
            visit().measuring.set(between=between)

    _name(figure, problem)
    main_chart(
        problem,
        "view",
        "estimate_chart",
        revision,
        figure.to_plotly_json(),
        {"zoom": zoomed},
        label="The data and the estimate, with its band and its main landmarks",
        saves=f"{problem.source.stem}estimate",
        reportsZoom=True,
        focus=chosen,
        xUnit=time_unit(problem.kept).seconds,
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        control(st.segmented_control, view, "lower")
        folded(st.popover, "Title and axis names", "names", _name_boxes)
        control(st.toggle, visit().omissions, "is_picking")
        if visit().measuring.between and not visit().measuring.measure:
            st.button("Show the whole curve", on_click=visit().show_whole_curve)


def _name_boxes() -> None:
    for part in visit().figure_names.kinds():
        control(st.text_input, visit().figure_names, part)


def _name(figure: go.Figure, problem: Problem) -> None:
    """Axis names last for a whole file, and a title for one series."""
    source, file, names = problem.source, visit().data.file, visit().figure_names
    token = file.token if file else ""
    names.turn_to(
        title=source.subject if file else "",
        x_name=f"{token} {source.dataset.x_name}",
        f_name=f"{token} {source.dataset.f_name}",
    )
    if names.title:
        title = upright_title(names.title, 80)
        figure.update_layout(title=title, margin_t=75 + 22 * title["text"].count("<br>"))
    if names.x_name:
        figure.update_layout(xaxis_title_text=plain(names.x_name))
    if names.f_name:
        figure.update_layout(yaxis_title=upright_title(names.f_name, 40))


def panels(problem: Problem, report: EstimateReport) -> None:
    _landmarks(problem, report.estimate)
    left, right = st.columns(2, gap="large")
    with left:
        _take_away(problem, report)
    with right:
        st.subheader("Leave points out", anchor=False)
        outliers_panel(problem, None)


def _landmarks(problem: Problem, estimate: Smoothed) -> None:
    view = visit().estimate_view
    st.subheader("Landmarks", anchor=False)
    table = answers.named_landmarks(estimate).head(MOST_LISTED)
    if table.empty:
        st.caption("The curve has no inflection, peak or valley.")
        return
    more = f" These are the largest {MOST_LISTED}." if len(table) == MOST_LISTED else ""
    hint = f"Click a row to zoom to it. Size is how far the curve rises or falls there.{more}"
    order = table_switch("Order", ORDERS, ORDERS[0], hint)
    table = table.sort_values("size", ascending=False) if order == ORDERS[0] else table.sort_index()
    key = f"landmarks {view.dismissals} {id(estimate)} {order}"

    def chosen() -> None:
        cells = sent(key).selection.cells
        if not cells:
            visit().show_whole_curve()
            return
        landmark = int(table.index[cells[0][0]])
        view.set(landmark=landmark)
        visit().measuring.choose_range(_as_range(problem, landmark_window(estimate, landmark)))

    shown = answers.readable(table, problem.kept)
    show_table(shown, key=key, on_select=chosen)


def _take_away(problem: Problem, report: EstimateReport) -> None:
    st.subheader("Downloads", anchor=False)
    stem = problem.source.stem
    with st.container(horizontal=True):
        if report.measures:
            name = report.measures[0].name
            download("Measure, CSV", lambda: as_csv(report.measures_table()), f"{stem}{name}.csv")
        download("Landmarks, CSV", lambda: as_csv(report.landmarks()), f"{stem}landmarks.csv")
        download("Curve, CSV", report.csv, f"{stem}estimate.csv")
        download("Both, JSON", report.json, f"{stem}estimate.json")
    call = controls.code(report, problem.source.dataset.sigma is not None)
    st.code(problem.code(call), wrap_lines=True)
    with st.popover("Text for a methods section"):
        settings = ", ".join(controls.given_arguments())
        st.code(report.methods(settings or "default settings"), language=None, wrap_lines=True)
