"""Parquet, Feather and .npy, whose columns come with their names and types."""

import re
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from pcc.errors import InputError
from pcc.reading.formats.child import run_child
from pcc.reading.tables.table import Sheet, typed_table


def typed_sheets(content: bytes, name: str, _decimal: str | None) -> list[Sheet]:
    columns = pa.ipc.open_stream(run_child(name, content)).read_all()
    columns, notes = _as_pandas_wrote(columns)
    return [Sheet(name, cache(lambda: [typed_table(columns, notes)]))]


def _as_pandas_wrote(table: pa.Table) -> tuple[pa.Table, list[str]]:
    """pandas keeps an evenly stepped index, and the length of a period, only in its metadata."""
    try:
        about = table.schema.pandas_metadata or {}
        indexes = list(about.get("index_columns", []))
        types = {each.get("field_name"): each["numpy_type"] for each in about.get("columns", [])}
        steps = [(each["name"], _steps(each)) for each in indexes if isinstance(each, dict)]
    except (ValueError, KeyError, TypeError, AttributeError, OverflowError):
        return table, ["The file's pandas metadata cannot be read, so any index in it was left."]

    # The index is written last, though it is most often x.
    named = list(zip(table.column_names, table.columns, strict=True))
    named.sort(key=lambda pair: pair[0] not in indexes)
    names = []
    columns = []
    for name, column in named:
        is_unnamed_index = re.match(r"__index_level_\d+__$", name)
        names.append("" if is_unnamed_index else name)
        columns.append(_with_periods(column, str(types.get(name))))
    plain = pa.table(columns, names)
    if not steps:
        return plain, []
    name, index = steps[0]
    return _with_stepped_index(plain, name, index, table.num_rows)


def _with_stepped_index(
    table: pa.Table, name: object, index: range, rows: int
) -> tuple[pa.Table, list[str]]:
    # A range may be too long to have a length.
    if index[rows:] or len(index) < rows:
        return table, []  # The table was cut after pandas wrote it.
    if name is None:
        if index == range(rows):
            return table, []
        # An index with no name may be left over from picking rows, so it is x only for want of one.
        if table.num_columns != 1:
            return table, [f"The index, {index[0]} to {index[-1]}, has no name, and was left out."]
        name = ""
    values = pa.array(np.arange(index.start, index.stop, index.step))
    return pa.table([values, *table.columns], [str(name), *table.column_names]), []


def _steps(index: dict[str, Any]) -> range:
    return range(*np.array([index["start"], index["stop"], index["step"]], np.int64))


def _with_periods(column: Any, pandas_type: str) -> Any:
    """Periods are stored as counts from 1970. Each becomes the date on which it starts."""
    period = re.fullmatch(r"period\[(.*)\]", pandas_type)
    if not period or column.type != pa.int64():
        return column
    counts = column.fill_null(pd.NaT.value).to_numpy()
    try:
        periods = pd.PeriodIndex.from_ordinals(counts, freq=period[1])
        return pa.array(periods.to_timestamp())
    except (ValueError, OverflowError):
        raise InputError(f"pcc cannot make dates of this file's {pandas_type:.40}.") from None
