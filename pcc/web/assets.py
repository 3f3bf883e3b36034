"""The JavaScript and styles in static/, as text. There is no build step."""

import re
from pathlib import Path

import plotly
from plotly.io.json import to_json_plotly

STATIC = Path(__file__).parent / "static"
PLOTLY = Path(plotly.__file__).parent / "package_data" / "plotly.min.js"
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
    return str(to_json_plotly(content))
