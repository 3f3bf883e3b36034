"""The JavaScript and styles in static/, as text. There is no build step."""

import base64
import html
import tomllib
from collections.abc import Mapping
from datetime import datetime
from pathlib import Path
from typing import Any

import msgspec
import numpy as np

from pcc.web.joining import joined
from pcc.web.nesting import flattened

STATIC = Path(__file__).parent / "static"
PACKAGE = Path(__file__).parents[1]
PLAYER_STYLES = ("base", "drawing", "player", "menu", "saving", "handout")
COURSE_STYLES = (
    *PLAYER_STYLES,
    "readout",
    "editor",
    "strip",
    "course",
    "map",
    "program",
    "watch",
    "book",
)
# What tables.js offers to the scripts, and where Python keeps each.
TABLES = {
    "narration": "tracing/narration.toml",
    "proof": "reports/describe.toml",
    "questions": "web/questions.toml",
    "readout": "web/readout.toml",
    "sentences": "lesson/text/sentences.toml",
    "player": "web/player.toml",
    "listing": "lesson/text/listing.toml",
    "style": "plots/style.toml",
}
NO_SCRIPTS = (
    "<noscript>This page draws its pictures with JavaScript, which is turned off.</noscript>"
)


def tables_script() -> str:
    """It must run before any module that imports tables.js."""
    tables = {}
    for name, path in TABLES.items():
        text = (PACKAGE / path).read_text("utf-8")
        tables[name] = tomllib.loads(text)
    return f"globalThis.pccTables = {browser_json(tables)};"


def script(entry: str) -> str:
    """One module that holds the tables, `entry`, and everything that it imports."""
    return f"{tables_script()}\n{joined(STATIC / entry)}"


def styles(*names: str) -> str:
    paths = [STATIC / "styles" / f"{name}.css" for name in names]
    return "\n".join(flattened(path.read_text("utf-8")) for path in paths)


def mathematics_font() -> str:
    """A style that holds the font, since many machines have none that can set MathML."""
    path = STATIC / "fonts" / "math.woff2"
    font = base64.b64encode(path.read_bytes()).decode()
    return f"@font-face {{ font-family: pcc-math; src: url(data:font/woff2;base64,{font}) }}"


def offline_page(title: str, css: str, body: str, entry: str = "", content: str = "{}") -> str:
    """One file that asks for nothing else. `content` is the JSON that the script `entry` reads."""
    template = (STATIC / "page.html.template").read_text("utf-8")
    return template.format(
        title=html.escape(title),
        styles=css,
        body=body,
        content=content,
        script=script(entry) if entry else "",
    )


def browser_json(content: Mapping[str, object]) -> str:
    """JSON that is safe inside a script element, with null for a number that is not finite."""
    # The json module takes longer to spell a chart's numbers than the rest of a rerun takes.
    text = msgspec.json.encode(content, enc_hook=_plain).decode()
    return text.replace("<", "\\u003c")


def _plain(value: Any) -> object:
    """Plotly's own encoder takes longer than a fit does."""
    if hasattr(value, "to_plotly_json"):
        return value.to_plotly_json()
    if isinstance(value, datetime):
        return value.isoformat()
    if value.dtype.kind == "M":
        return np.datetime_as_string(value).tolist()
    return value.tolist()
