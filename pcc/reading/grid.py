"""Text as rows of cells. Rows may differ in length, and each knows its line."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from pcc.errors import InputError
from pcc.solver.arrays import Flags, Ints, compiled

MOST_ROWS, MOST_COLUMNS, MOST_SERIES = 10_000_000, 2000, 2000
SPACE, TAB, QUOTE, CR, LF = b' \t"\r\n'
# A quote that is not closed within this many bytes is a stray one, such as an inch mark.
LONGEST_QUOTE = 5000
LONGEST_PREAMBLE = 10_000  # lines
HEAD_BYTES = 2**18  # Any header lies within so many.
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
        return np.asarray(np.diff(buffers_of(self.cells)[0][self.starts]) == 0)

    def starts_like_number(self, rows: Ints) -> Flags:
        """By the first letter of each of these rows, none of which is blank."""
        edges, letters = buffers_of(self.cells)
        return IS_FIRST_OF_NUMBER.take(letters.take(edges.take(self.starts.take(rows))))

    def part(self, first: int, stop: int) -> "Grid":
        return replace(self, starts=self.starts[first : stop + 1], lines=self.lines[first:stop])

    def take(self, rows: Ints | int, columns: Ints | int) -> Cells:
        """Rows and columns broadcast. A cell past the end of its row is empty."""
        places = self.starts[rows] + columns
        is_inside = places < self.starts[rows + 1]
        return self.cells.take(np.where(is_inside, places, len(self.cells) - 1).ravel())

    def column(self, column: int) -> Cells:
        return self.take(np.arange(len(self)), column)

    def row(self, row: int) -> list[str]:
        return list(self.take(row, np.arange(min(self.widths[row], MOST_COLUMNS))).to_pylist())

    def typed(self, column: int) -> Any:
        """The column as a pyarrow array, if the file gave it a type other than text."""
        return None


def buffers_of(cells: Cells) -> tuple[NDArray[np.int32], Bytes]:
    """Where each cell starts and the last one ends, and the letters that these are places in."""
    _, edges, letters = cells.buffers()
    own = slice(cells.offset, cells.offset + len(cells) + 1)
    return np.frombuffer(edges, np.int32)[own], np.frombuffer(letters or b"", np.uint8)


def check_shape(rows: int = 0, columns: int = 0, series: int = 0) -> None:
    limits = {"rows": MOST_ROWS, "columns": MOST_COLUMNS, "series": MOST_SERIES}
    for size, (what, most) in zip((rows, columns, series), limits.items(), strict=True):
        if size > most:
            raise InputError(f"The table has {size:,} {what}; the limit is {most:,}.")


def check_length(text: bytes) -> None:
    """The margin is for a preamble. The exact count is checked once the table is found."""
    lines = _census(np.frombuffer(text, np.uint8), TAB)[0]
    check_shape(lines if lines > MOST_ROWS + LONGEST_PREAMBLE else 0)


def split(text: bytes, separator: str) -> Grid:
    """pandas and pyarrow want rows of one length, and the csv module is too slow."""
    source = np.frombuffer(text, np.uint8)
    breaks, separators = _census(source, ord(separator))
    letters, ends = np.empty(len(text), np.uint8), np.zeros(breaks + separators + 3, np.int32)
    starts, lines = np.zeros(breaks + 2, np.int64), np.empty(breaks + 1, np.int64)
    rows = _cut(source, ord(separator), letters, ends, starts, lines)
    cells = pa.StringArray.from_buffers(starts[rows] + 1, pa.py_buffer(ends), pa.py_buffer(letters))
    return Grid(cells, starts[: rows + 1], lines[:rows], separator, text[:HEAD_BYTES])


@compiled
def _census(text: Bytes, separator: int) -> tuple[int, int]:
    breaks, separators, before = 0, 0, 0
    for byte in text:
        breaks += (byte == CR) | ((byte == LF) & (before != CR))
        separators += (byte == separator) | (byte == TAB)
        before = byte
    return breaks, separators


@compiled
def _closing_quote(text: Bytes, opening: int, separator: int) -> int:
    """The quote that ends the cell, or 0 if the one that began it is stray."""
    at, stop = opening + 1, min(len(text), opening + LONGEST_QUOTE)
    while at < stop:
        if text[at] == QUOTE:
            after = text[at + 1] if at + 1 < len(text) else LF
            if after != QUOTE:
                return at if after in (CR, LF, SPACE, TAB, separator) else 0
            at += 1
        at += 1
    return 0


@compiled
def _cut(
    text: Bytes, separator: int, letters: Bytes, ends: NDArray[np.int32], starts: Ints, lines: Ints
) -> int:
    """Copy each cell, trimmed and unquoted, into `letters`. Returns the number of rows."""
    n, spaced = len(text), separator == SPACE
    twin = TAB if spaced else separator
    at, size, cells, rows, line = 0, 0, 0, 0, 1
    lines[0] = 1
    while at <= n:
        while at < n and (text[at] == SPACE or (text[at] == TAB and separator != TAB)):
            at += 1
        closing = _closing_quote(text, at, separator) if at < n and text[at] == QUOTE else 0
        if closing:
            at += 1
            while at < closing:
                line += text[at] == LF
                if size > ends[cells] or text[at] != SPACE:
                    letters[size] = max(text[at], SPACE)
                    size += 1
                at += 2 if text[at] == QUOTE else 1
            at += 1
        byte = LF
        while at < n:
            byte = text[at]
            if byte in (LF, CR, separator, twin):
                break
            letters[size] = byte
            size, at, byte = size + 1, at + 1, LF
        while size > ends[cells] and letters[size - 1] <= SPACE:
            size -= 1
        if size > ends[cells] or closing or not spaced:
            cells += 1
            ends[cells] = size
        at += 2 if byte == CR and at + 1 < n and text[at + 1] == LF else 1
        if byte in (LF, CR):
            rows, line = rows + 1, line + 1
            starts[rows] = cells
            if at >= n:
                break
            lines[rows] = line
    ends[cells + 1] = size
    return rows
