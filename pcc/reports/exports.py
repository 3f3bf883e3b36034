"""Tables and records as files to take away. docs/files.md gives the formats."""

import json
import os
import re
import stat
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from pcc.errors import InputError


def as_csv(table: pd.DataFrame, names: dict[str, str]) -> str:
    """`names` are the user's own for the columns x and f."""
    header = [str(column) for column in table]
    for role, name in names.items():
        place, safe = list(table).index(role), spreadsheet_text(name)
        others = [*header[:place], *(other for other in header[place + 1 :] if other != "f")]
        header[place] = f"{safe} ({role})" if safe in others else safe
    for column in (
        column for column in table if column == "series" or str(column).endswith("_unit")
    ):
        table = table.assign(
            **{str(column): table[column].astype("category").map(spreadsheet_text)}
        )
    return table.to_csv(index=False, header=header, lineterminator="\n")


def as_json(content: dict[str, Any]) -> str:
    return json.dumps(content, default=lambda date: date.isoformat(), allow_nan=False) + "\n"


def as_lists(table: pd.DataFrame) -> dict[str, list[Any]]:
    """Each column for JSON, with null for whatever is not a number."""
    lists = {}
    for name, column in table.items():
        values = column.to_numpy(object, copy=True)
        values[column.isna() | column.isin([np.inf, -np.inf])] = None
        lists[str(name)] = list(values)
    return lists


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
