"""Finding grids of numbers that have one shape, one under another, as a plate's readings do."""

import re
from typing import NamedTuple

import numpy as np

from pcc.reading.cells.kinds import MOSTLY, CellKind, kinds_at
from pcc.reading.grid import Grid
from pcc.solver.arrays import Flags, Ints

# Fewer are as likely to be tables that happen to be alike.
FEWEST_GRIDS = 3
FEWEST_COLUMNS = 3
WIDEST = 30  # cells: the 24 columns of the largest plate, with labels and conditions
TALLEST = 26  # rows: one for each letter


class PlateGrids(NamedTuple):
    rows: Ints  # a matrix, with the rows of each grid in turn
    columns: Ints
    is_numbered: bool  # A header counts the columns.
    strays: Ints  # These rows have numbers, but are in no whole grid.

    @property
    def tops(self) -> Ints:
        return self.rows[:, 0]

    @property
    def shape(self) -> tuple[int, int]:
        return self.rows.shape[1], len(self.columns)


def find_grids(sheet: Grid) -> PlateGrids | None:
    if sheet.widths.max(initial=0) < FEWEST_COLUMNS:
        return None
    every_row = np.arange(len(sheet))
    kinds = kinds_at(sheet, every_row[:, None], np.arange(WIDEST + 1))
    is_number = kinds == CellKind.NUMBER
    is_data = is_number.sum(axis=1) >= FEWEST_COLUMNS
    headers = []
    for row in every_row[is_data][:-1]:
        if _counts_columns(sheet.row(row), is_number[row]):
            headers.append(row)
    is_data[headers] = False

    tops, height = _marked(kinds, is_data, headers) or _unmarked(is_data)
    if len(tops) < FEWEST_GRIDS or not 1 < height <= TALLEST:
        return None
    is_whole = tops + height <= len(sheet)
    rows = tops[is_whole, None] + np.arange(height)

    above = tops[0] - 1
    is_numbered = above in headers
    is_filled = is_number[above] if is_numbered else is_number[rows].mean(axis=(0, 1)) > MOSTLY
    filled = np.flatnonzero(is_filled)
    if len(filled) < FEWEST_COLUMNS or is_filled[WIDEST]:
        return None
    columns = np.arange(filled[0], filled[-1] + 1)

    return PlateGrids(rows, columns, is_numbered, np.setdiff1d(every_row[is_data], rows))


def _counts_columns(cells: list[str], is_number: Flags) -> bool:
    numbers = [cells[place] for place in np.flatnonzero(is_number)]
    if not all(re.fullmatch(r"\d\d?", number) for number in numbers):
        return False
    counts = [int(number) for number in numbers]
    return set(np.diff(counts)) == {1} and 0 < counts[0] < WIDEST


def _marked(kinds: Ints, is_data: Flags, headers: list[int]) -> tuple[Ints, int] | None:
    """The first rows and the height of grids that each start under a header, or beside a time.

    Whole rows of these may be empty, or hold only a word such as OVER.
    """
    tops = np.array(headers, np.int64) + 1
    if len(headers) == 1:
        first = tops[0]
        has_time = kinds[first:, 0] >= CellKind.NUMBER
        tops = first + np.flatnonzero(has_time)
    if len(tops) < FEWEST_GRIDS:
        return None
    spacing = np.diff(tops).min()
    rows = tops[:-1, None] + np.arange(spacing)
    is_usually_data = is_data[rows].mean(axis=0) > MOSTLY
    last = np.flatnonzero(is_usually_data).max(initial=-1)
    return tops, int(last) + 1


def _unmarked(is_data: Flags) -> tuple[Ints, int]:
    """The same for runs of rows that are of one height, but for a preamble and a footer.

    The height is 0 if they differ.
    """
    edges = np.flatnonzero(np.diff(is_data, prepend=False, append=False))
    tops = edges[::2]
    heights = edges[1::2] - tops
    rows_by_height = np.bincount(heights, weights=heights, minlength=1)
    height = int(rows_by_height.argmax())
    is_usual = heights == height
    if not is_usual[1:-1].all():
        height = 0
    return tops[is_usual], height
