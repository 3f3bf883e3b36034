"""Tables whose series run across: finding the row of x, and turning them on their side."""

import re
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pcc.reading.cells.dates import read_dates
from pcc.reading.cells.kinds import Kind, kinds_of, matches, parts_of
from pcc.reading.cells.numbers import evident_mark, read_numbers
from pcc.reading.grid import MOST_SERIES, Cells, Grid, check_shape
from pcc.reading.names import TIME_NAME, X_NAME, bare
from pcc.reading.table import Table
from pcc.solver.arrays import Floats, Ints

# The row of x lies this near the table's first row.
REACH = 6
# A word in the corner of a table that names its series, and not its x.
SERIES_WORD = r"(?i)\b(wells?|samples?|names?|id|labels?|series|country|code|content|group)\b"


@dataclass(frozen=True, eq=False)
class Axis:
    """A row of values in order."""

    row: int
    columns: Ints
    cells: Cells
    values: Floats
    labels: list[str]
    is_spelt_out: bool  # as in "Day 1" and "Day 2"

    def is_regular(self) -> bool:
        steps = np.diff(self.values)
        return bool((np.abs(steps / np.median(steps) - 1) < 0.25).all())

    def is_years(self) -> bool:
        return bool(matches(self.cells, r"^(1[6-9]|2[01])\d\d$").all())

    def name(self) -> str:
        for pattern in (TIME_NAME, X_NAME):
            for label in self.labels:
                if re.search(pattern, label) and not re.search(SERIES_WORD, label):
                    return label
        if kinds_of(self.cells[:1])[0] == Kind.DATE:
            return "Date"
        if self.is_years():
            return "Year"
        return next((label for label in self.labels[-1:] if not re.search(SERIES_WORD, label)), "x")


def find_axis(table: Table) -> Axis | None:
    """The row of times, or else a row in order at the very top."""
    if table.width < 4:
        return None
    grid, first = table.grid, int(table.rows[0])
    near = [*_rows_above(table), *table.rows[:REACH].tolist()]
    axes = [axis for row in near if (axis := _as_axis(grid, row, table.width, row < first))]
    for axis in axes:
        if any(re.search(TIME_NAME, label) for label in axis.labels) and not axis.is_spelt_out:
            return axis
    for axis in sorted(axes, key=lambda axis: axis.is_spelt_out):
        if axis.row < first:
            return axis
        names = {bare(table.given_names[column]) for column in axis.columns}
        is_named = len(names) > len(axis.columns) / 2
        if axis.row == first and not is_named and (axis.is_regular() or len(axis.columns) > 5):
            return axis
    return None


def runs_across(table: Table, axis: Axis | None) -> bool | None:
    """None if it could be read either way."""
    if axis is None:
        return len(table.lines) <= 2 and len(table.usable()) > 4 and not any(table.given_names)
    down = min(table.usable(), default=0)
    cells = table.grid.take(table.sample, down)
    has_x_down = len(cells) > 2 and _is_in_order(_values(cells), strictly=False)
    is_labelled = (table.share(Kind.TEXT)[:down] > 0.5).any()
    if axis.is_spelt_out and not axis.is_years():  # Channels are numbered just like days.
        return None if is_labelled and (down >= axis.columns[0] or not has_x_down) else False
    if down < axis.columns[0]:  # A column of values before the series could be x instead.
        return None if has_x_down or not is_labelled else True
    is_named = any(re.search(X_NAME, label) for label in axis.labels) or axis.is_years()
    if axis.row == table.rows[0] and not is_named and (has_x_down or len(axis.columns) < 4):
        return None  # The first row of an ordinary table may be in order by chance.
    if is_labelled or (len(axis.columns) > 4 and not has_x_down):
        return True
    return None if len(axis.columns) > len(cells) else False


