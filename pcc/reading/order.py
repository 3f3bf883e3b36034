"""The one rule for whether values are in order."""

from typing import Any

import numpy as np
import pandas as pd

from pcc.reading.grid import Values

NEARLY = 0.95  # A typing slip or a clock that is set back leaves a column in order.


def is_in_order(
    values: Values, least: float = NEARLY, strictly: bool = False, groups: Any = None
) -> bool:
    """Does more than the share `least` of the steps, or every step, go one way?

    Holes are passed over, and so are repeats unless `strictly`. With `groups`, which must be
    sorted, only the steps within a group count.
    """
    is_known = ~pd.isna(values)
    known = values if is_known.all() else values[is_known]
    within = slice(None) if groups is None else np.diff(groups[is_known]) == 0
    rises, falls = (known[1:] > known[:-1])[within], (known[1:] < known[:-1])[within]
    one_way = max(np.count_nonzero(rises), np.count_nonzero(falls))
    steps = len(rises) if strictly else np.count_nonzero(rises | falls)
    return bool(one_way and (one_way == steps or one_way > least * steps))
