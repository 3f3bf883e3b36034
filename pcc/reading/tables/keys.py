"""The key columns of a grid: the first two that hold values in its typical row of data."""

from typing import NamedTuple

import numpy as np

from pcc.reading.cells.kinds import (
    STARTS_A_NUMBER,
    SURVEYED_ROWS,
    CellKind,
    kinds_at,
    matches,
    some_of,
    survey,
)
from pcc.reading.grid import Grid
from pcc.solver.arrays import Flags, Floats, Ints

# Fewer rows than this, cut off by text, may be numbers in a preamble or a footer.
FEW = 3
# The weights of rows that are less like data: a name and one value, and a lone row.
SETTING = 0.05
LONE_ROW = 0.1
PAIR = 2  # the weight of a plain row of x and f


class Keys(NamedTuple):
    kinds: dict[int, int]  # the usual kind of cell in each key column
    weight: float  # how much data the rows with these keys hold


class Layouts(NamedTuple):
    """Where the values lie in each surveyed row that has any."""

    rows: Ints
    kinds: Ints
    stands_for: Floats  # so many rows of the grid
    first: Ints  # the column of the first value
    second: Ints  # that of the second, or of the first again if it is alone
    is_named: Flags  # Words come before the first value.
    is_prose: Flags  # Words come between the two.
    unbroken: Ints  # the number of values before the next word

    def weights(self) -> Floats:
        # A setting starts with its name. So does a series that runs across, but many values follow.
        after_name = np.clip(SETTING * (self.unbroken - 2) ** 2, SETTING, 1)
        weights = self.stands_for * np.where(self.second > self.first, PAIR, 1)
        weights *= np.where(self.is_named, after_name, 1)
        return weights


def key_columns(grid: Grid) -> Keys:
    layouts = _layouts(grid)
    if not len(layouts.rows):
        return Keys({}, 0)
    weights = layouts.weights()
    pairs = layouts.first * layouts.kinds.shape[1] + layouts.second
    _, leaders, groups = np.unique(pairs, return_index=True, return_inverse=True)
    # A lone row counts for little: it may be a year on a line of its own.
    scores = np.bincount(groups, weights) - (1 - LONE_ROW) * weights[leaders]

    # However long a preamble is, it counts for no more than the shortest table.
    for group in np.flatnonzero(scores > FEW * PAIR):
        if _is_preamble(grid, layouts, leaders[group]):
            scores[group] = FEW * PAIR

    best = int(scores.argmax())
    weight = float(scores[best])
    # Rows of many values are series that run across, and come before a list of settings.
    series = np.bincount(groups, layouts.unbroken > FEW)
    if _is_setting(layouts, leaders[best]) and series.max() > 1:
        best = int(series.argmax())
    columns = (int(layouts.first[leaders[best]]), int(layouts.second[leaders[best]]))
    kinds = layouts.kinds[groups == best]
    return Keys({column: int(np.bincount(kinds[:, column]).argmax()) for column in columns}, weight)


def _is_setting(layouts: Layouts, place: int) -> bool:
    return bool(layouts.is_named[place] and layouts.first[place] == layouts.second[place])


def _is_preamble(grid: Grid, layouts: Layouts, place: int) -> bool:
    """Is this row a setting or a sentence, in a list that has no header?"""
    is_sentence = layouts.is_named[place] and layouts.is_prose[place] and grid.separator == " "
    if not (is_sentence or _is_setting(layouts, place)):
        return False
    row = layouts.rows[place]
    column = layouts.first[place]
    is_number = matches(grid.take(np.arange(row), column), STARTS_A_NUMBER)
    above = np.flatnonzero(~is_number)[-1:]
    is_header = kinds_at(grid, above, column) == CellKind.TEXT
    return not (is_header & (grid.widths[above] == grid.widths[row])).any()


def _layouts(grid: Grid) -> Layouts:
    rows, kinds, stands_for = _surveyed(grid)
    # A time after a date is part of it.
    is_clock = (kinds[:, :-1] == CellKind.DATE) & (kinds[:, 1:] == CellKind.TIME)
    kinds[:, 1:][is_clock] = CellKind.EMPTY
    has_values = (kinds >= CellKind.NUMBER).any(axis=1)
    kinds = kinds[has_values]

    is_value = kinds >= CellKind.NUMBER
    values_so_far = np.cumsum(is_value, axis=1)
    words_so_far = np.cumsum(kinds == CellKind.TEXT, axis=1)
    first = (values_so_far == 1).argmax(axis=1)
    second = np.maximum((values_so_far == 2).argmax(axis=1), first)
    each = np.arange(len(kinds))
    words_before = words_so_far[each, first]
    return Layouts(
        rows=rows[has_values],
        kinds=kinds,
        stands_for=stands_for[has_values],
        first=first,
        second=second,
        is_named=words_before > 0,
        is_prose=words_so_far[each, second] > words_before,
        unbroken=(is_value & (words_so_far == words_before[:, None])).sum(axis=1),
    )


def _surveyed(grid: Grid) -> tuple[Ints, Ints, Floats]:
    """Some rows, the kinds of their cells, and how many rows each stands for.

    Rows that start like a number are sampled apart from the rest, so that neither hides the other.
    """
    filled = np.flatnonzero(~grid.is_blank)
    is_numeric = grid.starts_like_number(filled)
    numeric = some_of(filled[is_numeric], SURVEYED_ROWS // 2)
    worded = some_of(filled[~is_numeric], SURVEYED_ROWS // 2)
    rows, kinds = survey(grid, np.union1d(numeric, worded))
    strata = grid.starts_like_number(rows).astype(int)
    sizes = np.array([np.count_nonzero(~is_numeric), np.count_nonzero(is_numeric)])
    return rows, kinds, sizes[strata] / np.bincount(strata)[strata]
