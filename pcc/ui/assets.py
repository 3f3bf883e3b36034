"""The JavaScript and styles in web/, as text. There is no build step."""

import re
from pathlib import Path

import plotly

WEB = Path(__file__).parent / "web"
PLOTLY = Path(plotly.__file__).parent / "package_data" / "plotly.min.js"


def bundle(*names: str) -> str:
    """Files joined in order. Once modules share a scope, their imports of each other must go."""
    text = "\n".join((WEB / name).read_text("utf-8") for name in names)
    return re.sub(r"^import [^;]*;$", "", text, flags=re.MULTILINE)
