"""Files as people and instruments save them. docs/files.md gives the rules and the limits."""

from pcc.data.dataset import Dataset
from pcc.reading.contents import Contents
from pcc.reading.formats.decoding import PathOrFile, load
from pcc.reading.names import Key
from pcc.reading.options import Keys, Missing, Options
from pcc.reading.series import Reading


def read(
    path: PathOrFile,
    x: Key | None = None,
    f: Keys = None,
    sheet: Key | None = None,
    *,
    decimal: str | None = None,
    dayfirst: bool | None = None,
    missing: Missing = None,
    table: Key | None = None,
    across: bool | None = None,
    sigma: Key | None = None,
    unix: bool = False,
    encoding: str | None = None,
) -> Dataset:
    """One series from a table in any format that pcc reads.

    path: a path, or a file that is open for reading text or bytes.
    x, f, sigma: the columns of x, of the values and of their error bars, each by its name or its
        position from 0. x="row" numbers the rows from 1. A list as f pools those columns as
        replicates: they make one series, in which each x repeats.
    sheet, table: a workbook's sheet, and one of several tables, by title or position.
    decimal: "." or ",", for cells such as 1,234.
    dayfirst: whether 03/04/2024 is in April.
    missing: a further value or word that stands for none, or several of them.
    across: whether each series is a row. Then x, f and sigma are rows too.
    unix: whether x counts from 1970, in the unit that its size shows.
    encoding: that of a text file's bytes, by Python's name for it, such as "cp1251".

    None leaves a choice to the reader. The result's `summary` and `notes` say what was chosen
    and skipped.

    >>> import io
    >>> data = read(io.StringIO("Trial 3\\nt;m\\n1;2,5\\n2;-999\\n3;6,0"), missing=-999)
    >>> data.x_name, data.f.tolist()
    ('t', [2.5, nan, 6.0])
    """
    options = Options(
        x=x,
        f=f,
        sheet=sheet,
        table=table,
        across=across,
        sigma=sigma,
        decimal=decimal,
        dayfirst=dayfirst,
        missing=missing,
        unix=unix,
        encoding=encoding,
    )
    return reading(path, options).one()


def read_all(
    path: PathOrFile,
    x: Key | None = None,
    f: Keys = None,
    sheet: Key | None = None,
    *,
    by: Keys = None,
    decimal: str | None = None,
    dayfirst: bool | None = None,
    missing: Missing = None,
    table: Key | None = None,
    across: bool | None = None,
    sigma: Key | None = None,
    unix: bool = False,
    encoding: str | None = None,
) -> dict[str, Dataset]:
    """Every series in a table, by name and in the file's order. The options are those of `read`.

    by: a column or several, by name or position; or "sweep", for the runs of rows in which x
        moves one way. Each group of rows that agree in these is a series.

    Without `by`, a series is each column of numbers but x, or each row of a table that runs
    across. A series that cannot be read has only NaN, and a note.

    >>> import io
    >>> wells = read_all(io.StringIO("t,well,OD\\n0,A1,0.1\\n1,A1,0.4\\n0,B1,0.2"), by="well")
    >>> {name: data.f.tolist() for name, data in wells.items()}
    {'A1': [0.1, 0.4], 'B1': [0.2]}
    """
    options = Options(
        x=x,
        f=f,
        sheet=sheet,
        table=table,
        across=across,
        sigma=sigma,
        by=by,
        decimal=decimal,
        dayfirst=dayfirst,
        missing=missing,
        unix=unix,
        encoding=encoding,
    )
    return reading(path, options).every().datasets


def reading(path: PathOrFile, options: Options) -> Reading:
    contents = Contents(load(path), options.decimal, options.encoding)
    return Reading(contents.find(options), options)
