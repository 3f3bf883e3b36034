"""What a column's values show it to be: a measurement, a label, a clock, or an x in order."""

import re

import numpy as np
import pandas as pd

from pcc.reading.cells.kinds import NEARLY_ALL, CellKind, kinds_of
from pcc.reading.cells.numbers import NEARLY_IN_ORDER, is_in_order
from pcc.reading.columns import Columns
from pcc.reading.grid import Values
from pcc.reading.names import CLOCK_NAME, CONDITION_NAME, ROW_NUMBER_NAME, Key, bare
from pcc.reading.options import DATE
from pcc.reading.tables.table import Table
from pcc.solver.arrays import Floats, Ints

REPEATS = "mostly repeats"
FEWEST_LEVELS = 4  # A column that repeats fewer values than this is a label, and no x.
SEARCHED_ROWS = 20_000  # to bound the work
FEWEST_IN_SERIES = 3
MOST_REPEATS = 0.2  # the share of a series' rows that may repeat an x
LEAST_OVERLAP = 0.3  # of x's range, which stacked series span and a measurement's levels do not
IN_STEP = 0.999  # the correlation of two clocks, of which one may be rounded
COUNTED_X = r"[tx]\d*|(time|sec|min|hour).*"
INDEX_NAMES = ("", "unnamed: 0", "rownames")  # as pandas and R head their row labels
REPLICATE_NAME = r"rep(l|licate|eat)?[\W_]*(n[or]|number|id)?\.?"
LABEL_NAME = r"(subject|patient|animal|sample|plate|well|run|trial|id)[\W_]*(n[or]|number|id)?\.?"
WELL_NAME = r"\d\d?$|([A-H]\d\d?|(?i:sample|well)\W?[A-Z]?\d+)\b"
PLATE_TEMPERATURE = r"T° .*\d{3}"  # with the wavelength of its read


def why_unmeasured(columns: Columns, column: int, x: Key) -> str:
    """The words for how it only describes the readings. Empty if it seems to be one of them."""
    if is_constant(columns, column):
        return "it is constant"
    if _labels_rows(columns, column, x):
        return "it numbers the rows that share an x"
    if _is_second_clock(columns, column, x):
        return "it tells the same time as x"
    if _is_condition(columns.table, column):
        return "it is named like a condition of the readings after it"
    return ""


def is_constant(columns: Columns, column: int) -> bool:
    """Holes aside. The sample spares most columns the look at all their rows."""
    table = columns.table
    if table.followers(column) or len(table.rows) == 1:
        return False
    for rows in (table.sample, table.rows):
        distinct = table.cells(column, rows).unique()
        if len(distinct) > FEWEST_LEVELS:
            return False
        is_value = kinds_of(distinct) >= CellKind.NUMBER
        if is_value.sum() > 1:
            return False
    return True


def _labels_rows(columns: Columns, column: int, x: Key) -> bool:
    """It has just enough values to tell apart the rows that share an x."""
    if not _repeats(columns.glance(column)):
        return False
    rows = columns.table.rows[:SEARCHED_ROWS]
    pairs = _pairs(columns, x, column, rows)
    sizes = pairs[x].value_counts()
    is_just_enough = pairs[column].nunique() == sizes.max()
    return bool(is_just_enough and sizes.median() > 1 and not pairs.duplicated().any())


def _repeats(values: Values) -> bool:
    return len(pd.unique(values)) <= len(values) / 2


def _pairs(columns: Columns, x: Key, column: int, rows: Ints) -> pd.DataFrame:
    return pd.DataFrame({key: columns.values(key, rows=rows)[0] for key in (x, column)}).dropna()


def is_clock(table: Table, column: int) -> bool:
    return bool(table.is_time[column] or re.search(CLOCK_NAME, table.given_names[column]))


def _is_second_clock(columns: Columns, column: int, x: Key) -> bool:
    """Both must be clocks, since a distance may keep in step with a time too."""
    table = columns.table
    if not (is_clock(table, column) and (is_clock(table, x) if isinstance(x, int) else x == DATE)):
        return False
    clocks = _pairs(columns, x, column, table.sample)
    return bool(clocks.apply(pd.to_numeric).corr().iloc[0, 1] > IN_STEP)


def _is_condition(table: Table, column: int) -> bool:
    """A temperature or a time is the measurement, unless a plate's wells come after it."""
    name = table.given_names[column]
    following = [table.given_names[other] for other in table.usable if other > column][:2]
    wells = [well for well in following if re.match(WELL_NAME, well)]
    is_plate = table.is_transposed or len(wells) == 2 or re.match(PLATE_TEMPERATURE, name)
    return bool(is_plate and re.search(CONDITION_NAME, name))


def runs_within(columns: Columns, column: int, label: int) -> bool:
    """Does `label` name several series, of which `column` is the x?

    Where every dose has every replicate, either could be. Then x is the one that is no mere
    count, or else has more values.
    """
    table = columns.table
    is_label = _is_label(columns, label)
    is_timed = is_clock(table, column)
    is_set = _repeats(columns.glance(column))  # as a measurement would not
    if is_clock(table, label) or not (is_label or is_timed or is_set):
        return False
    if is_label and is_timed and is_set:
        return True  # in whatever order the rows are
    rows = table.rows[:SEARCHED_ROWS]
    labels, _ = columns.values(label, rows=rows)
    groups, levels = pd.factorize(labels, use_na_sentinel=False)
    values, _ = columns.values(column, rows=rows)
    rank = not _is_label(columns, column), len(pd.unique(values))
    return rank > (not is_label, len(levels)) and are_series(values, groups, is_label and is_timed)


