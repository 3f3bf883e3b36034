"""What each row of a grid is to a table, going by its cells in the key columns."""

from typing import NamedTuple

import numpy as np

from pcc.reading.cells.kinds import MOSTLY, CellKind, kinds_in_column, matches
from pcc.reading.grid import MOST_RUNS, Grid
from pcc.reading.names import X_NAME
from pcc.reading.tables.keys import FEW
from pcc.solver.arrays import Flags, Ints

REMARK = r"^(#|//)"
SUMMARY = r"^((grand |sub)?totals?|sum|summe|mean|average|median|min|max|std|stdev):?$"
ASIDE = rf"(?i){REMARK}|{SUMMARY}"
SPOILT_VALUE = r"^\W{0,2}\d|\d{4}$"
RULE = r"^-{3,}$"


class RowRoles(NamedTuple):
    whole: Ints  # the rows that have a value in each key column
    is_text: Flags  # It interrupts a table.
    is_words: Flags  # It has words in each key column, as a header does.
    is_data: Flags  # Within a table, it is one of its rows.
    upper_bounds: Ints  # the rows at which a table stops growing upwards, from -1
    lower_bounds: Ints  # the same downwards, up to the grid's length

    def table_rows(self, first: int, last: int) -> Ints:
        """The data between two whole rows, with the rows at either end that only lack a value."""
        bound_above = self.upper_bounds[np.searchsorted(self.upper_bounds, first) - 1]
        bound_below = self.lower_bounds[np.searchsorted(self.lower_bounds, last, "right")]
        start = int(bound_above) + 1
        return start + np.flatnonzero(self.is_data[start:bound_below])


class KeyColumn(NamedTuple):
    kinds: Ints
    is_value: Flags  # of the column's usual kind
    is_word: Flags  # text, or a value of another kind


def row_roles(grid: Grid, keys: dict[int, int]) -> RowRoles | None:
    """None if no row is whole. `keys` has the usual kind of cell in each key column."""
    x_column = min(keys)
    columns = [_key_column(grid, column, usual) for column, usual in keys.items()]
    x = columns[0]
    f = columns[-1]  # A table of one column has it as both.

    # A bad cell beside a good first one is a hole in the table, not an end of it.
    is_text = x.is_word | (f.is_word & ~x.is_value)
    if x_column > 0:
        is_aside = matches(grid.column(0), ASIDE)
        if is_aside.mean() < MOSTLY:
            is_text |= is_aside
    whole = np.flatnonzero(x.is_value & f.is_value & ~is_text)
    if not len(whole):
        return None

    is_words = _not_matching(grid, x.is_word & f.is_word, 0, REMARK)
    has_bad_x = _not_matching(grid, x.is_word & f.is_value, 0, ASIDE)
    is_filled = ~(is_text | grid.is_blank)

    # Rows at either end of a table belong to it if they only lack a value.
    looks_like_data = x.is_value | f.is_value
    if len(keys) == 1:
        looks_like_data |= x.kinds == CellKind.MISSING
    may_end = looks_like_data & is_filled & (grid.widths > max(keys))
    may_end |= _matching(grid, has_bad_x, x_column, SPOILT_VALUE)
    may_lead = _not_matching(grid, may_end, x_column, RULE)
    may_lead |= _controls(grid, x_column, has_bad_x, is_words)
    may_trail = may_end | (x.is_value & ~is_text)
    # A run beside the first may go on after it.
    is_over = (x.kinds == CellKind.EMPTY) & (f.kinds == CellKind.EMPTY)
    may_trail |= is_over & is_filled & (grid.widths > max(keys) + len(keys))
    may_lead[whole] = False
    may_trail[whole] = False

    return RowRoles(
        whole=whole,
        is_text=is_text,
        is_words=is_words,
        is_data=is_filled | has_bad_x,
        upper_bounds=np.append(-1, np.flatnonzero(~may_lead)),
        lower_bounds=np.append(np.flatnonzero(~may_trail), len(grid)),
    )


def _key_column(grid: Grid, column: int, usual: int) -> KeyColumn:
    kinds = kinds_in_column(grid.column(column), usual)
    is_value = kinds == usual
    if usual == CellKind.WITH_UNIT:
        is_value |= kinds == CellKind.NUMBER
    is_word = ~is_value & (kinds >= CellKind.TEXT)
    return KeyColumn(kinds, is_value, is_word)


def _controls(grid: Grid, x_column: int, has_bad_x: Flags, is_words: Flags) -> Flags:
    """The rows under a header that have a word for x, such as "vehicle", and are data all the same.

    They share a few words. Settings have a name each, and a row of times is named as x is.
    """
    is_candidate = _not_matching(grid, has_bad_x, x_column, X_NAME)
    under_headers = np.flatnonzero(is_candidate[1:] & is_words[:-1]) + 1
    stops = np.append(np.flatnonzero(~is_candidate), len(grid))
    is_control = np.zeros(len(grid), bool)
    for first in under_headers[:MOST_RUNS]:
        stop = stops[np.searchsorted(stops, first)]
        rows = np.arange(first, stop)
        words = grid.take(rows, x_column).unique()
        is_control[rows] = len(words) <= FEW
    return is_control


def _matching(grid: Grid, among: Flags, column: int, pattern: str) -> Flags:
    """Those of these rows whose cell in the column matches the pattern."""
    cells = grid.take(np.flatnonzero(among), column)
    found = among.copy()
    found[among] = matches(cells, pattern)
    return found


def _not_matching(grid: Grid, among: Flags, column: int, pattern: str) -> Flags:
    return among & ~_matching(grid, among, column, pattern)
