"""Cutting a grid's whole rows into runs, and joining the runs that make one table."""

import re
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pyarrow.compute as pc

from pcc.reading.cells.dates import read_dates
from pcc.reading.cells.kinds import CellKind, kinds_at
from pcc.reading.cells.numbers import is_in_order, read_numbers
from pcc.reading.grid import MOST_RUNS, MOST_TABLES, Grid
from pcc.reading.names import X_NAME
from pcc.reading.tables.keys import FEW
from pcc.reading.tables.rows import RowRoles
from pcc.solver.arrays import Flags, Floats, Ints

# In usual steps of x, how far on a row may be and still carry on a table.
AFTER_REMARK = 10
AFTER_ONE_ROW = 3
AFTER_HEADER = 1.5


class Span(NamedTuple):
    """The whole rows of a run or a table. Spans sort by their size."""

    size: int
    first: int
    last: int


def table_spans(grid: Grid, keys: dict[int, int], roles: RowRoles) -> list[Span]:
    """From the top down. A run may carry on the table before it."""
    runs = _runs(grid, roles)
    spans = [Span(len(run), run[0], run[-1]) for run in runs]
    if len(runs) == 1:
        return spans

    x = _x_by_row(grid, keys, roles.whole)
    step = _usual_step(x[max(runs, key=len)])
    joiner = _Joiner(grid, min(keys), roles.is_words, x, step, last_run=spans[-1])
    tables = [spans[0]]
    for run in spans[1:]:
        table = tables[-1]
        if joiner.carries_on(table, run):
            tables[-1] = Span(table.size + run.size, table.first, run.last)
        else:
            tables.append(run)
    return tables


def _runs(grid: Grid, roles: RowRoles) -> list[Ints]:
    """The whole rows, cut at text, and at a gap before another form or the first label again."""
    whole = roles.whole
    gaps = np.flatnonzero(np.diff(whole) > 1) + 1
    above = whole[gaps - 1]
    below = whole[gaps]

    text_so_far = np.cumsum(roles.is_text)
    is_cut = text_so_far[below] > text_so_far[above]
    is_cut |= _differ_in_form(grid, above, below)

    label = grid.row(whole[0])[0]
    if re.search(X_NAME, label) and kinds_at(grid, whole[:1], 0)[0] == CellKind.TEXT:
        is_cut |= _starts_with(grid, below, label) & ~_starts_with(grid, above, label)

    cuts = gaps[is_cut]
    if len(cuts) > MOST_RUNS:  # So much text is remarks among the rows, except near the ends.
        cuts = np.append(cuts[:MOST_TABLES], cuts[-MOST_TABLES:])
    return np.split(whole, cuts)


def _starts_with(grid: Grid, rows: Ints, label: str) -> Flags:
    return np.array(pc.equal(grid.take(rows, 0), label))


def _differ_in_form(grid: Grid, rows: Ints, others: Ints) -> Flags:
    """For each pair of rows: are their widths unlike, and does just one start with a value?"""
    differ: Flags = grid.widths[rows] != grid.widths[others]
    pairs = np.array([rows[differ], others[differ]])
    is_value = kinds_at(grid, pairs, 0) >= CellKind.NUMBER
    differ[differ] = is_value[0] != is_value[1]
    return differ


def _x_by_row(grid: Grid, keys: dict[int, int], whole: Ints) -> Floats:
    """The first key column in the whole rows, and NaN elsewhere. A lone column is no x."""
    x = np.full(len(grid), np.nan)
    if len(keys) == 1:
        return x
    column = min(keys)
    cells = grid.take(whole, column)
    if keys[column] >= CellKind.DATE:
        values, _ = read_dates(cells, dayfirst=None)
    else:
        values, _ = read_numbers(cells, ".")
    x[whole] = values.astype(float)
    return x


def _usual_step(x: Floats) -> float:
    """0 if x is not in order."""
    if not is_in_order(x):
        return 0.0
    steps = np.diff(x[~np.isnan(x)])
    return float(np.median(steps[steps != 0]))


