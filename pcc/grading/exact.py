"""Numbers that are never rounded, to tell a fault of rounding from a fault of logic."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import Any


class Exact(Fraction):
    """A plain Fraction would turn into a float when it met one, such as a program's 0.0."""


def _kept_exact(operation: Callable[[Any, Any], Any]) -> Callable[[Exact, object], object]:
    def operate(own: Exact, other: object) -> object:
        if isinstance(other, float) and math.isfinite(other):
            other = Fraction(other)
        result = operation(own, other)
        return Exact(result) if isinstance(result, Fraction) else result

    return operate


for _name in ("add", "radd", "sub", "rsub", "mul", "rmul", "truediv", "rtruediv"):
    setattr(Exact, f"__{_name}__", _kept_exact(getattr(Fraction, f"__{_name}__")))


def as_exact(values: list[float]) -> list[Fraction]:
    """The decimals that the student sees."""
    return [Exact(repr(value)) for value in values]
