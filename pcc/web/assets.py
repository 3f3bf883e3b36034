"""The JavaScript and styles in static/, as text. There is no build step."""

import json
import re
from datetime import datetime
from pathlib import Path
from typing import Any

import numpy as np
import plotly

STATIC = Path(__file__).parent / "static"
PLOTLY = Path(plotly.__file__).parent / "package_data" / "plotly.min.js"
PLAYER_STYLES = ("chart", "stage", "player", "handout")
IMPORT = re.compile(r'^import [^;]* from "\./([\w.]+)";$', re.MULTILINE)
STRING = re.compile(r'("[^"\\]*(?:\\.[^"\\]*)*")')


def script(entry: str) -> str:
    """One module that holds `entry`, after everything that it imports."""
    texts: dict[str, str] = {}

    def include(name: str) -> None:
        if name not in texts:
            text = (STATIC / name).read_text("utf-8")
            for imported in IMPORT.findall(text):
                include(imported)
            texts[name] = IMPORT.sub("", text)

    include(entry)
    return "\n".join(texts.values())


def styles(*names: str) -> str:
    return "\n".join((STATIC / f"{name}.css").read_text("utf-8") for name in names)


def to_json(**content: object) -> str:
    """JSON that is safe inside a script element, with null for a number that is not finite."""
    parts = STRING.split(json.dumps(content, default=_plain, separators=(",", ":")))
    for word in ("NaN", "-Infinity", "Infinity"):
        parts[::2] = [between.replace(word, "null") for between in parts[::2]]
    return "".join(parts).replace("<", "\\u003c")


def _plain(value: Any) -> Any:
    """Plotly's own encoder is too slow for a live picture."""
    if hasattr(value, "to_plotly_json"):
        return value.to_plotly_json()
    if isinstance(value, datetime):
        return value.isoformat()
    return (np.datetime_as_string(value) if value.dtype.kind == "M" else value).tolist()
