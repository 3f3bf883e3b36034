"""What a column's values show it to be: a constant, a count of the rows, or an x in order."""

import re

import numpy as np
import pandas as pd

from pcc.reading.cells.kinds import CellKind, kinds_of, matches
from pcc.reading.cells.numbers import is_in_order
from pcc.reading.columns import FIRST_ROWS, Columns
from pcc.reading.grid import Values
from pcc.reading.names import ROW_NUMBER_NAME, Key, bare
from pcc.solver.arrays import Floats

REPEATS = "mostly repeats"
FEWEST_LEVELS = 4  # A column that repeats fewer values than this is a label, and no x.
SEARCHED_ROWS = 20_000  # to bound the work
COUNTED_TIME = r"(?i)t|x|time.*|day|week|month|year|sec.*|min.*|hour.*"
INDEX_NAMES = ("", "unnamed: 0", "rownames")  # as pandas and R head their row labels
REPLICATE_NAME = r"(?i)rep(l|licate|eat)?[\W_]*(n[or]|number|id)?\.?"


def is_constant(columns: Columns, column: int) -> bool:
    """Holes aside. The sample spares most columns the look at all their rows."""
    table = columns.table
    if table.followers(column) or len(table.rows) == 1:
        return False
    for rows in (table.sample, table.rows):
        distinct = table.cells(column, rows).unique()
        if len(distinct) > FEWEST_LEVELS:
            return False
        is_value = kinds_of(distinct) >= CellKind.NUMBER
        if is_value.sum() > 1:
            return False
    return True


def numbers_replicates(columns: Columns, column: int, x: Key) -> bool:
    """It counts from 0 or 1, and tells apart the rows that share an x."""
    rows = columns.table.rows[:SEARCHED_ROWS]
    first_cells = columns.table.cells(column, rows[:FIRST_ROWS])
    if not matches(first_cells, r"^\d{0,3}(\.0*)?$").all():
        return False
    numbers, _ = columns.values(column, rows=rows)
    x_values, _ = columns.values(x, rows=rows)
    pairs = pd.DataFrame({"x": x_values, "number": numbers}).dropna()
    levels = np.unique(pairs.number)
    most_at_one_x = pairs.x.value_counts().max()
    if len(levels) < 2 or len(levels) != most_at_one_x:
        return False
    counts_up = levels[-1] <= len(levels)
    return bool(counts_up and not pairs.duplicated().any())


def is_better_x(columns: Columns, second: int, first: int) -> bool:
    """Dates cannot be f, nor can a column named x. R's tables often have the response first."""
    table = columns.table
    if table.is_time[second] or bare(table.names[second]) == "x":
        return not table.is_time[first]
    is_from_r = first > 0 and table.names[0] == "rownames"
    return is_from_r and is_ordered(columns, second) and not is_ordered(columns, first)


def numbers_the_rows(columns: Columns, column: int, x: Key | None) -> bool:
    """It counts by ones, and its name or its place shows that it was not measured."""
    table = columns.table
    if table.is_transposed:
        return False
    if table.names[column] == "rownames":
        return True
    is_named = any(table.given_names) and re.search(ROW_NUMBER_NAME, table.given_names[column])
    is_before_x = isinstance(x, int) and column < x
    # Loggers number their records after the time, from wherever they had got to.
    follows_time = isinstance(x, int) and x < column <= x + 2 and table.is_time[x:column].all()
    if not (is_named or is_before_x or follows_time):
        return False
    values = columns.first_values(column)
    counts_by_ones = set(np.diff(values)) == {1}
    return counts_by_ones and bool(follows_time or values[0] in (0, 1))


def tells_the_date(columns: Columns, column: int) -> bool:
    """It is one of the date's parts, or a year with a fraction just after them."""
    date = columns.date
    if column in date:
        return True
    if not date or column > max(date) + 2:
        return False
    year_column, *_ = date
    fractions = columns.first_values(column) - columns.first_values(year_column)
    return bool(((fractions >= 0) & (fractions <= 1)).all())


def gives_way(columns: Columns, column: int, following: int) -> bool:
    """Does this column only number the rows, while the next is a better x?"""
    table = columns.table
    values = columns.first_values(column)
    name = bare(table.given_names[column])
    if re.fullmatch(REPLICATE_NAME, name):
        return True
    is_stored_index = not name and table.grid.typed(column) is not None
    if is_stored_index and _are_shuffled_labels(values):
        return True  # pandas has kept the index of rows that were shuffled or sorted.

    is_index = any(table.given_names) and name in INDEX_NAMES
    counts_rows = values[0] in (0, 1) and (np.diff(values) == 1).all()
    if counts_rows and (is_index or table.is_time[following]):
        return True
    if counts_rows or (is_index and _are_filtered_labels(values)):
        return not re.fullmatch(COUNTED_TIME, name) and is_ordered(columns, following)
    return False


def _are_shuffled_labels(values: Floats) -> bool:
    are_distinct = len(set(values)) == len(values)
    return _are_whole(values) and are_distinct and not is_in_order(values, least=1)


def _are_filtered_labels(values: Floats) -> bool:
    """Row numbers that a filter has left gaps in."""
    steps = np.diff(values)
    return _are_whole(values) and len(set(steps)) > 1 and bool((steps > 0).all())


def _are_whole(values: Floats) -> bool:
    return bool((values % 1 == 0).all())


def is_ordered(columns: Columns, column: int, strictly: bool = False) -> bool:
    """Unless `strictly`, it may mostly repeat, so long as it has enough levels to be an x."""
    values = columns.glance(column)
    levels = len(set(values))
    if levels < 2:
        return False
    fault = fault_as_x(values)
    if fault == REPEATS:
        return not strictly and levels >= FEWEST_LEVELS
    return not fault


def fault_as_x(x: Values) -> str:
    """The words for what is wrong with it, if anything is."""
    moves = np.count_nonzero(x[1:] != x[:-1])
    if moves and not is_in_order(x, least=1):
        return "is not in order"
    levels = moves + 1
    return REPEATS if levels < len(x) / 2 else ""
