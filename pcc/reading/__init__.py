"""Files as people and instruments save them. docs/files.md gives the rules and the limits."""

from collections.abc import Iterable
from typing import Any

from pcc.data.dataset import Dataset
from pcc.reading.contents import Contents
from pcc.reading.formats.decoding import load
from pcc.reading.names import Key
from pcc.reading.options import options_from
from pcc.reading.series import Reading

Missing = float | str | Iterable[float | str] | None


def read(
    path: Any,
    x: Key | None = None,
    f: Key | None = None,
    sheet: Key | None = None,
    *,
    decimal: str | None = None,
    dayfirst: bool | None = None,
    missing: Missing = None,
    table: Key | None = None,
    across: bool | None = None,
    sigma: Key | None = None,
    unix: bool = False,
) -> Dataset:
    """One series from a table in any format that pcc reads, given as a path or an open file.

    x, f, sigma (the error bars), sheet and table are names or 0-based positions, and x="row"
    numbers the rows from 1. With `across`, each series is a row. `decimal` ("." or ",") and
    `dayfirst` settle what the file leaves in doubt. `missing` gives further values that stand for
    none. With `unix`, x counts from 1970, in the unit that its size shows. The result's
    `summary` and `notes` say what was chosen and skipped.

    >>> import io
    >>> data = read(io.StringIO("Trial 3\\nt;m\\n1;2,5\\n2;-999\\n3;6,0"), missing=-999)
    >>> data.x_name, data.f.tolist()
    ('t', [2.5, nan, 6.0])
    """
    spelling = {"decimal": decimal, "dayfirst": dayfirst, "missing": missing, "unix": unix}
    return reading(
        path, x=x, f=f, sheet=sheet, table=table, across=across, sigma=sigma, **spelling
    ).one()


def read_all(
    path: Any,
    x: Key | None = None,
    f: Key | None = None,
    sheet: Key | None = None,
    *,
    by: Key | Iterable[Key] | None = None,
    decimal: str | None = None,
    dayfirst: bool | None = None,
    missing: Missing = None,
    table: Key | None = None,
    across: bool | None = None,
    sigma: Key | None = None,
    unix: bool = False,
) -> dict[str, Dataset]:
    """Every series in a table, by name and in the file's order. The options are those of `read`.

    A series is each column of numbers but x; or each row, in a table that runs across; or each
    group of rows that agree in the columns `by`. by="sweep" gives each run of rows in which x
    moves one way. A series that cannot be read has only NaN, and a note.

    >>> import io
    >>> wells = read_all(io.StringIO("t,well,OD\\n0,A1,0.1\\n1,A1,0.4\\n0,B1,0.2"), by="well")
    >>> {name: data.f.tolist() for name, data in wells.items()}
    {'A1': [0.1, 0.4], 'B1': [0.2]}
    """
    spelling = {"decimal": decimal, "dayfirst": dayfirst, "missing": missing, "unix": unix}
    return (
        reading(
            path, x=x, f=f, sheet=sheet, table=table, across=across, sigma=sigma, by=by, **spelling
        )
        .every()
        .datasets
    )


def reading(path: Any, **given: Any) -> Reading:
    options = options_from(**given)
    return Reading(Contents(load(path), options.spelling.decimal).find(options), options)
