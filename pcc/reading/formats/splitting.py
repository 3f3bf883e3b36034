"""Text to a grid of cells, in code that is compiled if the text is long.

pandas and pyarrow want rows of one length, and the csv module is too slow.
"""

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from pcc.reading.grid import MOST_ROWS, Bytes, Grid, check_shape
from pcc.solver.arrays import Ints
from pcc.solver.compiling import compiled_into_callers, compiled_when_needed

SPACE = ord(" ")
TAB = ord("\t")
QUOTE = ord('"')
CR = ord("\r")
LF = ord("\n")
# A quote that is not closed within this many bytes is a stray one, such as an inch mark.
LONGEST_QUOTE = 5000
LONGEST_PREAMBLE = 10_000  # lines
HEAD_BYTES = 2**18  # Any header lies within so many.


def check_length(text: bytes) -> None:
    """The margin is for a preamble. The exact count is checked once the table is found."""
    lines = max(_count(text, LF), _count(text, CR))
    if lines > MOST_ROWS + LONGEST_PREAMBLE:
        check_shape(rows=lines)


def split(text: bytes, separator: str) -> Grid:
    """A space as the separator stands for any run of spaces and tabs."""
    breaks = _count(text, LF) + _count(text, CR)  # at most
    separators = _count(text, ord(separator)) + _count(text, TAB)
    letters = np.empty(len(text), np.uint8)
    ends = np.zeros(breaks + separators + 3, np.int32)
    starts = np.zeros(breaks + 2, np.int64)
    lines = np.empty(breaks + 1, np.int64)
    rows = _cut(text, ord(separator), letters, ends, starts, lines)
    size = starts[rows] + 1  # with an empty cell at the end
    cells = pa.StringArray.from_buffers(size, pa.py_buffer(ends), pa.py_buffer(letters))
    return Grid(cells, starts[: rows + 1], lines[:rows], separator, head=text[:HEAD_BYTES])


def _count(text: bytes, byte: int) -> int:
    """Several times as fast as bytes.count."""
    return int(np.count_nonzero(np.frombuffer(text, np.uint8) == byte))


@compiled_into_callers
def _closing_quote(text: bytes, opening: int, separator: int) -> int:
    """The quote that ends the cell, or 0 if the one that began it is stray."""
    at = opening + 1
    stop = min(len(text), opening + LONGEST_QUOTE)
    while at < stop:
        if text[at] == QUOTE:
            after = text[at + 1] if at + 1 < len(text) else LF
            if after != QUOTE:
                ends_cell = after in (CR, LF, SPACE, TAB, separator)
                return at if ends_cell else 0
            at += 1  # A doubled quote stands for one.
        at += 1
    return 0


@compiled_when_needed
def _cut(
    text: bytes, separator: int, letters: Bytes, ends: NDArray[np.int32], starts: Ints, lines: Ints
) -> int:
    """Copy each cell, trimmed and unquoted, into `letters`. Returns the number of rows.

    `ends` gets each cell's end in `letters`, and `starts` and `lines` each row's cell and line.
    """
    n = len(text)
    is_spaced = separator == SPACE
    other_separator = TAB if is_spaced else separator
    at = 0  # in the text
    size = 0  # of the letters so far
    cells = 0
    rows = 0
    line = 1
    lines[0] = line
    while at <= n:
        # Skip the blanks before the cell.
        while at < n and (text[at] == SPACE or (text[at] == TAB and separator != TAB)):
            at += 1

        # Copy what is in quotes, with a space for each control character.
        closing = 0
        if at < n and text[at] == QUOTE:
            closing = _closing_quote(text, at, separator)
        if closing:
            at += 1
            while at < closing:
                if text[at] == LF:
                    line += 1
                if size > ends[cells] or text[at] != SPACE:
                    letters[size] = max(text[at], SPACE)
                    size += 1
                at += 2 if text[at] == QUOTE else 1
            at += 1

        # Copy the rest, up to the byte that ends the cell. The end of the text ends a line.
        ending = LF
        while at < n:
            byte = text[at]
            if byte in (LF, CR, separator, other_separator):
                ending = byte
                break
            letters[size] = byte
            size += 1
            at += 1

        # Trim the cell, and keep it. Between spaces, only quotes can make an empty one.
        while size > ends[cells] and letters[size - 1] <= SPACE:
            size -= 1
        if size > ends[cells] or closing or not is_spaced:
            cells += 1
            ends[cells] = size

        # Step over the ending, which may start a row.
        at += 1
        if ending == CR and at < n and text[at] == LF:
            at += 1
        if ending in (LF, CR):
            rows += 1
            line += 1
            starts[rows] = cells
            if at >= n:
                break
            lines[rows] = line
    ends[cells + 1] = size
    return rows
