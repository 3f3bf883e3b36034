"""The one error that pcc raises on purpose, and the checks of single arguments that raise it."""

import math
from collections.abc import Collection
from numbers import Real


class InputError(ValueError):
    """The data or an option cannot be used. The message names the cause."""


def whole_number(name: str, value: object, least: int = 0, most: float = math.inf) -> int:
    if isinstance(value, Real) and not isinstance(value, bool):
        number: float = value  # type: ignore[assignment]
        if least <= number <= most and number != math.inf and number == int(number):
            return int(number)
    span = f"{least} or more" if most == math.inf else f"from {least} to {most:,}"
    raise InputError(f"{name} must be a whole number, {span}, not {value!r}.")


def magnitude(name: str, value: object) -> float:
    if isinstance(value, Real) and not isinstance(value, bool) and 0 <= float(value) < math.inf:
        return float(value)
    raise InputError(f"{name} must be a finite number, 0 or more, not {value!r}.")


def one_of(name: str, value: object, choices: Collection[str]) -> str:
    if isinstance(value, str) and value in choices:
        return value
    raise InputError(f"{name} must be one of {', '.join(map(repr, choices))}, not {value!r}.")
