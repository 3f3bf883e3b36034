"""The reader's options, checked once."""

from collections.abc import Iterable
from numbers import Integral
from typing import Any

from pcc.errors import InputError, one_of, switch
from pcc.reading.cells.numbers import MARKS
from pcc.reading.formats.decoding import known_encoding
from pcc.reading.names import Key

ROW = "row"
DATE = "date"  # as x, the date that several columns make
SWEEP = "sweep"

Keys = Key | Iterable[Key] | None
Missing = float | str | Iterable[float | str] | None


class Options:
    """Those of `read_all`, checked. None leaves a choice to the reader."""

    def __init__(
        self,
        *,
        x: Key | None = None,
        f: Keys = None,
        sheet: Key | None = None,
        table: Key | None = None,
        across: bool | None = None,
        sigma: Key | None = None,
        by: Keys = None,
        decimal: str | None = None,
        dayfirst: bool | None = None,
        missing: Missing = None,
        unix: bool = False,
        encoding: str | None = None,
    ) -> None:
        columns_of_f = () if f is None else _columns_of_f(f)
        self.x = _key("x", x)
        self.f = columns_of_f[0] if columns_of_f else None
        self.replicates = columns_of_f[1:]  # the further columns that are pooled with f
        self.sheet = _key("sheet", sheet)
        self.table = _key("table", table)
        self.across = None if across is None else switch("across", across)
        self.sigma = _key("sigma", sigma)
        self.by: tuple[Key, ...] = _several(by)
        self.decimal = None if decimal is None else one_of("decimal", decimal, MARKS)
        self.dayfirst = None if dayfirst is None else switch("dayfirst", dayfirst)
        self.missing: tuple[str | float, ...] = _several(missing)
        self.unix = switch("unix", unix)
        self.encoding = None if encoding is None else known_encoding(encoding)

    def columns(self) -> list[Key]:
        """The columns that were asked for."""
        x = None if self.x == ROW else self.x
        keys = [x, self.f, *self.replicates, self.sigma, *self.by]
        return [key for key in keys if key is not None and key != SWEEP]


def _columns_of_f(f: Keys) -> tuple[Key, ...]:
    keys = _several(f)
    if not keys or any(_key("f", key) is None for key in keys):
        raise InputError("f must name a column, or several to pool as replicates.")
    return keys


def _key(name: str, key: Key | None) -> Key | None:
    if not isinstance(key, str | Integral | None):
        raise InputError(f"{name} must be a name or a position, not {type(key).__name__}.")
    return key


def _several(given: object) -> tuple[Any, ...]:
    if given is None:
        return ()
    if isinstance(given, str | bytes) or not isinstance(given, Iterable):
        return (given,)
    return tuple(given)
