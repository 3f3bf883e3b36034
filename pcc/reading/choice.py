"""Which columns are x and f, when the user has not said."""

import re
from typing import NamedTuple

import numpy as np

from pcc.errors import InputError
from pcc.reading.cells.numbers import is_in_order
from pcc.reading.columns import Columns, DateParts
from pcc.reading.grid import Values
from pcc.reading.names import CONDITION_NAME, ROW_NUMBER_NAME, Key, bare
from pcc.reading.notes import quoted
from pcc.reading.options import DATE, ROW, SWEEP
from pcc.reading.tables.table import Table

REPEATS = "mostly repeats"
FEWEST_LEVELS = 4  # A column that repeats fewer values than this is a label, and no x.
COUNTED_TIME = r"(?i)t|x|time.*|day|week|month|year|sec.*|min.*|hour.*"
# What follows x and f in pcc's own exports.
OWN_COLUMNS = (["fit", "residual", "piece"], ["estimate", "low", "high"])


class ColumnChoice(NamedTuple):
    x: Key  # a position, ROW or DATE
    f: int
    sigma: int | None
    by: list[int]
    by_sweep: bool
    date: DateParts  # the columns that make a date, whether or not it is x
    others: list[int]  # the further columns of numbers
    is_own: bool  # whether pcc wrote the table


def choose(columns: Columns) -> ColumnChoice:
    table, options = columns.table, columns.options
    f, sigma = (None if key is None else table.position(key) for key in (options.f, options.sigma))
    x = options.x if options.x in (None, ROW) else table.position(options.x)
    by_sweep = SWEEP in options.by and SWEEP not in map(bare, table.names)
    by = [table.position(key) for key in options.by if not (by_sweep and key == SWEEP)]
    date = columns.date
    if (table.is_transposed or table.is_gathered) and x is None:
        x = table.axis if table.axis >= 0 else ROW
    elif x is None and date and not {f, *by} & {*date} and "x" not in map(bare, table.names):
        x = DATE
    free = [c for c in table.usable if c not in (x, f, sigma, *by) and c > table.axis]
    if x is not None:
        free = [c for c in free if c not in date and not _is_decimal_year(columns, c)] or free

    own = int(table.names[0] == "series" and table.width > len(OWN_COLUMNS[0]) + 2)
    if is_own := table.names[own + 2 : own + 5] in OWN_COLUMNS:
        x, f, free = own if x is None else x, own + 1 if f is None else f, []
    x, f = _defaults(columns, x, f, free)
    if options.x is None and isinstance(x, int):
        x = nearest_x(table, x, f)
    for what, column, is_bad in (("f", f, table.is_date), ("sigma", sigma, table.is_time)):
        if column is not None and is_bad[column]:
            name = table.quoted(column)
            raise InputError(f"{what} must hold numbers, but {name} holds dates or times.")
    others = [column for column in free if not table.is_time[column]]
    return ColumnChoice(x, f, sigma, by, by_sweep, date, others, is_own)


def nearest_x(table: Table, x: int, f: int) -> int:
    """Where series stand side by side, each after its own copy of x, the copy that goes with f."""
    name = table.given_names[x]
    copies = (column for column in range(x, f) if name and table.given_names[column] == name)
    return max((column for column in copies if not table.is_text[column]), default=x)


