"""Delimited text as tables, with a shortcut for a long one."""

from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv

from pcc.errors import InputError
from pcc.reading.cells.kinds import MOSTLY, CellKind, kinds_of, matches, survey
from pcc.reading.cells.numbers import read_numbers
from pcc.reading.cells.times import as_clock_times
from pcc.reading.formats.documents import check_not_prose
from pcc.reading.formats.separators import split_at_best
from pcc.reading.grid import IS_FIRST_OF_NUMBER, MOST_SERIES, Cells, Grid, buffers_of, check_shape
from pcc.reading.tables.across import direction
from pcc.reading.tables.layout import find_tables
from pcc.reading.tables.rows import ASIDE
from pcc.reading.tables.table import ColumnGrid, Sheet, Table
from pcc.solver.arrays import Ints

# The bytes of a long text, and of its two ends
LONG = 2**20
HEAD = 8000
TAIL = 1000


def text_sheets(text: bytes, name: str, decimal: str | None) -> list[Sheet]:
    tables = _long_tables(text, decimal)
    if not tables:
        grid = tidied(split_at_best(text, decimal), decimal)
        tables = find_tables(grid)
        check_not_prose(grid, tables)
    return [Sheet(name, lambda: tables)]


def tidied(grid: Grid, decimal: str | None) -> Grid:
    """Unwrap a CSV file whose lines a spreadsheet has put whole into cells, and mend durations."""
    if _has_lines_in_cells(grid):
        text = "\n".join(grid.column(0).to_pylist())
        grid = split_at_best(text.encode(), decimal)
    return replace(grid, cells=as_clock_times(grid.cells, grid.starts))


def _has_lines_in_cells(grid: Grid) -> bool:
    """It has one column, whose cells have separators in them, and are not values as they stand."""
    rows, kinds = survey(grid, np.flatnonzero(~grid.is_blank))
    has_more_columns = (kinds[:, 1:] != CellKind.EMPTY).any()
    if has_more_columns or not len(rows):
        return False
    cells = grid.take(rows, 0)
    if matches(cells, r"[,;]\s*-?\d").mean() < MOSTLY:
        return False
    numbers, _ = read_numbers(cells, ".")
    is_number = ~np.isnan(numbers.astype(float))
    is_time = kinds[:, 0] >= CellKind.DATE
    return bool((is_number | is_time).mean() <= MOSTLY)


def _long_tables(text: bytes, decimal: str | None) -> list[Table] | None:
    """A shortcut for long text: its two ends are laid out as usual, and pyarrow splits the rest.

    None unless the middle is all rows of the main table. Values come from the usual parser.
    """
    head_stop = text.find(b"\n", HEAD) + 1
    tail_start = text.rfind(b"\n", 0, -TAIL) + 1
    if len(text) < LONG or not 0 < head_stop < tail_start:
        return None
    head = text[:head_stop]
    ends = tidied(split_at_best(head + text[tail_start:], decimal), decimal)
    if ends.doubts or ends.separator == " ":
        return None

    # The head's last line, the seam, is split both ways.
    seam_line = len(head.splitlines())
    seam_row = int(np.searchsorted(ends.lines, seam_line, "right")) - 1
    seam_start = text.rfind(b"\n", 0, head_stop - 1) + 1
    seam = ends.row(seam_row)
    middle = _split_evenly(text, seam_start, tail_start, ends.separator, width=len(seam))
    if middle is None or [column[0].as_py() for column in middle] != seam:
        return None  # The text needs more than splitting.

    middle_lines = np.arange(seam_line + 1, seam_line + len(middle[0]))
    lines = np.where(ends.lines > seam_line, ends.lines + len(middle_lines), ends.lines)
    try:
        main, *others = find_tables(replace(ends, lines=lines))
    except (pa.ArrowInvalid, InputError):
        return None
    if not _takes_middle(main, seam_row, middle):
        return None
    return [_with_middle(main, ends, seam_row, middle, middle_lines), *others]


def _split_evenly(
    text: bytes, first: int, stop: int, separator: str, width: int
) -> list[Cells] | None:
    """The columns of this part of the text, if pyarrow finds so many in every row."""
    if b'"' in text and text.find(b' "', first, stop) >= 0:
        return None  # pyarrow would not see a quote after a space.
    names = [str(column) for column in range(width)]
    try:
        table = csv.read_csv(
            pa.BufferReader(pa.py_buffer(text)[first:stop]),
            csv.ReadOptions(column_names=names),
            csv.ParseOptions(delimiter=separator, ignore_empty_lines=False),
            csv.ConvertOptions(column_types=dict.fromkeys(names, pa.string()), check_utf8=False),
        )
    except pa.ArrowInvalid:
        return None
    return [_trimmed(column) for column in table.columns]


def _trimmed(column: Cells) -> Cells:
    """Trimming makes a copy, which a column with no blank is spared."""
    least = min(buffers_of(chunk)[1].min(initial=255) for chunk in column.chunks)
    return pc.ascii_trim_whitespace(column) if least <= ord(" ") else column


def _takes_middle(main: Table, seam_row: int, middle: list[Cells]) -> bool:
    spans_seam = seam_row in main.rows and seam_row + 1 in main.rows
    # A table that could be read across needs the rows around it, which are not kept.
    rows = len(main.rows) + len(middle[0]) - 1
    is_long = rows > MOST_SERIES + 1
    if not (spans_seam and is_long and _is_all_rows(main, middle)):
        return False
    return direction(main).is_across is False


def _is_all_rows(main: Table, middle: list[Cells]) -> bool:
    """Is there no remark, total, header or further column among them?"""
    if len(middle) < main.width:
        return False
    for column in middle[main.width :]:
        longest = pc.max(pc.binary_length(column)).as_py()
        if longest:
            return False
    key = min(main.usable, default=0)
    if key > 0 and matches(middle[0], ASIDE).any():
        return False
    is_time = bool(main.is_time[key])
    return not any(_has_blank_or_text(cells, is_time) for cells in middle[key].chunks)


def _has_blank_or_text(cells: Cells, is_time: bool) -> bool:
    """For speed, a cell that starts like a number is taken to be one."""
    edges, letters = buffers_of(cells)
    if (edges[1:] == edges[:-1]).any():
        return True
    starts_like_number = IS_FIRST_OF_NUMBER.take(letters.take(edges[:-1]))
    odd = cells.take(np.flatnonzero(~starts_like_number))
    if is_time:
        odd = odd.filter(~matches(odd, r"\d{4}|\d:\d\d"))
    return len(odd) > 0 and bool((kinds_of(odd) == CellKind.TEXT).any())


def _with_middle(
    main: Table, ends: Grid, seam_row: int, middle: list[Cells], middle_lines: Ints
) -> Table:
    """The middle's cells start with the seam's, but its lines start after that."""
    check_shape(rows=len(main.rows) + len(middle_lines))
    above = main.rows[main.rows < seam_row]
    below = main.rows[main.rows > seam_row]
    columns = []
    for place in range(main.width):
        chunks = [ends.take(above, place), *middle[place].chunks, ends.take(below, place)]
        columns.append(pa.chunked_array(chunks))
    lines = np.insert(main.lines, len(above) + 1, middle_lines)
    grid = ColumnGrid(columns, lines, ends.separator)
    return replace(main, grid=grid, rows=np.arange(len(grid)), top=0)
