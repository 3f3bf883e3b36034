"""The page's tables. Those of many series also make their downloads."""

from collections.abc import Callable, Sequence

import pandas as pd
import streamlit as st

from pcc.estimator.comparison import clear_landmarks
from pcc.estimator.result import model_of
from pcc.reports import answers
from pcc.reports.exports import as_csv
from pcc.reports.series import Estimates, stacked
from pcc.ui.state.visit import remember
from pcc.ui.widgets import CAPTIONS, show_table

MOST_LISTED = 50  # landmarks of one series
WAYS = ("Main inflections", "Clear landmarks", "All")


def table_switch(label: str, options: Sequence[str], default: str, hint: str) -> str:
    with st.container(horizontal=True, vertical_alignment="center"):
        chosen = st.segmented_control(
            label, options, default=default, required=True, label_visibility="collapsed"
        )
        st.caption(hint)
    return chosen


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
