"""A table's layout: its rows, the names of its columns, and the kinds of cell in each."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pcc.reading.block import find_block
from pcc.reading.cells.kinds import TIME, Kind, matches, survey
from pcc.reading.cells.numbers import read_numbers
from pcc.reading.grid import Cells, Grid, check_shape
from pcc.reading.header import find_header
from pcc.solver.arrays import Ints
from pcc.words import count, listing


def on_lines(lines: Ints) -> str:
    starts = np.flatnonzero(np.diff(lines, prepend=-1) != 1)
    spans = zip(lines[starts[:6]], lines[np.append(starts[1:], len(lines))[:6] - 1], strict=True)
    words = [f"{first}–{last}" if last > first else str(first) for first, last in spans]
    return f"line{'s' * (len(lines) > 1)} {listing(words + ['others'] * (len(starts) > 6), 7)}"


class Table:
    def __init__(self, grid: Grid, origin: str, notes: list[str]) -> None:
        block = find_block(grid)
        self.grid, self.origin, self.rows, self.notes = grid, origin, block.rows, notes
        check_shape(len(self.rows), int(grid.widths(self.rows).max()))
        self.sample, self.kinds = survey(grid, self.rows)
        filled = np.flatnonzero((self.kinds != Kind.EMPTY).any(axis=0))
        self.width = int(max(filled[-1], *block.keys)) + 1
        names, header_rows = find_header(grid, int(self.rows[0]), block.keys, self.width)
        is_headed = names and not grid.is_blank(self.rows[:1] - 1)[0]
        if not is_headed and self._starts_with_names(block.keys):
            names, header_rows = grid.row(self.rows[0]), [self.rows[0]]
            self.rows, self.sample, self.kinds = self.rows[1:], self.sample[1:], self.kinds[1:]
        self.lines = grid.lines[self.rows]
        self.given_names = [name[:200] for name in names] + [""] * (self.width - len(names))
        self.names = _distinct(self.given_names[: self.width])

        passed_over = ~block.blank
        passed_over[: self.rows[-1]] = True
        passed_over[self.rows] = passed_over[header_rows] = False
        if len(lines := grid.lines[passed_over]):
            notes.append(f"Skipped {count(len(lines), 'line')} without data: {on_lines(lines)}.")
        inside = np.flatnonzero((passed_over & ~block.blank)[self.rows[0] : self.rows[-1]])
        if len(inside):
            row = self.rows[0] + inside[0]
            words = " ".join(grid.row(row))[:40].strip()
            notes[-1] += f" Line {grid.lines[row]}, within the table, has “{words}”."
        if len(block.strays) > 2:
            notes.append(
                f"There are {len(block.strays):,} more rows of values, on "
                f"{on_lines(grid.lines[block.strays])}. Text parts them from the longest table, "
                "which alone was read."
            )
        self._note_shape(len(names))

    def _starts_with_names(self, keys: list[int]) -> bool:
        """Names may be numbers, and then they pass for the first row."""
        if len(self.sample) < 2:
            return False
        first, is_valued = self.kinds[0], (self.kinds[1:] >= Kind.NUMBER).mean(axis=0) > 0.5
        is_valued[keys] = False
        is_worded = is_valued.sum() > 1 and (first[is_valued] == Kind.TEXT).all()
        return bool(first[keys[0]] == Kind.EMPTY or is_worded or self._starts_apart(keys))

    def _starts_apart(self, keys: list[int]) -> bool:
        """Whole numbers over decimals, and out of step with them: 0,1 from pandas, or a count."""
        whole = matches(self.grid.take(self.rows[:8, None], np.array(keys)), r"^\d+$")
        if len(whole) < 8 or len(keys) < 2 or not whole[:2].all() or whole[2:].any():
            return False
        first, *steps = np.diff(read_numbers(self.grid.take(self.rows[:8], keys[0]), ".")[0])
        return bool(min(steps) * max(steps) > 0 and not 0 <= first / max(steps, key=abs) < 20)

    def _note_shape(self, named: int) -> None:
        widths = self.grid.widths(self.rows)
        usual = int(np.bincount(widths).argmax())
        if self.grid.separator == " " and usual > 2:
            odd = widths != usual
        else:
            odd = widths > max(usual, named)
            odd[odd] = ~matches(self.grid.take(self.rows[odd], max(usual, named)), "^$")
        if odd.any():
            self.notes.append(
                f"Most rows have {count(usual, 'cell')}, but not those on "
                f"{on_lines(self.grid.lines[self.rows[odd]])}. Cells were counted from the left."
            )
        if len(self.rows) <= 2 and self.width > 4:
            self.notes.append("The data seems to run across the rows, but pcc reads down columns.")

    def share(self, *kinds: Kind) -> NDArray[np.float64]:
        """For each column, the share of its cells that are of these kinds."""
        return np.asarray(sum((self.kinds[:, : self.width] == kind).mean(axis=0) for kind in kinds))

    def is_time(self, column: int) -> bool:
        timed, numeric = self.share(Kind.DATE, Kind.TIME), self.share(Kind.NUMBER, Kind.WITH_UNIT)
        return bool(timed[column] > numeric[column])

    def followers(self, column: int) -> list[int]:
        """A date takes its time from the next column, and a time its AM or PM."""

        def share(column: int, pattern: str) -> float:
            return float(matches(self.grid.take(self.sample, column), pattern).mean())

        if not self.is_time(column):
            return []
        clock = column if share(column, ":") else column + 1
        times = [clock] if clock > column and share(clock, TIME) > 0.5 else []
        return times + [clock + 1] * (share(clock + 1, "(?i)^[ap]m$") > 0.5)

    def cells(self, column: int, rows: Ints | None) -> tuple[Cells, Ints]:
        """The cells of these rows, or of all, and their lines."""
        rows = self.rows if rows is None else rows
        return self.grid.take(rows, column), self.grid.lines[rows]

    def completed(self, column: int, values: NDArray[Any]) -> NDArray[Any]:
        """A column's values, given those of its `cells`. Only a long table has more."""
        return values

    def preview(self, rows: int = 6, columns: int = 30) -> pd.DataFrame:
        first = self.rows[:rows]
        cells = {
            name: self.grid.take(first, column).to_pylist()
            for column, name in enumerate(self.names[:columns])
        }
        return pd.DataFrame(cells, pd.Index(self.grid.lines[first]))


def _distinct(names: Sequence[str]) -> list[str]:
    taken: dict[str, None] = {}
    for place, given in enumerate(names, 1):
        name = given or f"column {place}"
        while name in taken:
            name += f" (column {place})"
        taken[name] = None
    return list(taken)
