"""Which rows are the table, among titles, settings, remarks and totals."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pcc.errors import InputError
from pcc.reading.cells.dates import read_dates
from pcc.reading.cells.kinds import Kind, kinds_in_column, matches, survey
from pcc.reading.cells.numbers import read_numbers
from pcc.reading.grid import Grid
from pcc.solver.arrays import Flags, Floats, Ints

REMARK = r"^(#|//)"
ASIDE = (
    rf"(?i){REMARK}|^(((grand |sub)?totals?|sum|summe|mean|average|median|min|max|std|stdev):?$)"
)
# Fewer rows than this, cut off by text, may be numbers in a preamble or a footer.
FEW = 3


def key_columns(grid: Grid) -> tuple[dict[int, int], float]:
    """The first two columns of values in the typical row, with their kinds, and their weight."""
    rows, kinds = survey(grid, np.arange(len(grid)))
    # A time after a date is part of it.
    kinds[:, 1:][(kinds[:, :-1] == Kind.DATE) & (kinds[:, 1:] == Kind.TIME)] = Kind.EMPTY
    kinds = kinds[(kinds >= Kind.NUMBER).any(axis=1)]
    if not len(kinds):
        return {}, 0
    values, each = np.cumsum(kinds >= Kind.NUMBER, axis=1), np.arange(len(kinds))
    first = (values == 1).argmax(axis=1)
    second = np.maximum((values == 2).argmax(axis=1), first)
    # A setting starts with its name, and prose has words between its numbers.
    words = np.cumsum(kinds == Kind.TEXT, axis=1)
    weights = np.where(second > first, 2, 1) * np.where(words[each, first], 0.05, 1)
    weights *= np.where(words[each, second] > words[each, first], 0.5, 1)
    _, leaders, groups = np.unique(first * kinds.shape[1] + second, True, True)
    # A lone row counts for little: it may be a year on a line of its own.
    scores = np.bincount(groups, weights) - 0.9 * weights[leaders]
    best = int(scores.argmax())
    keys = (int(first[leaders[best]]), int(second[leaders[best]]))
    usual = {key: int(np.bincount(kinds[groups == best, key]).argmax()) for key in keys}
    return usual, scores[best] * len(grid) / len(rows)


@dataclass(frozen=True, eq=False)
class Block:
    rows: Ints
    keys: list[int]
    strays: Ints  # rows of values that lie apart from the table
    blank: Flags


def find_block(grid: Grid) -> Block:
    keys, _ = key_columns(grid)
    if not keys:
        raise InputError("No table of numbers was found.")
    rows = np.arange(len(grid))
    kinds = [kinds_in_column(grid.take(rows, key), usual) for key, usual in keys.items()]
    valued = [
        (found == usual) | ((usual == Kind.WITH_UNIT) & (found == Kind.NUMBER))
        for found, usual in zip(kinds, keys.values(), strict=True)
    ]
    worded = [~own & (found >= Kind.TEXT) for found, own in zip(kinds, valued, strict=True)]
    # A bad cell beside a good first one is a hole in the table, not an end of it.
    is_text = worded[0] | (worded[-1] & ~valued[0])
    is_words = worded[0] & worded[-1]
    is_words[is_words] = ~matches(grid.take(rows[is_words], 0), REMARK)
    if min(keys) > 0 and (asides := matches(grid.take(rows, 0), ASIDE)).mean() < 0.5:
        is_text |= asides
    blank = (kinds[0] == Kind.EMPTY) & (kinds[-1] == Kind.EMPTY)
    blank[blank] = grid.is_blank(rows[blank])

    whole = np.flatnonzero(valued[0] & valued[-1] & ~is_text)
    if not len(whole):
        raise InputError("No table of numbers was found.")
    runs = [whole]
    if is_text[whole[0] : whole[-1]].any():
        runs = np.split(whole, np.flatnonzero(np.diff(np.cumsum(is_text)[whole])) + 1)
    first, last = _Runs(grid, keys, runs, is_words).longest_table()
    strays = whole[(whole < first) | (whole > last)]

    # Rows at either end that only lack a value belong to it too.
    lacking = ~is_text & ~blank & (np.diff(grid.starts) > max(keys))
    lacking &= valued[0] | valued[-1] | (len(keys) == 1) & (kinds[0] == Kind.MISSING)
    lacking[:first] &= ~matches(grid.take(rows[:first], min(keys)), "^-{3,}$")
    first -= int(np.append(lacking[:first][::-1], False).argmin())
    last += int(np.append((lacking | valued[0] & ~is_text)[last + 1 :], False).argmin())
    inside = first + np.flatnonzero(~(is_text | blank)[first : last + 1])
    return Block(inside, list(keys), strays, blank)


@dataclass(eq=False)
class _Runs:
    """Stretches of whole rows with text between them. Some of them carry on one table."""

    grid: Grid
    keys: dict[int, int]
    runs: list[Ints]
    is_words: Flags

    def longest_table(self) -> tuple[int, int]:
        tables = [[self.runs[0][0], self.runs[0][-1], len(self.runs[0])]]
        for run in self.runs[1:]:
            first, last, size = tables[-1]
            if self.carries_on(first, last, size, run):
                tables[-1] = [first, run[-1], size + len(run)]
            else:
                tables.append([run[0], run[-1], len(run)])
        first, last, _ = max(reversed(tables), key=lambda table: table[2])
        return int(first), int(last)

    def carries_on(self, first: int, last: int, size: int, run: Ints) -> bool:
        width, next_width = self.grid.widths(np.array([last, run[0]]))
        gap = np.arange(last + 1, run[0])
        headings = gap[self.is_words[gap] & (self.grid.widths(gap) >= next_width)]
        is_headed = first > 0 and self.is_words[first - 1]
        repeats = is_headed and any(self.grid.row(h) == self.grid.row(first - 1) for h in headings)
        is_new = len(headings) > 0 and not repeats
        steps = (self.x[run[0]] - self.x[last]) / self.step if self.step else None
        if size < FEW:
            is_next = steps is not None and 0 < steps <= (10 if size > 1 else 3)
            return bool(width == next_width and not is_new and (is_headed or is_next))
        is_footer = len(run) < FEW and run is self.runs[-1]
        if steps is None:
            if next_width == 1:
                return not is_footer
            return not is_new and not (is_footer and (width != next_width or len(gap) > 1))
        return bool(0 <= steps <= (10 if is_new or is_footer else np.inf))

    @cached_property
    def x(self) -> Floats:
        rows, (key, kind) = np.concatenate(self.runs), next(iter(self.keys.items()))
        cells, x = self.grid.take(rows, key), np.full(len(self.grid), np.nan)
        values = read_dates(cells, None)[0] if kind >= Kind.DATE else read_numbers(cells, ".")[0]
        x[rows] = values.astype(float)
        return x

    @cached_property
    def step(self) -> float:
        """The usual step of the first column, or 0 if that is no ordered x."""
        steps = np.diff(self.x[max(self.runs, key=len)])
        steps = steps[np.isfinite(steps) & (steps != 0)]
        is_ordered = len(self.keys) > 1 and len(steps) and abs(np.sign(steps).mean()) > 0.9
        return float(np.median(steps)) if is_ordered else 0.0
