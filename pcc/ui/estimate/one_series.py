"""One estimate: the answer in a sentence, the landmarks, and what to take away."""

from contextlib import suppress
from dataclasses import replace

import pandas as pd
import streamlit as st

from pcc.api.estimating import estimate_observed
from pcc.data.wells import wells_among
from pcc.errors import InputError
from pcc.estimator.result import Smoothed, model_of
from pcc.estimator.stages import EstimateOptions
from pcc.pictures.problem import Problem, Source, logs_in_use, pose
from pcc.plots.estimate_figure import landmark_window
from pcc.reports import answers
from pcc.reports.estimate_report import EstimateReport
from pcc.reports.exports import as_csv
from pcc.reports.plate import Plate, plate_of
from pcc.ui import widgets
from pcc.ui.estimate import controls, snippets
from pcc.ui.estimate.chart import as_range
from pcc.ui.leaving_out import outliers_panel
from pcc.ui.state.chosen import UPLOAD
from pcc.ui.state.file import File
from pcc.ui.state.visit import remember, visit
from pcc.ui.tables import download, show_table, table_switch
from pcc.ui.turns import heavy_work
from pcc.ui.widgets import as_text, sent

MOST_LISTED = 500
BY_SIZE = "Largest first"
BY_X = "In order of x"
ON_SIZE = (
    "Size ranks them. A peak's is its prominence. The main inflection of a rise or a fall has all "
    "of it, over any further steps, or half on a peak's flank. Any other has its own wiggle's."
)
ON_INTERVAL = (
    "The range is a 95% interval for this curve's noise, not for differences between repeats."
)


def report_on(problem: Problem) -> EstimateReport:
    sigma = problem.source.dataset.sigma
    options = EstimateOptions(sigma=sigma, **visit().estimating.options)
    with heavy_work(problem.size):
        estimate = estimate_observed(problem.kept, options)
    return EstimateReport(estimate, left_out=problem.left_out)


def estimated(problem: Problem) -> EstimateReport:
    """The estimate, with the chosen measure taken on the chosen range."""

    def compute() -> EstimateReport:
        visit().estimate_view.set(landmark=None)
        return report_on(problem)

    key = (problem, str(visit().estimating.options))
    report = remember("estimate", key, compute)
    with st.container(key="measuring"):  # Always there, so that the chart keeps its zoom.
        plate = _plate_round(problem.source) if visit().measuring.measure else None
        return controls.measured(report, "Zoom in to measure a part of the curve.", plate)


def rules_by_series(file: File) -> dict[str, str]:
    """Those that leave out points."""
    omissions = visit().omissions
    return {name: omissions.rules_for((file.token, name)) for name in file.every().datasets}


def _plate_round(source: Source) -> Plate | None:
    """The one that this series is a well of."""
    file = visit().data.file
    if not file or source.series not in file.wells():
        return None
    series = file.every()
    rules = rules_by_series(file)
    logs = logs_in_use(visit().data.scales, source.dataset)

    def compute() -> Plate:
        wells = {}
        for name in wells_among(list(series.datasets)):
            with suppress(InputError):  # It may be empty.
                well = replace(source, dataset=series.datasets[name])
                wells[name] = pose(well, rules[name], logs).kept
        return plate_of(wells)

    return remember("plate round", (series, logs, str(rules)), compute)


def answer(problem: Problem, report: EstimateReport) -> None:
    source = problem.source
    if report.measures:
        heading = answers.worded(report.measures[0], problem.kept).sentence
    else:
        heading = answers.landmark_sentences(report.estimate, 1)[0]
    if source.series:
        heading = f"{source.series}: {heading}"
    st.markdown(f"#### {as_text(heading)}", anchors=False)
    sentences = _on_estimate(report)
    if not visit().data.file:
        sentences.append(_on_sample(source))
    st.caption(as_text(" ".join(sentences)))


def _on_estimate(report: EstimateReport) -> list[str]:
    assumptions = answers.assumptions(report.estimate, report.left_out)
    if report.measures:
        measure = report.measures[0]
        if pd.isna(measure.value):
            return assumptions
        return [measure.note, ON_INTERVAL, *assumptions]
    landmarks = model_of(report.estimate).landmarks
    if len(landmarks.t):
        return [ON_INTERVAL, *assumptions]
    if visit().estimating.inflections == "auto":
        advice = "If you know that there is an inflection, allow one above to place it."
        return [*assumptions, advice]
    return assumptions


def _on_sample(source: Source) -> str:
    is_uploader_shown = visit().data.tab == UPLOAD
    advice = "Give your own file" if is_uploader_shown else "For your own, choose Upload"
    return f"The data is {source.description}. {advice} in the sidebar."


def panels(problem: Problem, report: EstimateReport) -> None:
    _landmarks(problem, report.estimate)
    left, right = st.columns(2, gap="large")
    with left:
        _take_away(problem, report)
    with right:
        st.subheader("Leave points out", anchor=False)
        outliers_panel(problem, fit=None)


def _landmarks(problem: Problem, estimate: Smoothed) -> None:
    st.subheader("Landmarks", anchor=False)
    table = answers.named_landmarks(estimate).head(MOST_LISTED)
    if table.empty:
        st.caption("The curve has no inflection, peak or valley.")
        return
    hint = f"Click a row to zoom to it. {ON_SIZE}"
    if len(table) == MOST_LISTED:
        hint += f" These are the largest {MOST_LISTED}."
    order = table_switch("Order", [BY_SIZE, BY_X], default=BY_SIZE, hint=hint)
    table = table.sort_values("size", ascending=False) if order == BY_SIZE else table.sort_index()
    view = visit().estimate_view
    # A new key clears the table's selection.
    key = f"landmarks {view.dismissals} {id(estimate)} {order}"

    def chosen() -> None:
        cells = sent(key).selection.cells
        if not cells:
            visit().show_whole_curve()
            return
        row, _ = cells[0]
        landmark = int(table.index[row])
        view.set(landmark=landmark)
        window = landmark_window(estimate, landmark)
        visit().measuring.choose_range(as_range(problem, window))

    show_table(answers.readable(table, problem.kept), key=key, on_select=chosen)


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
    widgets.python_code(snippets.for_one_series(problem, report))
    with st.popover("Text for a methods section"):
        settings = ", ".join(snippets.given_arguments()) or "default settings"
        st.code(report.methods(settings), language=None, wrap_lines=True)
