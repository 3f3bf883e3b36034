"""Counts, lists and numbers, as a sentence has them."""

import tomllib
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any


@cache
def wording(module: str) -> dict[str, Any]:
    """A module's prose and tables, from the TOML file of its name. Give its `__file__`."""
    path = Path(module).with_suffix(".toml")
    return tomllib.loads(path.read_text("utf-8"))


def noun_for(number: int, noun: str, plural: str = "") -> str:
    if number == 1:
        return noun
    return plural or f"{noun}s"


def count(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun_for(number, noun, plural)}"


def listing(items: Sequence[object], most: int = 5, total: int = 0) -> str:
    """`total` is how many there are, if `items` has only the first of them."""
    words = [str(item) for item in items[:most]]
    unlisted = max(total, len(items)) - len(words)
    if unlisted:
        words.append(f"{unlisted:,} more")
    if len(words) < 2:
        return "".join(words)
    return f"{', '.join(words[:-1])} and {words[-1]}"


def number(value: float, digits: int = 3) -> str:
    """To so many significant digits, with an exponent only if it is huge or tiny."""
    rounded = float(f"{value:.{digits}g}")
    return f"{rounded:g}"
