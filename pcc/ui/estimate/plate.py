"""Every series in a file: a grid of small charts, and one table of their landmarks."""

import time
from typing import Any

import pandas as pd
import streamlit as st

from pcc.api import estimate_observed
from pcc.data.dataset import Dataset, named_columns
from pcc.pictures.problem import imports, log_code, logs_in_use
from pcc.pictures.source import Source
from pcc.plots.plate_figure import plate_figure, well_places
from pcc.reports import answers
from pcc.reports.report import EstimateReport
from pcc.reports.series import Batch, estimates_in, stacked
from pcc.solver.points import observe
from pcc.ui.component import mount
from pcc.ui.estimate import controls
from pcc.ui.page import as_text, download
from pcc.ui.problem import suggested_logs
from pcc.ui.reading_notes import show_notes
from pcc.ui.state.file import File
from pcc.ui.state.visit import remember, visit
from pcc.ui.turns import in_turn
from pcc.web.assets import to_json

MOST_LISTED = 50  # landmarks of one series


def show(source: Source, file: File) -> None:
    series, logs = file.every(), logs_in_use(visit().data.scales, source.dataset)
    show_notes(series.summary, series.notes, file, suggested_logs(source.dataset))
    controls.show(source)
    batch = _estimates(series.datasets, logs, (series, logs, str(visit().estimating.options)))
    batch.check()
    names, reports = list(series.datasets), batch.reports
    mains = remember("mains", batch, lambda: answers.main_inflections(estimates_in(reports)))
    with st.container(horizontal=True, vertical_alignment="center"):
        share = f"{len(mains):,} of {len(names):,} series {'has' if len(mains) == 1 else 'have'}"
        st.markdown(
            f"**{share} a clear inflection.** A curve that is still steepening at its end has "
            "none yet. Click a chart to open it.",
            width="stretch",
        )
        # Wells share a unit, and on a shared scale an empty one looks flat. Columns may not.
        is_alike = bool(well_places(names) or "by" in file.given)
        own_scales = st.toggle("Each on its own scale", value=not is_alike)

    def opened(event: dict[str, Any] | None) -> None:
        if event and 0 <= event["index"] < len(names):
            _open(file, names, event["index"])

    def content() -> str:
        figure = plate_figure(names, dict(reports), own_scales)
        columns = figure.layout.xaxis.range[1]
        return to_json(
            figure=figure,
            label="A small chart of each series",
            height=f"{figure.layout.height}px",
            leastWidth=34 * columns,
            picks=True,
            saves=f"{file.stem}-series",
        )

    mount("view", "plate", remember("plate", (batch, own_scales), content), pick=opened)
    remarks = batch.remarks()
    if visit().omissions.has_any:
        remarks.append("Points left out of a single series are not left out here.")
    if remarks:
        st.caption("  \n".join(map(as_text, remarks[:12])))
    _table(batch, mains)
    _take_away(file, batch, source.dataset.sigma is not None, logs)


def _estimates(
    datasets: dict[str, Dataset], logs: tuple[bool, bool], key: Any
) -> Batch[EstimateReport]:
    """A click elsewhere stops this run, and the next one carries on from where it was."""
    batch, how = (
        remember("batch", key, lambda: Batch[EstimateReport]({}, {})),
        visit().estimating.options,
    )

    def job(data: Dataset) -> EstimateReport:
        with in_turn(len(data.f)):
            return EstimateReport(
                estimate_observed(observe(*named_columns(data), *logs), sigma=data.sigma, **how)
            )

    progress, last_shown = st.empty(), 0.0
    for done, (name, data) in enumerate(datasets.items()):
        if name not in batch.reports and name not in batch.failures:
            if time.monotonic() - last_shown > 0.25:
                progress.progress(
                    done / len(datasets), f"Estimating series {done + 1:,} of {len(datasets):,}"
                )
                last_shown = time.monotonic()
            batch.add(name, data, job)
    progress.empty()
    return batch


def _open(file: File, names: list[str], place: int) -> None:
    if "by" in file.given:
        file.set(series=names[place])
    else:
        file.change(f=file.reading_of_all().series_columns[place])
    visit().estimate_view.set(view="one")


def _table(batch: Batch[EstimateReport], mains: dict[str, int]) -> None:
    st.subheader("Landmarks", anchor=False)
    with st.container(horizontal=True, vertical_alignment="center"):
        ways = ["Main inflections", "Clear landmarks", "All"]
        way = st.segmented_control(
            "Listed", ways, default=ways[1], required=True, label_visibility="collapsed"
        )
        st.caption(
            "Click a heading to sort. A landmark is not clear if it is under both 5% of the widest "
            "curve's range and 15 times its own scatter. The downloads have them all."
        )

    def table() -> pd.DataFrame:
        estimates, tables = estimates_in(batch.reports), {}
        for name, clear in answers.clear_landmarks(estimates).items():
            marks = list(clear)
            if way == "Main inflections":
                marks = [mains[name]] if name in mains else []
            elif way == "All":
                marks = list(answers.named_landmarks(estimates[name]).index)
            if marks:
                tables[name] = answers.named_landmarks(estimates[name]).loc[marks[:MOST_LISTED]]
        if not tables:
            return pd.DataFrame()
        every = stacked(tables)
        shown = answers.readable(every, next(iter(batch.reports.values())).data)
        return pd.concat([every.series.rename("Series"), shown], axis=1)

    st.dataframe(remember("plate table", (batch, way), table), hide_index=True)


def _take_away(
    file: File, batch: Batch[EstimateReport], has_sigma: bool, logs: tuple[bool, bool]
) -> None:
    st.subheader("Downloads", anchor=False)
    with st.container(horizontal=True):
        download("Landmarks, CSV", batch.landmarks_csv, f"{file.stem}-landmarks.csv")
        download("Curves, CSV", batch.csv, f"{file.stem}-estimates.csv")
        download("Both, JSON", batch.json, f"{file.stem}-estimates.json")
    body = [
        "x, f = data.x, data.f",
        *log_code(*logs),
        controls.call_code(has_sigma, logs[1]),
        "print(name, estimate.landmarks)",
    ]
    if batch.failures:
        body = [f"if name in {list(batch.failures)!r}:", "    continue", *body]
    lines = [imports(numpy=any(logs)), file.code(every=True), "for name, data in series.items():"]
    st.code("\n".join([*lines, *(f"    {line}" for line in body)]), wrap_lines=True)
