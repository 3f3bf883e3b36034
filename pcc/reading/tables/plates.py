"""A plate that is saved as a grid for each time or pass, as one table of its wells."""

import re
from collections.abc import Iterator
from itertools import pairwise
from string import ascii_uppercase
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from pcc.reading.cells.times import as_clock_times
from pcc.reading.cells.kinds import MOSTLY, CellKind, kinds_at, kinds_of, parts_of
from pcc.reading.cells.numbers import is_in_order
from pcc.reading.grid import Cells, Grid
from pcc.reading.names import TIME_NAME, numbered
from pcc.reading.notes import Note, on_lines
from pcc.reading.tables.across import values_of
from pcc.reading.tables.table import ColumnGrid, Table
from pcc.solver.arrays import Flags, Floats, Ints

FEWEST_GRIDS = FEWEST_COLUMNS = 3  # Fewer are as likely to be tables that happen to be alike.
WIDEST = 30  # cells: the 24 columns of the largest plate, with labels and conditions
FIRST_ROWS = 200  # They hold the first grids of any plate, so other files cost no more than this.
LINES_ABOVE = 4  # A grid's time or number is at most so far above it.
SHAPES = {(2, 3), (3, 4), (4, 6), (6, 8), (8, 12), (16, 24)}  # of the plates that are sold
PASS = "Pass"


class Plate(NamedTuple):
    # One table, or one for each time that x starts again, as for a second wavelength
    tables: list[Table]
    rows: Ints  # of the file, which its grids fill
    cells: int
    is_repeated: bool  # Its grids are one reading made again, and not different statistics.


def find_plate(grid: Grid, first_row: int) -> Plate | None:
    """`first_row` is where the file's first table starts."""
    opening = grid.part(max(first_row - LINES_ABOVE, 0), first_row + FIRST_ROWS)
    if not (_grids(opening) and (found := _grids(grid))):
        return None
    rows, columns, is_numbered, strays = found
    x_name, x = _x(grid, rows, columns[0])
    # Blocks of numbers are a plate only if something says so: a header, a label or their shape.
    is_likely = x_name != PASS or (rows.shape[1], len(columns)) in SHAPES
    if not is_numbered and (not is_likely or _are_tables(grid, rows, columns)):
        return None
    beside = grid.take(rows[0], columns[0] - 1).to_pylist() if columns[0] else [""]
    is_lettered = set(beside) <= set(ascii_uppercase)
    if all(beside) and not is_lettered:
        return None  # An x or a name stands beside each row, where a plate has a letter or nothing.
    letters = beside if is_lettered else ascii_uppercase
    first = int(grid.row(rows[0, 0] - 1)[columns[0]]) if is_numbered else 1
    tables, plates = [], _runs(values_of(x))
    for title, own in zip(numbered(["Every well"] * len(plates)), plates, strict=True):
        names, series = [x_name], [x.take(own)]
        for row, column in np.argwhere(kinds_at(grid, rows[own, :, None], columns).any(axis=0)):
            names.append(f"{letters[row]}{first + column}")
            series.append(grid.take(rows[own, row], columns[column]))
        notes = [
            f"A grid of {rows.shape[1]} by {len(columns)} cells comes {len(own):,} times, so each "
            "cell was read as a series, and named as a well. To read one grid, choose its table."
        ]
        if len(plates) > 1:
            notes.append(f"x starts again, so there are {len(plates)} tables like “{title}”.")
        if len(strays):
            notes.append(f"The numbers on {on_lines(strays)} are in no whole grid.")
        side = ColumnGrid(series, grid.lines[rows[own, 0]], grid.separator)
        said = list(map(Note, notes))
        tables.append(Table(side, own - own[0], names, said, [title], axis=0, is_gathered=True))
    is_repeated = x_name != PASS or _are_labelled_alike(grid, rows)
    return Plate(tables, rows.ravel(), rows.size * len(columns), is_repeated)


def _are_labelled_alike(grid: Grid, rows: Ints) -> bool:
    """Are the same words just above each grid after the first, and on its first row?"""
    labels = set()
    for earlier, own in pairwise(rows):
        lines = range(earlier[-1] + 1, own[0] + 1)[-LINES_ABOVE:]
        words = " ".join(cell for line in lines for cell in grid.row(line))
        labels.add(tuple(re.findall(r"[^\W\d]+", words)))
    return len(labels) == 1


def _grids(grid: Grid) -> tuple[Ints, Ints, bool, Ints] | None:
    """Each grid's rows, their columns, whether a header counts those, and the lines left over."""
    every = np.arange(len(grid))
    if grid.widths.max(initial=0) < FEWEST_COLUMNS:
        return None
    kinds = kinds_at(grid, every[:, None], np.arange(WIDEST + 1))
    is_number = kinds == CellKind.NUMBER
    is_row = is_number.sum(axis=1) >= FEWEST_COLUMNS
    headers = [row for row in every[is_row][:-1] if _counts(grid.row(row), is_number[row])]
    is_row[headers] = False
    tops, height = _marked(kinds, is_row, headers) or _unmarked(is_row)
    if len(tops) < FEWEST_GRIDS or not 1 < height <= len(ascii_uppercase):
        return None
    rows = tops[tops + height <= len(grid), None] + np.arange(height)
    is_numbered = tops[0] - 1 in headers
    filled = is_number[tops[0] - 1] if is_numbered else is_number[rows].mean(axis=(0, 1)) > MOSTLY
    if filled.sum() < FEWEST_COLUMNS or filled[WIDEST]:
        return None
    first, *_, last = np.flatnonzero(filled)
    strays = np.setdiff1d(every[is_row & (every > tops[0])], rows)
    return rows, np.arange(first, last + 1), is_numbered, grid.lines[strays]


