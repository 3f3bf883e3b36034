"""Which columns, or which groups of rows, are a table's many series."""

import numpy as np
import pandas as pd

from pcc.errors import InputError
from pcc.reading.choice import ColumnChoice
from pcc.reading.columns import Columns
from pcc.reading.grid import Values, check_shape
from pcc.reading.names import LONGEST_NAME, numbered
from pcc.reading.notes import Note, on_lines
from pcc.reading.options import SWEEP
from pcc.reading.tables.table import Table
from pcc.reading.traits import numbers_the_rows
from pcc.solver.arrays import Ints
from pcc.solver.sweeps import HOLD, sweep_numbers
from pcc.words import count

PROSE = 3  # A column with so many words to each number is remarks, and no spoilt series.


def series_columns(columns: Columns, choice: ColumnChoice) -> list[int]:
    """Every column of numbers, and the named ones that are empty or spoilt."""
    table = columns.table
    numeric = {choice.f, *choice.others}
    passed_over = {*table.usable, *choice.date, choice.x, choice.sigma} - numeric

    def is_series(column: int) -> bool:
        if column == choice.f:
            return True
        if column in choice.xs or column in passed_over or column <= table.axis:
            return False
        if column in numeric:
            return not numbers_the_rows(columns, column, choice.x)
        is_among_series = table.is_transposed or min(numeric) < column < max(numeric)
        return _is_spoilt_series(table, column, is_among_series)

    return [column for column in range(table.width) if is_series(column)]


def _is_spoilt_series(table: Table, column: int, is_among_series: bool) -> bool:
    numbers = table.number_share[column]
    words = table.text_share[column]
    if numbers > words:
        return True
    if not table.given_names[column]:
        return False
    is_prose = words > PROSE * numbers
    return is_among_series or not is_prose


def group_rows(table: Table, choice: ColumnChoice, x: Values) -> tuple[dict[str, Ints], list[Note]]:
    """The places of the rows that agree in the chosen columns, and in their sweep, by name."""
    labels = pd.DataFrame(index=range(len(table.rows)))
    for column in choice.by:
        labels[column] = pd.Series(table.cells(column), dtype="str")

    notes = []
    if choice.by_sweep:
        sweeps = _sweeps_within(x, labels)
        labels[SWEEP] = pd.Series(sweeps + 1).map(lambda number: f"{SWEEP} {number}")
        labels = labels[sweeps != HOLD]
        held = table.lines[(sweeps == HOLD) & ~pd.isna(x)]
        if len(held):
            rows = count(len(held), "row")
            notes.append(Note(f"x holds still in {rows}, which are in no sweep: {on_lines(held)}."))

    groups = labels.groupby(list(labels), sort=False)
    check_shape(series=groups.ngroups)
    names = []
    places = []
    for key, group in groups:
        words = [str(label)[:LONGEST_NAME] or "(blank)" for label in key]
        names.append(", ".join(words))
        places.append(group.index.to_numpy())
    return dict(zip(numbered(names), places, strict=True)), notes


def _sweeps_within(x: Values, labels: pd.DataFrame) -> Ints:
    """Each row's sweep among the rows with the same labels."""
    known = labels[~pd.isna(x)]
    groups = [known]
    if len(labels.columns):
        groups = [group for _, group in known.groupby(list(labels))]
    sweeps = np.full(len(x), HOLD)
    for group in groups:
        own = sweep_numbers(x[group.index].astype(float))
        if own is None:
            raise InputError("x makes no sweeps: it is out of order, or jumps back to start again.")
        sweeps[group.index] = own
    return sweeps
