"""What cells hold: numbers, dates or text."""

import tomllib
from pathlib import Path

_CALENDAR = tomllib.loads(Path(__file__).with_name("calendar.toml").read_text("utf-8"))
MONTHS = {name: int(month) for month, names in _CALENDAR["months"].items() for name in names}
ZONES: dict[str, int] = _CALENDAR["zones"]
