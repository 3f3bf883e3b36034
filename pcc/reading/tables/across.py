"""Telling a table whose series run across, and finding its row of x."""

import re
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pcc.reading.cells.dates import month_numbers, values_of
from pcc.reading.cells.kinds import VALUES, CellKind, kinds_of, matches, parts_of
from pcc.reading.cells.numbers import is_in_order
from pcc.reading.cells.times import as_clock_times
from pcc.reading.grid import Cells
from pcc.reading.names import TIME_NAME, X_NAME, bare
from pcc.reading.tables.table import ColumnGrid, Table
from pcc.solver.arrays import Floats, Ints

REACH = 6  # The row of x lies this near the table's first row.
FEWEST_IN_AXIS = 3
FEWEST_IN_RUN = 5  # Fewer values may well be in order by chance.
MOST_UNEVEN = 0.25  # Regular steps are within this share of the usual one.
LEAST_FILLED = 0.8  # the share of the cells along an axis that must be its values
RESTART = 0.75  # of the range: a step this long is x starting again
# A word in the corner of a table that names its series, and not its x.
SERIES_WORD = r"(?i)\b(wells?|samples?|names?|id|labels?|series|country|code|content|group)\b"
NUMBER_IN_NAME = r"(?P<number>\d+(?:[.,]\d+)?)"
YEAR = r"^(1[6-9]|2[01])\d\d$"


class Axis(NamedTuple):
    """A row of values in order."""

    row: int
    columns: Ints
    cells: Cells
    labels: list[str]
    is_spelt_out: bool  # as in "Day 1" and "Day 2", or Jan and Feb
    runs: int  # of equal length, in each of which x starts again
    is_regular: bool
    is_years: bool

    def is_labelled(self, pattern: str) -> bool:
        return any(re.search(pattern, label) for label in self.labels)

    def name(self) -> str:
        own_labels = [label for label in self.labels if not re.search(SERIES_WORD, label)]
        for pattern in (TIME_NAME, X_NAME):
            for label in own_labels:
                if re.search(pattern, label):
                    return label
        if kinds_of(self.cells[:1])[0] == CellKind.DATE:
            return "Date"
        if self.is_years:
            return "Year"
        if self.labels and self.labels[-1] in own_labels:
            return self.labels[-1]
        return "x"


class Direction(NamedTuple):
    axis: Axis | None  # the row that could be x
    is_across: bool | None  # None if that is in doubt


def direction(table: Table) -> Direction:
    if isinstance(table.grid, ColumnGrid):  # It has no header row to be x, and runs down.
        return Direction(None, is_across=False)
    axis = _find_axis(table)
    if axis:
        return Direction(axis, _runs_across(table, axis))
    is_wide = len(table.usable) >= FEWEST_IN_RUN
    is_shallow = len(table.lines) < FEWEST_IN_AXIS
    is_headed = any(table.given_names)
    return Direction(None, is_across=is_wide and is_shallow and not is_headed)


def header_rows(table: Table) -> list[int]:
    """The header, and any rows as wide as it that lie just above."""
    rows: list[int] = []
    above = range(table.top, table.rows[0])
    for row in reversed(above[1 - REACH :]):
        filled = len(table.grid.filled_cells(row))
        if filled >= FEWEST_IN_AXIS:
            rows.insert(0, row)
        elif filled or rows:
            break
    return rows


def _find_axis(table: Table) -> Axis | None:
    """The row of times, or else a row in order at the very top."""
    if table.width <= FEWEST_IN_AXIS:
        return None
    axes = []
    for row in header_rows(table) + table.rows[:REACH].tolist():
        if axis := _as_axis(table, row):
            axes.append(axis)

    plain = [axis for axis in axes if not axis.is_spelt_out]
    spelt_out = [axis for axis in axes if axis.is_spelt_out]
    for axis in plain:
        if axis.is_labelled(TIME_NAME):
            return axis
    for axis in plain + spelt_out:
        if _heads_table(axis, table):
            return axis
    return None


def _heads_table(axis: Axis, table: Table) -> bool:
    """It is in the header; or it is the first row, and its columns have no names of their own."""
    if axis.row != table.rows[0]:
        return bool(axis.row < table.rows[0])
    names = {bare(table.given_names[column]) for column in axis.columns}
    is_named = bool(table.banners) or len(names) > len(axis.columns) / 2
    is_long = len(axis.columns) > FEWEST_IN_RUN
    return not is_named and (axis.is_regular or is_long)


