"""Every series in a file: a grid of small charts, over one table of them all."""

import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from pcc.data.dataset import Dataset
from pcc.estimator.measures.definitions import MEASURES
from pcc.estimator.measures.measuring import construction_of
from pcc.pictures.problem import Source, logs_in_use, pose
from pcc.pictures.view import ViewContent
from pcc.plots.plate_figure import overlay_figure, plate_figure
from pcc.reading.series import Series
from pcc.reports.estimate_report import EstimateReport
from pcc.reports.estimated_series import Estimates
from pcc.ui import widgets
from pcc.ui.component import Pick, mount, mount_json
from pcc.ui.estimate import controls, plate_tables, snippets
from pcc.ui.estimate.one_series import report_on, rules_by_series
from pcc.ui.notes import show_notes
from pcc.ui.problem import suggested_logs, turn_to
from pcc.ui.state.file import File
from pcc.ui.state.visit import remember, visit
from pcc.ui.tables import download
from pcc.ui.widgets import Binding, as_text
from pcc.web.assets import browser_json

MOST_REMARKS = 12
MOST_OVERLAID = 18
LEAST_CELL_WIDTH = 34  # pixels
PROGRESS_INTERVAL = 0.25  # seconds


def show(source: Source, file: File) -> None:
    series = file.every()
    show_notes(series.summary, series.notes, file, suggested_logs(source.dataset))
    controls.show(source)
    turn_to(source)
    rules = rules_by_series(file)
    estimates = _estimates(source, series, rules)
    hint = "To measure a part of every curve, open one and zoom in."
    batch = controls.measured(estimates, hint)

    _grid(file, batch, names=list(series.datasets))
    if remarks := batch.remarks():
        st.caption("  \n".join(as_text(remark) for remark in remarks[:MOST_REMARKS]))
    table_csv = plate_tables.measures(batch) if batch.requests else plate_tables.landmarks(batch)
    _overlay(file, batch)
    _downloads(file, batch, table_csv)
    widgets.python_code(snippets.for_every_series(source, file, batch, rules))


def _estimates(source: Source, series: Series, rules: dict[str, str]) -> Estimates:
    """A click elsewhere stops this run, and the next one carries on from where it was."""
    logs = logs_in_use(visit().data.scales, source.dataset)
    key = (series, logs, str(visit().estimating.options), str(rules))
    batch = remember("batch", key, Estimates)

    def estimate(name: str, data: Dataset) -> EstimateReport:
        problem = pose(replace(source, dataset=data), rules[name], logs)
        return report_on(problem)

    names = list(series.datasets)
    total = len(names)
    progress = st.empty()
    last_shown = 0.0
    for done in range(len(batch.names), total):
        if time.monotonic() - last_shown > PROGRESS_INTERVAL:
            progress.progress(done / total, f"Estimating series {done + 1:,} of {total:,}")
            last_shown = time.monotonic()
        name = names[done]
        batch.add(name, series.datasets[name], partial(estimate, name))
    progress.empty()
    return batch.checked()


def _grid(file: File, batch: Estimates, names: list[str]) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(f"{_headline(batch)} Click a chart to open it.", width="stretch")
        # Wells share a unit, and on a shared scale an empty one looks flat. Columns may not.
        is_alike = bool(batch.wells or "by" in file.given)
        view = visit().estimate_view
        own_scales = not is_alike if view.own_scales is None else view.own_scales
        binding = Binding("own_scales", own_scales, lambda new: view.set(own_scales=new))
        widgets.toggle("Each on its own scale", binding)

    def opened(pick: Pick) -> None:
        index = pick["index"]
        if not 0 <= index < len(names):
            return
        if reason := batch.failures.get(names[index]):
            st.toast(as_text(f"“{names[index]}” has no curve to open. {reason}"))
            return
        if "by" in file.given:
            file.set(series=names[index])
        else:
            file.change(f=file.reading_of_all().series_columns[index])
        visit().estimate_view.set(view="one")

    def as_json() -> str:
        figure = plate_figure(batch, own_scales)
        columns = figure.layout.xaxis.range[1]
        content = ViewContent(
            figure=figure,
            label="A small chart of each series",
            height=f"{figure.layout.height}px",
            leastWidth=LEAST_CELL_WIDTH * columns,
            picks=True,
            saves=f"{file.stem}-series",
        )
        return browser_json(content)

    content = remember("plate", (batch, own_scales), as_json)
    mount_json("view", "plate", content, listeners={"pick": opened})


def _headline(batch: Estimates) -> str:
    if not batch.requests:
        share = _share(len(batch.main_inflections), batch)
        rest = "A curve that is still steepening at its end has none yet."
        return f"**{share} a clear inflection.** {rest}"
    found = 0
    for report in batch.reports.values():
        if construction_of(report.measures[0]).point is not None:
            found += 1
    request = batch.requests[0]
    measure = MEASURES[request.name].title.lower()
    way = f", taken on the {request.direction}" if request.direction else ""
    return f"**{_share(found, batch)} a clear {measure}{way}.**"


def _share(found: int, batch: Estimates) -> str:
    verb = "has" if found == 1 else "have"
    return f"{found:,} of {len(batch.names):,} series {verb}"


def _overlay(file: File, batch: Estimates) -> None:
    st.subheader("Compare", anchor=False)
    view = visit().estimate_view
    chosen = [name for name in view.compared if name in batch.reports]
    binding = Binding("compared", chosen, lambda new: view.set(compared=tuple(new[:MOST_OVERLAID])))
    hint = f"Choose up to {MOST_OVERLAID}"
    widgets.multiselect("Series to draw in one chart", binding, list(batch.reports), hint)
    if not chosen:
        return
    content = ViewContent(
        figure=overlay_figure({name: batch.reports[name] for name in chosen}),
        label="The chosen series in one chart",
        height="420px",
        saves=f"{file.stem}-overlay",
    )
    mount("view", "overlay", content)


def _downloads(file: File, batch: Estimates, table_csv: Callable[[], str]) -> None:
    st.subheader("Downloads", anchor=False)
    kind = "Measures" if batch.requests else "Landmarks"
    with st.container(horizontal=True):
        download(f"{kind}, CSV", table_csv, f"{file.stem}-{kind.lower()}.csv")
        download("Curves, CSV", batch.csv, f"{file.stem}-estimates.csv")
        download("Both, JSON", batch.json, f"{file.stem}-estimates.json")
