"""The values in a table's columns, as numbers or dates."""

from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from pcc.errors import InputError
from pcc.reading.cells.dates import read_dates, serial_days
from pcc.reading.cells.kinds import Kind, kinds_of, matches
from pcc.reading.cells.numbers import MARKS, evident_mark, read_numbers
from pcc.reading.grid import Cells
from pcc.reading.tables.table import Table
from pcc.solver.arrays import Floats, Ints
from pcc.words import count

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


@dataclass(eq=False)
class Columns:
    table: Table
    spelling: Spelling

    def values(
        self, column: int, as_x: bool = False, rows: Ints | None = None
    ) -> tuple[NDArray[Any], list[str]]:
        """A column's values, and notes on them. Given `rows`, it is only a glance."""
        cells, lines = self.table.cells(column, rows)
        for follower in self.table.followers(column):
            cells = pc.binary_join_element_wise(cells, self.table.cells(follower, rows)[0], " ")
        if words := [word for word in self.spelling.missing if isinstance(word, str)]:
            cells = pc.if_else(pc.is_in(cells, pa.array(words)), "", cells)
        if self.table.is_time(column):
            values, notes = read_dates(cells, self.spelling.dayfirst)
        elif as_x and all(matches(some, COMPACT_DATE).all() for some in (cells[:9], cells)):
            spelt = pc.replace_substring_regex(cells, COMPACT_DATE, r"\1-\2-\3 \4:\5:\6")
            dashed = pc.utf8_rtrim(spelt, "-: ")
            values, notes = read_dates(dashed, None)[0], ["The digits were read as dates."]
        else:
            mark, doubts = self.mark(column)
            values, notes = read_numbers(cells, mark)
            notes = doubts + notes
            if as_x and (days := serial_days(self.table.names[column], values)) is not None:
                values, notes = days, ["The numbers were read as a spreadsheet's count of days."]
        if rows is None:
            notes += self._unreadable(column, cells, lines, np.flatnonzero(pd.isna(values)))
            values = self.table.completed(column, values)
        notes = [f"In “{self.table.names[column]}”: {note[0].lower()}{note[1:]}" for note in notes]
        return self.spelling.blank(values), notes

    def first_values(self, column: int) -> Floats:
        return self.values(column, rows=self.table.rows[:200])[0].astype(float)

    def glance(self, column: int) -> NDArray[Any]:
        """The first values and a sample of the rest, without holes."""
        values = self.values(column, rows=np.union1d(self.table.rows[:200], self.table.sample))[0]
        return np.asarray(values[~pd.isna(values)])

    def mark(self, column: int) -> tuple[str, list[str]]:
        """The decimal mark: by the column's evidence, else the table's, else the likelier."""
        if self.spelling.decimal:
            return self.spelling.decimal, []
        cells = self.table.grid.take(self.table.sample, column)
        separator = self.table.grid.separator
        # Between commas a point is a decimal point, unless some number has a comma in it.
        is_plain = separator == "," and not self._has_commas
        if is_plain and not matches(cells, r"\..*\.").any():
            return ".", []
        mark, doubtful = evident_mark(cells)
        if mark or not doubtful or is_plain:
            return mark or ".", []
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
    def _numbers(self) -> Cells:
        """A sample from the whole table."""
        places, columns = np.nonzero(np.isin(self.table.kinds, (Kind.NUMBER, Kind.WITH_UNIT)))
        return self.table.grid.take(self.table.sample[places], columns)

    @cached_property
    def _has_commas(self) -> bool:
        return bool(matches(self._numbers, ",").any())

    @cached_property
    def _evident_mark(self) -> str | None:
        return evident_mark(self._numbers)[0]

    def _unreadable(self, column: int, cells: Cells, lines: Ints, holes: Ints) -> list[str]:
        bad = holes[kinds_of(cells.take(holes)) >= Kind.TEXT]
        if not len(bad):
            return []
        name, where = self.table.names[column], "in column" if self.table.is_turned else "on line"
        example = f"“{cells[bad[0]].as_py()[:40]}” {where} {lines[bad[0]]}"
        # One word again and again, such as a detector's OVER, is a reading that failed.
        words, readable = pc.unique(cells.take(bad)), len(cells) - len(holes)
        is_one_word = readable and len(words) == 1 and not matches(words, r"\d")[0]
        if len(bad) > MOST_UNREADABLE * (readable + len(bad)) and not is_one_word:
            raise InputError(
                f"The {self.table.column_word} “{name}” cannot be read as numbers in one unit, "
                f"or as dates in one format: {count(len(bad), 'cell')} would be lost, "
                f"such as {example}."
            )
        return [f"{count(len(bad), 'cell')} could not be read, such as {example}."]
