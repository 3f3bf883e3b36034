"""Cutting a grid's whole rows into runs, and joining the runs that make one table."""

from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from pcc.reading.cells.dates import values_of
from pcc.reading.cells.kinds import CellKind, kinds_at, matches
from pcc.reading.cells.numbers import is_in_order
from pcc.reading.grid import MOST_RUNS, MOST_TABLES, Grid
from pcc.reading.names import X_NAME
from pcc.reading.tables.keys import FEW
from pcc.reading.tables.rows import RowRoles
from pcc.solver.arrays import Flags, Floats, Ints

# In usual steps of x, how far on a row may be and still carry on a table.
AFTER_REMARK = 10
AFTER_FEW_ROWS = 3
AFTER_HEADER = 1.5


class Span(NamedTuple):
    """The whole rows of a run or a table. Spans sort by their size."""

    size: int
    first: int
    last: int


def table_spans(grid: Grid, keys: dict[int, int], roles: RowRoles) -> list[Span]:
    """From the top down. A run may carry on the table before it."""
    runs, openings = _runs(grid, roles, x_column=min(keys))
    spans = [Span(len(run), run[0], run[-1]) for run in runs]
    if len(runs) == 1:
        return spans

    x = np.full(len(grid), np.nan)
    if len(keys) > 1:  # A lone column is no x.
        x[roles.whole] = values_of(grid.take(roles.whole, min(keys)))
    step = usual_step(x[max(runs, key=len)])
    tables = [spans[0]]
    for run in spans[1:]:
        table = tables[-1]
        gap = _gap(grid, roles.is_words, table, run, x, step)
        may_be_footer = run.size < FEW and run == spans[-1]
        if run.first not in openings and _carries_on(table, gap, may_be_footer):
            tables[-1] = Span(table.size + run.size, table.first, run.last)
        else:
            tables.append(run)
    return tables


def _runs(grid: Grid, roles: RowRoles, x_column: int) -> tuple[list[Ints], set[int]]:
    """The whole rows, cut at text and where labels open a new table; and the rows that do so."""
    whole = roles.whole
    gaps = np.flatnonzero(np.diff(whole) > 1) + 1
    above = whole[gaps - 1]
    below = whole[gaps]

    text_so_far = np.cumsum(roles.is_text)
    has_text = text_so_far[below] > text_so_far[above]
    is_opening = _differ_in_form(grid, above, below)
    if x_column > 0:
        # Each of several tables that run across opens with its row of x, which may have no label.
        names_x = _name_x(grid, below, x_column)
        could_be_x = names_x | (has_text & matches(grid.take(below, 0), "^$"))
        is_opening |= could_be_x & _start_again(grid, whole[0], above, below)
        is_far = has_text & (below > above + FEW)
        is_opening |= is_far & names_x & ~_name_x(grid, above, x_column)

    cuts = gaps[has_text | is_opening]
    if len(cuts) > MOST_RUNS:  # So much text is remarks among the rows, except near the ends.
        cuts = np.append(cuts[:MOST_TABLES], cuts[-MOST_TABLES:])
    return np.split(whole, cuts), set(below[is_opening].tolist())


def _start_again(grid: Grid, first: int, above: Ints, below: Ints) -> Flags:
    """For each gap: is the label under it on that row alone, and has it opened a run before?"""
    labels = grid.take(np.append(first, below), 0)
    is_again: Flags = pd.Series(labels, dtype="str").duplicated().to_numpy()[1:]
    for neighbours in (above, np.minimum(below + 1, len(grid) - 1)):
        is_again = is_again & np.array(pc.not_equal(labels[1:], grid.take(neighbours, 0)))
    return is_again


def _name_x(grid: Grid, rows: Ints, x_column: int) -> Flags:
    labels = grid.take(rows[:, None], np.arange(x_column))
    return np.asarray(matches(labels, X_NAME).reshape(len(rows), x_column).any(axis=1))


def _differ_in_form(grid: Grid, rows: Ints, others: Ints) -> Flags:
    """For each pair of rows: are their widths unlike, and does just one start with a value?"""
    differ: Flags = grid.widths[rows] != grid.widths[others]
    pairs = np.array([rows[differ], others[differ]])
    is_value = kinds_at(grid, pairs, 0) >= CellKind.NUMBER
    differ[differ] = is_value[0] != is_value[1]
    return differ


def usual_step(x: Floats) -> float:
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
    heading: list[str]  # such words, if they lie just above the run
    steps: float | None  # how far x moves across it, in usual steps, if it has those


def _gap(grid: Grid, is_words: Flags, table: Span, run: Span, x: Floats, step: float) -> Gap:
    rows = np.arange(table.last + 1, run.first)
    width_after = int(grid.widths[run.first])
    headings = rows[is_words[rows] & (grid.widths[rows] >= width_after)]
    is_headed = table.first > 0 and is_words[table.first - 1]
    header = grid.row(table.first - 1) if is_headed else []
    is_header_again = bool(header) and any(grid.row(row) == header for row in headings)
    return Gap(
        size=len(rows),
        width_after=width_after,
        keeps_width=grid.widths[table.last] == width_after,
        header=header,
        has_new_header=len(headings) > 0 and not is_header_again,
        heading=grid.row(run.first - 1) if run.first - 1 in headings else [],
        steps=(x[run.first] - x[table.last]) / step if step else None,
    )


def _carries_on(table: Span, gap: Gap, may_be_footer: bool) -> bool:
    if table.size < FEW:
        # A row or two may be numbers in a preamble, unless they have a header or x goes on.
        is_data = bool(gap.header) or 0 < (gap.steps or 0) <= AFTER_FEW_ROWS
        return is_data and gap.keeps_width and not gap.has_new_header
    if gap.steps is None:
        return _carries_on_without_x(gap, may_be_footer)
    if gap.header and gap.heading and gap.has_new_header:
        # These words are another table's header, unless x goes on as if they were a remark.
        pairs = zip(gap.header, gap.heading, strict=False)
        shares_a_name = any(old and old == new for old, new in pairs)
        x_jumps = gap.size > 1 and gap.steps > AFTER_HEADER
        if shares_a_name or x_jumps or not gap.keeps_width:
            return False
    if gap.has_new_header or may_be_footer:
        return 0 <= gap.steps <= AFTER_REMARK
    return gap.steps >= 0


def _carries_on_without_x(gap: Gap, may_be_footer: bool) -> bool:
    if gap.width_after == 1:  # In a single column, a remark looks just like a header.
        return not may_be_footer
    is_apart = gap.size > 1 or not gap.keeps_width
    if may_be_footer and is_apart:
        return False
    return not gap.has_new_header
