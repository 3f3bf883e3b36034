"""The tables of many series, and their downloads."""

from collections.abc import Callable
from typing import Any

import pandas as pd
import streamlit as st

from pcc.estimator.comparison import clear_landmarks
from pcc.estimator.result import model_of
from pcc.reports import answers
from pcc.reports.exports import as_csv
from pcc.reports.series import Estimates, stacked
from pcc.ui.state.file import File
from pcc.ui.state.visit import remember
from pcc.ui.widgets import download

MOST_LISTED = 50  # landmarks of one series
WAYS = ("Main inflections", "Clear landmarks", "All")


def show_table(table: pd.DataFrame, **options: Any) -> None:
    """The numbers are rounded already. Streamlit would cut a small one down to one digit."""
    in_full = st.column_config.NumberColumn(format="plain")
    formats = dict.fromkeys(table.select_dtypes(float).columns, in_full)
    st.dataframe(table, hide_index=True, placeholder="", column_config=formats, **options)


def measures(batch: Estimates) -> Callable[[], str]:
    """Shows the table, and returns what makes its CSV."""
    title, unit, *_ = answers.worded(next(iter(batch.reports.values())).measures[0], batch.data)
    st.subheader(title, anchor=False)

    def table() -> pd.DataFrame:
        words = {n: answers.worded(r.measures[0], batch.data) for n, r in batch.reports.items()}
        labels = {name: each.labels for name, each in words.items() if each.labels}
        shown = answers.interval_table(labels, f"{title} ({unit})" if unit else title)
        shown = shown.reindex(batch.names)
        return shown.assign(Note=batch.measures_table().note.to_numpy()).reset_index(names="Series")

    show_table(remember("plate table", (batch, ""), table))
    return lambda: as_csv(batch.measures_table())


def landmarks(batch: Estimates) -> Callable[[], str]:
    """Shows the table, and returns what makes the CSV of the landmarks that it lists."""
    st.subheader("Landmarks", anchor=False)
    with st.container(horizontal=True, vertical_alignment="center"):
        way = st.segmented_control(
            "Listed", WAYS, default=WAYS[1], required=True, label_visibility="collapsed"
        )
        st.caption(
            "Click a heading to sort. A clear landmark is at least 5% of the widest curve's range. "
            "In a series that is no well, 15 times its own scatter will do."
        )
    estimates, mains = batch.estimates, batch.main_inflections

    def chosen() -> dict[str, list[int]]:
        if way == "Main inflections":
            return {name: [mains[name]] if name in mains else [] for name in estimates}
        if way == "All":
            return {
                name: list(model_of(each).landmarks.ranking) for name, each in estimates.items()
            }
        clear = clear_landmarks(estimates, batch.wells)
        return {name: list(marks) for name, marks in clear.items()}

    def table() -> pd.DataFrame:
        listed = {name: marks for name, marks in chosen().items() if marks}
        if not listed:
            return pd.DataFrame()
        every = stacked(
            {
                name: answers.named_landmarks(estimates[name]).loc[marks[:MOST_LISTED]]
                for name, marks in listed.items()
            }
        )
        shown = answers.readable(every, batch.reports[next(iter(listed))].data)
        return pd.concat([every.series.rename("Series"), shown], axis=1)

    def csv() -> str:
        tables = {
            name: batch.reports[name].landmarks().loc[sorted(marks)]
            for name, marks in chosen().items()
        }
        return as_csv(stacked(tables))

    show_table(remember("plate table", (batch, way), table))
    return csv


def downloads(file: File, batch: Estimates, listed: Callable[[], str], is_measured: bool) -> None:
    st.subheader("Downloads", anchor=False)
    name = "Measures" if is_measured else "Landmarks"
    with st.container(horizontal=True):
        download(f"{name}, CSV", listed, f"{file.stem}-{name.lower()}.csv")
        download("Curves, CSV", batch.csv, f"{file.stem}-estimates.csv")
        download("Both, JSON", batch.json, f"{file.stem}-estimates.json")
