"""The player as one file that works offline, and as a frame that holds that file in a notebook."""

import base64
import gzip
import html
from functools import cache

from pcc.web.assets import PLAYER_STYLES, PLOTLY, script, styles


def offline_page(content: str, title: str) -> str:
    """`content` is what `playable` gives."""
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>{html.escape(title)}</title>
<style>{styles(*PLAYER_STYLES, "offline")}</style>
<main><h1>{html.escape(title)}</h1></main>
<script type="application/gzip" id="plotly">{_packed_plotly()}</script>
<script type="application/json" id="run">{content}</script>
<script type="module">{script("offline.js")}</script>
</html>
"""


def notebook_frame(page: str) -> str:
    """A frame keeps its styles and keys apart from the notebook's, and from other players'."""
    return (
        f'<iframe title="The steps of a fit" srcdoc="{html.escape(page)}" allowfullscreen '
        'style="width: 100%; height: 36rem; border: 0"></iframe>'
        "<small>Click the player to use its keys. If there is none, trust this notebook.</small>"
    )


@cache
def _packed_plotly() -> str:
    return base64.b64encode(gzip.compress(PLOTLY.read_bytes(), mtime=0)).decode()
