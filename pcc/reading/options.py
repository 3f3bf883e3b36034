"""The reader's options, checked once."""

from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Integral
from typing import Any

from pcc.errors import InputError, one_of, switch
from pcc.reading.cells.numbers import MARKS
from pcc.reading.names import Key

ROW, DATE, SWEEP = "row", "date", "sweep"  # DATE, as x, is the date that several columns make.


@dataclass(frozen=True)
class Options:
    """Those of `read_all`. None leaves a choice to the reader."""

    x: Key | None = None
    f: Key | None = None
    sheet: Key | None = None
    table: Key | None = None
    across: bool | None = None
    sigma: Key | None = None
    by: tuple[Key, ...] = ()
    decimal: str | None = None
    dayfirst: bool | None = None
    missing: tuple[str | float, ...] = ()
    unix: bool = False

    def __post_init__(self) -> None:
        if self.decimal is not None:
            one_of("decimal", self.decimal, MARKS)
        for name in ("dayfirst", "across"):
            if getattr(self, name) is not None:
                switch(name, getattr(self, name))
        for name in ("x", "f", "sheet", "table", "sigma"):
            if not isinstance(key := getattr(self, name), str | Integral | None):
                raise InputError(f"{name} must be a name or a position, not {type(key).__name__}.")
        switch("unix", self.unix)

    def columns(self) -> list[Key]:
        """The columns that were asked for."""
        keys = None if self.x == ROW else self.x, self.f, self.sigma, *self.by
        return [key for key in keys if key is not None and key != SWEEP]


def options_from(by: object = None, missing: object = None, **others: Any) -> Options:
    """`by` and `missing` may each be one value or several."""
    return Options(by=_several(by), missing=_several(missing), **others)


def _several(given: object) -> tuple[Any, ...]:
    if isinstance(given, str) or not isinstance(given, Iterable):
        return () if given is None else (given,)
    return tuple(given)