def _counts(cells: list[str], is_number: Flags) -> bool:
    """Do the row's numbers count a plate's columns?"""
    numbers = [cell for cell, is_one in zip(cells, is_number, strict=False) if is_one]
    if not all(re.fullmatch(r"\d\d?", number) for number in numbers):
        return False
    return set(np.diff(list(map(int, numbers)))) == {1} and 0 < int(numbers[0]) < WIDEST


def _marked(kinds: Ints, is_row: Flags, headers: list[int]) -> tuple[Ints, int] | None:
    """The first rows and the height of grids that each start under a header, or beside a time.

    Whole rows of these may be empty, or hold only a word such as OVER.
    """
    tops = np.array(headers, np.int64) + 1
    if len(headers) == 1:
        tops = tops[0] + np.flatnonzero(kinds[tops[0] :, 0] >= CellKind.NUMBER)
    if len(tops) < FEWEST_GRIDS:
        return None
    rows = tops[:-1, None] + np.arange(np.diff(tops).min())
    return tops, int(np.flatnonzero(is_row[rows].mean(axis=0) > MOSTLY).max(initial=-1)) + 1


def _unmarked(is_row: Flags) -> tuple[Ints, int]:
    """The same for runs of rows that are of one height, but for a preamble and a footer."""
    tops, stops = np.flatnonzero(np.diff(is_row, prepend=False, append=False)).reshape(-1, 2).T
    heights = stops - tops
    height = int(np.bincount(heights, heights, 1).argmax())
    return tops[heights == height], height if (heights[1:-1] == height).all() else 0


def _are_tables(grid: Grid, rows: Ints, columns: Ints) -> bool:
    """Tables that are alike have names over their columns, or an x or a label among the values."""
    above = np.arange(max(rows[0, 0] - LINES_ABOVE, 0), rows[0, 0])
    if (kinds_at(grid, above[:, None], columns) == CellKind.TEXT).all(axis=1).any():
        return True
    values = values_of(grid.take(rows[:, :, None], columns)).reshape(*rows.shape, -1)
    down, across = values.transpose(2, 0, 1), values.transpose(1, 0, 2)
    is_labelled = bool((down[0] == down[0, :, :1]).all())
    # Copies of one x are nearer to the first than its values are to each other.
    is_repeated = any(
        is_in_order(x[0]) and (np.abs(x - x[0]) < np.median(np.abs(np.diff(x[0]))) / 2).all()
        for x in (*down[:2], *across[:2])
    )
    return is_labelled or is_repeated or any(is_in_order(column.ravel()) for column in down)


def _x(grid: Grid, rows: Ints, first_column: int) -> tuple[str, Cells]:
    """What rises from grid to grid. A time comes first, and the grids' count last."""
    found = []
    for name, cells in _labels(grid, rows, first_column):
        values = values_of(cells)
        runs = [values[run] for run in _runs(values)]
        if all(len(run) >= FEWEST_GRIDS and is_in_order(run, 1, strictly=True) for run in runs):
            unnamed = "Time" if kinds_of(cells)[0] >= CellKind.DATE else "x"
            found.append((name.strip(" :=#") or unnamed, cells))
    found.append((PASS, pa.array(np.arange(1, len(rows) + 1)).cast(pa.string())))
    return min(found, key=lambda each: not re.search(TIME_NAME, each[0]))


def _runs(x: Floats) -> list[Ints]:
    """The places of x, cut where it starts again."""
    return np.split(np.arange(len(x)), np.flatnonzero(np.diff(x) < 0) + 1)


def _labels(grid: Grid, rows: Ints, first_column: int) -> Iterator[tuple[str, Cells]]:
    """The cells beside each grid's first row or just above it, parted from the words before."""
    tops, gap = rows[:, 0], (rows[1:, 0] - rows[:-1, -1]).min() - 1
    for above in range(min(LINES_ABOVE, gap, tops[0]) + 1):
        for column in range(first_column + FEWEST_COLUMNS if above else first_column):
            # As in "Cycle 2 (0 h 10 min)".
            pattern = r"^(?P<words>\D*)(?P<value>.*?) *(?:\((?P<time>\d.*?) *\))?$"
            words, value, time = parts_of(grid.take(tops - above, column), pattern).values()
            before = "".join(grid.row(tops[0] - above)[:column] if above else [])
            if time[0].as_py():
                yield "", as_clock_times(time)
            if value[0].as_py():
                yield words[0].as_py() or before, as_clock_times(value)
