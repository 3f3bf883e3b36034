"""Tables and records as files to take away. docs/files.md gives the formats."""

import json
import os
import re
import stat
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from pcc.errors import InputError
from pcc.reports.spelling import (
    Texts,
    date_texts,
    float_texts,
    has_few_levels,
    is_naive_dates,
    iso_texts,
    joined,
    run_together,
    texts_by_level,
)

SLICE = 20_000  # rows at a time
_dump = json.JSONEncoder(default=lambda date: date.isoformat(), allow_nan=False).encode


def as_csv(table: pd.DataFrame, **names: str) -> str:
    """`names` are the user's own for the columns x and f."""
    header = ",".join(map(_quoted, _header(table, names)))
    columns = [_cells(column) for _, column in table.items()]

    def lines(first: int) -> str:
        cells = [column(slice(first, first + SLICE)) for column in columns]
        return run_together(joined(*cells, between=","), "\n")

    with ThreadPoolExecutor(pa.cpu_count()) as pool:  # Arrow releases the GIL.
        parts = pool.map(lines, range(0, len(table), SLICE))
        return "\n".join([header, *parts, ""])


def _cells(column: "pd.Series[Any]") -> Callable[[slice], Texts]:
    """Floats are spelt a slice at a time, to save memory."""
    if column.dtype == np.float64:
        values = column.to_numpy()
        return lambda rows: float_texts(values[rows])
    texts = _other_cells(column)
    return lambda rows: texts[rows]


def _other_cells(column: "pd.Series[Any]") -> Texts:
    if _holds_users_text(str(column.name)):
        # Each different text is escaped once.
        column = column.astype("category").map(spreadsheet_text, na_action="ignore")
    if is_naive_dates(column):
        return date_texts(column.to_numpy())
    if column.dtype == np.int64:
        return pa.array(column).cast(pa.string())
    if not has_few_levels(column):
        column = column.astype("str")
    return texts_by_level(column, lambda level: _quoted(str(level)))


def _quoted(text: str) -> str:
    if re.search(r'[,"\r\n]', text):
        return '"' + text.replace('"', '""') + '"'
    return text


def _holds_users_text(column: str) -> bool:
    return column in ("series", "note") or column.endswith("_unit")


def _header(table: pd.DataFrame, names: dict[str, str]) -> list[str]:
    """A name that another column has is followed by its role."""
    header = [str(column) for column in table]
    for role, name in names.items():
        place = list(table).index(role)
        earlier = header[:place]
        later = [other for other in header[place + 1 :] if other != "f"]  # f is yet to be named.
        safe = spreadsheet_text(name)
        is_taken = safe in earlier or safe in later
        header[place] = f"{safe} ({role})" if is_taken else safe
    return header


def as_json(content: dict[str, Any]) -> str:
    return _encoded(content) + "\n"


def _encoded(value: object) -> str:
    """Long lists go a slice at a time: the encoder holds the GIL, and would stall a server."""
    if isinstance(value, pd.Series):
        return _encoded_column(value)
    if isinstance(value, dict):
        parts = [f"{_dump(key)}: {_encoded(item)}" for key, item in value.items()]
        return "{" + ", ".join(parts) + "}"
    if not isinstance(value, list):
        return _dump(value)
    if value and isinstance(value[0], dict):
        parts = [_encoded(item) for item in value]
    else:
        parts = []
        for first in range(0, len(value), SLICE):
            in_brackets = _dump(value[first : first + SLICE])
            parts.append(in_brackets[1:-1])
    return "[" + ", ".join(parts) + "]"


def _encoded_column(column: "pd.Series[Any]") -> str:
    if column.dtype == np.float64:
        values = column.to_numpy()
        texts = float_texts(np.where(np.isinf(values), np.nan, values))
    elif is_naive_dates(column):
        texts = iso_texts(column.to_numpy())
        texts = pc.binary_join_element_wise('"', texts, '"', "")
    elif has_few_levels(column):
        texts = texts_by_level(column, _dump)
    else:
        return _encoded(list(with_nulls(column.to_frame()).iloc[:, 0]))
    return "[" + run_together(texts.fill_null("null"), ", ") + "]"


def with_nulls(table: pd.DataFrame) -> pd.DataFrame:
    """For JSON, which has null for whatever is not a number."""
    finite = table.replace([np.inf, -np.inf], np.nan)
    return finite.astype(object).where(finite.notna(), None)


def spreadsheet_text(name: str) -> str:
    """A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.

    One that expects semicolons or tabs starts a new cell after each of those, too.
    """
    return re.sub(r"(^|[;\t\r\n])(?=[ \"]*[=+\-@])", r"\1'", name)


def save(path: Path, text: str) -> None:
    """Write the whole file, or leave what was there."""
    try:
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".{target.name}.{os.getpid()}.part")
        try:
            draft.write_text(text, encoding="utf-8", newline="")
            if target.is_file():
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None
