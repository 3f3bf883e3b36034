"""Tables whose series run across: telling them, finding their row of x, and transposing them."""

import re
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pcc.reading.cells.dates import month_numbers, read_dates
from pcc.reading.cells.kinds import MOSTLY, VALUES, CellKind, kinds_at, kinds_of, matches, parts_of
from pcc.reading.cells.numbers import evident_mark, is_in_order, read_numbers
from pcc.reading.cells.times import as_clock_times
from pcc.reading.grid import MOST_SERIES, Cells, Grid, check_shape
from pcc.reading.names import LONGEST_NAME, TIME_NAME, X_NAME, bare
from pcc.reading.notes import Note, NoteKind, on_lines
from pcc.reading.tables.table import ColumnGrid, Table
from pcc.solver.arrays import Floats, Ints

# The row of x lies this near the table's first row.
REACH = 6
FEWEST_IN_AXIS = 3
FEWEST_IN_RUN = 5  # Fewer values may well be in order by chance.
MOST_UNEVEN = 0.25  # Regular steps are within this share of the usual one.
LEAST_FILLED = 0.8  # the share of the cells along an axis that must be its values
RESTART = 0.75  # of the range: a step this long is x starting again
# A word in the corner of a table that names its series, and not its x.
SERIES_WORD = r"(?i)\b(wells?|samples?|names?|id|labels?|series|country|code|content|group)\b"
WELL_IN_TWO_LABELS = re.compile(r"^([A-P]), (\d\d?)\b")
LONGEST_WELL = 4  # characters of a name such as AF48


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

    def name(self) -> str:
        for pattern in (TIME_NAME, X_NAME):
            for label in self.labels:
                if re.search(pattern, label) and not re.search(SERIES_WORD, label):
                    return label
        if kinds_of(self.cells[:1])[0] == CellKind.DATE:
            return "Date"
        if self.is_years:
            return "Year"
        return next((label for label in self.labels[-1:] if not re.search(SERIES_WORD, label)), "x")


def _find_axis(table: Table) -> Axis | None:
    """The row of times, or else a row in order at the very top."""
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
        is_long = len(axis.columns) > FEWEST_IN_RUN
        if axis.row == first and not is_named and (axis.is_regular or is_long):
            return axis
    return None


def direction(table: Table) -> tuple[Axis | None, bool | None]:
    """The row that could be x, and whether the series run across: None if that is in doubt."""
    if isinstance(table.grid, ColumnGrid):  # It has no header row to be x, and runs down.
        return None, False
    if table.width > FEWEST_IN_AXIS and (axis := _find_axis(table)):
        return axis, _runs_across(table, axis)
    is_wide = len(table.usable) >= FEWEST_IN_RUN
    return None, is_wide and len(table.lines) < FEWEST_IN_AXIS and not any(table.given_names)


def _runs_across(table: Table, axis: Axis) -> bool | None:
    down = min(table.usable, default=0)
    cells = table.cells(down, table.sample)
    has_x_down = len(cells) >= FEWEST_IN_AXIS and _could_be_x(values_of(cells), strictly=False)
    is_labelled = table.is_text[:down].any()
    if axis.is_spelt_out and not axis.is_years:  # Channels are numbered just like days.
        return None if is_labelled and (down >= axis.columns[0] or not has_x_down) else False
    if down < axis.columns[0]:  # A column of values before the series could be x instead.
        return None if has_x_down or not is_labelled else True
    is_named = any(re.search(X_NAME, label) for label in axis.labels) or axis.is_years
    is_weak = has_x_down or len(axis.columns) <= FEWEST_IN_AXIS
    if axis.row == table.rows[0] and not is_named and is_weak:
        return None  # The first row of an ordinary table may be in order by chance.
    if is_labelled or (len(axis.columns) >= FEWEST_IN_RUN and not has_x_down):
        return True
    return None if len(axis.columns) > len(cells) else False


def _rows_above(table: Table) -> list[int]:
    """The header, and any rows as wide as it that lie just above."""
    rows: list[int] = []
    for row in reversed(range(table.top, table.rows[0])[1 - REACH :]):
        filled = sum(map(bool, table.grid.row(row)))
        if filled >= FEWEST_IN_AXIS:
            rows.insert(0, row)
        elif filled or rows:
            break
    return rows


