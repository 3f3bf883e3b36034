"""The options that commands share, and the choices that are slow to load."""

from collections.abc import Callable, Iterable
from functools import cached_property
from pathlib import Path
from typing import TypedDict

import click
from click import Choice, Option


class ReadingFlags(TypedDict):
    """What click makes of READING_OPTIONS, but for the file. They are those of `pcc.read`."""

    x: str | None
    f: tuple[str, ...] | None
    sheet: str | None
    table: str | None
    across: bool | None
    decimal: str | None
    dayfirst: bool | None
    missing: tuple[str, ...]
    unix: bool
    encoding: str | None


READING_OPTIONS = (
    click.Argument(["file"]),
    Option(["--x"], metavar="COL", help="The column of x: a name, a number from 1, or row."),
    Option(
        ["--f"],
        metavar="COL",
        multiple=True,
        callback=lambda _context, _option, columns: columns or None,
        help="The column to smooth. Give it again to pool several as replicates.",
    ),
    Option(["--sheet"], metavar="S", help="A workbook's sheet: a name, or a number from 1."),
    Option(["--table"], metavar="T", help="One of several tables: a title, or a number from 1."),
    Option(["--across/--down"], default=None, help="Each series is a row, or a column."),
    Option(["--decimal"], type=Choice([".", ","]), help="The decimal mark, if in doubt."),
    Option(["--dayfirst/--monthfirst"], default=None, help="The order in dates, if in doubt."),
    Option(["--missing"], metavar="VALUE", multiple=True, help="A value that stands for none."),
    Option(["--unix"], is_flag=True, help="x is a Unix time, in s, ms, us or ns from 1970."),
    Option(["--encoding"], metavar="NAME", help="A text file's encoding, such as cp1251."),
)
RESULT_OPTIONS = (
    Option(["--log-x"], is_flag=True, help="Fit against the logarithm of x."),
    Option(["--log-f"], is_flag=True, help="Fit the logarithm of f."),
    Option(["--all", "every"], is_flag=True, help="Take every series in the file."),
    Option(["--by"], metavar="COL", multiple=True, help="Split into series by COL, or by sweep."),
    Option(["-o", "out"], type=Path, metavar="OUT", help="A .csv, .json or .html file to write."),
)
START = Option(
    ["--start"], type=Choice(["auto", "convex", "concave"]), default="auto", help="The first bend."
)
HTML = Option(
    ["-o", "out"], type=Path, metavar="OUT", required=True, help="The .html file to write."
)


class LazyChoice(Choice[str]):
    """Choices that are loaded only when they are needed."""

    def __init__(self, load: Callable[[], Iterable[str]]) -> None:
        self.load = load
        self.case_sensitive = True

    @cached_property
    def choices(self) -> tuple[str, ...]:  # type: ignore[override]
        return tuple(self.load())


def signals() -> Iterable[str]:
    from pcc.data.samples import NAMES

    return NAMES


def noises() -> Iterable[str]:
    from pcc.data.samples import NOISES

    return NOISES


def spacings() -> Iterable[str]:
    from pcc.data.samples import SPACINGS

    return SPACINGS
