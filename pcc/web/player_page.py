"""The player as one file that works offline."""

import html

from pcc.web.assets import PLOTLY, script, styles


def offline_page(content: str, title: str) -> str:
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>{html.escape(title)}</title>
<style>{styles("chart", "stage", "player")}</style>
<main class="pcc" style="max-width: 110rem; margin: auto">
<h1 style="font-size: 1.2rem">{html.escape(title)}</h1>
</main>
<script>{PLOTLY.read_text("utf-8")}</script>
<script type="application/json" id="run">{content}</script>
<script type="module">{script("player.js")}
const player = new Player(window.Plotly);
document.querySelector("main").append(player.node);
player.update(JSON.parse(document.getElementById("run").textContent));
</script>
</html>
"""
