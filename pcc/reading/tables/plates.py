"""A plate that is saved as a grid for each time or pass, as one table of its wells."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from string import ascii_uppercase
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from pcc.reading.cells.dates import values_of
from pcc.reading.cells.kinds import CellKind, kinds_at, kinds_of, parts_of
from pcc.reading.cells.numbers import is_in_order
from pcc.reading.cells.times import as_clock_times
from pcc.reading.grid import Cells, Grid
from pcc.reading.names import TIME_NAME, numbered
from pcc.reading.notes import Note
from pcc.reading.tables.plate_grids import FEWEST_COLUMNS, FEWEST_GRIDS, PlateGrids, find_grids
from pcc.reading.tables.runs import usual_step
from pcc.reading.tables.table import ColumnGrid, Skipped, Table
from pcc.solver.arrays import Floats, Ints

FIRST_ROWS = 200  # They hold the first grids of any plate, so other files cost no more than this.
LINES_ABOVE = 4  # A grid's time or number is at most so far above it.
SHAPES = {(2, 3), (3, 4), (4, 6), (6, 8), (8, 12), (16, 24)}  # of the plates that are sold
# As in "Cycle 2 (0 h 10 min)".
LABEL = r"^(?P<words>\D*)(?P<value>.*?) *(?:\((?P<time>\d.*?) *\))?$"
PASS = "Pass"


class Plate(NamedTuple):
    # One table, or one for each time that x starts again, as for a second wavelength
    tables: list[Table]
    rows: Ints  # of the file, which its grids fill
    is_repeated: bool  # Its grids are one reading made again, and not different statistics.


class Named(NamedTuple):
    """A cell from each grid: a well, or a label such as the time."""

    name: str
    cells: Cells


def find_plate(sheet: Grid, first_row: int) -> Plate | None:
    """`first_row` is where the sheet's first table starts."""
    opening = sheet.part(max(first_row - LINES_ABOVE, 0), first_row + FIRST_ROWS)
    grids = find_grids(sheet) if find_grids(opening) else None
    if grids is None:
        return None
    x = _x(sheet, grids)
    if not _is_plate(sheet, grids, x):
        return None
    letters = _row_letters(sheet, grids)
    if letters is None:
        return None

    runs = _runs(values_of(x.cells))
    titles = numbered(["Every well"] * len(runs))
    tables = []
    for title, run in zip(titles, runs, strict=True):
        wells = _wells(sheet, grids, run, letters)
        series = [x.cells.take(run), *(well.cells for well in wells)]
        table = Table(
            grid=ColumnGrid(series, sheet.lines[grids.tops[run]], sheet.separator),
            rows=np.arange(len(run)),
            given_names=[x.name, *(well.name for well in wells)],
            notes=list(_notes(grids, len(run), len(runs), title)),
            title=[title],
            axis=0,
            is_gathered=True,
            skipped=Skipped(sheet, grids.strays),
        )
        tables.append(table)
    is_repeated = x.name != PASS or _are_labelled_alike(sheet, grids)
    return Plate(tables, grids.rows.ravel(), is_repeated)


def _is_plate(sheet: Grid, grids: PlateGrids, x: Named) -> bool:
    """Blocks of numbers are a plate only if something says so: a header, a label or their shape."""
    if grids.is_numbered:
        return True
    is_likely = x.name != PASS or grids.shape in SHAPES
    return is_likely and not _are_tables(sheet, grids)


def _row_letters(sheet: Grid, grids: PlateGrids) -> Sequence[str] | None:
    """None if an x or a name stands beside each row, where a plate has a letter or nothing."""
    first_column = grids.columns[0]
    if first_column == 0:
        return ascii_uppercase
    beside: list[str] = sheet.take(grids.rows[0], first_column - 1).to_pylist()
    if set(beside) <= set(ascii_uppercase):
        return beside
    return None if all(beside) else ascii_uppercase


def _wells(sheet: Grid, grids: PlateGrids, run: Ints, letters: Sequence[str]) -> list[Named]:
    """Each well that is not empty throughout this run of grids."""
    first_number = 1
    if grids.is_numbered:
        header = sheet.row(grids.tops[0] - 1)
        first_number = int(header[grids.columns[0]])
    rows = grids.rows[run]
    kinds = kinds_at(sheet, rows[:, :, None], grids.columns)
    is_filled = (kinds != CellKind.EMPTY).any(axis=0)
    wells = []
    for row, column in np.argwhere(is_filled):
        name = f"{letters[row]}{first_number + column}"
        cells = sheet.take(rows[:, row], grids.columns[column])
        wells.append(Named(name, cells))
    return wells


