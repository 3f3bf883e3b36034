"""The values in a table's columns: numbers, dates, or a date that is spread over several."""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from pcc.errors import InputError
from pcc.reading.cells import dates, epochs, times
from pcc.reading.cells.kinds import MOSTLY, NEARLY_ALL, NUMBERS, CellKind, kinds_of, matches
from pcc.reading.cells.numbers import MARKS, as_floats, evident_mark, holding, read_numbers
from pcc.reading.grid import Cells, Values
from pcc.reading.names import Key, bare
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
MOST_SEARCHED = 30  # A date's columns are among the first.
FEWEST_COLUMNS = 3  # a year, a month and something to fit
SHORTEST_MONTH = 28  # days
DATED_ROWS = 400  # They take daily rows into a second year.
LEAST_FITTING = 0.8  # Some tables give each year's total as a thirteenth month.


class Part(NamedTuple):
    """Of a date that is spread over several columns."""

    names: str
    least: int
    most: float
    seconds: int = 0  # in each unit, unless the calendar decides


QUARTER = "quarter|qtr|quartal|trimestre|kwartaal"
YEAR = Part("year|yr|y{2,4}|jahr|jaar|ann[ée]e|an|a[nñ]o|anno", 1000, 2300)
MONTH = Part(f"month|mon?|mm|mn|mth|monat|maand|mois|m[eê]s|mese|{QUARTER}", 1, 12)
DAY = Part("day|dd|dy|da|tag|dag|jour|d[ií]a|giorno", 1, 31)
HOUR = Part("hour|hr|hh|stunde|uur|heure|hora|ora", 0, 24, 3600)
MINUTE = Part("minute|min|mm|mn|minuto|minuut", 0, 59, 60)
SECOND = Part("second|sec|ss", 0, 60, 1)
DAY_OF_YEAR = Part("doy|day.?of.?year|yday|julian.?day|jday", 1, np.nextafter(367, 0), 24 * 3600)
DateParts = dict[int, Part]  # by column, from the year down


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
        if column == DATE:
            return _dates_from_parts(self, rows), []
        if not isinstance(column, int):
            return np.arange(1.0, len(self.table.rows) + 1), []
        if (typed := self.table.grid.typed(column)) is not None:
            values, notes = _typed_values(typed if rows is None else typed.take(rows))
        else:
            values, notes = self._parsed(column, as_x, rows)
        for code in self.options.missing if values.dtype.kind == "f" else ():
            with suppress(ValueError):  # It is a word.
                values[values == float(str(code).replace("−", "-").replace(",", "."))] = np.nan
        if as_x and self.options.unix and not self.table.is_time[column]:
            values, unit = epochs.unix_dates(values)
            notes.append(f"The numbers were read as Unix times in {unit}, and so in UTC.")
        name = self.table.quoted(column)
        return values, [Note(f"In {name}: {note[0].lower()}{note[1:]}") for note in notes]

    def _parsed(self, column: int, as_x: bool, rows: Ints | None) -> tuple[Values, list[str]]:
        table = self.table
        cells = table.cells(column, rows)
        for follower in [each for each in table.followers(column) if each != self.f]:
            cells = pc.binary_join_element_wise(cells, table.cells(follower, rows), " ")
        if words := [word for word in self.options.missing if isinstance(word, str)]:
            cells = pc.if_else(pc.is_in(cells, pa.array(words)), "", cells)
        values: Values
        may_be_dates = as_x and not self.options.unix
        cells, periods = dates.finest_periods(cells) if table.date_share[column] else (cells, [])
        if table.is_time[column] and column == self.f:
            values, notes = times.read_durations(cells)
        elif table.is_time[column] or periods:
            values, notes = dates.read_dates(cells, self.options.dayfirst)
            notes = periods + notes
        elif may_be_dates and all(matches(c, COMPACT).all() for c in (cells[:FIRST_ROWS], cells)):
            spelt = pc.replace_substring_regex(cells, COMPACT, r"\1-\2-\3 \4:\5:\6")
            dashed = pc.utf8_rtrim(spelt, "-: ")
            values, notes = dates.read_dates(dashed, None)[0], ["The digits were read as dates."]
        else:
            if column not in self._marks:
                self._marks[column] = self._mark(column)
            mark, doubts = self._marks[column]
            values, notes = read_numbers(cells, mark)
            notes = doubts + notes
            days = epochs.serial_days(table.names[column], values) if may_be_dates else None
            if days is not None:
                values, notes = days, ["The numbers were read as a spreadsheet's count of days."]
        if rows is None:
            notes += self._unreadable(column, cells, np.flatnonzero(pd.isna(values)))
        return values, notes

    @cached_property
    def date(self) -> DateParts:
        """The columns of a year and at least one finer part; or none."""
        table, parts = self.table, DateParts()
        if table.is_transposed or table.width < FEWEST_COLUMNS or (table.date_share > MOSTLY).any():
            return {}
        names = [bare(name) for name in table.given_names[:MOST_SEARCHED]]

        def by_name(part: Part) -> int | None:
            named = (c for c, name in enumerate(names) if re.fullmatch(part.names, name))
            return next((c for c in named if c not in parts and _fits(self, c, part)), None)

        has_year = by_name(YEAR) is not None
        for part in (YEAR, MONTH, DAY, HOUR, MINUTE, SECOND):
            column = by_name(part)
            # Without a year by name, "mm" may be millimetres.
            if not part.seconds and (column is None or not has_year):
                column = _by_values(self, parts, part)
            if column is None:
                break
            parts[column] = part
        if len(parts) == 1 and (column := by_name(DAY_OF_YEAR)) is not None:
            parts[column] = DAY_OF_YEAR
        return parts if len(parts) > 1 and set(table.usable) - set(parts) else {}

    def first_values(self, column: int) -> Floats:
        return self.values(column, rows=self.table.rows[:FIRST_ROWS])[0].astype(float)

    def glance(self, column: int) -> Values:
        """The first values and a sample of the rest, without holes."""
        rows = np.union1d(self.table.rows[:FIRST_ROWS], self.table.sample)
        values = self.values(column, rows=rows)[0]
        return np.asarray(values[~pd.isna(values)])

    def _mark(self, column: int) -> tuple[str, list[str]]:
        """The decimal mark: by the column's evidence, else the table's, else the likelier."""
        if self.options.decimal:
            return self.options.decimal, []
        table, separator = self.table, self.table.grid.separator
        cells = table.cells(column, table.sample)
        mark, doubtful = evident_mark(cells)
        if not mark and len(table.sample) < len(table.rows):
            # A sample that proves nothing may have missed the few cells that do.
            cells = table.cells(column)
            if holding(cells, ",") or holding(cells, "."):
                mark, doubtful = evident_mark(pc.unique(cells))
        # Between commas a point is a decimal point, unless some number has a comma in it.
        is_plain = separator == "," and not (holding(self._numbers, ",") or holding(cells, ","))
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
        places, columns = np.nonzero(np.isin(self.table.kinds, NUMBERS))
        return self.table.grid.take(self.table.sample[places], columns)

    @cached_property
    def _evident_mark(self) -> str | None:
        return evident_mark(self._numbers)[0]

    def _unreadable(self, column: int, cells: Cells, holes: Ints) -> list[str]:
        table, bad = self.table, holes[kinds_of(cells.take(holes)) >= CellKind.TEXT]
        if not len(bad):
            return []
        where = "in column" if table.is_transposed else "on line"
        example = f"“{cells[bad[0]].as_py()[:LONGEST_QUOTED]}” {where} {table.lines[bad[0]]}"
        # One word again and again, such as a detector's OVER, is a reading that failed.
        words, readable = pc.unique(cells.take(bad)), len(cells) - len(holes)
        is_one_word = readable and len(words) == 1 and not matches(words, r"\d")[0]
        if len(bad) > MOST_UNREADABLE * (readable + len(bad)) and not is_one_word:
            raise InputError(
                f"The {table.column_word} {table.quoted(column)} cannot be read as numbers in one "
                f"unit, or as dates in one format: {count(len(bad), 'cell')} would be lost, "
                f"such as {example}."
            )
        return [f"{count(len(bad), 'cell')} could not be read, such as {example}."]


