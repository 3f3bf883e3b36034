"""Runs that stand side by side, each after an x of its own."""

import re

import numpy as np

from pcc.reading.cells.kinds import CellKind
from pcc.reading.columns import Columns
from pcc.reading.names import ERROR_NAME, unit
from pcc.reading.tables.table import Table
from pcc.reading.traits import is_clock, is_ordered


def x_columns(columns: Columns, x: int) -> list[int]:
    """x, and each column that is to another run what x is to its own."""
    table = columns.table
    xs = []
    for column in range(table.width):
        if table.is_text[column]:
            continue
        is_copy = table.given_names[x] and table.given_names[column] == table.given_names[x]
        is_apart = abs(column - x) > 1 and column - 1 not in xs
        has_room = is_apart and max(column, x) + 1 < table.width
        if is_copy or (has_room and _starts_run(columns, column, x)):
            xs.append(column)
    return sorted({x, *xs})


def _starts_run(columns: Columns, column: int, x: int) -> bool:
    table = columns.table
    quantity = _quantity(table, x)
    if quantity and _quantity(table, column) == quantity:
        is_like_x = is_ordered(columns, column) or not is_ordered(columns, x)
        return is_like_x and not re.search(ERROR_NAME, table.given_names[column])
    is_likely = _are_like_clocks(columns, column, x) or _differ_in_length(table, column, x)
    return is_likely and is_ordered(columns, column, strictly=True)


def _quantity(table: Table, column: int) -> set[str]:
    """The words that the next name lacks: "Time" and "s" in "Time (s) Run 1", "Force (N) Run 1"."""
    own, following = (set(_words(table, each)) for each in (column, column + 1))
    return own - following


def _words(table: Table, column: int) -> list[str]:
    return re.findall(r"[^\W\d_]+", table.given_names[column])


def _are_like_clocks(columns: Columns, column: int, x: int) -> bool:
    """Clocks of one form, whose names or values start alike. A "Settlement date" is neither."""
    table = columns.table
    own, shared = ((table.is_time[each], unit(table.given_names[each])) for each in (column, x))
    if not (is_clock(table, column) and is_clock(table, x) and own == shared):
        return False
    if _words(table, column)[:1] == _words(table, x)[:1]:
        return True
    return bool(columns.glance(column)[:1].tolist() == columns.glance(x)[:1].tolist())


def _differ_in_length(table: Table, column: int, x: int) -> bool:
    """Does each end with the column after it, and not with the other?

    Two probes may also stop before the x that they share, so a name must not say otherwise.
    """
    own, own_f, shared, shared_f = (_end(table, each) for each in (column, column + 1, x, x + 1))
    outlasts_earlier = (own > shared) == (column > x)
    may_be_x = outlasts_earlier or is_clock(table, column) or not table.given_names[column]
    return own == own_f and shared == shared_f and own != shared and may_be_x


def _end(table: Table, column: int) -> int:
    """The last of the sampled rows in which it has a value."""
    return int(np.flatnonzero(table.kinds[:, column] >= CellKind.NUMBER).max(initial=-1))
