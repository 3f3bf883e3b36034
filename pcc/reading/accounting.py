"""Every column and every line that holds numbers is read, offered by name, or explained.

This is checked here, once, when a reading ends. contents.py offers the other tables and sheets.
"""

from collections.abc import Iterator

import numpy as np
import pyarrow.compute as pc

from pcc.reading.cells.kinds import CellKind, matches, survey
from pcc.reading.choice import ColumnChoice
from pcc.reading.names import Key
from pcc.reading.notes import LONGEST_QUOTED, Note, NoteKind, on_lines
from pcc.reading.options import DATE, ROW
from pcc.reading.tables.table import Table
from pcc.words import count

HOLDS_A_NUMBER = r"^\W{0,3}\d|\d[.,]\d|[=:] ?-?\d|\d{4}$"  # and is no label, such as A1 or Vial 3
MOST_EXPLAINED = 2  # reasons for passing over a column


def on_skipped_lines(table: Table) -> Iterator[Note]:
    """Quotes the one that is likeliest to be data: within the table, or else fullest of values."""
    if table.skipped is None or not len(table.skipped.rows):
        return
    grid, rows = table.skipped
    filled, kinds = survey(grid, rows[~grid.is_blank[rows]])
    lines = grid.lines[filled]
    values = (kinds >= CellKind.NUMBER).sum(axis=1)
    is_later = (lines > table.lines[0]) & (not table.is_transposed)
    is_within = is_later & (lines < table.lines[-1])
    may_be_data = values > np.where(is_later, 0, 1)  # Above the table, one number is a setting.

    why = "that did not fit the table" if may_be_data.any() else "without data"
    text = f"Skipped {count(len(rows), 'line')} {why}: {on_lines(grid.lines[rows])}."
    if may_be_data.any() or is_within.any():
        likeliest = np.lexsort((-lines, values, is_within, may_be_data))[-1]
        line = " ".join(grid.filled_cells(filled[likeliest]))
        text += f" Line {lines[likeliest]} has “{line[:LONGEST_QUOTED].strip()}”."
    is_doubtful = (values[is_later] >= len(table.usable)).any()
    yield Note(text, kind=NoteKind.DOUBT if is_doubtful else NoteKind.REMARK)


def on_unread_columns(table: Table, choice: ColumnChoice, read: set[Key]) -> Iterator[Note]:
    """`read` has each x and f of the reading."""
    used = {*read, choice.sigma, *choice.by, *(choice.date if DATE in read else ())}
    for column in read:
        if isinstance(column, int):
            used.update(table.followers(column))
    unread = [column for column in range(table.width) if column not in used]

    explained = [column for column in unread if column in choice.labels][:MOST_EXPLAINED]
    for column in explained:
        yield Note(f"{table.quoted(column)} was passed over: {choice.labels[column]}.")

    readable = {*table.usable, *table.sparse}
    unreadable = [column for column in unread if column not in readable]
    yield from _on_unreadable(table, choice, unreadable)

    offered = [column for column in unread if column in readable and column not in explained]
    for what, is_time in (("dates or times", True), ("numbers", False)):
        if alike := [column for column in offered if table.is_time[column] == is_time]:
            text = f"Other {table.column_word}s of {what}: {table.quoted(*alike)}."
            yield Note(text, kind=NoteKind.REMARK)


def _on_unreadable(table: Table, choice: ColumnChoice, columns: list[int]) -> Iterator[Note]:
    """One before f, or beside an f that has no x, may have been meant for either."""
    examples = {column: cell for column in columns if (cell := _first_number(table, column))}
    stop = table.width if choice.x == ROW else choice.f
    for column in columns:
        is_empty = not table.kinds[:, column].any() and column not in examples
        if is_empty and table.given_names[column] and table.axis < column < stop:
            yield Note(f"{table.quoted(column)} was passed over: it is empty.")
            break
    if examples:
        first, *_ = examples
        yield Note(
            f"Too few cells of {table.quoted(*examples)} are plain numbers or dates to be "
            f"read. One is “{examples[first][:LONGEST_QUOTED]}”.",
            kind=NoteKind.DOUBT if first < stop else NoteKind.REMARK,
        )


def _first_number(table: Table, column: int) -> str:
    """The first cell that holds one, if any does. A sample of empty cells proves nothing."""
    rows = table.sample
    if (table.kinds[:, column] < CellKind.TEXT).all():
        rows = table.rows[table.grid.widths[table.rows] > column]
    cells = table.cells(column, rows)
    cells = cells.filter(pc.not_equal(cells, "")).unique()
    found = cells.filter(matches(cells, HOLDS_A_NUMBER))
    return str(found[0]) if len(found) else ""
