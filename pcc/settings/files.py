"""A link cannot hold a file, but it can ask for the file again and hold how it was read."""

import json
from dataclasses import dataclass
from typing import Any

from pcc.reading.options import options_from
from pcc.settings.kinds import Settings, Text, setting

OPTIONS = {
    "x",
    "f",
    "sheet",
    "table",
    "across",
    "sigma",
    "by",
    "decimal",
    "dayfirst",
    "missing",
    "unix",
}


def parse_options(text: str) -> dict[str, Any]:
    """Those of `pcc.read_all`, and the name of one series. Raises ValueError."""
    given = json.loads(text) if text.count("[") + text.count("{") < 10 else None
    if not isinstance(given, dict) or not given.keys() <= {*OPTIONS, "series"}:
        raise ValueError(text)
    options = options_from(**{name: given[name] for name in given.keys() & OPTIONS})
    plain = [*options.by, *options.missing, given.get("series", "")]
    if not all(isinstance(value, str | int) for value in plain):
        raise ValueError(text)
    return given


@dataclass
class LinkedFile(Settings):
    file: str = setting("", Text("a file's name"))
    read: str = setting("", Text("a set of reading options", parse_options))