def _typed_values(typed: Any) -> tuple[Values, list[str]]:
    if not pa.types.is_temporal(typed.type):
        return as_floats(typed), []
    if pa.types.is_time(typed.type):
        typed = typed.cast(pa.time64("ns")).view(pa.duration("ns"))
    notes = []
    if pa.types.is_timestamp(typed.type) and typed.type.tz:
        typed = typed.view(pa.timestamp(typed.type.unit))
        notes.append(dates.IN_UTC)
    values = np.array(typed)
    if values.dtype.kind == "m":
        return values / np.timedelta64(1, "s"), ["The durations were read as seconds."]
    return values.astype(np.promote_types(values.dtype, "datetime64[us]"), copy=False), notes


def _by_values(columns: Columns, parts: DateParts, part: Part) -> int | None:
    """With no telling name: the first column, or the next one if it starts again as that steps."""
    table, column = columns.table, [-1, *parts][-1] + 1
    if column >= table.width or not _fits(columns, column, part):
        return None
    if part is YEAR or (part is MONTH and table.is_text[column]):
        return column
    rows = table.rows[:DATED_ROWS]
    values = _part_values(columns, column, part, rows)
    is_same = np.diff(_part_values(columns, column - 1, parts[column - 1], rows)) == 0
    steps = np.diff(values)
    is_counting = np.isin(steps[is_same], (0, 1)).sum() > NEARLY_ALL * is_same.sum()
    reaches_end = np.nanmax(values) >= min(part.most, SHORTEST_MONTH)
    return column if is_counting and reaches_end and (steps[~is_same] < 0).all() else None


def _part_values(columns: Columns, column: int, part: Part, rows: Ints | None) -> Floats:
    """NaN for those outside the part's range."""
    if part is MONTH and columns.table.is_text[column]:
        return dates.month_numbers(columns.table.cells(column, rows))
    values = columns.values(column, rows=rows)[0].astype(float)
    if re.fullmatch(QUARTER, bare(columns.table.given_names[column])):
        values = 3 * values - 2
    return np.where((values >= part.least) & (values <= part.most), values, np.nan)


def _fits(columns: Columns, column: int, part: Part) -> bool:
    if columns.table.is_time[column]:
        return False
    values = _part_values(columns, column, part, columns.table.rows[:DATED_ROWS])
    return bool(np.mean(values > 0 if part is DAY_OF_YEAR else values % 1 == 0) > LEAST_FITTING)


def _dates_from_parts(columns: Columns, rows: Ints | None) -> Values:
    """NaT for a row whose parts make no date."""
    fields = {part: _part_values(columns, c, part, rows) for c, part in columns.date.items()}
    ones = np.ones(len(fields[YEAR]))
    days = dates.calendar_days(fields[YEAR], fields.get(MONTH, ones), fields.get(DAY, ones))
    seconds = np.sum([(fields[part] - part.least) * part.seconds for part in fields], axis=0)
    return np.asarray(days + np.round(seconds * 1e6).astype("timedelta64[us]"))
