"""Counts, lists and numbers, as a sentence has them."""

from collections.abc import Sequence


def count(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listing(items: Sequence[object], most: int = 5) -> str:
    words = [str(item) for item in items[:most]]
    if len(items) > most:
        words.append(f"{len(items) - most:,} more")
    return f"{', '.join(words[:-1])} and {words[-1]}" if len(words) > 1 else "".join(words)


def number(value: float, digits: int = 3) -> str:
    """To so many significant digits, with an exponent only if it is huge or tiny."""
    return f"{float(f'{value:.{digits}g}'):g}"
