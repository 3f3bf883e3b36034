"""Every series in a file: a grid of small charts, and one table of their landmarks."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from textwrap import indent
from typing import Any

import pandas as pd
import streamlit as st

from pcc.data.dataset import Dataset
from pcc.data.omissions import as_code, parse_rules
from pcc.estimator.landmarks.comparison import clear_landmarks
from pcc.estimator.measures.definitions import MEASURES
from pcc.estimator.measures.measuring import Request, construction_of
from pcc.estimator.result import model_of
from pcc.pictures.problem import LINEAR, Logs, Source, imports, logs_in_use, pose
from pcc.plots.plate_figure import overlay_figure, plate_figure
from pcc.reading.series import Series
from pcc.reports import answers
from pcc.reports.exports import as_csv
from pcc.reports.report import EstimateReport
from pcc.reports.series import Estimates, stacked
from pcc.ui.component import mount
from pcc.ui.estimate import controls
from pcc.ui.estimate.one_series import report_on
from pcc.ui.own_data import show_notes
from pcc.ui.problem import suggested_logs, turn_to
from pcc.ui.state.file import File
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import CAPTIONS, as_text, download, show_table, table_switch
from pcc.web.assets import to_json
from pcc.words import listing

MOST_LISTED = 50  # landmarks of one series
FEW_NOTES = 8
NOTES_HEIGHT = 320  # pixels, in which more notes scroll
WAYS = ("Main inflections", "Clear landmarks", "All")


def show(source: Source, file: File) -> None:
    series, logs = file.every(), logs_in_use(visit().data.scales, source.dataset)
    show_notes(series.summary, series.notes, file, suggested_logs(source.dataset))
    controls.show(source)
    turn_to(source)
    names = list(series.datasets)
    rules = {name: visit().omissions.rules_for((file.token, name)) for name in names}
    hint = "To measure a part of every curve, open one and zoom in."
    estimates = _estimates(source, series, rules, logs)
    file.directions[file.table_identity] = estimates.directions
    batch = controls.measured(estimates, hint)
    request = next(iter(batch.requests), None)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"{_headline(batch, request)} Click a chart to open it.", width="stretch")
        # Wells share a unit, and on a shared scale an empty one looks flat. Columns may not.
        is_alike = bool(batch.wells or "by" in file.given)
        own_scales = st.toggle("Each on its own scale", value=not is_alike)

    def opened(event: dict[str, Any] | None) -> None:
        if event and 0 <= event["index"] < len(names):
            if "by" in file.given:
                file.set(series=names[event["index"]])
            else:
                file.change(f=file.reading_of_all().series_columns[event["index"]])
            visit().estimate_view.set(view="one")

    def content() -> str:
        figure = plate_figure(batch, own_scales)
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
    if remarks := batch.remarks():
        st.caption("  \n".join(map(as_text, remarks[:12])))
    listed = _measures_table(batch) if request else _landmarks_table(batch)
    _overlay(file, batch)
    st.subheader("Downloads", anchor=False)
    with st.container(horizontal=True):
        kind = "Measures" if request else "Landmarks"
        download(f"{kind}, CSV", listed, f"{file.stem}-{kind.lower()}.csv")
        download("Curves, CSV", batch.csv, f"{file.stem}-estimates.csv")
        download("Both, JSON", batch.json, f"{file.stem}-estimates.json")
    st.code(_code(source, file, batch, rules), wrap_lines=True)


def _headline(batch: Estimates, request: Request | None) -> str:
    found = len(batch.main_inflections)
    if request:
        drawn = (construction_of(report.measures[0]) for report in batch.reports.values())
        found = sum(each.point is not None for each in drawn)
    share = f"{found:,} of {len(batch.names):,} series {'has' if found == 1 else 'have'}"
    if request is None:
        rest = "A curve that is still steepening at its end has none yet."
        return f"**{share} a clear inflection.** {rest}"
    way = f", taken on the {request.direction}" if request.direction else ""
    return f"**{share} a clear {MEASURES[request.name].title.lower()}{way}.**"


def _measures_table(batch: Estimates) -> Callable[[], str]:
    """Shows the table, and returns what makes its CSV."""
    title, unit, *_ = answers.worded(next(iter(batch.reports.values())).measures[0], batch.data)
    st.subheader(title, anchor=False)

    def table() -> pd.DataFrame:
        words = {n: answers.worded(r.measures[0], batch.data) for n, r in batch.reports.items()}
        labels = {name: each.labels for name, each in words.items() if each.labels}
        shown = answers.interval_table(labels, f"{title} ({unit})" if unit else title)
        shown = shown.reindex(batch.names)
        return shown.assign(Note=batch.measures_table().note.to_numpy()).reset_index(names="Series")

    # A table's cell cannot wrap, so it holds a number, and the note stands below.
    shown = remember("plate table", (batch, ""), table)
    noted = shown[shown.Note != ""].groupby("Note", sort=False).Series.agg(list)
    numbers = {note: f"See {number}" for number, note in enumerate(noted.index, 1)}
    show_table(shown.assign(Note=shown.Note.map(numbers)))
    if numbers:
        items = (as_text(f"{listing(names)}: {note}") for note, names in noted.items())
        with st.container(height=NOTES_HEIGHT if len(numbers) > FEW_NOTES else "content"):
            st.markdown("\n".join(f"1. {item}" for item in items))
    return lambda: as_csv(batch.measures_table())


def _landmarks_table(batch: Estimates) -> Callable[[], str]:
    """Shows the table, and returns what makes the CSV of the landmarks that it lists."""
    st.subheader("Landmarks", anchor=False)
    way, estimates = table_switch("Listed", WAYS, WAYS[1], CAPTIONS["clear"]), batch.estimates

    def chosen() -> dict[str, list[int]]:
        if way == "Main inflections":
            mains = batch.main_inflections
            return {name: [mains[name]] if name in mains else [] for name in estimates}
        if way == "All":
            return {name: list(model_of(e).landmarks.ranking) for name, e in estimates.items()}
        clear = clear_landmarks(estimates, batch.wells)
        return {name: list(marks) for name, marks in clear.items()}

    def table() -> pd.DataFrame:
        listed = {name: marks[:MOST_LISTED] for name, marks in chosen().items() if marks}
        if not listed:
            return pd.DataFrame()
        every = stacked({n: answers.named_landmarks(estimates[n]).loc[listed[n]] for n in listed})
        shown = answers.readable(every, batch.reports[next(iter(listed))].data)
        return pd.concat([every.series.rename("Series"), shown], axis=1)

    def csv() -> str:
        tables = {n: batch.reports[n].landmarks().loc[sorted(m)] for n, m in chosen().items()}
        return as_csv(stacked(tables))

    show_table(remember("plate table", (batch, way), table))
    return csv


def _overlay(file: File, batch: Estimates) -> None:
    st.subheader("Compare", anchor=False)
    chosen = st.multiselect("Series to draw in one chart", list(batch.reports), max_selections=18)
    if chosen:
        figure = overlay_figure({name: batch.reports[name] for name in chosen})
        label, saves = "The chosen series in one chart", f"{file.stem}-overlay"
        mount("view", "overlay", to_json(figure=figure, label=label, height="420px", saves=saves))


def _estimates(source: Source, series: Series, rules: dict[str, str], logs: Logs) -> Estimates:
    """A click elsewhere stops this run, and the next one carries on from where it was."""
    key = series, logs, str(visit().estimating.options), str(rules)
    batch, total = remember("batch", key, Estimates), len(series.datasets)

    def job(rules: str, data: Dataset) -> EstimateReport:
        return report_on(pose(replace(source, dataset=data), rules, logs))

    progress, last_shown = st.empty(), 0.0
    for done, (name, data) in list(enumerate(series.datasets.items()))[len(batch.names) :]:
        if time.monotonic() - last_shown > 0.25:
            progress.progress(done / total, f"Estimating series {done + 1:,} of {total:,}")
            last_shown = time.monotonic()
        batch.add(name, data, partial(job, rules[name]))
    progress.empty()
    return batch.checked()


def _code(source: Source, file: File, batch: Estimates, rules: dict[str, str]) -> str:
    datasets = file.every().datasets
    body = [f"if name in {list(batch.failures)!r}:", "    continue"] if batch.failures else []
    body.append("x, f = data.x, data.f")
    sharers: dict[str, list[str]] = {}
    for name, report in batch.reports.items():
        if report.left_out is not None:
            own = datasets[name]
            x = pose(replace(source, dataset=own), "", LINEAR).ruler.by_row
            sharers.setdefault(as_code(parse_rules(rules[name]), x, own.f, own.x), []).append(name)
    for code, names in sharers.items():
        others = [name for name in batch.reports if name not in names]
        test = f"in {names!r}" if len(names) <= len(others) else f"not in {others!r}"
        body.append(f"if name {test}:\n{indent(code, '    ')}" if others else code)
    body.append(controls.code(batch, source.dataset.sigma is not None, "name, "))
    loop = "for name, data in series.items():\n" + indent("\n".join(body), "    ")
    return "\n".join([imports(numpy="np." in loop), file.code(every=True), loop])
