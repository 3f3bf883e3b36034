"""Which columns name the series, in a table that has several one under another."""

from itertools import combinations

import numpy as np
import pandas as pd

from pcc.reading.choice import ColumnChoice
from pcc.reading.columns import Columns
from pcc.reading.date_parts import MOST_SEARCHED
from pcc.reading.traits import FEWEST_IN_SERIES, SEARCHED_ROWS, are_series
from pcc.solver.arrays import Ints

MOST_PAIRED = 4  # columns, to bound the work


def naming_columns(columns: Columns, choice: ColumnChoice) -> list[int]:
    """Those within each of whose groups x is in order: the chosen ones, and one or two more.

    Empty if there are none, or if the chosen ones are enough.
    """
    table = columns.table
    rows = table.rows[:SEARCHED_ROWS]
    codes = _label_codes(columns, choice, rows)
    if not codes:
        return []
    chosen = [column for column in choice.by if column in codes]
    x, _ = columns.values(choice.x, rows=rows)
    free = [column for column in codes if column not in (choice.x, choice.f)]
    for added in [(), *combinations(free, 1), *combinations(free[:MOST_PAIRED], 2)]:
        by = list(dict.fromkeys([*chosen, *added]))
        if not by:
            continue
        groups = np.asarray(pd.DataFrame(codes).groupby(by).ngroup(), np.int64)
        if are_series(x, groups, are_labels=bool(table.is_text[list(added)].all())):
            return by if added else []
    return []


def _label_codes(columns: Columns, choice: ColumnChoice, rows: Ints) -> dict[int, Ints]:
    """For each column with a few distinct cells, which one each row has. Words come first."""
    table = columns.table
    searched = range(min(table.width, MOST_SEARCHED))
    codes = {}
    for column in sorted(searched, key=lambda column: not table.is_text[column]):
        encoded = table.cells(column, rows).dictionary_encode()
        own = np.asarray(encoded.indices, np.int64)
        if 0 < own.max() < len(rows) / FEWEST_IN_SERIES and column not in choice.date:
            codes[column] = own
    return codes
