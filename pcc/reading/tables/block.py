"""Which rows are tables, among titles, settings, remarks and totals."""

import re
from itertools import islice
from typing import NamedTuple

import numpy as np
import pyarrow.compute as pc

from pcc.errors import InputError
from pcc.reading.cells.dates import read_dates
from pcc.reading.cells.kinds import MOSTLY, CellKind, kinds_at, kinds_in_column, matches
from pcc.reading.cells.numbers import is_in_order, read_numbers
from pcc.reading.grid import MOST_COLUMNS, Grid
from pcc.reading.names import X_NAME
from pcc.reading.tables.keys import FEW, key_columns
from pcc.solver.arrays import Flags, Floats, Ints

REMARK = r"^(#|//)"
ASIDE = (
    rf"(?i){REMARK}|^(((grand |sub)?totals?|sum|summe|mean|average|median|min|max|std|stdev):?$)"
)
MOST_TABLES, MOST_RUNS = 200, 5000
SPOILT_VALUE = r"^\W{0,2}\d|\d{4}$"
FIRST_CELLS = 6  # after the key, which tell a table's row from a setting
# In usual steps of x, how far on a row may be and still carry on a table: after a remark, after a
# single row, and after what may be a new header.
FAR, AFTER_ONE_ROW, NEXT = 10, 3, 1.5


class Block(NamedTuple):
    rows: Ints
    keys: list[int]  # the first two columns of values, or the only one


def find_blocks(grid: Grid) -> list[Block]:
    """The longest table of the commonest form, and then the others."""
    if not (blocks := _alike(grid)):
        raise InputError("No table of numbers was found.")
    blocks = [own for block in blocks for own in _by_own_keys(grid, block)]
    blocks[1:] = [block for block in blocks[1:] if _is_table(grid, block)]
    gaps = _gaps(blocks, 0, len(grid))
    for first, stop in islice(gaps, MOST_TABLES):  # The list grows as tables are found.
        if stop - first >= FEW and len(blocks) < MOST_TABLES:
            found = _alike_within(grid, first, stop)
            if found := [block for block in found if _is_table(grid, block)]:
                blocks += found
                gaps += _gaps(found, first, stop)

    def size(block: Block) -> int:
        values = kinds_at(grid, block.rows[-1], np.arange(MOST_COLUMNS)) >= CellKind.NUMBER
        return len(block.rows) * int(values.sum())

    # A long footer of settings can outweigh a small table.
    main, others = blocks[0], sorted(blocks[1:MOST_TABLES], key=size, reverse=True)
    is_slight = len(main.rows) < FEW or (len(main.keys) == 1 and not _is_table(grid, main))
    return others if is_slight and others and size(others[0]) > size(main) else [main, *others]


def _by_own_keys(grid: Grid, block: Block) -> list[Block]:
    """A table may have been found by another's keys, though its own x comes before those."""
    starts_with_values = (kinds_at(grid, block.rows[[0, -1]], 0) >= CellKind.NUMBER).all()
    if block.keys[0] == 0 or not starts_with_values:
        return [block]
    own = _alike_within(grid, max(block.rows[0] - 1, 0), block.rows[-1] + 1)
    return own if own and own[0].keys[0] == 0 else [block]


def _alike_within(grid: Grid, first: int, stop: int) -> list[Block]:
    return [Block(block.rows + first, block.keys) for block in _alike(grid.part(first, stop))]


def _gaps(blocks: list[Block], first: int, stop: int) -> list[tuple[int, int]]:
    edges = sorted(int(edge) for block in blocks for edge in (block.rows[0], block.rows[-1] + 1))
    return list(zip([first, *edges[1::2]], [*edges[::2], stop], strict=True))


def _is_table(grid: Grid, block: Block) -> bool:
    """Settings have numbers too, but they have a name each, and no header."""
    first, key = int(block.rows[0]), block.keys[0]
    kinds = kinds_at(grid, first, np.arange(key + FIRST_CELLS))
    above = kinds_at(grid, max(first - 1, 0), block.keys)
    is_headed, is_named = bool((above == CellKind.TEXT).all()), (kinds[:key] == CellKind.TEXT).any()
    if len(block.keys) == 1:
        return is_headed and len(block.rows) >= FEW and not (kinds == CellKind.TEXT).any()
    if is_headed or (kinds >= CellKind.NUMBER).sum() > FEW:
        return len(block.rows) > 1
    return len(block.rows) >= FEW and not is_named


