"""The table of every series in a file: of the chosen measure, or else of their landmarks."""

from collections.abc import Callable
from functools import partial

import pandas as pd
import streamlit as st

from pcc.estimator.landmarks.comparison import clear_landmarks
from pcc.estimator.result import model_of
from pcc.reports import answers
from pcc.reports.estimated_series import Estimates
from pcc.reports.exports import as_csv
from pcc.reports.series import stacked
from pcc.ui.state.visit import remember
from pcc.ui.tables import show_table, table_switch
from pcc.ui.widgets import as_text
from pcc.words import listing

MOST_LISTED = 50  # landmarks of one series
FEW_NOTES = 8
NOTES_HEIGHT = 320  # pixels, in which more notes scroll
MAIN = "Main inflections"
CLEAR = "Clear landmarks"
ALL = "All"


def measures(batch: Estimates) -> Callable[[], str]:
    """Shows the table, and returns what makes its CSV."""
    first, *_ = batch.reports.values()
    words = answers.worded(first.measures[0], batch.data)
    st.subheader(words.title, anchor=False)
    heading = f"{words.title} ({words.unit})" if words.unit else words.title
    table = remember("plate table", (batch, ""), lambda: _measures_table(batch, heading))

    # A table's cell cannot wrap, so it holds a number, and the note stands below.
    noted = table[table.Note != ""]
    series_by_note = noted.groupby("Note", sort=False).Series.agg(list)
    numbers = {note: f"See {number}" for number, note in enumerate(series_by_note.index, 1)}
    show_table(table.assign(Note=table.Note.map(numbers)))
    if numbers:
        notes = [f"{listing(names)}: {note}" for note, names in series_by_note.items()]
        with st.container(height=NOTES_HEIGHT if len(notes) > FEW_NOTES else "content"):
            st.markdown("\n".join(f"1. {as_text(note)}" for note in notes))
    return lambda: as_csv(batch.measures_table())


def _measures_table(batch: Estimates, heading: str) -> pd.DataFrame:
    labels = {}
    for name, report in batch.reports.items():
        words = answers.worded(report.measures[0], batch.data)
        if words.labels:
            labels[name] = words.labels
    table = answers.interval_table(labels, heading).reindex(batch.names)
    notes = batch.measures_table().note.to_numpy()
    return table.assign(Note=notes).reset_index(names="Series")


def landmarks(batch: Estimates) -> Callable[[], str]:
    """Shows the table, and returns what makes the CSV of the landmarks that it lists."""
    st.subheader("Landmarks", anchor=False)
    which = table_switch(
        "Listed",
        [MAIN, CLEAR, ALL],
        default=CLEAR,
        hint="Click a heading to sort. A clear landmark is at least 5% of the widest curve's "
        "range. Except on a plate, 15 times its own series' scatter is also enough.",
    )
    table = remember("plate table", (batch, which), lambda: _landmarks_table(batch, which))
    if table.empty:
        st.markdown("No series has such a landmark.")
    else:
        show_table(table)
    return partial(_landmarks_csv, batch, which)


def _listed(batch: Estimates, which: str) -> dict[str, list[int]]:
    """The numbers of each series' landmarks."""
    estimates = batch.estimates
    if which == MAIN:
        mains = batch.main_inflections
        return {name: [mains[name]] if name in mains else [] for name in estimates}
    if which == ALL:
        return {name: list(model_of(each).landmarks.ranking) for name, each in estimates.items()}
    clear = clear_landmarks(estimates, batch.wells)
    return {name: list(marks) for name, marks in clear.items()}


def _landmarks_table(batch: Estimates, which: str) -> pd.DataFrame:
    estimates = batch.estimates
    tables = {}
    for name, marks in _listed(batch, which).items():
        if marks:
            tables[name] = answers.named_landmarks(estimates[name]).loc[marks[:MOST_LISTED]]
    if not tables:
        return pd.DataFrame()
    every = stacked(tables)
    first, *_ = tables
    shown = answers.readable(every, batch.reports[first].data)
    return pd.concat([every.series.rename("Series"), shown], axis=1)


def _landmarks_csv(batch: Estimates, which: str) -> str:
    tables = {}
    for name, marks in _listed(batch, which).items():
        tables[name] = batch.reports[name].landmarks().loc[sorted(marks)]
    return as_csv(stacked(tables))
