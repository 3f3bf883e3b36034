"""Which columns are x and f, when the user has not said."""

from typing import NamedTuple

from pcc.errors import InputError
from pcc.reading.columns import Columns
from pcc.reading.date_parts import MOST_SEARCHED, DateParts
from pcc.reading.names import Key, bare
from pcc.reading.notes import quoted
from pcc.reading.options import DATE, ROW, SWEEP
from pcc.reading.side_by_side import x_columns
from pcc.reading.tables.table import Table
from pcc.reading.traits import (
    gives_way,
    is_better_x,
    is_constant,
    is_ordered,
    numbers_the_rows,
    runs_within,
    tells_the_date,
    why_unmeasured,
)

MOST_LABELS = 4  # columns before x, such as a subject's number, weight and dose
# What follows x and f in pcc's own exports.
OWN_COLUMNS = (["fit", "residual", "piece"], ["estimate", "low", "high", "slope", "residual"])


class ColumnChoice(NamedTuple):
    x: Key  # a position, ROW or DATE
    xs: list[int]  # that of each run, where runs stand side by side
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
    f = None if options.f is None else table.position(options.f)
    replicates = [table.position(key) for key in options.replicates]
    sigma = None if options.sigma is None else table.position(options.sigma)
    by, by_sweep = _grouping(table, options.by)
    x = _evident_x(columns, taken=[f, *replicates, *by])
    free = _free_columns(columns, x, taken=[f, sigma, *replicates, *by])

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
    xs = x_columns(columns, x) if isinstance(x, int) else []
    if options.x is None:
        x = nearest_x(xs, f, x)
    _check(table, [f, *replicates], sigma)
    return ColumnChoice(
        x=x,
        xs=xs,
        f=f,
        replicates=replicates,
        sigma=sigma,
        by=by,
        by_sweep=by_sweep,
        date=columns.date,
        others=[column for column in free if not table.is_time[column]],
        labels=labels,
        is_own=own_x is not None,
    )


def _grouping(table: Table, keys: tuple[Key, ...]) -> tuple[list[int], bool]:
    """The columns to group by, and whether to group by sweep too. A column may have that name."""
    by_sweep = SWEEP in keys and not _has_name(table, SWEEP)
    if by_sweep:
        keys = tuple(key for key in keys if key != SWEEP)
    return [table.position(key) for key in keys], by_sweep


def _has_name(table: Table, wanted: str) -> bool:
    return any(bare(name) == wanted for name in table.names)


def _evident_x(columns: Columns, taken: list[int | None]) -> Key | None:
    """The x that was asked for, or that the table's form shows."""
    table = columns.table
    asked = columns.options.x
    if asked is not None:
        return ROW if asked == ROW else table.position(asked)
    if table.is_transposed or table.is_gathered:
        return table.axis if table.axis >= 0 else ROW
    is_date_taken = any(column in columns.date for column in taken)
    if columns.date and not is_date_taken and not _has_name(table, "x"):
        return DATE
    return None


def _free_columns(columns: Columns, x: Key | None, taken: list[int | None]) -> list[int]:
    """Those that are left to choose from. Once x is known, a date's parts are a last resort."""
    table = columns.table
    after_axis = [column for column in table.usable if column > table.axis]
    free = [column for column in after_axis if column != x and column not in taken]
    if x is None:
        return free
    undated = [column for column in free if not tells_the_date(columns, column)]
    return undated or free


def _x_of_own_export(table: Table) -> int | None:
    places = (0, 1) if table.names[0] == "series" else (0,)
    for x in places:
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


def nearest_x(xs: list[int], f: int, shared: Key) -> Key:
    return max((x for x in xs if x < f), default=shared)


def _named_x_and_f(
    table: Table, x: Key | None, f: int | None, free: list[int]
) -> tuple[Key | None, int | None]:
    """Columns that are called x, and y or f. Takes what it chooses out of `free`."""
    named = {bare(table.names[column]): column for column in reversed(free)}
    named_f = named.get("y", named.get("f"))
    has_x = x is not None or "x" in named
    if f is None and named_f is not None and has_x:
        f = named_f
        free.remove(f)
    if x is None and "x" in named and f is not None:
        x = named["x"]
        free.remove(x)
    return x, f


def _default_x(columns: Columns, free: list[int], needs_f: bool) -> Key:
    """Takes it out of `free`, with the columns before it that only label the rows."""
    kept_for_f = 1 if needs_f else 0
    while len(free) > kept_for_f and is_constant(columns, free[0]):
        del free[0]
    if len(free) <= kept_for_f:
        return ROW
    while len(free) > kept_for_f + 1 and gives_way(columns, free[0], free[1]):
        del free[0]
    later = free[1 : len(free) - kept_for_f][:MOST_LABELS]
    if later and not is_ordered(columns, free[0], strictly=True):
        for column in later:
            if runs_within(columns, column, label=free[0]):
                del free[0]
                free.remove(column)
                return column
    if needs_f and is_better_x(columns, second=free[1], first=free[0]):
        return free.pop(1)
    return free.pop(0)


def _default_f(columns: Columns, x: Key, free: list[int]) -> tuple[int, dict[int, str]]:
    """The first column that was measured, and what those before it are instead."""
    numeric = _possible_fs(columns.table, x, free)
    candidates = [column for column in numeric if not numbers_the_rows(columns, column, x)]
    if not candidates:
        return numeric[0], {}
    if len(candidates) == 1:
        return candidates[0], {}

    labels: dict[int, str] = {}
    for column in candidates[:MOST_SEARCHED]:
        why = why_unmeasured(columns, column, x)
        if not why:
            return column, labels
        labels[column] = why
    return candidates[0], {}


def _possible_fs(table: Table, x: Key, free: list[int]) -> list[int]:
    """Numbers, or else durations. Those before x come last."""
    numeric = [column for column in free if not table.is_time[column]]
    if not numeric:
        numeric = [column for column in free if not table.is_date[column]]
    if not numeric:
        among = quoted(table.names)
        raise InputError(f"No {table.column_word} of numbers is left to fit, among {among}.")
    if isinstance(x, int):
        numeric.sort(key=lambda column: column < x)
    return numeric
