"""Parquet, Feather and .npy, whose columns come with their names and types."""

import re
from functools import cache
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from pcc.reading.formats.child import run_child
from pcc.reading.tables.table import Sheet, typed_table


def typed_sheets(content: bytes, name: str, _decimal: str | None) -> list[Sheet]:
    columns = pa.ipc.open_stream(run_child(name, content)).read_all()
    try:
        columns, notes = _as_pandas_wrote(columns)
    except (ValueError, KeyError, TypeError, AttributeError, OverflowError):
        notes = ["The file's pandas metadata cannot be read, so its columns were taken as stored."]
    return [Sheet(name, cache(lambda: [typed_table(columns, notes)]))]


def _as_pandas_wrote(table: pa.Table) -> tuple[pa.Table, list[str]]:
    """pandas keeps an evenly stepped index, and the length of a period, only in its metadata."""
    about = table.schema.pandas_metadata or {}
    indexes = list(about.get("index_columns", []))
    types = {each.get("field_name"): each["numpy_type"] for each in about.get("columns", [])}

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
    stepped = [each for each in indexes if isinstance(each, dict)]
    return _with_stepped_index(plain, stepped[0]) if stepped else (plain, [])


def _with_stepped_index(table: pa.Table, about: dict[str, Any]) -> tuple[pa.Table, list[str]]:
    name = about["name"]
    index = range(about["start"], about["stop"], about["step"])
    if len(index) != table.num_rows:
        return table, []  # The table was cut after pandas wrote it.
    if name is None:
        if index == range(len(index)):
            return table, []
        # An index with no name may be left over from picking rows, so it is x only for want of one.
        if table.num_columns != 1:
            return table, [f"The index, {index[0]} to {index[-1]}, has no name, and was left out."]
        name = ""
    values = pa.array(np.arange(index.start, index.stop, index.step, dtype=np.int64))
    return pa.table([values, *table.columns], [str(name), *table.column_names]), []


def _with_periods(column: Any, pandas_type: str) -> Any:
    """Periods are stored as counts from 1970. Each becomes the date on which it starts."""
    period = re.fullmatch(r"period\[(.*)\]", pandas_type)
    if not period or column.type != pa.int64():
        return column
    counts = column.fill_null(pd.NaT.value).to_numpy()
    periods = pd.PeriodIndex.from_ordinals(counts, freq=period[1])
    return pa.array(periods.to_timestamp())
