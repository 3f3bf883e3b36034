"""The values in a table's columns: numbers, dates, or a date that is spread over several."""

from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from pcc.errors import InputError
from pcc.reading.cells.dates import IN_UTC, finest_periods, read_dates
from pcc.reading.cells.epochs import serial_days, unix_dates
from pcc.reading.cells.kinds import NUMBERS, CellKind, kinds_of, matches
from pcc.reading.cells.numbers import MARKS, as_floats, evident_mark, holding, read_numbers
from pcc.reading.cells.times import read_durations
from pcc.reading.date_parts import DateParts, SpreadDate
from pcc.reading.grid import Cells, Values
from pcc.reading.names import Key
from pcc.reading.notes import LONGEST_QUOTED, Note
from pcc.reading.options import DATE, Options
from pcc.reading.tables.table import Table
from pcc.solver.arrays import Floats, Ints
from pcc.words import count

# A column with more unreadable cells than this has been misunderstood.
MOST_UNREADABLE = 0.4
FIRST_ROWS = 200  # enough to see whether a column counts the rows
COMPACT = (  # a date such as 20240311
    r"^((?:1[89]|20)\d\d)(0[1-9]|1[012])"
    r"(?:(0[1-9]|[12]\d|3[01])(?:([01]\d|2[0-3])(?:([0-5]\d)([0-5]\d)?)?)?)?$|^$"
)


@dataclass(eq=False)
class Columns:
    table: Table
    options: Options
    f: int | None = None  # If it holds durations, they are not the times of the dates before it.
    _marks: dict[int, tuple[str, list[str]]] = field(default_factory=dict)

    def values(
        self, column: Key, as_x: bool = False, rows: Ints | None = None
    ) -> tuple[Values, list[Note]]:
        """The values of a column, ROW or DATE, and notes on them. Given `rows`, it is a glance."""
        table = self.table
        if column == DATE:
            return SpreadDate(table, self.floats).dates(self.date, rows), []
        if not isinstance(column, int):
            return np.arange(1.0, len(table.rows) + 1), []

        typed = table.grid.typed(column)
        if typed is None:
            values, notes = self._parsed(column, as_x, rows)
        else:
            values, notes = _typed_values(typed if rows is None else typed.take(rows))
        if values.dtype.kind == "f":
            for code in _numbers_among(self.options.missing):
                values[values == code] = np.nan
        if as_x and self.options.unix and not table.is_time[column]:
            values, unit = unix_dates(values)
            notes.append(f"The numbers were read as Unix times in {unit}, and so in UTC.")
        name = table.quoted(column)
        return values, [Note(f"In {name}: {_uncapitalised(note)}") for note in notes]

    @cached_property
    def date(self) -> DateParts:
        """The columns that make a date between them, if any do."""
        return SpreadDate(self.table, self.floats).find_parts()

    def floats(self, column: int, rows: Ints | None) -> Floats:
        values, _ = self.values(column, rows=rows)
        return values.astype(float)

    def first_values(self, column: int) -> Floats:
        return self.floats(column, self.table.rows[:FIRST_ROWS])

    def glance(self, column: int) -> Values:
        """The first values and a sample of the rest, without holes."""
        rows = np.union1d(self.table.rows[:FIRST_ROWS], self.table.sample)
        values, _ = self.values(column, rows=rows)
        return np.asarray(values[~pd.isna(values)])

    def _parsed(self, column: int, as_x: bool, rows: Ints | None) -> tuple[Values, list[str]]:
        table = self.table
        cells = self._cells(column, rows)
        on_periods: list[str] = []
        if table.date_share[column]:
            cells, on_periods = finest_periods(cells)

        values: Values
        if table.is_time[column] and column == self.f:
            values, notes = read_durations(cells)
        elif table.is_time[column] or on_periods:
            values, notes = read_dates(cells, self.options.dayfirst)
            notes = on_periods + notes
        elif as_x and not self.options.unix:
            values, notes = self._numbers_or_dates(column, cells)
        else:
            values, notes = self._numbers(column, cells)
        if rows is None:
            notes += self._on_unreadable(column, cells, values)
        return values, notes

    def _cells(self, column: int, rows: Ints | None) -> Cells:
        """With any time from the columns that follow, and without the words that mean missing."""
        cells = self.table.cells(column, rows)
        for follower in self.table.followers(column):
            if follower != self.f:
                following = self.table.cells(follower, rows)
                cells = pc.binary_join_element_wise(cells, following, " ")
        words = [word for word in self.options.missing if isinstance(word, str)]
        if words:
            is_missing = pc.is_in(cells, pa.array(words))
            cells = pc.if_else(is_missing, "", cells)
        return cells

    def _numbers_or_dates(self, column: int, cells: Cells) -> tuple[Values, list[str]]:
        if _are_compact_dates(cells):
            return _compact_dates(cells), ["The digits were read as dates."]
        values, notes = self._numbers(column, cells)
        days = serial_days(self.table.names[column], values)
        if days is not None:
            return days, ["The numbers were read as a spreadsheet's count of days."]
        return values, notes

    def _numbers(self, column: int, cells: Cells) -> tuple[Values, list[str]]:
        if column not in self._marks:
            self._marks[column] = self._mark(column)
        mark, doubts = self._marks[column]
        values, notes = read_numbers(cells, mark)
        return values, doubts + notes

    def _mark(self, column: int) -> tuple[str, list[str]]:
        """The decimal mark: by the column's evidence, else the table's, else the likelier."""
        if self.options.decimal:
            return self.options.decimal, []
        table = self.table
        cells = table.cells(column, table.sample)
        mark, doubtful = evident_mark(cells)
        if not mark and len(table.sample) < len(table.rows):
            # A sample that proves nothing may have missed the few cells that do.
            cells = table.cells(column)
            if holding(cells, ",") or holding(cells, "."):
                mark, doubtful = evident_mark(pc.unique(cells))
        if mark:
            return mark, []
        if not doubtful:
            return ".", []
        return self._mark_in_doubt(cells, doubtful)

    def _mark_in_doubt(self, cells: Cells, doubtful: str) -> tuple[str, list[str]]:
        """For a column whose cells could have either, as `doubtful` could."""
        separator = self.table.grid.separator
        # Between commas a point is a decimal point, unless some number has a comma in it.
        if separator == "," and not holding(self._sampled_numbers, ",") and not holding(cells, ","):
            return ".", []
        if self._table_mark and self._table_mark in doubtful:
            return self._table_mark, []
        mark = self._table_mark or _likelier_mark(cells, doubtful, separator)
        return mark, [
            f"“{doubtful}” is in doubt. The decimal mark was taken to be a {MARKS[mark]}. "
            "If that is wrong, set the decimal mark."
        ]

    @cached_property
    def _sampled_numbers(self) -> Cells:
        """From the whole table."""
        table = self.table
        places, columns = np.nonzero(np.isin(table.kinds, NUMBERS))
        return table.grid.take(table.sample[places], columns)

    @cached_property
    def _table_mark(self) -> str | None:
        mark, _ = evident_mark(self._sampled_numbers)
        return mark

    def _on_unreadable(self, column: int, cells: Cells, values: Values) -> list[str]:
        """Refuses a column that would lose too many cells."""
        table = self.table
        holes = np.flatnonzero(pd.isna(values))
        bad = holes[kinds_of(cells.take(holes)) >= CellKind.TEXT]
        if not len(bad):
            return []
        lost = count(len(bad), "cell")
        first_cell = cells[bad[0]].as_py()
        where = "in column" if table.is_transposed else "on line"
        example = f"“{first_cell[:LONGEST_QUOTED]}” {where} {table.lines[bad[0]]}"

        readable = len(cells) - len(holes)
        are_too_many = len(bad) > MOST_UNREADABLE * (readable + len(bad))
        # One word again and again, such as a detector's OVER, is a reading that failed.
        words = pc.unique(cells.take(bad))
        is_one_word = len(words) == 1 and not matches(words, r"\d")[0]
        if are_too_many and not (is_one_word and readable):
            raise InputError(
                f"The {table.column_word} {table.quoted(column)} cannot be read as numbers in one "
                f"unit, or as dates in one format: {lost} would be lost, such as {example}."
            )
        return [f"{lost} could not be read, such as {example}."]


