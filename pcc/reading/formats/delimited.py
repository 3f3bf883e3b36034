"""Delimited text as tables, with a shortcut for a long one."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from pcc.errors import InputError
from pcc.reading.cells.times import as_clock_times
from pcc.reading.cells.kinds import MOSTLY, CellKind, kinds_of, matches, survey
from pcc.reading.cells.numbers import read_numbers
from pcc.reading.formats.separators import split_at_best
from pcc.reading.grid import IS_FIRST_OF_NUMBER, MOST_SERIES, Cells, Grid, buffers_of, check_shape
from pcc.reading.tables.across import direction
from pcc.reading.tables.rows import ASIDE
from pcc.reading.tables.layout import find_tables
from pcc.reading.tables.table import ColumnGrid, Sheet, Table

# The bytes of a long text, and of its two ends
LONG = 2**20
HEAD = 8000
TAIL = 1000


def text_sheets(text: bytes, name: str, decimal: str | None) -> list[Sheet]:
    tables = _long_tables(text, decimal)
    tables = tables or find_tables(tidied(split_at_best(text, decimal), decimal))
    return [Sheet(name, lambda: tables)]


def tidied(grid: Grid, decimal: str | None) -> Grid:
    """Unwrap a CSV file whose lines a spreadsheet has put whole into cells, and mend durations."""
    rows, kinds = survey(grid, np.flatnonzero(~grid.is_blank))
    cells = grid.take(rows, 0)
    if len(rows) and not kinds[:, 1:].any() and matches(cells, r"[,;]\s*-?\d").mean() >= MOSTLY:
        is_number = ~np.isnan(read_numbers(cells, ".")[0].astype(float))
        if (is_number | (kinds[:, 0] >= CellKind.DATE)).mean() <= MOSTLY:
            grid = split_at_best("\n".join(grid.column(0).to_pylist()).encode(), decimal)
    return replace(grid, cells=as_clock_times(grid.cells, grid.starts))


def _long_tables(text: bytes, decimal: str | None) -> list[Table] | None:
    """A shortcut for long text: its two ends are laid out as usual, and pyarrow splits the rest.

    None unless the middle is all rows of the main table. Values come from the usual parser.
    """
    first, stop = text.find(b"\n", HEAD) + 1, text.rfind(b"\n", 0, -TAIL) + 1
    if len(text) < LONG or not 0 < first < stop:
        return None
    ends = tidied(split_at_best(text[:first] + text[stop:], decimal), decimal)
    if ends.doubts or ends.separator == " ":
        return None
    last_line = len(text[:first].splitlines())
    last_row = int(np.searchsorted(ends.lines, last_line, "right")) - 1
    # The head's last line is split both ways. If they differ, the text needs more than splitting.
    shared = ends.row(last_row)
    shared_start = text.rfind(b"\n", 0, first - 1) + 1
    try:
        middle = _split_evenly(text, shared_start, stop, ends.separator, len(shared))
        if [column[0].as_py() for column in middle] != shared:
            return None
        inner = np.arange(last_line + 1, last_line + len(middle[0]))
        ends = replace(ends, lines=ends.lines + len(inner) * (ends.lines > last_line))
        main, *others = find_tables(ends)
    except (pa.ArrowInvalid, InputError):
        return None
    cut = int(np.searchsorted(main.rows, last_row, "right"))
    is_inside = main.rows[cut - 1 : cut + 1].tolist() == [last_row, last_row + 1]
    # A table that could be read across needs the rows around it, which are not kept.
    is_long = len(main.rows) + len(inner) > MOST_SERIES + 1
    if not (is_inside and is_long and _is_all_rows(main, middle) and direction(main)[1] is False):
        return None
    check_shape(len(main.rows) + len(inner))
    head, tail = np.split(main.rows, [cut - 1])
    columns = [
        pa.chunked_array([ends.take(head, place), *column.chunks, ends.take(tail[1:], place)])
        for place, column in enumerate(middle[: main.width])
    ]
    grid = ColumnGrid(columns, np.insert(main.lines, cut, inner), ends.separator)
    return [replace(main, grid=grid, rows=np.arange(len(grid)), top=0), *others]


def _split_evenly(text: bytes, first: int, stop: int, separator: str, width: int) -> list[Cells]:
    if b'"' in text and text.find(b' "', first, stop) >= 0:
        raise pa.ArrowInvalid("pyarrow would not see a quote after a space.")
    names = list(map(str, range(width)))
    table = csv.read_csv(
        pa.BufferReader(pa.py_buffer(text)[first:stop]),
        csv.ReadOptions(column_names=names),
        csv.ParseOptions(delimiter=separator, ignore_empty_lines=False),
        csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
    )
    blanks = {b" ", b"\t"} - {separator.encode()}
    is_padded = any(text.find(blank, first, stop) >= 0 for blank in blanks)
    return [pc.ascii_trim_whitespace(column) if is_padded else column for column in table.columns]


def _is_all_rows(main: Table, middle: list[Cells]) -> bool:
    """Is there no remark, total, header or further column among them?"""
    key = min(main.usable, default=0)
    has_more = any(pc.max(pc.binary_length(column)).as_py() for column in middle[main.width :])
    if has_more or len(middle) < main.width or (key and matches(middle[0], ASIDE).any()):
        return False
    for cells in middle[key].chunks:
        edges, letters = buffers_of(cells)
        if (edges[1:] == edges[:-1]).any():
            return False
        odd = cells.take(np.flatnonzero(~IS_FIRST_OF_NUMBER.take(letters.take(edges[:-1]))))
        if main.is_time[key]:
            odd = odd.filter(~matches(odd, r"\d{4}|\d:\d\d"))
        if len(odd) and (kinds_of(odd) == CellKind.TEXT).any():
            return False
    return True
