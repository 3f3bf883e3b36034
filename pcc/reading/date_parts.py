"""A date that is spread over columns of years, months and perhaps days and hours."""

import re
from typing import NamedTuple

import numpy as np

from pcc.reading.cells.dates import DAY_SECONDS, Dates, calendar_days, month_numbers
from pcc.reading.cells.kinds import MOSTLY, NEARLY_ALL
from pcc.reading.columns import Columns
from pcc.reading.names import bare
from pcc.solver.arrays import Floats, Ints


class Part(NamedTuple):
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
DAY_OF_YEAR = Part("doy|day.?of.?year|yday|julian.?day|jday", 1, np.nextafter(367, 0), DAY_SECONDS)
MOST_SEARCHED = 30  # A date's columns are among the first.
FEWEST_COLUMNS = 3  # a year, a month and something to fit
SHORTEST_MONTH = 28  # days
FIRST_ROWS = 400  # They take daily rows into a second year.
LEAST_FITTING = 0.8  # Some tables give each year's total as a thirteenth month.

DateParts = dict[int, Part]  # by column, from the year down


def date_parts(columns: Columns) -> DateParts:
    """The year and at least one finer part; or none."""
    table, parts = columns.table, DateParts()
    if table.is_transposed or table.width < FEWEST_COLUMNS or (table.date_share > MOSTLY).any():
        return {}
    names = [bare(name) for name in table.given_names[:MOST_SEARCHED]]

    def by_name(part: Part) -> int | None:
        named = (c for c, name in enumerate(names) if re.fullmatch(part.names, name))
        return next((c for c in named if c not in parts and _fits(columns, c, part)), None)

    has_year = by_name(YEAR) is not None
    for part in (YEAR, MONTH, DAY, HOUR, MINUTE, SECOND):
        column = by_name(part)
        # Without a year by name, "mm" may be millimetres.
        if not part.seconds and (column is None or not has_year):
            column = _by_values(columns, parts, part)
        if column is None:
            break
        parts[column] = part
    if len(parts) == 1 and (column := by_name(DAY_OF_YEAR)) is not None:
        parts[column] = DAY_OF_YEAR
    return parts if len(parts) > 1 and set(table.usable) - set(parts) else {}


def _by_values(columns: Columns, parts: DateParts, part: Part) -> int | None:
    """With no telling name: the first column, or the next one if it starts again as that steps."""
    table, column = columns.table, [-1, *parts][-1] + 1
    if column >= table.width or not _fits(columns, column, part):
        return None
    if part is YEAR or (part is MONTH and table.is_text[column]):
        return column
    rows = table.rows[:FIRST_ROWS]
    values = _values(columns, column, part, rows)
    is_same = np.diff(_values(columns, column - 1, parts[column - 1], rows)) == 0
    steps = np.diff(values)
    is_counting = np.isin(steps[is_same], (0, 1)).sum() > NEARLY_ALL * is_same.sum()
    reaches_end = np.nanmax(values) >= min(part.most, SHORTEST_MONTH)
    return column if is_counting and reaches_end and (steps[~is_same] < 0).all() else None


def _values(columns: Columns, column: int, part: Part, rows: Ints | None) -> Floats:
    table = columns.table
    if part is MONTH and table.is_text[column]:
        return month_numbers(table.cells(column, rows))
    values = columns.values(column, rows=rows)[0].astype(float)
    return 3 * values - 2 if re.fullmatch(QUARTER, bare(table.given_names[column])) else values


def _fits(columns: Columns, column: int, part: Part) -> bool:
    if columns.table.is_time[column]:
        return False
    values = _values(columns, column, part, columns.table.rows[:FIRST_ROWS])
    fits = (values >= part.least) & (values <= part.most)
    return bool((fits & ((values % 1 == 0) | (part is DAY_OF_YEAR))).mean() > LEAST_FITTING)


def dates_from(columns: Columns, parts: DateParts, rows: Ints | None = None) -> Dates:
    """NaT for a row whose parts make no date."""
    fields = {}
    for column, part in parts.items():
        values = _values(columns, column, part, rows)
        fields[part] = np.where((values >= part.least) & (values <= part.most), values, np.nan)
    ones = np.ones(len(fields[YEAR]))
    days = calendar_days(fields[YEAR], fields.get(MONTH, ones), fields.get(DAY, ones))
    seconds = np.sum([(fields[part] - part.least) * part.seconds for part in fields], axis=0)
    return np.asarray(days + np.round(seconds * 1e6).astype("timedelta64[us]"))
