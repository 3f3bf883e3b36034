"""Which columns are x and f, when the user has not said."""

import re
from typing import NamedTuple

import numpy as np
import pandas as pd

from pcc.errors import InputError
from pcc.reading.cells.kinds import CellKind, kinds_of, matches
from pcc.reading.cells.numbers import is_in_order
from pcc.reading.columns import FIRST_ROWS, Columns
from pcc.reading.date_parts import MOST_SEARCHED, DateParts
from pcc.reading.grid import Values
from pcc.reading.names import CONDITION_NAME, ROW_NUMBER_NAME, Key, bare
from pcc.reading.notes import quoted
from pcc.reading.options import DATE, ROW, SWEEP
from pcc.reading.tables.table import Table

REPEATS = "mostly repeats"
FEWEST_LEVELS = 4  # A column that repeats fewer values than this is a label, and no x.
SEARCHED_ROWS = 20_000  # to bound the work
COUNTED_TIME = r"(?i)t|x|time.*|day|week|month|year|sec.*|min.*|hour.*"
# What follows x and f in pcc's own exports.
OWN_COLUMNS = (["fit", "residual", "piece"], ["estimate", "low", "high", "slope", "residual"])
REPLICATE_NAME = r"(?i)rep(l|licate|eat)?[\W_]*(n[or]|number|id)?\.?"


class ColumnChoice(NamedTuple):
    x: Key  # a position, ROW or DATE
    f: int
    replicates: list[int]  # pooled with f
    sigma: int | None
    by: list[int]
    by_sweep: bool
    date: DateParts  # the columns that make a date, whether or not it is x
    others: list[int]  # the further columns of numbers
    labels: dict[int, str]  # those of them that were passed over for f, and why
    is_own: bool  # whether pcc wrote the table


def choose(columns: Columns) -> ColumnChoice:
    table = columns.table
    options = columns.options
    date = columns.date
    f = None if options.f is None else table.position(options.f)
    replicates = [table.position(key) for key in options.replicates]
    sigma = None if options.sigma is None else table.position(options.sigma)
    by_sweep = SWEEP in options.by and SWEEP not in map(bare, table.names)
    by = [table.position(key) for key in options.by if not (by_sweep and key == SWEEP)]
    x = _evident_x(columns, [f, *replicates, *by])

    taken = {x, f, sigma, *replicates, *by}
    free = [column for column in table.usable if column not in taken and column > table.axis]
    if x is not None:
        free = [c for c in free if c not in date and not _is_decimal_year(columns, c)] or free
    own_x = _x_of_own_export(table)
    if own_x is not None:
        x = own_x if x is None else x
        f = own_x + 1 if f is None else f
        free = []

    x, f = _named_x_and_f(table, x, f, free)
    if x is None:
        x = _default_x(columns, free, needs_f=f is None)
    labels: dict[int, str] = {}
    if f is None:
        f, labels = _default_f(columns, x, free)
        free.remove(f)
    if options.x is None and isinstance(x, int):
        x = nearest_x(table, x, f)
    _check(table, [f, *replicates], sigma)
    others = [column for column in free if not table.is_time[column]]
    is_own = own_x is not None
    return ColumnChoice(x, f, replicates, sigma, by, by_sweep, date, others, labels, is_own)


def _evident_x(columns: Columns, taken: list[int | None]) -> Key | None:
    """The x that was asked for, or that the table's form shows."""
    table = columns.table
    asked = columns.options.x
    if asked is not None:
        return ROW if asked == ROW else table.position(asked)
    if table.is_transposed or table.is_gathered:
        return table.axis if table.axis >= 0 else ROW
    is_date_free = columns.date and not set(taken) & set(columns.date)
    return DATE if is_date_free and "x" not in map(bare, table.names) else None


def _x_of_own_export(table: Table) -> int | None:
    for x in (0, 1) if table.names[0] == "series" else (0,):
        after_f = table.names[x + 2 :]
        if any(after_f[: len(names)] == names for names in OWN_COLUMNS):
            return x
    return None


def _check(table: Table, pooled: list[int], sigma: int | None) -> None:
    for column in pooled:
        name = table.quoted(column)
        if table.is_date[column]:
            raise InputError(f"f must hold numbers, but {name} holds dates or times.")
        if pooled.count(column) > 1:
            raise InputError(f"f names {name} twice. Give each replicate once.")
    if sigma is not None and table.is_time[sigma]:
        name = table.quoted(sigma)
        raise InputError(f"sigma must hold numbers, but {name} holds dates or times.")