def _as_axis(grid: Grid, row: int, width: int, is_header: bool) -> Axis | None:
    cells = as_clock_times(grid.take(row, np.arange(width)))
    kinds = kinds_of(cells)
    usual = max(VALUES, key=lambda kind: np.count_nonzero(kinds == kind))
    columns = np.flatnonzero(kinds == usual)
    is_spelt_out, labels = is_header and len(columns) < FEWEST_IN_AXIS, []
    if is_spelt_out and len(months := np.flatnonzero(month_numbers(cells) > 0)) >= FEWEST_IN_RUN:
        columns, labels = months, ["Month"]
        cells = pa.array(month_numbers(cells)).cast(pa.string())
    elif is_spelt_out:
        forms = np.array(pc.replace_substring_regex(cells, r"\d+([.,]\d+)?", "0").to_pylist())
        columns = np.flatnonzero((forms == forms[-1]) & matches(cells, r"\d"))
        cells = parts_of(cells, r"(?P<number>\d+(?:[.,]\d+)?)")["number"]
    if len(columns) < FEWEST_IN_AXIS:
        return None
    # A header may leave a blank over each column of flags. Other gaps are other kinds of column.
    among = kinds[columns[0] : columns[-1]]
    is_spaced = set(np.diff(columns)) == {2} and (among[1::2] == CellKind.EMPTY).all()
    if len(columns) <= LEAST_FILLED * len(among) and not is_spaced:
        return None
    values = values_of(cells := cells.take(columns))
    runs = _runs(values)
    if not all(_could_be_x(run, strictly=True) for run in np.split(values, runs)):
        return None
    usual_step = np.median(steps := np.diff(values.reshape(runs, -1)))
    is_regular = bool((np.abs(steps - usual_step) < MOST_UNEVEN * abs(usual_step)).all())
    is_years = bool(matches(cells, r"^(1[6-9]|2[01])\d\d$").all())
    labels = labels or list(filter(None, grid.row(row)[: columns[0]]))
    return Axis(row, columns, cells, labels, is_spelt_out, runs, is_regular, is_years)


def _runs(values: Floats) -> int:
    """How many times x runs through its range, as when each well is read in several ways."""
    leaps = np.flatnonzero(np.abs(np.diff(values)) > RESTART * np.ptp(values)) + 1
    length, rest = divmod(len(values), len(leaps) + 1)
    is_repeated = length >= FEWEST_IN_RUN and not rest and not (leaps % length).any()
    return len(leaps) + 1 if is_repeated else 1


def values_of(cells: Cells) -> Floats:
    if (kinds_of(cells) >= CellKind.DATE).mean() > MOSTLY:
        dates = read_dates(cells, None)[0]
        return np.where(np.isnan(dates), np.nan, dates.astype(float))
    return read_numbers(cells, evident_mark(cells)[0] or ".")[0].astype(float)


def _could_be_x(values: Floats, strictly: bool) -> bool:
    """A run that was stopped early may be padded with zeros."""
    kept = np.trim_zeros(values[~np.isnan(values)], "b")
    return len(set(kept)) >= FEWEST_IN_AXIS and is_in_order(kept, strictly=strictly)


