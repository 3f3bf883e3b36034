"""Which rows are tables, among titles, settings, remarks and totals."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np
import pyarrow.compute as pc

from pcc.errors import InputError
from pcc.reading.cells.dates import read_dates
from pcc.reading.cells.kinds import MOSTLY, CellKind, kinds_at, kinds_in_column, matches, survey
from pcc.reading.cells.numbers import is_in_order, read_numbers
from pcc.reading.grid import MOST_COLUMNS, Grid
from pcc.reading.names import X_NAME
from pcc.solver.arrays import Flags, Floats, Ints

REMARK = r"^(#|//)"
ASIDE = (
    rf"(?i){REMARK}|^(((grand |sub)?totals?|sum|summe|mean|average|median|min|max|std|stdev):?$)"
)
# Fewer rows than this, cut off by text, may be numbers in a preamble or a footer.
FEW = 3
MOST_TABLES, MOST_RUNS = 200, 5000
SPOILT_VALUE = r"^\W{0,2}\d|\d{4}$"
# The weights of rows that are less like data: a name and one value, prose, and a lone row.
SETTING, PROSE, LONE_ROW = 0.05, 0.5, 0.1
FIRST_CELLS = 6  # after the key, which tell a table's row from a setting
# In usual steps of x, how far on a row may be and still carry on a table: after a remark, after a
# single row, and after what may be a new header.
FAR, AFTER_ONE_ROW, NEXT = 10, 3, 1.5

Keys = list[int]  # the first two columns of values, or the only one


def key_columns(grid: Grid) -> tuple[dict[int, int], float]:
    """The first two columns of values in the typical row, with their kinds, and their weight."""
    filled = np.flatnonzero(~grid.is_blank)
    rows, kinds = survey(grid, filled)
    # A time after a date is part of it.
    is_clock = (kinds[:, :-1] == CellKind.DATE) & (kinds[:, 1:] == CellKind.TIME)
    kinds[:, 1:][is_clock] = CellKind.EMPTY
    kinds = kinds[(kinds >= CellKind.NUMBER).any(axis=1)]
    if not len(kinds):
        return {}, 0
    values, each = np.cumsum(kinds >= CellKind.NUMBER, axis=1), np.arange(len(kinds))
    first = (values == 1).argmax(axis=1)
    second = np.maximum((values == 2).argmax(axis=1), first)
    # A setting starts with its name. So does a series that runs across, but many values follow.
    words = np.cumsum(kinds == CellKind.TEXT, axis=1)
    unbroken = ((kinds >= CellKind.NUMBER) & (words == words[each, first, None])).sum(axis=1)
    after_name = np.clip(SETTING * (unbroken - 2) ** 2, SETTING, 1)
    weights = np.where(second > first, 2, 1) * np.where(words[each, first], after_name, 1)
    # Prose has words between its numbers.
    weights *= np.where(words[each, second] > words[each, first], PROSE, 1)
    _, leaders, groups = np.unique(first * kinds.shape[1] + second, True, True)
    # A lone row counts for little: it may be a year on a line of its own.
    scores = np.bincount(groups, weights) - (1 - LONE_ROW) * weights[leaders]
    best = int(scores.argmax())
    leader = leaders[best]
    is_setting = words[leader, first[leader]] and first[leader] == second[leader]
    series = np.bincount(groups, unbroken > FEW)
    if is_setting and series.max() > 1:  # However long a list of settings is, it is no table.
        scores[int(series.argmax())], best = scores[best], int(series.argmax())
    keys = (int(first[leaders[best]]), int(second[leaders[best]]))
    usual = {key: int(np.bincount(kinds[groups == best, key]).argmax()) for key in keys}
    return usual, scores[best] * len(filled) / len(rows)


@dataclass(frozen=True, eq=False)
class Block:
    rows: Ints
    keys: Keys


def find_blocks(grid: Grid) -> list[Block]:
    """The longest table of the commonest form, and then the others."""
    blocks = _alike(grid)
    if not blocks:
        raise InputError("No table of numbers was found.")
    blocks[1:] = [block for block in blocks[1:] if _is_table(grid, block)]
    gaps = _gaps(blocks, 0, len(grid))
    for first, stop in islice(gaps, MOST_TABLES):  # The list grows as tables are found.
        if stop - first >= FEW and len(blocks) < MOST_TABLES:
            found = [Block(b.rows + first, b.keys) for b in _alike(grid.part(first, stop))]
            if found := [block for block in found if _is_table(grid, block)]:
                blocks += found
                gaps += _gaps(found, first, stop)
    # A long footer of settings can outweigh a small table.
    main, *others = blocks[:MOST_TABLES]
    is_slight = len(main.rows) < FEW or (len(main.keys) == 1 and not _is_table(grid, main))
    others.sort(key=lambda block: -_size(grid, block))
    if is_slight and others and _size(grid, others[0]) > _size(grid, main):
        return others
    return [main, *others]


def _size(grid: Grid, block: Block) -> int:
    values = kinds_at(grid, block.rows[-1], np.arange(MOST_COLUMNS)) >= CellKind.NUMBER
    return len(block.rows) * int(values.sum())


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
    keys, _ = key_columns(grid)
    if not keys:
        return []
    rows = np.arange(len(grid))
    kinds = [kinds_in_column(grid.take(rows, key), usual) for key, usual in keys.items()]
    valued = [
        (found == usual) | ((usual == CellKind.WITH_UNIT) & (found == CellKind.NUMBER))
        for found, usual in zip(kinds, keys.values(), strict=True)
    ]
    worded = [~own & (found >= CellKind.TEXT) for found, own in zip(kinds, valued, strict=True)]
    # A bad cell beside a good first one is a hole in the table, not an end of it.
    is_text = worded[0] | (worded[-1] & ~valued[0])
    is_words = _where(grid, worded[0] & worded[-1], 0, REMARK, False)
    bad_x = _where(grid, worded[0] & valued[-1], 0, ASIDE, False)
    if min(keys) > 0 and (asides := matches(grid.take(rows, 0), ASIDE)).mean() < MOSTLY:
        is_text |= asides
    whole = np.flatnonzero(valued[0] & valued[-1] & ~is_text)
    if not len(whole):
        return []

    # Rows at either end that only lack a value belong to a table too.
    lacking = ~is_text & ~grid.is_blank & (grid.widths > max(keys))
    lacking &= valued[0] | valued[-1] | (len(keys) == 1) & (kinds[0] == CellKind.MISSING)
    lacking |= _where(grid, bad_x, min(keys), SPOILT_VALUE)
    under_header = _where(grid, bad_x & np.append(False, is_words[:-1]), min(keys), X_NAME, False)
    leading = _where(grid, lacking, min(keys), "^-{3,}$", False) | under_header
    trailing = lacking | valued[0] & ~is_text
    leading[whole] = trailing[whole] = False
    before, after = np.append(-1, rows[~leading]), np.append(rows[~trailing], len(grid))
    is_row = ~(is_text | grid.is_blank) | bad_x

    blocks = []
    for first, last in _Runs(grid, keys, _runs(grid, whole, is_text), is_words).tables():
        first = before[np.searchsorted(before, first) - 1] + 1
        stop = after[np.searchsorted(after, last, "right")]
        blocks.append(Block(first + np.flatnonzero(is_row[first:stop]), list(keys)))
    return blocks


def _where(grid: Grid, among: Flags, column: int, pattern: str, is_met: bool = True) -> Flags:
    """Those of these rows whose cell in the column meets the pattern, or does not."""
    found = among.copy()
    found[among] = matches(grid.take(np.flatnonzero(among), column), pattern) == is_met
    return found


def _runs(grid: Grid, whole: Ints, is_text: Flags) -> list[Ints]:
    """The whole rows, cut at text, and at a blank row before the first row's label comes again."""
    cuts = np.flatnonzero(np.diff(whole) > 1) + 1
    text_so_far = np.cumsum(is_text)
    is_cut = text_so_far[whole[cuts]] > text_so_far[whole[cuts - 1]]
    label = grid.row(whole[0])[0]
    if re.search(X_NAME, label) and kinds_at(grid, whole[:1], 0)[0] == CellKind.TEXT:
        now, earlier = (np.array(pc.equal(grid.take(whole[c], 0), label)) for c in (cuts, cuts - 1))
        is_cut |= now & ~earlier
    if is_cut.sum() > MOST_RUNS:  # So much text is remarks among the rows, except near the ends.
        is_cut[np.flatnonzero(is_cut)[MOST_TABLES:-MOST_TABLES]] = False
    return np.split(whole, cuts[is_cut])