def nearest_x(table: Table, x: int, f: int) -> int:
    """Where series stand side by side, each after its own copy of x, the copy that goes with f."""
    name = table.given_names[x]
    copies = (column for column in range(x, f) if name and table.given_names[column] == name)
    return max((column for column in copies if not table.is_text[column]), default=x)


def _named_x_and_f(
    table: Table, x: Key | None, f: int | None, free: list[int]
) -> tuple[Key | None, int | None]:
    """Columns that are called x, and y or f. Takes what it chooses out of `free`."""
    named = {bare(table.names[column]): column for column in reversed(free)}
    if f is None and (x is not None or "x" in named) and named.keys() & {"y", "f"}:
        f = named["y" if "y" in named else "f"]
        free.remove(f)
    if x is None and "x" in named and f is not None:
        x = named["x"]
        free.remove(x)
    return x, f


def _default_x(columns: Columns, free: list[int], needs_f: bool) -> Key:
    """Takes it out of `free`, with the columns before it that only label the rows."""
    kept_for_f = int(needs_f)
    while len(free) > kept_for_f and _is_constant(columns, free[0]):
        del free[0]
    if len(free) <= kept_for_f:
        return ROW
    while len(free) > kept_for_f + 1 and _gives_way(columns, free[0], free[1]):
        del free[0]
    is_second = needs_f and _is_better_x(columns, free[1], free[0])
    return free.pop(1 if is_second else 0)


def _default_f(columns: Columns, x: Key, free: list[int]) -> tuple[int, dict[int, str]]:
    """The first column that was measured, and what those before it are instead."""
    table = columns.table
    numeric = [column for column in free if not table.is_time[column]]
    numeric = numeric or [column for column in free if not table.is_date[column]]
    if not numeric:
        among = quoted(table.names)
        raise InputError(f"No {table.column_word} of numbers is left to fit, among {among}.")
    numeric.sort(key=lambda column: isinstance(x, int) and column < x)
    if table.is_transposed:
        numeric.sort(key=lambda row: bool(re.search(CONDITION_NAME, table.given_names[row])))

    candidates = [column for column in numeric if not numbers_the_rows(columns, column, x)]
    labels = {}
    for column in candidates[:MOST_SEARCHED] if len(candidates) > 1 else []:
        if _is_constant(columns, column):
            labels[column] = "it is constant"
        elif _numbers_replicates(columns, column, x):
            labels[column] = "it numbers the rows that share an x"
        else:
            return column, labels
    return (candidates or numeric)[0], {}


def _is_constant(columns: Columns, column: int) -> bool:
    """Holes aside. The sample spares most columns the look at all their rows."""
    table = columns.table
    if table.followers(column) or len(table.rows) == 1:
        return False
    for rows in (table.sample, None):
        distinct = table.cells(column, rows).unique()
        if len(distinct) > FEWEST_LEVELS or (kinds_of(distinct) >= CellKind.NUMBER).sum() > 1:
            return False
    return True


def _numbers_replicates(columns: Columns, column: int, x: Key) -> bool:
    """It counts from 0 or 1, and tells apart the rows that share an x."""
    rows = columns.table.rows[:SEARCHED_ROWS]
    if not matches(columns.table.cells(column, rows[:FIRST_ROWS]), r"^\d{0,3}(\.0*)?$").all():
        return False
    numbers = columns.values(column, rows=rows)[0]
    pairs = pd.DataFrame({"x": columns.values(x, rows=rows)[0], "number": numbers}).dropna()
    levels = np.unique(pairs.number)
    most_at_one_x = pairs.x.value_counts().max()
    counts_up = len(levels) == most_at_one_x > 1 and levels[-1] <= len(levels)
    return bool(counts_up and not pairs.duplicated().any())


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
    if re.fullmatch(REPLICATE_NAME, name):
        return True
    steps = np.diff(values)
    is_label = any(table.given_names) and name in ("", "unnamed: 0", "rownames")
    is_whole = (values % 1 == 0).all()
    is_shuffled = is_whole and len(set(values)) == len(values) and not is_in_order(values, least=1)
    if is_shuffled and table.grid.typed(column) is not None and not name:
        return True  # pandas has stored the index of rows that were shuffled or sorted.
    if values[0] in (0, 1) and (steps == 1).all():
        if is_label or table.is_time[following]:
            return True
    elif not (is_label and len(set(steps)) > 1 and (steps > 0).all() and is_whole):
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
