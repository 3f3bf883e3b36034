"""The reader's options, checked once."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any

from pcc.errors import InputError, one_of, switch
from pcc.reading.cells.numbers import MARKS
from pcc.reading.columns import Spelling
from pcc.reading.names import Key

ROW, SWEEP = "row", "sweep"


@dataclass(frozen=True)
class Options:
    """None leaves a choice to the reader."""

    x: Key | None = None
    f: Key | None = None
    sheet: Key | None = None
    table: Key | None = None
    across: bool | None = None
    sigma: Key | None = None
    by: tuple[Key, ...] = ()
    spelling: Spelling = field(default_factory=Spelling)

    def columns(self) -> list[Key]:
        """The columns that were asked for."""
        keys = None if self.x == ROW else self.x, self.f, self.sigma, *self.by
        return [key for key in keys if key is not None and key != SWEEP]


def options_from(
    decimal: str | None = None,
    dayfirst: bool | None = None,
    missing: Any = None,
    by: Any = None,
    unix: bool = False,
    **choices: Any,
) -> Options:
    if decimal is not None:
        one_of("decimal", decimal, MARKS)
    for name, value in (("dayfirst", dayfirst), ("across", choices.get("across"))):
        if not isinstance(value, Hashable) or value not in (None, True, False):
            raise InputError(f"{name} must be True, False or None, not {value!r}.")
    for name in ("x", "f", "sheet", "table", "sigma"):
        if not isinstance(choices.get(name), str | Integral | None):
            raise InputError(
                f"{name} must be a name or a position, not {type(choices[name]).__name__}."
            )
    return Options(
        **choices,
        by=_several(by),
        spelling=Spelling(decimal, dayfirst, _several(missing), switch("unix", unix)),
    )


def _several(given: Any) -> tuple[Any, ...]:
    if isinstance(given, str) or not isinstance(given, Iterable):
        return () if given is None else (given,)
    return tuple(given)
