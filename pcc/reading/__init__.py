"""Files as people and instruments save them. docs/files.md gives the rules and the limits."""

from collections.abc import Iterable
from typing import Any

from pcc.data.dataset import Dataset
from pcc.errors import InputError, one_of
from pcc.reading.block import key_columns
from pcc.reading.cells.numbers import MARKS
from pcc.reading.choice import Key, choose, position
from pcc.reading.columns import Spelling
from pcc.reading.formats import workbook
from pcc.reading.formats.decoding import as_utf8, load
from pcc.reading.formats.separators import SEPARATORS, split_text, unwrapped
from pcc.reading.grid import Grid
from pcc.reading.shortcut import long_table
from pcc.reading.table import Table


def read(
    path: Any,
    x: Key | None = None,
    f: Key | None = None,
    sheet: Key | None = None,
    *,
    decimal: str | None = None,
    dayfirst: bool | None = None,
    missing: float | str | Iterable[float | str] | None = None,
) -> Dataset:
    """Two columns of a delimited file or a workbook, given as a path or an open file.

    x, f and sheet are names or 0-based positions, and x="row" numbers the rows from 1. `decimal`
    ("." or ",") and `dayfirst` settle what the file leaves in doubt. `missing` gives further values
    that stand for none. The result's `summary` and `notes` say what was chosen and skipped.

    >>> import io
    >>> data = read(io.StringIO("Trial 3\\nt;m\\n1;2,5\\n2;-999\\n3;6,0"), missing=-999)
    >>> data.x_name, data.f.tolist()
    ('t', [2.5, nan, 6.0])
    """
    if decimal is not None:
        one_of("decimal", decimal, MARKS)
    if dayfirst not in (None, True, False):
        raise InputError(f"dayfirst must be True, False or None, not {dayfirst!r}.")
    if isinstance(missing, str) or not isinstance(missing, Iterable):
        missing = [] if missing is None else [missing]
    table, _ = open_table(load(path), sheet, decimal)
    return choose(table, x, f, Spelling(decimal, dayfirst, tuple(missing))).dataset


def open_table(content: bytes, sheet: Key | None, decimal: str | None) -> tuple[Table, list[str]]:
    """The table, and the names of a workbook's sheets with the table's own first."""
    if not workbook.is_workbook(content):
        if sheet is not None:
            raise InputError("A sheet was asked for, but this is a text file.")
        text, encoding = as_utf8(content)
        origin = f"{encoding} text"
        table = long_table(text, origin, decimal) or _table(
            *split_text(text, decimal), origin, decimal
        )
        if table.width > 1:
            table.origin += f", parted by {SEPARATORS.get(table.grid.separator, 'a declared mark')}"
        return table, []
    grids, hidden = workbook.sheets(content)
    if not grids:
        raise InputError("The workbook has no sheets.")
    if sheet is None:
        weights = {name: key_columns(grid)[1] for name, grid in grids.items()}
        name = max(
            grids, key=lambda name: (name not in hidden and weights[name] > 1, weights[name])
        )
    else:
        name = list(grids)[position(sheet, list(grids), "sheet")]
    return _table(grids[name], [], f"sheet “{name}”", decimal), list(dict.fromkeys([name, *grids]))


def _table(grid: Grid, notes: list[str], origin: str, decimal: str | None) -> Table:
    if len(grid) and (text := unwrapped(grid)):
        grid, notes = split_text(text, decimal)
    return Table(grid, origin, notes)
