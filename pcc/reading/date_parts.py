"""A date that is spread over several columns: finding them, and putting it together."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pcc.reading.cells.dates import calendar_days, first_month, month_numbers
from pcc.reading.cells.kinds import MOSTLY, NEARLY_ALL
from pcc.reading.grid import Values
from pcc.reading.names import bare
from pcc.reading.tables.table import Table
from pcc.solver.arrays import Floats, Ints

MOST_SEARCHED = 30  # A date's columns are among the first.
FEWEST_COLUMNS = 3  # a year, a month and something to fit
SHORTEST_MONTH = 28  # days
DATED_ROWS = 400  # They take daily rows into a second year.
LEAST_FITTING = 0.8  # Some tables give each year's total as a thirteenth month.


class Part(NamedTuple):
    names: str  # a pattern
    least: int
    most: float
    seconds: int = 0  # in each unit, unless the calendar decides


QUARTER = "quarter|qtr|quartal|trimestre|kwartaal"
YEAR = Part("year|yr|y{2,4}|jahr|jaar|ann[ée]e|an|a[nñ]o|anno", 1000, 2300)
MONTH = Part(f"month|mon?|mm|mn|mth|monat|maand|mois|m[eê]s|mese|{QUARTER}", 1, 12)
DAY = Part("day|dd|dy|da|tag|dag|jour|d[ií]a|giorno", 1, 31)
HOUR = Part("hour|hr|hh|stunde|uur|heure|hora|ora", 0, 24, seconds=3600)
MINUTE = Part("minute|min|mm|mn|minuto|minuut", 0, 59, seconds=60)
SECOND = Part("second|sec|ss", 0, 60, seconds=1)
DAY_OF_YEAR = Part(
    "doy|day.?of.?year|yday|julian.?day|jday", 1, np.nextafter(367, 0), seconds=24 * 3600
)
DateParts = dict[int, Part]  # by column, from the year down


@dataclass(frozen=True)
class SpreadDate:
    table: Table
    numbers: Callable[[int, Ints | None], Floats]  # those of a column, in some rows or in all

    def find_parts(self) -> DateParts:
        """The columns of a year and at least one finer part; or none."""
        table = self.table
        has_whole_dates = (table.date_share > MOSTLY).any()
        if has_whole_dates or table.is_transposed or table.width < FEWEST_COLUMNS:
            return {}

        parts: DateParts = {}
        has_named_year = self._by_name(YEAR, parts) is not None
        for part in (YEAR, MONTH, DAY, HOUR, MINUTE, SECOND):
            column = self._by_name(part, parts)
            # Without a year by name, "mm" may be millimetres.
            is_trusted = column is not None and has_named_year
            if part in (YEAR, MONTH, DAY) and not is_trusted:
                column = self._by_values(part, parts)
            if column is None:
                break
            parts[column] = part
        if len(parts) == 1:
            column = self._by_name(DAY_OF_YEAR, parts)
            if column is not None:
                parts[column] = DAY_OF_YEAR

        left_to_fit = set(table.usable) - set(parts)
        return parts if len(parts) > 1 and left_to_fit else {}

    def dates(self, parts: DateParts, rows: Ints | None) -> Values:
        """NaT for a row whose parts make no date."""
        fields = {part: self._values(column, part, rows) for column, part in parts.items()}
        years = fields[YEAR]
        ones = np.ones(len(years))
        days = calendar_days(years, fields.get(MONTH, ones), fields.get(DAY, ones))
        seconds = np.zeros(len(years))
        for part, values in fields.items():
            seconds += (values - part.least) * part.seconds
        microseconds = np.round(seconds * 1e6)
        return np.asarray(days + microseconds.astype("timedelta64[us]"))

    def _by_name(self, part: Part, found: DateParts) -> int | None:
        for column, name in enumerate(self.table.given_names[:MOST_SEARCHED]):
            is_named = re.fullmatch(part.names, bare(name))
            if is_named and column not in found and self._fits(column, part):
                return column
        return None

    def _by_values(self, part: Part, found: DateParts) -> int | None:
        """With no telling name: the first column, or the one after the last that was found."""
        column = list(found)[-1] + 1 if found else 0
        if column >= self.table.width or not self._fits(column, part):
            return None
        is_month_name = part is MONTH and self.table.is_text[column]
        if part is YEAR or is_month_name or self._counts_within(column, part, found[column - 1]):
            return column
        return None

    def _counts_within(self, column: int, part: Part, coarser: Part) -> bool:
        """Does the column count up, and start again whenever the one before it steps?"""
        rows = self.table.rows[:DATED_ROWS]
        values = self._values(column, part, rows)
        steps = np.diff(values)
        is_within = np.diff(self._values(column - 1, coarser, rows)) == 0
        is_counting = np.isin(steps[is_within], (0, 1))
        counts_up = is_counting.sum() > NEARLY_ALL * len(is_counting)
        reaches_end = np.nanmax(values) >= min(part.most, SHORTEST_MONTH)
        starts_again = (steps[~is_within] < 0).all()
        return bool(counts_up and reaches_end and starts_again)

    def _fits(self, column: int, part: Part) -> bool:
        if self.table.is_time[column]:
            return False
        values = self._values(column, part, self.table.rows[:DATED_ROWS])
        # Only a day of the year may have a fraction.
        is_fitting = values > 0 if part is DAY_OF_YEAR else values % 1 == 0
        return bool(is_fitting.mean() > LEAST_FITTING)

    def _values(self, column: int, part: Part, rows: Ints | None) -> Floats:
        """NaN for those outside the part's range."""
        table = self.table
        if part is MONTH and table.is_text[column]:
            return month_numbers(table.cells(column, rows))
        values = self.numbers(column, rows)
        if re.fullmatch(QUARTER, bare(table.given_names[column])):
            values = first_month(values)
        is_in_range = (values >= part.least) & (values <= part.most)
        return np.where(is_in_range, values, np.nan)