def turned(table: Table, axis: Axis | None) -> Table:
    grid = table.grid
    columns = axis.columns if axis else np.array(table.usable() or [0])
    above = [row for row in _rows_above(table) if axis and row >= axis.row]
    rows = [*above, *table.rows.tolist(), *_rows_below(table, columns)]
    check_shape(series=len(rows) - bool(axis))
    labels = [list(filter(None, grid.row(row)[: columns[0]])) for row in rows]
    names = [own[0][:200] if own else "" for own in labels]
    by_row = [grid.take(np.array([row]), columns) for row in rows]
    place = rows.index(axis.row) if axis else None
    if axis and place is not None:
        by_row[place], names[place] = axis.cells, axis.name()

    by_column = np.arange(len(rows) * len(columns)).reshape(len(rows), -1).T.ravel()
    cells = pa.concat_arrays([pa.concat_arrays(by_row).take(by_column), pa.array([""])])
    side = Grid(cells, np.arange(len(columns) + 1) * len(rows), columns + 1, grid.separator)
    notes = [note for note in table.notes if not note.startswith("Skipped")]
    return Table(side, np.arange(len(columns)), names, notes, table.title, 0, labels, place, True)


def _rows_above(table: Table) -> list[int]:
    """The header, and any rows as wide as it that lie just above."""
    first, rows = int(table.rows[0]), list[int]()
    for row in range(first - 1, max(first - REACH, table.top - 1), -1):
        filled = sum(map(bool, table.grid.row(row)))
        if filled > 2:
            rows.insert(0, row)
        elif filled or rows:
            break
    return rows


def _rows_below(table: Table, columns: Ints) -> list[int]:
    """Series at the end that start late, or are empty, and so did not look like data."""
    grid, rows = table.grid, list[int]()
    labels = sum(map(bool, grid.row(table.rows[-1])[: columns[0]]))
    for row in range(table.rows[-1] + 1, min(len(grid), table.rows[-1] + 1 + MOST_SERIES)):
        cells = grid.row(row)
        is_labelled = sum(map(bool, cells[: columns[0]])) >= max(labels, 1)
        is_alike = is_labelled and len(cells) > columns[-1]
        if not is_alike or (kinds_of(grid.take(np.array([row]), columns)) == Kind.TEXT).any():
            break
        if not any(cells[columns[0] :]) and labels < 2 and len(cells[0]) > 4:
            break  # a footer, padded by a spreadsheet
        rows.append(row)
    return rows


def _as_axis(grid: Grid, row: int, width: int, is_header: bool) -> Axis | None:
    cells = grid.take(np.array([row]), np.arange(width))
    kinds = kinds_of(cells)
    usual = np.bincount(kinds, minlength=len(Kind))[Kind.NUMBER :].argmax() + Kind.NUMBER
    columns = np.flatnonzero(kinds == usual)
    is_spelt_out = is_header and len(columns) < 3
    if is_spelt_out:
        forms = np.array(pc.replace_substring_regex(cells, r"\d+([.,]\d+)?", "0").to_pylist())
        columns = np.flatnonzero((forms == forms[-1]) & matches(cells, r"\d"))
        cells = parts_of(cells, r"(?P<number>\d+(?:[.,]\d+)?)")["number"]
    if len(columns) < 3 or np.ptp(columns) >= 1.25 * len(columns):
        return None  # Too few, or with other kinds of column among them.
    if not _is_in_order(values := _values(cells.take(columns)), strictly=True):
        return None
    labels = list(filter(None, grid.row(row)[: columns[0]]))
    return Axis(row, columns, cells.take(columns), values, labels, is_spelt_out)


def _values(cells: Cells) -> Floats:
    if (kinds_of(cells) >= Kind.DATE).mean() > 0.5:
        dates = read_dates(cells, None)[0]
        return np.where(np.isnan(dates), np.nan, dates.astype(float))
    return read_numbers(cells, evident_mark(cells)[0] or ".")[0].astype(float)


def _is_in_order(values: Floats, strictly: bool) -> bool:
    """Nearly so: a run that was stopped early may be padded with zeros."""
    steps = np.diff(np.trim_zeros(values[~np.isnan(values)], "b"))
    signs = np.sign(steps if strictly else steps[steps != 0])
    return len(signs) > 1 and bool(abs(signs.mean()) > 0.9)
