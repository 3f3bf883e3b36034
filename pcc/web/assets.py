"""The JavaScript and styles in static/, as text. There is no build step."""

import json
import math
import re
from pathlib import Path
from typing import Any

import numpy as np
import plotly
from numpy.typing import NDArray

STATIC = Path(__file__).parent / "static"
PLOTLY = Path(plotly.__file__).parent / "package_data" / "plotly.min.js"
PLAYER_STYLES = ("chart", "stage", "player", "handout")
IMPORT = re.compile(r'^import [^;]* from "\./([\w.]+)";$', re.MULTILINE)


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
    """JSON that is safe inside a script element."""
    return json.dumps(_plain(content), separators=(",", ":")).replace("<", "\\u003c")


def _plain(value: Any) -> Any:
    """Lists for arrays, and null for NaN. Plotly's own encoder is too slow for a live picture."""
    if isinstance(value, dict):
        return {name: _plain(each) for name, each in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(each) for each in value]
    if isinstance(value, np.ndarray | np.generic):
        return _listed(np.asarray(value))
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    return _plain(value.to_plotly_json()) if hasattr(value, "to_plotly_json") else value


def _listed(array: NDArray[Any]) -> Any:
    if array.dtype.kind == "M":
        return np.datetime_as_string(array).tolist()
    if array.dtype.kind == "f" and not (is_finite := np.isfinite(array)).all():
        return np.where(is_finite, array.astype(object), np.array(None)).tolist()
    return _plain(array.tolist()) if array.dtype.kind == "O" else array.tolist()
