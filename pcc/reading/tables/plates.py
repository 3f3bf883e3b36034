"""A plate that is saved as a grid for each time or pass, as one table of its wells."""

import re
from collections import Counter
from string import ascii_uppercase

import numpy as np
import pyarrow as pa

from pcc.reading.cells.kinds import MOSTLY, Kind, kinds_of
from pcc.reading.grid import Cells, ColumnGrid, Grid
from pcc.reading.names import TIME_NAME
from pcc.reading.notes import Note
from pcc.reading.order import is_in_order
from pcc.reading.tables.across import values_of
from pcc.reading.tables.table import Table
from pcc.solver.arrays import Ints

FEWEST_GRIDS = FEWEST_COLUMNS = 3  # Fewer are as likely to be tables that happen to be alike.
WIDEST = 30  # cells: the 24 columns of the largest plate, with labels and conditions
FIRST_ROWS = 200  # They hold the first grids of any plate, so other files cost no more than this.
LINES_ABOVE = 4  # A grid's time or number is at most so far above it.


def plate_table(grid: Grid) -> Table | None:
    if len(_grids(grid.part(0, FIRST_ROWS))[0]) < FEWEST_GRIDS:
        return None
    rows, columns = _grids(grid)
    if len(rows) < FEWEST_GRIDS or _are_tables(grid, rows, columns):
        return None
    letters = grid.take(rows[0], max(columns[0] - 1, 0)).to_pylist()
    if not set(letters) <= set(ascii_uppercase):
        letters = ascii_uppercase
    numbers = grid.take(rows[0, :1] - 1, columns).to_pylist()
    if not all(map(str.isdecimal, numbers)):
        numbers = (columns - columns[0] + 1).tolist()
    wells = {
        f"{letter}{int(number)}": grid.take(same_row, column)
        for letter, same_row in zip(letters, rows.T, strict=False)
        for number, column in zip(numbers, columns, strict=True)
    }
    x_name, x = _x(grid, rows[:, 0], rows.shape[1], columns[0])
    side = ColumnGrid.of([x, *wells.values()], grid.lines[rows[:, 0]], grid.separator)
    note = (
        f"A grid of {rows.shape[1]} by {len(columns)} cells comes {len(rows):,} times, so each "
        "cell was read as a series, and named as a well. To read one grid, choose its table."
    )
    names = [x_name, *wells]
    return Table(
        side, np.arange(len(rows)), names, [Note(note)], ["Every well"], axis=0, is_gathered=True
    )


def _grids(grid: Grid) -> tuple[Ints, Ints]:
    """The rows of each grid of the commonest height, and the columns that they fill."""
    every = np.arange(len(grid))
    none = np.zeros((0, 0), np.int64), every[:0]
    if not len(grid) or grid.widths(every).max() < FEWEST_COLUMNS:
        return none
    cells = grid.take(every[:, None], np.arange(WIDEST + 1))
    is_number = (kinds_of(cells) == Kind.NUMBER).reshape(len(grid), -1)
    is_row = is_number.sum(axis=1) >= FEWEST_COLUMNS
    for row in np.flatnonzero(is_row).tolist():  # A row that counts the columns is a header.
        last = [cell for cell in grid.row(row) if cell][-FEWEST_COLUMNS:]
        counts = all(map(str.isdecimal, last)) and set(np.diff(list(map(int, last)))) == {1}
        is_row[row] = not (counts and int(last[-1]) <= is_number[row].sum())
    edges = np.flatnonzero(np.diff(is_row, prepend=False, append=False)).reshape(-1, 2)
    heights = Counter(np.diff(edges).ravel().tolist())
    height = max(heights, key=lambda rows: rows * heights[rows], default=0)
    if not 1 < height <= len(ascii_uppercase) or heights[height] < len(edges) - 2:
        return none
    rows = edges[np.diff(edges).ravel() == height, :1] + np.arange(height)
    columns = np.flatnonzero(is_number[rows].mean(axis=(0, 1)) > MOSTLY)
    return (rows, columns) if len(columns) >= FEWEST_COLUMNS and columns[-1] < WIDEST else none


def _are_tables(grid: Grid, rows: Ints, columns: Ints) -> bool:
    """Tables that are alike have names over their columns, or an x among their values."""
    if (kinds_of(grid.take(np.maximum(rows[0, :1] - 1, 0), columns)) == Kind.TEXT).all():
        return True
    if columns[0] and (kinds_of(grid.take(rows[0], columns[0] - 1)) > Kind.NUMBER).all():
        return True
    values = values_of(grid.take(rows[:, :, None], columns)).reshape(*rows.shape, -1)
    lines = [*values.transpose(2, 0, 1)[:2], *values.transpose(1, 0, 2)[:2]]
    is_repeated = any((line == line[0]).all() and is_in_order(line[0]) for line in lines)
    is_labelled = bool((values[:, :, 0] == values[:, :1, 0]).all())
    return is_repeated or is_labelled or is_in_order(values[:, :, 0].ravel(), strictly=True)


def _x(grid: Grid, tops: Ints, height: int, first_column: int) -> tuple[str, Cells]:
    """What rises from grid to grid, beside its first row or just above it. A time comes first."""
    found: list[tuple[str, Cells]] = []
    gap = int(np.diff(tops).min()) - height
    for above in range(min(LINES_ABOVE, gap, tops[0]) + 1):
        for column in range(first_column + FEWEST_COLUMNS if above else first_column):
            cells = grid.take(tops - above, column).to_pylist()
            words = re.split(r"(?=\d)", cells[0], maxsplit=1)[0]
            values = pa.array([cell.removeprefix(words) for cell in cells])
            if is_in_order(values_of(values), least=1, strictly=True):
                name = words or "".join(grid.row(tops[0] - above)[:column] if above else [])
                is_time = kinds_of(values)[0] >= Kind.DATE
                found.append((name.strip(" :=#") or ("Time" if is_time else "x"), values))
    found.append(("Pass", pa.array(np.arange(1, len(tops) + 1)).cast(pa.string())))
    return min(found, key=lambda each: not re.search(TIME_NAME, each[0]))