def _defaults(columns: Columns, x: Key | None, f: int | None, free: list[int]) -> tuple[Key, int]:
    """Takes what it chooses out of `free`."""
    table = columns.table
    named = {bare(table.names[column]): column for column in reversed(free)}
    if f is None and (x is not None or "x" in named) and named.keys() & {"y", "f"}:
        free.remove(f := named["y" if "y" in named else "f"])
    if x is None and "x" in named and f is not None:
        free.remove(x := named["x"])

    while x is None and len(free) > (f is None) and _is_constant(columns, free[0]):
        del free[0]
    if x is None and len(free) > (f is None):
        while len(free) > (2 if f is None else 1) and _gives_way(columns, free[0], free[1]):
            del free[0]
        is_second = f is None and _is_better_x(columns, free[1], free[0])
        x = free.pop(1 if is_second else 0)
    if f is None:
        numeric = [column for column in free if not table.is_time[column]]
        numeric = numeric or [column for column in free if not table.is_date[column]]
        if not numeric:
            among = quoted(table.names)
            raise InputError(f"No {table.column_word} of numbers is left to fit, among {among}.")
        numeric.sort(key=lambda column: isinstance(x, int) and column < x)
        if table.is_transposed:
            numeric.sort(key=lambda row: bool(re.search(CONDITION_NAME, table.given_names[row])))
        f = next((c for c in numeric if not numbers_the_rows(columns, c, x)), numeric[0])
        free.remove(f)
    return ROW if x is None else x, f


def _is_constant(columns: Columns, column: int) -> bool:
    """The sample spares most columns the look at all their rows."""
    table = columns.table
    if table.followers(column) or len(table.rows) == 1:
        return False
    return all(len(table.cells(column, rows).unique()) == 1 for rows in (table.sample, None))


def _is_better_x(columns: Columns, second: int, first: int) -> bool:
    """Dates cannot be f, nor can a column named x. R's tables often have the response first."""
    table = columns.table
    if table.is_time[second] or bare(table.names[second]) == "x":
        return not table.is_time[first]
    is_from_r = first > 0 and table.names[0] == "rownames"
    return is_from_r and is_ordered(columns, second) and not is_ordered(columns, first)


def numbers_the_rows(columns: Columns, column: int, x: Key | None) -> bool:
    """It counts by ones, and its name or its place shows that it was not measured."""
    table = columns.table
    if table.is_transposed or table.names[column] == "rownames":
        return not table.is_transposed
    is_named = any(table.given_names) and re.search(ROW_NUMBER_NAME, table.given_names[column])
    is_before = isinstance(x, int) and column < x
    # Loggers number their records after the time, from wherever they had got to.
    is_record = isinstance(x, int) and x < column <= x + 2 and table.is_time[x:column].all()
    if not (is_named or is_before or is_record):
        return False
    values = columns.first_values(column)
    return bool(set(np.diff(values)) == {1} and (is_record or values[0] in (0, 1)))


def _is_decimal_year(columns: Columns, column: int) -> bool:
    if not (date := columns.date) or column > max(date) + 2:
        return False
    gaps = columns.first_values(column) - columns.first_values(next(iter(date)))
    return bool(((gaps >= 0) & (gaps <= 1)).all())


def _gives_way(columns: Columns, column: int, following: int) -> bool:
    """Does this column only number the rows, while the next is a better x?"""
    table = columns.table
    values, name = columns.first_values(column), bare(table.given_names[column])
    steps = np.diff(values)
    is_label = any(table.given_names) and name in ("", "unnamed: 0", "rownames")
    if values[0] in (0, 1) and (steps == 1).all():
        if is_label or table.is_time[following]:
            return True
    elif not (is_label and len(set(steps)) > 1 and (steps > 0).all() and (values % 1 == 0).all()):
        return False  # Row names that a filter has left gaps in would have passed.
    return not re.fullmatch(COUNTED_TIME, name) and is_ordered(columns, following)


def is_ordered(columns: Columns, column: int, strictly: bool = False) -> bool:
    values = columns.glance(column)
    allowed = ("",) if strictly or len(set(values)) < FEWEST_LEVELS else ("", REPEATS)
    return len(set(values)) > 1 and fault_as_x(values) in allowed


def fault_as_x(x: Values) -> str:
    moves = np.count_nonzero(x[1:] != x[:-1])
    if moves and not is_in_order(x, least=1):
        return "is not in order"
    return REPEATS if moves + 1 < len(x) / 2 else ""
