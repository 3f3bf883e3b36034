"""The one error that pcc raises on purpose, and the checks of single arguments that raise it."""

import math
from collections.abc import Collection, Hashable
from contextlib import suppress
from numbers import Real
from typing import TypeGuard


class InputError(ValueError):
    """The data or an option cannot be used. The message names the cause."""

    __module__ = "pcc"


def whole_number(name: str, value: object, least: int = 0, most: float = math.inf) -> int:
    if _is_number(value):
        is_in_range = least <= value <= most and value != math.inf
        if is_in_range and value == int(value):
            return int(value)
    span = f"{least} or more" if most == math.inf else f"from {least} to {most:,}"
    raise InputError(f"{name} must be a whole number, {span}, not {_brief(value)}.")


def magnitude(name: str, value: object) -> float:
    with suppress(OverflowError):  # from an integer beyond any float
        if _is_number(value) and 0 <= float(value) < math.inf:
            return float(value)
    raise InputError(f"{name} must be a finite number, 0 or more, not {_brief(value)}.")


def switch(name: str, value: object) -> bool:
    if isinstance(value, Hashable) and value in (True, False):
        return bool(value)
    raise InputError(f"{name} must be True or False, not {_brief(value)}.")


def one_of(name: str, value: object, choices: Collection[str]) -> str:
    if isinstance(value, str) and value in choices:
        return value
    listed = ", ".join(repr(choice) for choice in choices)
    raise InputError(f"{name} must be one of {listed}, not {_brief(value)}.")


def _is_number(value: object) -> TypeGuard[float]:
    return isinstance(value, Real) and not isinstance(value, bool)


def _brief(value: object) -> str:
    if isinstance(value, int) and abs(value) > 10**40:
        return f"a number of about {math.log10(abs(value)):,.0f} digits"
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:60]}…"