def _alike(grid: Grid) -> list[Block]:
    """The tables that have values in the key columns, longest first."""
    if not (keys := key_columns(grid).kinds):
        return []
    rows, kinds, valued, worded = np.arange(len(grid)), [], [], []
    for key, usual in keys.items():
        kinds.append(found := kinds_in_column(grid.column(key), usual))
        valued.append((found == usual) | (usual == CellKind.WITH_UNIT) & (found == CellKind.NUMBER))
        worded.append(~valued[-1] & (found >= CellKind.TEXT))
    # A bad cell beside a good first one is a hole in the table, not an end of it.
    is_text = worded[0] | (worded[-1] & ~valued[0])
    is_words = _where(grid, worded[0] & worded[-1], 0, REMARK, False)
    bad_x = _where(grid, worded[0] & valued[-1], 0, ASIDE, False)
    if min(keys) > 0 and (asides := matches(grid.column(0), ASIDE)).mean() < MOSTLY:
        is_text |= asides
    whole = np.flatnonzero(valued[0] & valued[-1] & ~is_text)
    if not len(whole):
        return []

    # Rows at either end that only lack a value belong to a table too.
    lacking = ~is_text & ~grid.is_blank & (grid.widths > max(keys))
    lacking &= valued[0] | valued[-1] | (len(keys) == 1) & (kinds[0] == CellKind.MISSING)
    lacking |= _where(grid, bad_x, min(keys), SPOILT_VALUE)
    under_header = _controls(grid, min(keys), bad_x, is_words)
    leading = _where(grid, lacking, min(keys), "^-{3,}$", False) | under_header
    trailing = lacking | valued[0] & ~is_text
    leading[whole] = trailing[whole] = False
    before, after = np.append(-1, rows[~leading]), np.append(rows[~trailing], len(grid))
    is_row = ~(is_text | grid.is_blank) | bad_x

    blocks, tables = [], _joined(grid, keys, _runs(grid, whole, is_text), is_words)
    for _, first, last in sorted(tables, reverse=True)[:MOST_TABLES]:
        first = before[np.searchsorted(before, first) - 1] + 1
        stop = after[np.searchsorted(after, last, "right")]
        blocks.append(Block(first + np.flatnonzero(is_row[first:stop]), list(keys)))
    return blocks


def _controls(grid: Grid, x_column: int, bad_x: Flags, is_words: Flags) -> Flags:
    """The rows under a header that have a word for x, such as "vehicle", and are data all the same.

    They share a few words. Settings have a name each, and a row of times is named as x is.
    """
    is_control = _where(grid, bad_x, x_column, X_NAME, False)
    found = np.zeros(len(grid), bool)
    stops = np.append(np.flatnonzero(~is_control), len(grid))
    for first in np.flatnonzero(is_control[1:] & is_words[:-1])[:MOST_RUNS] + 1:
        rows = np.arange(first, stops[np.searchsorted(stops, first)])
        are_few = len(grid.take(rows, x_column).unique()) <= FEW
        found[rows] = are_few
    return found


def _where(grid: Grid, among: Flags, column: int, pattern: str, is_met: bool = True) -> Flags:
    """Those of these rows whose cell in the column meets the pattern, or does not."""
    found = among.copy()
    found[among] = matches(grid.take(np.flatnonzero(among), column), pattern) == is_met
    return found


def _runs(grid: Grid, whole: Ints, is_text: Flags) -> list[Ints]:
    """The whole rows, cut at text, and at a gap before another form or the first label again."""
    cuts = np.flatnonzero(np.diff(whole) > 1) + 1
    text_so_far = np.cumsum(is_text)
    is_cut = text_so_far[whole[cuts]] > text_so_far[whole[cuts - 1]]
    is_cut |= _differ_in_form(grid, whole[cuts - 1], whole[cuts])
    label = grid.row(whole[0])[0]
    if re.search(X_NAME, label) and kinds_at(grid, whole[:1], 0)[0] == CellKind.TEXT:
        now, earlier = (np.array(pc.equal(grid.take(whole[c], 0), label)) for c in (cuts, cuts - 1))
        is_cut |= now & ~earlier
    if is_cut.sum() > MOST_RUNS:  # So much text is remarks among the rows, except near the ends.
        is_cut[np.flatnonzero(is_cut)[MOST_TABLES:-MOST_TABLES]] = False
    return np.split(whole, cuts[is_cut])