def transposed(table: Table, axis: Axis | None) -> Table:
    grid, runs = table.grid, axis.runs if axis else 1
    columns = axis.columns if axis else np.array(table.usable or [0])
    above = [row for row in _rows_above(table) if axis and row >= axis.row]
    rows = [*above, *_rows_within(table, columns), *_rows_below(table, columns)]
    check_shape(series=(len(rows) - bool(axis)) * runs)

    labels = {row: list(filter(None, grid.row(row)[: columns[0]])) for row in rows}
    cells = {row: grid.take(row, columns) for row in rows}
    blocks = _blocks(labels, cells, axis) if axis else {}
    rows = list(blocks) or rows
    names = _names([labels[row] for row in rows])
    place = rows.index(axis.row) if axis else -1
    if axis:
        cells[axis.row], names[place] = axis.cells, axis.name()

    aliases = [
        [f"{label} ({run + 1})" if run else label for label in labels[row]]
        for run in range(runs)
        for row in rows
    ]
    notes = [note for note in table.notes if note.kind != NoteKind.SKIPPED_LINES]
    length, last = len(columns) // runs, columns[-1] + 1
    if (is_longer := kinds_at(grid, rows, last) == CellKind.NUMBER).any():
        lines = on_lines(grid.lines[rows][is_longer])
        notes.append(Note(f"The values past column {last} on {lines} have no x, and were left."))
    if runs > 1:
        text = (
            f"x starts again in column {columns[length] + 1}, so each row holds {runs} series. "
            "The later ones have a number after their names, such as (2)."
        )
        notes.append(Note(text))
    # The runs stand side by side, each with its x.
    series = [cells[row].slice(run * length, length) for run in range(runs) for row in rows]
    return Table(
        ColumnGrid(series, columns[:length] + 1, grid.separator),
        np.arange(length),
        names * runs,
        notes,
        table.title,
        aliases=aliases,
        axis=place,
        is_transposed=True,
        banners=list(blocks.values()) * runs,
    )


def _names(labels: list[list[str]]) -> list[str]:
    """Each row's first label, and as many more as it takes to tell the rows apart."""
    for depth in (1, 2, 3):
        names = [", ".join(own[:depth])[:LONGEST_NAME] for own in labels]
        if len(set(names)) == len(names):
            return [WELL_IN_TWO_LABELS.sub(r"\1\2", name) for name in names]
    return [own[0][:LONGEST_NAME] if own else "" for own in labels]


def _blocks(labels: dict[int, list[str]], cells: dict[int, Cells], axis: Axis) -> dict[int, str]:
    """Where each sample has its own row of x, under a row that names it: each row's sample.

    The naming rows are left out, and so are the empty ones between blocks.
    """
    rows = [row for row in labels if matches(cells[row], ".").any()]
    copies = [at for at, row in enumerate(rows) if at and labels[row] == axis.labels]
    samples = [" ".join(labels[rows[at - 1]])[:LONGEST_NAME] for at in copies]
    is_second = len(copies) > 1 and rows[1] == axis.row
    is_each_named = len(set(samples)) == len(copies)
    # A naming row only counts the readings, so it is the same in every block.
    are_alike = all(cells[rows[at - 1]] == cells[rows[0]] for at in copies)
    if not (is_second and is_each_named and are_alike):
        return {}
    stops = [*(at - 1 for at in copies[1:]), len(rows)]
    return {
        row: sample if row != rows[first] else ""
        for sample, first, stop in zip(samples, copies, stops, strict=True)
        for row in rows[first:stop]
    }


def _rows_within(table: Table, columns: Ints) -> list[int]:
    """A row named Mean is a summary in a table that runs down, but a series like any other here."""
    check_shape(series=len(table.rows) - 1)
    passed_over = np.setdiff1d(np.arange(table.rows[0], table.rows[-1]), table.rows)[:MOST_SERIES]
    passed_over = passed_over[table.grid.widths[passed_over] > columns[-1]]
    kinds = kinds_at(table.grid, passed_over[:, None], columns)
    is_series = (kinds == CellKind.NUMBER).mean(axis=1) > MOSTLY
    return list(np.union1d(table.rows, passed_over[is_series]).tolist())


def _rows_below(table: Table, columns: Ints) -> list[int]:
    """Series at the end that start late, or are empty, and so did not look like data."""
    grid, rows = table.grid, list[int]()
    labels = sum(map(bool, grid.row(table.rows[-1])[: columns[0]]))
    for row in range(table.rows[-1] + 1, min(len(grid), table.rows[-1] + 1 + MOST_SERIES)):
        cells = grid.row(row)
        is_labelled = sum(map(bool, cells[: columns[0]])) >= max(labels, 1)
        is_alike = is_labelled and len(cells) > columns[-1]
        if not is_alike or (kinds_at(grid, row, columns) == CellKind.TEXT).any():
            break
        if not any(cells[columns[0] :]) and labels < 2 and len(cells[0]) > LONGEST_WELL:
            break  # a footer, padded by a spreadsheet
        rows.append(row)
    return rows
