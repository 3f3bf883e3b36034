"""A program's values as text, found without running any of its code or using anything up."""

import math
import sys
from collections import deque
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction
from itertools import islice
from types import FunctionType, GetSetDescriptorType, MemberDescriptorType
from typing import Any

MOST_ITEMS = 40
MOST_LETTERS = 300
DEEPEST = 3
BRACKETS: dict[Any, str] = {list: "[]", tuple: "()", set: "{}", frozenset: "{}", deque: "[]"}
PLAIN = (bool, int, str, bytes, complex, range, Fraction, Decimal, type(None))


def items_of(value: object) -> list[Any] | None:
    """The first items of a list, tuple, set or deque, with one more if there are too many."""
    for kind in BRACKETS:
        if issubclass(type(value), kind):
            return list(islice(kind.__iter__(value), MOST_ITEMS + 1))
    return None


def entries_of(value: Any) -> list[tuple[Any, Any]] | None:
    if not issubclass(type(value), dict):
        return None
    return list(islice(dict.items(value), MOST_ITEMS + 1))


def fields_of(value: object) -> dict[str, Any]:
    """What an object of a class holds. Properties are left alone, since they run code."""
    kind = type(value)
    is_library = str(kind.__module__).partition(".")[0] in sys.stdlib_module_names
    if is_library or issubclass(kind, type):
        return {}
    fields: dict[str, Any] = {}
    for parent in reversed(kind.__mro__):
        for name, member in vars(parent).items():
            if name == "__dict__" and type(member) is GetSetDescriptorType:
                fields |= member.__get__(value)
            elif type(member) is MemberDescriptorType:
                try:
                    fields[name] = member.__get__(value)
                except AttributeError:  # The slot is not set yet.
                    continue
    return dict(islice(fields.items(), MOST_ITEMS))


def as_floats(items: list[Any]) -> list[float]:
    """NaN stands for None, and for a number that no float can hold."""
    floats = []
    for item in items:
        try:
            floats.append(float(item))
        except (TypeError, ValueError, OverflowError):
            floats.append(math.nan)
    return floats


def shown(value: object) -> str:
    text = _text(value, DEEPEST)
    return text if len(text) <= MOST_LETTERS else text[:MOST_LETTERS] + "…"


def _text(value: Any, depth: int) -> str:
    kind = type(value)
    if kind is float:
        return _number(value)
    if kind in PLAIN:
        try:
            return repr(value[:MOST_LETTERS] if kind in (str, bytes) else value)
        except ValueError:  # Python refuses to write thousands of digits.
            return "a huge number"
    if kind is FunctionType:
        return f"<function {value.__name__}>"
    if not depth:
        return "…"
    if (entries := entries_of(value)) is not None:
        pairs = (f"{_text(key, depth - 1)}: {_text(item, depth - 1)}" for key, item in entries)
        return "{" + _joined(pairs) + "}"
    if (items := items_of(value)) is not None:
        brackets = next(ends for base, ends in BRACKETS.items() if issubclass(kind, base))
        if not items and brackets == "{}":
            return "set()"
        return brackets[0] + _joined(_text(item, depth - 1) for item in items) + brackets[1]
    if fields := fields_of(value):
        named = (f"{name}={_text(item, depth - 1)}" for name, item in fields.items())
        return f"{kind.__name__}({_joined(named)})"
    return f"<{kind.__name__}>"


def _number(value: float) -> str:
    """Six digits, marked if that is not all: a test may hang on the last one."""
    short = float(f"{value:.6g}")
    return f"{short!r}…" if abs(short - value) > 0 else repr(value)


def _joined(texts: Iterable[str]) -> str:
    kept: list[str] = []
    for text in texts:
        if len(kept) == MOST_ITEMS or sum(map(len, kept)) > MOST_LETTERS:
            return ", ".join([*kept, "…"])
        kept.append(text)
    return ", ".join(kept)