class Gap(NamedTuple):
    """What lies between a table and the next run."""

    size: int
    width_after: int
    keeps_width: bool
    header: list[str]  # the table's own, if it has one
    has_new_header: bool  # words over every column of the run, and not the table's header again
    ends_in_header: bool  # Such words lie just above the run.
    steps: float  # how far x moves across it, in usual steps; NaN if there is no such step


@dataclass(frozen=True)
class _Joiner:
    grid: Grid
    x_column: int  # Any columns before it hold labels.
    is_words: Flags
    x: Floats
    step: float
    last_run: Span

    def carries_on(self, table: Span, run: Span) -> bool:
        if self.x_column > 0 and self._labels_show_new_table(table, run):
            return False
        gap = self._gap(table, run)
        if table.size < FEW:
            return _carries_on_short_table(table, gap)
        may_be_footer = run.size < FEW and run == self.last_run
        if not self.step:
            return _carries_on_without_x(gap, may_be_footer)
        if self._has_own_header(run, gap):
            return False
        if gap.has_new_header or may_be_footer:
            return 0 <= gap.steps <= AFTER_REMARK
        return gap.steps >= 0

    def _gap(self, table: Span, run: Span) -> Gap:
        grid = self.grid
        rows = np.arange(table.last + 1, run.first)
        width_after = int(grid.widths[run.first])
        headings = rows[self.is_words[rows] & (grid.widths[rows] >= width_after)]

        header = []
        if table.first > 0 and self.is_words[table.first - 1]:
            header = grid.row(table.first - 1)
        is_header_again = bool(header) and any(grid.row(row) == header for row in headings)

        steps = np.nan
        if self.step:
            steps = float((self.x[run.first] - self.x[table.last]) / self.step)
        return Gap(
            size=len(rows),
            width_after=width_after,
            keeps_width=grid.widths[table.last] == width_after,
            header=header,
            has_new_header=len(headings) > 0 and not is_header_again,
            ends_in_header=run.first - 1 in headings,
            steps=steps,
        )

    def _has_own_header(self, run: Span, gap: Gap) -> bool:
        """Words over every column are a new header, unless x goes on as if they were a remark."""
        if not (gap.header and gap.has_new_header and gap.ends_in_header):
            return False
        pairs = zip(gap.header, self.grid.row(run.first - 1), strict=False)
        shares_a_name = any(old and old == new for old, new in pairs)
        x_jumps = gap.size > 1 and gap.steps > AFTER_HEADER
        return shares_a_name or x_jumps or not gap.keeps_width

    def _labels_show_new_table(self, table: Span, run: Span) -> bool:
        """As where each of several tables that run across opens with its row of times."""
        opening = self._labels(table.first)
        closing = self._labels(table.last)
        following = self._labels(run.first)
        starts_again = following == opening

        # A row of x under series starts a table, even where the one above had another.
        is_x_under_series = _names_x(following) and not _names_x(closing)
        if is_x_under_series and (starts_again or run.first > table.last + FEW):
            return True
        could_be_x = _names_x(following) or not any(following)
        if starts_again and could_be_x and following != closing:
            return True
        differ = _differ_in_form(self.grid, np.array([table.last]), np.array([run.first]))
        return bool(differ[0])

    def _labels(self, row: int) -> list[str]:
        return self.grid.row(row)[: self.x_column]


def _carries_on_short_table(table: Span, gap: Gap) -> bool:
    """A row or two may be numbers in a preamble, unless they have a header or x goes on."""
    if gap.has_new_header or not gap.keeps_width:
        return False
    reach = AFTER_REMARK if table.size > 1 else AFTER_ONE_ROW
    return bool(gap.header) or 0 < gap.steps <= reach


def _carries_on_without_x(gap: Gap, may_be_footer: bool) -> bool:
    if gap.width_after == 1:  # In a single column, a remark looks just like a header.
        return not may_be_footer
    is_apart = gap.size > 1 or not gap.keeps_width
    if may_be_footer and is_apart:
        return False
    return not gap.has_new_header


def _names_x(labels: list[str]) -> bool:
    return bool(re.search(X_NAME, " ".join(labels)))
