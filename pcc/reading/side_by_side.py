"""Runs that stand side by side, each after an x of its own."""

import re

import numpy as np

from pcc.reading.cells.kinds import CellKind
from pcc.reading.columns import Columns
from pcc.reading.names import unit
from pcc.reading.tables.table import Table
from pcc.reading.traits import is_clock, is_ordered


def x_columns(columns: Columns, x: int) -> list[int]:
    """x, and each column that is to another run what x is to its own."""
    table = columns.table
    xs = []
    for column in range(table.width - 1):
        if table.is_text[column]:
            continue
        is_copy = table.given_names[x] and table.given_names[column] == table.given_names[x]
        has_room = abs(column - x) > 1 and column - 1 not in xs and x + 1 < table.width
        if is_copy or (has_room and _starts_run(columns, column, x)):
            xs.append(column)
    return sorted({x, *xs})


def _starts_run(columns: Columns, column: int, x: int) -> bool:
    table = columns.table
    quantity = _quantity(table, x)
    if quantity and _quantity(table, column) == quantity:
        return True
    is_likely = _are_like_clocks(table, column, x) or _differ_in_length(table, column, x)
    return is_likely and is_ordered(columns, column, strictly=True)


def _quantity(table: Table, column: int) -> set[str]:
    """The words that the next name lacks: "Time" and "s" in "Time (s) Run 1", "Force (N) Run 1"."""
    own, following = (set(_words(table, each)) for each in (column, column + 1))
    return own - following


def _words(table: Table, column: int) -> list[str]:
    return re.findall(r"[^\W\d_]+", table.given_names[column])


def _are_like_clocks(table: Table, column: int, x: int) -> bool:
    """A time in other units is the same run's, and so is a "Settlement date" after a "Date"."""
    if not (is_clock(table, column) and is_clock(table, x)) or is_clock(table, column + 1):
        return False
    if table.is_time[column] or table.is_time[x]:
        start_alike = _words(table, column)[:1] == _words(table, x)[:1]
        return start_alike and table.is_time[column] == table.is_time[x]
    return unit(table.given_names[column]) == unit(table.given_names[x])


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
