"""A shortcut for long, clean text: its two ends are laid out as usual, and pyarrow splits the rest.

It only splits cells. Their values come from the same parser as any other file's.
"""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from pcc.errors import InputError
from pcc.reading.cells.kinds import CellKind, kinds_of, matches
from pcc.reading.formats.separators import split_text
from pcc.reading.grid import MOST_COLUMNS, MOST_SERIES, Cells, ColumnGrid, buffers_of, check_shape
from pcc.reading.tables.across import direction
from pcc.reading.tables.block import ASIDE
from pcc.reading.tables.layout import find_tables
from pcc.reading.tables.table import Table

LONG, HEAD, TAIL = 2**20, 8000, 1000  # bytes
STARTS_A_NUMBER = np.isin(np.arange(256), list(b"0123456789-+."))


def long_tables(text: bytes, decimal: str | None) -> list[Table] | None:
    """None unless the text is long, and its middle is all rows of the main table."""
    first, stop = text.find(b"\n", HEAD) + 1, text.rfind(b"\n", 0, -TAIL) + 1
    if len(text) < LONG or not 0 < first < stop:
        return None
    ends = split_text(text[:first] + text[stop:], decimal)
    if ends.doubts or ends.separator == " " or ends.widths.max() > MOST_COLUMNS:
        return None
    last_line = len(text[:first].splitlines())
    last_row = int(np.searchsorted(ends.lines, last_line, "right")) - 1
    # The head's last line is split both ways. If they differ, the text needs more than splitting.
    shared = ends.row(last_row)
    try:
        middle = _split(
            text, text.rfind(b"\n", 0, first - 1) + 1, stop, ends.separator, len(shared)
        )
        if [column[0].as_py() for column in middle] != shared:
            return None
        inner = np.arange(last_line + 1, last_line + len(middle[0]))
        ends = replace(ends, lines=ends.lines + len(inner) * (ends.lines > last_line))
        main, *others = find_tables(ends)
    except (pa.ArrowInvalid, InputError):
        return None
    cut = int(np.searchsorted(main.rows, last_row, "right"))
    is_inside = main.rows[cut - 1 : cut + 1].tolist() == [last_row, last_row + 1]
    if not (is_inside and _is_all_rows(main, middle)):
        return None
    # A table that could be read across needs the rows around it, which are not kept.
    is_short = len(main.rows) + len(inner) <= MOST_SERIES + 1
    if is_short or direction(main)[1] is not False:
        return None
    check_shape(len(main.rows) + len(inner))
    head, tail = np.split(main.rows, [cut - 1])
    columns = [
        pa.chunked_array([ends.take(head, place), *column.chunks, ends.take(tail[1:], place)])
        for place, column in enumerate(middle[: main.width])
    ]
    grid = ColumnGrid.of(columns, np.insert(main.lines, cut, inner), ends.separator)
    return [replace(main, grid=grid, rows=np.arange(len(grid)), top=0), *others]


def _split(text: bytes, first: int, stop: int, separator: str, width: int) -> list[Cells]:
    if b'"' in text and text.find(b' "', first, stop) >= 0:
        raise pa.ArrowInvalid("pyarrow would not see a quote after a space.")
    names = list(map(str, range(width)))
    table = csv.read_csv(
        pa.BufferReader(pa.py_buffer(text)[first:stop]),
        csv.ReadOptions(column_names=names),
        csv.ParseOptions(delimiter=separator, ignore_empty_lines=False),
        csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
    )
    is_padded = any(
        text.find(blank, first, stop) >= 0 for blank in {b" ", b"\t"} - {separator.encode()}
    )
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
        odd = cells.take(np.flatnonzero(~STARTS_A_NUMBER.take(letters.take(edges[:-1]))))
        if main.is_time[key]:
            odd = odd.filter(~matches(odd, r"\d{4}|\d:\d\d"))
        if len(odd) and (kinds_of(odd) == CellKind.TEXT).any():
            return False
    return True
