"""What cells hold: numbers, dates or text."""

import tomllib
from pathlib import Path

_CALENDAR = tomllib.loads(Path(__file__).with_name("calendar.toml").read_text("utf-8"))


def _months_by_name() -> dict[str, int]:
    months = {}
    for number, names in _CALENDAR["months"].items():
        for name in names:
            months[name] = int(number)
    return months


MONTHS = _months_by_name()
ZONES: dict[str, int] = _CALENDAR["zones"]  # hours ahead of UTC
