"""A date that is spread over columns of years, months and perhaps days and hours."""

import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pcc.reading.cells.dates import DAY_SECONDS, YEAR_MONTHS, calendar_days
from pcc.reading.cells.kinds import MOSTLY, NEARLY_ALL
from pcc.reading.cells.months import month_numbers
from pcc.reading.cells.numbers import read_numbers
from pcc.reading.columns import Columns
from pcc.reading.names import bare
from pcc.reading.tables.table import Table
from pcc.solver.arrays import Floats, Ints

QUARTER = "quarter|qtr|quartal|trimestre|kwartaal"
# Each part's names, and its least and greatest value.
PARTS = (
    ("year|yr|y{2,4}|jahr|jaar|ann[ée]e|an|a[nñ]o|anno", 1000, 2300),
    (f"month|mon?|mm|mn|mth|monat|maand|mois|m[eê]s|mese|{QUARTER}", 1, 12),
    ("day|dd|dy|da|tag|dag|jour|d[ií]a|giorno", 1, 31),
    ("hour|hr|hh|stunde|uur|heure|hora|ora", 0, 24),
    ("minute|min|mm|mn|minuto|minuut", 0, 59),
    ("second|sec|ss", 0, 60),
)
MONTH, DAY = 1, 2
DAY_OF_YEAR = r"doy|day.?of.?year|yday|julian.?day|jday"
SECONDS = (3600, 60, 1)
# A date's columns are among the first.
MOST_SEARCHED = 30
FEWEST_COLUMNS = 3  # a year, a month and something to fit
SHORTEST_MONTH = 28  # days
FIRST_ROWS = 400  # They take daily rows into a second year.
LEAST_FITTING = 0.8  # Some tables give each year's total as a thirteenth month.
PAST_LAST_DAY = 367


def date_parts(table: Table) -> list[int]:
    """The columns of the year, the month and any finer parts; or none."""
    columns = range(min(table.width, MOST_SEARCHED))
    if table.is_transposed or table.width < FEWEST_COLUMNS or (table.date_share > MOSTLY).any():
        return []
    parts: list[int] = []
    for part, (names, _, _) in enumerate(PARTS):
        named = (c for c in columns if re.fullmatch(names, bare(table.given_names[c])))
        found = next((c for c in named if c not in parts and _fits(table, c, part)), None)
        # Without a year by name, "mm" may be millimetres.
        is_sure = found is not None and (
            not parts or re.fullmatch(PARTS[0][0], bare(table.given_names[parts[0]]))
        )
        if not is_sure and part <= DAY:
            found = _by_values(table, parts)
        if found is None:
            break
        parts.append(found)
    if len(parts) == 1:
        parts += [column for column in columns if _is_day_of_year(table, column)][:1]
    is_anything_left = any(column not in parts for column in table.usable)
    return parts if len(parts) > 1 and is_anything_left else []


def _is_day_of_year(table: Table, column: int) -> bool:
    is_named = re.fullmatch(DAY_OF_YEAR, bare(table.given_names[column]))
    return bool(is_named and (_first(table, column, DAY) <= PAST_LAST_DAY).mean() > LEAST_FITTING)


def _by_values(table: Table, parts: list[int]) -> int | None:
    """With no telling name: the first column, or the next one if it starts again as that steps."""
    column = parts[-1] + 1 if parts else 0
    if column >= table.width or not _fits(table, column, len(parts)):
        return None
    if not parts or (len(parts) == MONTH and table.is_text[column]):
        return column
    part = len(parts)
    values, is_same = _first(table, column, part), np.diff(_first(table, column - 1, part - 1)) == 0
    steps = np.diff(values)
    is_counting = np.isin(steps[is_same], (0, 1)).sum() > NEARLY_ALL * is_same.sum()
    reaches_end = np.nanmax(values) >= (YEAR_MONTHS if part == MONTH else SHORTEST_MONTH)
    return column if is_counting and reaches_end and (steps[~is_same] < 0).all() else None


def _first(table: Table, column: int, part: int) -> Floats:
    cells = table.cells(column, table.rows[:FIRST_ROWS])
    return month_numbers(cells) if part == MONTH else read_numbers(cells, ".")[0].astype(float)


def _fits(table: Table, column: int, part: int) -> bool:
    values, (_, least, most) = _first(table, column, part), PARTS[part]
    return bool(((values >= least) & (values <= most) & (values % 1 == 0)).mean() > LEAST_FITTING)


def dates_from(columns: Columns, parts: list[int], rows: Ints | None = None) -> NDArray[Any]:
    """NaT for a row whose parts make no date."""
    if _is_day_of_year(columns.table, parts[1]):
        year, day = (columns.values(column, rows=rows)[0].astype(float) for column in parts)
        ones, day = np.ones(len(year)), np.where((day >= 1) & (day < PAST_LAST_DAY), day, np.nan)
        elapsed = np.round((day - 1) * DAY_SECONDS).astype("timedelta64[s]")
        return np.asarray(calendar_days(year, ones, ones) + elapsed, "datetime64[us]")
    table, fields = columns.table, []
    for part, column in enumerate(parts):
        _, least, most = PARTS[part]
        if part == MONTH and table.is_text[column]:
            values = month_numbers(table.cells(column, rows))
        else:
            values = columns.values(column, rows=rows)[0].astype(float)
            is_quarter = re.fullmatch(QUARTER, bare(table.given_names[column]))
            values = 3 * values - 2 if is_quarter else values
        fields.append(np.where((values >= least) & (values <= most), values, np.nan))
    year, month, *finer = fields
    days = calendar_days(year, month, finer[0] if finer else np.ones(len(year)))
    seconds = sum(
        (unit * field for unit, field in zip(SECONDS, finer[1:], strict=False)), np.zeros(len(year))
    )
    return np.asarray(days + np.round(seconds * 1e6).astype("timedelta64[us]"))