def _runs_across(table: Table, axis: Axis) -> bool | None:
    """None if that is in doubt."""
    first_column = min(table.usable, default=0)
    down = table.cells(first_column, table.sample)
    has_x_down = len(down) >= FEWEST_IN_AXIS and _could_be_x(values_of(down), strictly=False)
    has_row_labels = table.is_text[:first_column].any()
    has_values_before = first_column < axis.columns[0]
    length = len(axis.columns)

    if axis.is_spelt_out and not axis.is_years:  # Channels are numbered just like days.
        has_own_x = has_values_before and has_x_down
        return None if has_row_labels and not has_own_x else False
    if has_values_before:  # That column could be x instead.
        return True if has_row_labels and not has_x_down else None

    is_named = axis.is_years or axis.is_labelled(X_NAME)
    is_weak = has_x_down or length <= FEWEST_IN_AXIS
    if axis.row == table.rows[0] and is_weak and not is_named:
        return None  # The first row of an ordinary table may be in order by chance.
    if has_row_labels or (length >= FEWEST_IN_RUN and not has_x_down):
        return True
    return None if length > len(down) else False


def _as_axis(table: Table, row: int) -> Axis | None:
    cells = as_clock_times(table.grid.take(row, np.arange(table.width)))
    kinds = kinds_of(cells)
    usual = max(VALUES, key=lambda kind: np.count_nonzero(kinds == kind))
    columns = np.flatnonzero(kinds == usual)

    labels: list[str] = []
    is_spelt_out = bool(row < table.rows[0]) and len(columns) < FEWEST_IN_AXIS
    if is_spelt_out:
        columns, cells, labels = _numbers_in_names(cells)
    if len(columns) < FEWEST_IN_AXIS or not _lie_together(columns, kinds):
        return None

    cells = cells.take(columns)
    values = values_of(cells)
    runs = values.reshape(_count_runs(values), -1)
    if not all(_could_be_x(run, strictly=True) for run in runs):
        return None
    return Axis(
        row=row,
        columns=columns,
        cells=cells,
        labels=labels or table.grid.filled_cells(row, stop=columns[0]),
        is_spelt_out=is_spelt_out,
        runs=len(runs),
        is_regular=_are_regular(np.diff(runs)),
        is_years=bool(matches(cells, YEAR).all()),
    )


def _numbers_in_names(names: Cells) -> tuple[Ints, Cells, list[str]]:
    """The columns that are named as months, or else as the last is but for a number.

    With them come every column's number, and any labels that the names imply.
    """
    months = month_numbers(names)
    columns = np.flatnonzero(months > 0)
    if len(columns) >= FEWEST_IN_RUN:
        return columns, pa.array(months).cast(pa.string()), ["Month"]
    forms = pc.replace_substring_regex(names, NUMBER_IN_NAME, "0")
    forms = np.array(forms.to_pylist())
    is_like_last = (forms == forms[-1]) & matches(names, r"\d")
    numbers = parts_of(names, NUMBER_IN_NAME)["number"]
    return np.flatnonzero(is_like_last), numbers, []


def _lie_together(columns: Ints, kinds: Ints) -> bool:
    """A header may leave a blank over each column of flags. Other gaps are other columns."""
    spanned = kinds[columns[0] : columns[-1]]
    if len(columns) > LEAST_FILLED * len(spanned):
        return True
    is_every_other = set(np.diff(columns)) == {2}
    return is_every_other and bool((spanned[1::2] == CellKind.EMPTY).all())


def _count_runs(values: Floats) -> int:
    """How many times x runs through its range, as when each well is read in several ways."""
    is_leap = np.abs(np.diff(values)) > RESTART * np.ptp(values)
    restarts = np.flatnonzero(is_leap) + 1
    runs = len(restarts) + 1
    length, rest = divmod(len(values), runs)
    if length < FEWEST_IN_RUN or rest or (restarts % length).any():
        return 1
    return runs


def _are_regular(steps: Floats) -> bool:
    usual = np.median(steps)
    is_usual = np.abs(steps - usual) < MOST_UNEVEN * abs(usual)
    return bool(is_usual.all())


def _could_be_x(values: Floats, strictly: bool) -> bool:
    """A run that was stopped early may be padded with zeros."""
    known = values[~np.isnan(values)]
    kept = np.trim_zeros(known, "b")
    return len(set(kept)) >= FEWEST_IN_AXIS and is_in_order(kept, strictly=strictly)