def _is_label(columns: Columns, column: int) -> bool:
    """It repeats, and is named like a subject's number, or counts from 0 or 1 and is no time."""
    values = columns.glance(column)
    if is_clock(columns.table, column) or not _repeats(values):
        return False
    levels = np.unique(values)
    is_named = re.fullmatch(LABEL_NAME, bare(columns.table.given_names[column]))
    return bool(is_named) or (set(np.diff(levels)) == {1} and levels[0] in (0, 1))


def are_series(x: Values, groups: Ints, are_labels: bool) -> bool:
    """Is x in order within each group?

    Unless the groups `are_labels`, they must also overlap in x, and be blocks or of equal size.
    """
    rows = pd.DataFrame({"x": x, "group": groups}).dropna()
    ranks = rows.x.rank(pct=True).groupby(rows.group)
    steps = ranks.diff().dropna()
    spans = ranks.max() - ranks.min()
    are_long = len(rows) >= FEWEST_IN_SERIES * len(spans)
    one_way_share = max((steps > 0).mean(), (steps < 0).mean())
    are_ordered = one_way_share > NEARLY_IN_ORDER
    if not (are_long and are_ordered and rows.duplicated().mean() < MOST_REPEATS):
        return False
    if are_labels:
        return True

    sizes = np.bincount(groups)
    are_in_blocks = np.count_nonzero(np.diff(groups)) < len(sizes)
    are_equal = sizes.min() > NEARLY_ALL * sizes.max()
    overlap = spans.median() > LEAST_OVERLAP and spans.sum() > 1
    return bool(overlap and (are_in_blocks or are_equal))


def is_better_x(columns: Columns, second: int, first: int) -> bool:
    """Dates cannot be f, nor can a column named x. R's tables often have the response first."""
    table = columns.table
    if table.is_time[second] or bare(table.names[second]) == "x":
        return not table.is_time[first]
    is_from_r = first > 0 and table.names[0] == "rownames"
    return is_from_r and is_ordered(columns, second) and not is_ordered(columns, first)


def numbers_the_rows(columns: Columns, column: int, x: Key | None) -> bool:
    """It counts by ones, and its name or its place shows that it was not measured."""
    table = columns.table
    if table.is_transposed:
        return False
    if table.names[column] == "rownames":
        return True
    is_named = any(table.given_names) and re.search(ROW_NUMBER_NAME, table.given_names[column])
    is_before_x = isinstance(x, int) and column < x
    # Loggers number their records after the time, from wherever they had got to.
    follows_time = isinstance(x, int) and x < column <= x + 2 and table.is_time[x:column].all()
    if not (is_named or is_before_x or follows_time):
        return False
    values = columns.first_values(column)
    counts_by_ones = _are_whole(values) and set(np.diff(values)) == {1}
    return counts_by_ones and bool(follows_time or values[0] in (0, 1))


def tells_the_date(columns: Columns, column: int) -> bool:
    """It is one of the date's parts, or a year with a fraction just after them."""
    date = columns.date
    if column in date:
        return True
    if not date or column > max(date) + 2:
        return False
    year_column, *_ = date
    fractions = columns.first_values(column) - columns.first_values(year_column)
    return bool(((fractions >= 0) & (fractions <= 1)).all())


def gives_way(columns: Columns, column: int, following: int) -> bool:
    """Does this column only number the rows, while the next is a better x?"""
    table = columns.table
    values = columns.first_values(column)
    name = bare(table.given_names[column])
    if re.fullmatch(REPLICATE_NAME, name):
        return True
    is_index = any(table.given_names) and name in INDEX_NAMES
    steps = np.diff(values)
    counts_rows = values[0] in (0, 1) and (steps == 1).all()
    if counts_rows and (is_index or table.is_time[following]):
        return True
    # A filter leaves gaps in an index, and a sort shuffles it.
    is_left_over = is_index and _are_whole(values) and len(set(steps)) > 1
    if is_left_over and len(set(values)) == len(values) and not is_in_order(values, least=1):
        return True
    is_x = is_clock(table, column) or re.fullmatch(COUNTED_X, name)
    return (counts_rows or is_left_over) and not is_x and is_ordered(columns, following)


def _are_whole(values: Floats) -> bool:
    return bool((values % 1 == 0).all())


def is_ordered(columns: Columns, column: int, strictly: bool = False) -> bool:
    """Unless `strictly`, it may mostly repeat, so long as it has enough levels to be an x."""
    values = columns.glance(column)
    levels = len(set(values))
    if levels < 2:
        return False
    fault = fault_as_x(values)
    if fault == REPEATS:
        return not strictly and levels >= FEWEST_LEVELS
    return not fault


def fault_as_x(x: Values) -> str:
    """The words for what is wrong with it, if anything is."""
    moves = np.count_nonzero(x[1:] != x[:-1])
    if moves and not is_in_order(x, least=1):
        return "is not in order"
    levels = moves + 1
    return REPEATS if levels < len(x) / 2 else ""
