"""Which columns name the series, in a table that has several one under another."""

from collections.abc import Iterator
from itertools import combinations

import numpy as np
import pandas as pd

from pcc.reading.cells.kinds import NEARLY_ALL
from pcc.reading.cells.numbers import NEARLY_IN_ORDER
from pcc.reading.choice import ColumnChoice
from pcc.reading.columns import Columns
from pcc.reading.date_parts import MOST_SEARCHED
from pcc.reading.grid import Values
from pcc.reading.names import Key
from pcc.reading.traits import SEARCHED_ROWS
from pcc.solver.arrays import Ints

MOST_PAIRED = 4  # columns, to bound the work
FEWEST_IN_SERIES = 3
MOST_REPEATS = 0.2  # the share of a series' rows that may repeat an x
LEAST_OVERLAP = 0.3  # of x's range, which stacked series span and a measurement's levels do not


def naming_columns(columns: Columns, choice: ColumnChoice) -> list[int]:
    """Those within each of whose groups x is in order: the chosen ones, and one or two more.

    Empty if there are none, or if the chosen ones are enough.
    """
    table = columns.table
    rows = table.rows[:SEARCHED_ROWS]
    codes = _label_codes(columns, choice, rows)
    if not codes:
        return []
    chosen = [column for column in choice.by if column in codes]
    for x in _possible_xs(choice, codes):
        x_values, _ = columns.values(x, rows=rows)
        free = [column for column in codes if column != x]
        if choice.f in free and not choice.others:
            free.remove(choice.f)
        for added in _additions(free):
            by = list(dict.fromkeys(chosen + added))
            if not by:
                continue
            groups = _groups([codes[column] for column in by])
            is_worded = bool(table.is_text[added].all())
            if _are_series(x_values, groups, is_worded):
                return by if added else []
    return []


def _label_codes(columns: Columns, choice: ColumnChoice, rows: Ints) -> dict[int, Ints]:
    """For each column with a few distinct cells, which one each row has. Words come first."""
    table = columns.table
    searched = range(min(table.width, MOST_SEARCHED))
    codes = {}
    for column in sorted(searched, key=lambda column: not table.is_text[column]):
        encoded = table.cells(column, rows).dictionary_encode()
        own = np.asarray(encoded.indices, np.int64)
        if 0 < own.max() < len(rows) / FEWEST_IN_SERIES and column not in choice.date:
            codes[column] = own
    return codes


def _possible_xs(choice: ColumnChoice, codes: dict[int, Ints]) -> list[Key]:
    """If the names are numbers and come first, they were taken for x, and x for f.

    Of the two, the one with more distinct values is the likelier x.
    """
    x = choice.x
    if not isinstance(x, int) or x not in codes or not choice.others:
        return [x]
    following, *_ = [*choice.labels, choice.f]  # the first that was considered for f
    if following not in codes or codes[following].max() > codes[x].max():
        return [following, x]
    return [x, following]


def _additions(free: list[int]) -> Iterator[list[int]]:
    """No column, then each one, and then pairs."""
    yield []
    for column in free:
        yield [column]
    for pair in combinations(free[:MOST_PAIRED], 2):
        yield list(pair)


def _groups(codes: list[Ints]) -> Ints:
    """A number for each row, which is the same where all the codes are."""
    _, groups = np.unique(codes, axis=1, return_inverse=True)
    return groups.ravel()


def _are_series(x: Values, groups: Ints, is_worded: bool) -> bool:
    """Is x in order within each group?

    Numbers name series only if those also overlap in x, and come in blocks or in equal numbers.
    """
    rows = pd.DataFrame({"x": x, "group": groups}).dropna()
    ranks = rows.x.rank(pct=True).groupby(rows.group)
    steps = ranks.diff().dropna()
    spans = ranks.max() - ranks.min()
    are_long = len(rows) >= FEWEST_IN_SERIES * len(spans)
    one_way_share = max((steps > 0).mean(), (steps < 0).mean())
    are_ordered = one_way_share > NEARLY_IN_ORDER
    if not (are_long and are_ordered and rows.duplicated().mean() < MOST_REPEATS):
        return False
    if is_worded:
        return True

    sizes = np.bincount(groups)
    are_in_blocks = np.count_nonzero(np.diff(groups)) < len(sizes)
    are_equal = sizes.min() > NEARLY_ALL * sizes.max()
    overlap = spans.median() > LEAST_OVERLAP and spans.sum() > 1
    return bool(overlap and (are_in_blocks or are_equal))