@dataclass(eq=False)
class _Runs:
    """Stretches of whole rows with text between them. Some of them carry on one table."""

    grid: Grid
    keys: dict[int, int]
    runs: list[Ints]
    is_words: Flags

    def tables(self) -> list[tuple[int, int]]:
        """The first and last row of each, longest first."""
        tables = [[self.runs[0][0], self.runs[0][-1], len(self.runs[0])]]
        for run in self.runs[1:]:
            first, last, size = tables[-1]
            if self.carries_on(first, last, size, run):
                tables[-1] = [first, run[-1], size + len(run)]
            else:
                tables.append([run[0], run[-1], len(run)])
        by_size = sorted(tables, key=lambda table: (-table[2], -table[0]))
        return [(int(first), int(last)) for first, last, _ in by_size[:MOST_TABLES]]

    def carries_on(self, first: int, last: int, size: int, run: Ints) -> bool:
        width, next_width = self.grid.widths[[last, run[0]]]
        gap = np.arange(last + 1, run[0])
        headings = gap[self.is_words[gap] & (self.grid.widths[gap] >= next_width)]
        is_headed = first > 0 and self.is_words[first - 1]
        repeats = is_headed and any(self.grid.row(h) == self.grid.row(first - 1) for h in headings)
        is_new = len(headings) > 0 and not repeats
        steps = (self.x[run[0]] - self.x[last]) / self.step if self.step else None
        if min(self.keys) > 0 and self.labels_start_again(first, last, run[0]):
            return False
        if size < FEW:
            is_next = steps is not None and 0 < steps <= (FAR if size > 1 else AFTER_ONE_ROW)
            return bool(width == next_width and not is_new and (is_headed or is_next))
        is_footer = len(run) < FEW and run is self.runs[-1]
        if steps is None:
            if next_width == 1:
                return not is_footer
            return not is_new and not (is_footer and (width != next_width or len(gap) > 1))
        if is_new and is_headed and headings[-1] == run[0] - 1:
            # Words over every column are a new header, unless x goes on as if they were a remark.
            names, new_names = self.grid.row(first - 1), self.grid.row(run[0] - 1)
            is_like_header = any(a and a == b for a, b in zip(names, new_names, strict=False))
            if width != next_width or is_like_header or (len(gap) > 1 and steps > NEXT):
                return False
        return bool(0 <= steps <= (FAR if is_new or is_footer else np.inf))

    def labels_start_again(self, first: int, last: int, following: int) -> bool:
        """As where each of several tables that run across opens with its row of times."""
        opening, closing, label = (
            self.grid.row(row)[: min(self.keys)] for row in (first, last, following)
        )
        was_x, is_x = (bool(re.search(X_NAME, " ".join(words))) for words in (closing, label))
        # A row of x under series starts a table, even where the one above had another.
        is_after_series = is_x and not was_x and (opening == label or following > last + FEW)
        return is_after_series or (opening == label != closing and (is_x or not any(label)))

    @cached_property
    def x(self) -> Floats:
        rows, (key, kind) = np.concatenate(self.runs), next(iter(self.keys.items()))
        cells, x = self.grid.take(rows, key), np.full(len(self.grid), np.nan)
        values, _ = read_dates(cells, None) if kind >= CellKind.DATE else read_numbers(cells, ".")
        x[rows] = values.astype(float)
        return x

    @cached_property
    def step(self) -> float:
        """The usual step of the first column, or 0 if that is no ordered x."""
        x = self.x[max(self.runs, key=len)]
        steps = np.diff(x[~np.isnan(x)])
        return float(np.median(steps[steps != 0])) if len(self.keys) > 1 and is_in_order(x) else 0.0
