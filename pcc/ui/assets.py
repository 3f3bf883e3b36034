"""The JavaScript and styles in web/, as text. There is no build step."""

import re
from pathlib import Path

import plotly
from plotly.io.json import to_json_plotly

WEB = Path(__file__).parent / "web"
PLOTLY = Path(plotly.__file__).parent / "package_data" / "plotly.min.js"
PLAYER_FILES = [
    f"{name}.js"
    for name in (
        "dom",
        "chart",
        "labels",
        "replay",
        "scene",
        "stage",
        "timeline",
        "listing",
        "practice",
        "player",
    )
]


def bundle(*names: str) -> str:
    """Files joined in order. Once modules share a scope, their imports of each other must go."""
    text = "\n".join((WEB / name).read_text("utf-8") for name in names)
    return re.sub(r"^import [^;]*;$", "", text, flags=re.MULTILINE)


STYLE = bundle("page.css", "chart.css", "stage.css", "player.css", "editor.css")


def to_json(**content: object) -> str:
    """JSON that is safe inside a script element."""
    return str(to_json_plotly(content))
