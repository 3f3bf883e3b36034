"""A file's table: where it is, what its columns are called, and their values on request."""

from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from pcc.data.reading.block import find_block
from pcc.data.reading.dates import read_dates, serial_days
from pcc.data.reading.grid import Cells, Grid, check_shape
from pcc.data.reading.header import find_header
from pcc.data.reading.kinds import TIME, Kind, kinds_of, matches, survey
from pcc.data.reading.numbers import MARKS, evident_mark, read_numbers
from pcc.errors import InputError
from pcc.solver.arrays import Ints
from pcc.solver.words import count, listing

# A column with more unreadable cells than this has been misunderstood.
MOST_UNREADABLE = 0.4
COMPACT_DATE = (
    r"^((?:1[89]|20)\d\d)(0[1-9]|1[012])"
    r"(?:(0[1-9]|[12]\d|3[01])(?:([01]\d|2[0-3])(?:([0-5]\d)([0-5]\d)?)?)?)?$|^$"
)


@dataclass(frozen=True)
class Spelling:
    """The reader's options for cells. None leaves the choice to the evidence."""

    decimal: str | None = None
    dayfirst: bool | None = None
    missing: Collection[str | float] = ()

    def blank(self, values: NDArray[Any]) -> NDArray[Any]:
        """Set the numbers that stand for none to NaN, in place."""
        for mark in self.missing if values.dtype.kind == "f" else ():
            with suppress(ValueError):
                values[values == float(str(mark).replace("−", "-").replace(",", "."))] = np.nan
        return values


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

    def values(
        self, column: int, spelling: Spelling, as_x: bool = False, rows: Ints | None = None
    ) -> tuple[NDArray[Any], list[str]]:
        """A column's values, and notes on them. Given `rows`, it is only a glance."""
        cells, lines = self.cells(column, rows)
        for follower in self.followers(column):
            cells = pc.binary_join_element_wise(cells, self.cells(follower, rows)[0], " ")
        if words := [word for word in spelling.missing if isinstance(word, str)]:
            cells = pc.if_else(pc.is_in(cells, pa.array(words)), "", cells)
        if self.is_time(column):
            values, notes = read_dates(cells, spelling.dayfirst)
        elif as_x and all(matches(some, COMPACT_DATE).all() for some in (cells[:9], cells)):
            spelt = pc.replace_substring_regex(cells, COMPACT_DATE, r"\1-\2-\3 \4:\5:\6")
            dashed = pc.utf8_rtrim(spelt, "-: ")
            values, notes = read_dates(dashed, None)[0], ["The digits were read as dates."]
        else:
            mark, doubts = (spelling.decimal, []) if spelling.decimal else self.mark(column)
            values, notes = read_numbers(cells, mark)
            notes = doubts + notes
            if as_x and (days := serial_days(self.names[column], values)) is not None:
                values, notes = days, ["The numbers were read as a spreadsheet's count of days."]
        if rows is None:
            notes += self._unreadable(column, cells, lines, np.flatnonzero(pd.isna(values)))
        notes = [f"In “{self.names[column]}”: {note[0].lower()}{note[1:]}" for note in notes]
        return spelling.blank(values), notes

    def mark(self, column: int) -> tuple[str, list[str]]:
        """The decimal mark: by the column's evidence, else the table's, else the likelier."""
        cells = self.grid.take(self.sample, column)
        if self.grid.separator == "," and not matches(cells, r",|\..*\.").any():
            return ".", []
        mark, doubtful = evident_mark(cells)
        if mark or not doubtful:
            return mark or ".", []
        separator = self.grid.separator
        if separator == "," and "." in doubtful:
            return ".", []
        # Beside 950, the cell 1,020 is more likely a thousand and twenty.
        is_count = "," in doubtful and matches(cells, r"^\d{3}$").any()
        is_comma = separator == ";" or ("," in doubtful and separator != "," and not is_count)
        mark = self._evident_mark or ("," if is_comma else ".")
        if self._evident_mark and mark in doubtful:
            return mark, []
        return mark, [
            f"“{doubtful}” is in doubt. The decimal mark was taken to be a {MARKS[mark]}. "
            "If that is wrong, set the decimal mark."
        ]

    @cached_property
    def _evident_mark(self) -> str | None:
        places, columns = np.nonzero(np.isin(self.kinds, (Kind.NUMBER, Kind.WITH_UNIT)))
        return evident_mark(self.grid.take(self.sample[places], columns))[0]

    def _unreadable(self, column: int, cells: Cells, lines: Ints, holes: Ints) -> list[str]:
        bad = holes[kinds_of(cells.take(holes)) >= Kind.TEXT]
        if not len(bad):
            return []
        example = f"“{cells[bad[0]].as_py()[:40]}” on line {lines[bad[0]]}"
        if len(bad) > MOST_UNREADABLE * (len(cells) - len(holes) + len(bad)):
            raise InputError(
                f"The column “{self.names[column]}” cannot be read as numbers in one unit, or as "
                f"dates in one format: {count(len(bad), 'cell')} would be lost, such as {example}."
            )
        return [f"{count(len(bad), 'cell')} could not be read, such as {example}."]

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