def _notes(grids: PlateGrids, passes: int, tables: int, title: str) -> Iterator[Note]:
    height, width = grids.shape
    yield Note(
        f"A grid of {height} by {width} cells comes {passes:,} times, so each "
        "cell was read as a series, and named as a well. To read one grid, choose its table."
    )
    if tables > 1:
        yield Note(f"x starts again, so there are {tables} tables like “{title}”.")


def _are_labelled_alike(sheet: Grid, grids: PlateGrids) -> bool:
    """Are the same words just above each grid after the first, and on its first row?"""
    labels = set()
    for earlier, own in pairwise(grids.rows):
        rows = range(earlier[-1] + 1, own[0] + 1)
        words = []
        for row in rows[-LINES_ABOVE:]:
            words += re.findall(r"[^\W\d]+", " ".join(sheet.row(row)))
        labels.add(tuple(words))
    return len(labels) == 1


def _are_tables(sheet: Grid, grids: PlateGrids) -> bool:
    """Tables that are alike have names over their columns, or an x among the values."""
    top = grids.tops[0]
    above = np.arange(max(top - LINES_ABOVE, 0), top)
    is_word = kinds_at(sheet, above[:, None], grids.columns) == CellKind.TEXT
    if is_word.all(axis=1).any():
        return True

    cells = sheet.take(grids.rows[:, :, None], grids.columns)
    values = values_of(cells).reshape(-1, *grids.shape)
    # Each of these is a matrix, with that column or row of each grid in turn.
    columns = values.transpose(2, 0, 1)
    rows = values.transpose(1, 0, 2)
    if any(_are_copies_of_x(x) for x in (*columns[:2], *rows[:2])):
        return True
    return any(is_in_order(column.ravel()) for column in columns)


def _are_copies_of_x(copies: Floats) -> bool:
    """Copies of one x are nearer to the first than its values are to each other."""
    x = copies[0]
    step = abs(usual_step(x))
    return bool((np.abs(copies - x) < step / 2).all())


def _x(sheet: Grid, grids: PlateGrids) -> Named:
    """What rises from grid to grid. A time comes first, and the grids' count last."""
    rising = []
    for name, cells in _labels(sheet, grids):
        if _rises_in_runs(values_of(cells)):
            is_time = kinds_of(cells)[0] >= CellKind.DATE
            default = "Time" if is_time else "x"
            rising.append(Named(name.strip(" :=#") or default, cells))
    for label in rising:
        if re.search(TIME_NAME, label.name):
            return label
    if rising:
        return rising[0]
    counts = np.arange(1, len(grids.rows) + 1)
    return Named(PASS, pa.array(counts).cast(pa.string()))


def _rises_in_runs(x: Floats) -> bool:
    return all(
        len(run) >= FEWEST_GRIDS and is_in_order(x[run], least=1, strictly=True) for run in _runs(x)
    )


def _runs(x: Floats) -> list[Ints]:
    """The places of x, cut where it starts again."""
    restarts = np.flatnonzero(np.diff(x) < 0) + 1
    return np.split(np.arange(len(x)), restarts)


def _labels(sheet: Grid, grids: PlateGrids) -> Iterator[Named]:
    """The cells beside each grid's first row, and then those just above it."""
    tops = grids.tops
    first_column = grids.columns[0]
    for column in range(first_column):
        yield from _parted(sheet.take(tops, column), words_before="")

    rows_between = (tops[1:] - grids.rows[:-1, -1]).min() - 1
    reach = min(LINES_ABOVE, rows_between, tops[0])
    for distance in range(1, reach + 1):
        rows = tops - distance
        first_cells = sheet.row(rows[0])
        for column in range(first_column + FEWEST_COLUMNS):
            words_before = "".join(first_cells[:column])
            yield from _parted(sheet.take(rows, column), words_before)


def _parted(cells: Cells, words_before: str) -> Iterator[Named]:
    """Any time in brackets; and the value, named by the words in its cell or before that."""
    parts = parts_of(cells, LABEL)
    if parts["time"][0].as_py():
        yield Named("", as_clock_times(parts["time"]))
    if parts["value"][0].as_py():
        name = parts["words"][0].as_py() or words_before
        yield Named(name, as_clock_times(parts["value"]))
