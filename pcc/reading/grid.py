"""Text as rows of cells. Rows may differ in length, and each knows its line."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pcc.errors import InputError
from pcc.solver.arrays import Flags, Ints

MOST_ROWS = 10_000_000
MOST_COLUMNS = 2000
MOST_SERIES = 2000
MOST_TABLES = 200  # that are offered, in one sheet
MOST_RUNS = 5000  # of rows between lines of text, beyond which those are taken for remarks
IS_FIRST_OF_NUMBER = np.isin(np.arange(256), list(b"0123456789-+."))  # by byte

Cells = Any  # a pyarrow array of strings
Values = NDArray[Any]  # numbers or dates
Bytes = NDArray[np.uint8]


@dataclass(frozen=True, eq=False)
class Grid:
    cells: Cells  # row after row, and then one empty cell
    starts: Ints  # where each row begins in `cells`, and where the last one ends
    lines: Ints
    separator: str = ""  # a space for runs of white space; empty for a sheet
    head: bytes = b""  # the start of the text, for a header that must be split another way
    doubts: Sequence[str] = ()  # about where the text was split

    def __len__(self) -> int:
        return len(self.lines)

    @cached_property
    def widths(self) -> Ints:
        return np.diff(self.starts)

    @cached_property
    def is_blank(self) -> Flags:
        edges, _ = buffers_of(self.cells)
        row_lengths = np.diff(edges[self.starts])
        return np.asarray(row_lengths == 0)

    def starts_like_number(self, rows: Ints) -> Flags:
        """By the first letter of each of these rows, none of which is blank."""
        edges, letters = buffers_of(self.cells)
        first_cells = self.starts.take(rows)
        first_letters = letters.take(edges.take(first_cells))
        return IS_FIRST_OF_NUMBER.take(first_letters)

    def part(self, first: int, stop: int) -> "Grid":
        return replace(self, starts=self.starts[first : stop + 1], lines=self.lines[first:stop])

    def take(self, rows: Ints | int, columns: Ints | int) -> Cells:
        """Rows and columns broadcast. A cell past the end of its row is empty."""
        places = self.starts[rows] + columns
        is_inside = places < self.starts[rows + 1]
        empty_cell = len(self.cells) - 1
        places = np.where(is_inside, places, empty_cell)
        return self.cells.take(places.ravel())

    def column(self, column: int) -> Cells:
        empty_cell = len(self.cells) - 1
        places = np.where(self.widths > column, self.starts[:-1] + column, empty_cell)
        return self.cells.take(places)

    def row(self, row: int) -> list[str]:
        width = min(self.widths[row], MOST_COLUMNS)
        return list(self.take(row, np.arange(width)).to_pylist())

    def filled_cells(self, row: int, stop: int | None = None) -> list[str]:
        """The row's cells that are not empty, up to the column `stop`."""
        return [cell for cell in self.row(row)[:stop] if cell]

    def typed(self, column: int) -> Any:
        """The column as a pyarrow array, if the file gave it a type other than text."""
        return None


def buffers_of(cells: Cells) -> tuple[NDArray[np.int32], Bytes]:
    """Where each cell starts and the last one ends, and the letters that these are places in."""
    _, edges, letters = cells.buffers()
    own = slice(cells.offset, cells.offset + len(cells) + 1)
    return np.frombuffer(edges, np.int32)[own], np.frombuffer(letters or b"", np.uint8)


def check_shape(rows: int = 0, columns: int = 0, series: int = 0) -> None:
    _check_limit(rows, MOST_ROWS, "rows")
    _check_limit(columns, MOST_COLUMNS, "columns")
    _check_limit(series, MOST_SERIES, "series")


def _check_limit(size: int, most: int, what: str) -> None:
    if size > most:
        raise InputError(f"The table has {size:,} {what}; the limit is {most:,}.")