def _likelier_mark(cells: Cells, doubtful: str, separator: str) -> str:
    if separator == ";":
        return ","
    if separator == "," or "," not in doubtful:
        return "."
    # Beside 950, the cell 1,020 is more likely a thousand and twenty.
    has_hundreds = matches(cells, r"^\d{3}$").any()
    return "." if has_hundreds else ","


def _numbers_among(missing: tuple[str | float, ...]) -> list[float]:
    numbers = []
    for code in missing:
        plain = str(code).replace("−", "-").replace(",", ".")
        with suppress(ValueError):  # It is a word.
            numbers.append(float(plain))
    return numbers


def _are_compact_dates(cells: Cells) -> bool:
    """The first rows spare most columns the look at them all."""
    return bool(matches(cells[:FIRST_ROWS], COMPACT).all() and matches(cells, COMPACT).all())


def _compact_dates(cells: Cells) -> Values:
    spelt = pc.replace_substring_regex(cells, COMPACT, r"\1-\2-\3 \4:\5:\6")
    dates, _ = read_dates(pc.utf8_rtrim(spelt, "-: "), dayfirst=None)
    return dates


def _typed_values(typed: Any) -> tuple[Values, list[str]]:
    if not pa.types.is_temporal(typed.type):
        return as_floats(typed), []
    if pa.types.is_time(typed.type):
        typed = typed.cast(pa.time64("ns")).view(pa.duration("ns"))
    notes = []
    if pa.types.is_timestamp(typed.type) and typed.type.tz:
        typed = typed.view(pa.timestamp(typed.type.unit))
        notes.append(IN_UTC)
    values = np.array(typed)
    if values.dtype.kind == "m":
        return values / np.timedelta64(1, "s"), ["The durations were read as seconds."]
    fine_enough = np.promote_types(values.dtype, "datetime64[us]")
    return values.astype(fine_enough, copy=False), notes


def _uncapitalised(sentence: str) -> str:
    return sentence[0].lower() + sentence[1:]