def _joined(
    grid: Grid, keys: dict[int, int], runs: list[Ints], is_words: Flags
) -> list[tuple[int, int, int]]:
    """The size, first row and last row of each table. A run may carry on the table before it."""
    x, step = _x_and_step(grid, keys, runs) if len(runs) > 1 else (np.empty(0), 0.0)

    def carries_on(size: int, first: int, last: int, run: Ints) -> bool:
        if min(keys) > 0 and _labels_start_again(grid, min(keys), first, last, run[0]):
            return False
        width, next_width = grid.widths[[last, run[0]]]
        if min(keys) > 0 and _differ_in_form(grid, np.array([last]), run[:1]).any():
            return False
        gap = np.arange(last + 1, run[0])
        headings = gap[is_words[gap] & (grid.widths[gap] >= next_width)]
        header = grid.row(first - 1) if first > 0 and is_words[first - 1] else []
        is_new = len(headings) > 0 and not (header and header in map(grid.row, headings))
        steps = (x[run[0]] - x[last]) / step if step else np.nan
        if size < FEW:
            is_next = 0 < steps <= (FAR if size > 1 else AFTER_ONE_ROW)
            return bool(width == next_width and not is_new and (header or is_next))
        is_footer = len(run) < FEW and run is runs[-1]
        if not step:
            is_apart = next_width == 1 or width != next_width or len(gap) > 1
            return (next_width == 1 or not is_new) and not (is_footer and is_apart)
        if is_new and header and headings[-1] == run[0] - 1:
            # Words over every column are a new header, unless x goes on as if they were a remark.
            is_like = any(a and a == b for a, b in zip(header, grid.row(run[0] - 1), strict=False))
            if width != next_width or is_like or (len(gap) > 1 and steps > NEXT):
                return False
        return bool(0 <= steps <= (FAR if is_new or is_footer else np.inf))

    tables: list[tuple[int, int, int]] = []
    for run in runs:
        size, first, _ = tables.pop() if tables and carries_on(*tables[-1], run) else (0, run[0], 0)
        tables.append((size + len(run), first, run[-1]))
    return tables


def _differ_in_form(grid: Grid, rows: Ints, others: Ints) -> Flags:
    """For each pair of rows: are their widths unlike, and does just one start with a value?"""
    differ = grid.widths[rows] != grid.widths[others]
    is_value = kinds_at(grid, np.array([rows[differ], others[differ]]), 0) >= CellKind.NUMBER
    differ[differ] = is_value[0] != is_value[1]
    return np.asarray(differ)


def _labels_start_again(grid: Grid, labels: int, first: int, last: int, following: int) -> bool:
    """As where each of several tables that run across opens with its row of times."""
    opening, closing, label = (grid.row(row)[:labels] for row in (first, last, following))
    was_x, is_x = (bool(re.search(X_NAME, " ".join(words))) for words in (closing, label))
    # A row of x under series starts a table, even where the one above had another.
    is_after_series = is_x and not was_x and (opening == label or following > last + FEW)
    return is_after_series or (opening == label != closing and (is_x or not any(label)))


def _x_and_step(grid: Grid, keys: dict[int, int], runs: list[Ints]) -> tuple[Floats, float]:
    """The first column, by row; and its usual step, or 0 if it is no ordered x."""
    rows, x = np.concatenate(runs), np.full(len(grid), np.nan)
    if len(keys) > 1:
        cells, is_time = grid.take(rows, min(keys)), keys[min(keys)] >= CellKind.DATE
        values, _ = read_dates(cells, None) if is_time else read_numbers(cells, ".")
        x[rows] = values.astype(float)
    longest = x[max(runs, key=len)]
    steps = np.diff(longest[~np.isnan(longest)])
    return x, float(np.median(steps[steps != 0])) if is_in_order(longest) else 0.0
