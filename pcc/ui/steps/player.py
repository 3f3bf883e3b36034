"""A run that a browser can play, however large the data, and the file that holds it offline."""

import html

import numpy as np
import streamlit as st

import pcc
from pcc.lesson.chapters import chapters
from pcc.pictures.problem import logs_in_use
from pcc.pictures.source import Source
from pcc.plots.ruler import ruler_for
from pcc.plots.step_figure import player_content
from pcc.solver.arrays import Ints
from pcc.solver.points import CONCAVE, CONVEX
from pcc.solver.solution import Solution, workings_of
from pcc.tracing.recorder import MOST_STEPS, TooMuchWork, record
from pcc.tracing.steps import JOINS, SCANS
from pcc.ui.component import mount
from pcc.ui.drawing import is_blank
from pcc.ui.page import download
from pcc.ui.state.stepping import Part
from pcc.ui.state.visit import remember, visit
from pcc.web.assets import PLOTLY, script, styles, to_json

MOST_JOINS = 200
MOST_WORK = 2e8  # about two seconds; see recorder.py
FEW_POINTS = 2000


def _content(fit: Solution) -> str:
    return remember("player", fit, lambda: playable(fit), len(fit.y))


def buttons(source: Source, fit: Solution) -> None:
    data = visit().data
    if data.is_drawing:
        st.button(
            "Play the steps",
            type="primary",
            disabled=is_blank(),
            on_click=data.listed.set,
            kwargs={"draw": False},
        )
    else:
        content, title = _content(fit), f"Fitting {source.description}, q = {fit.q}"
        download(
            "Download the player", lambda: offline_page(content, title), f"{source.stem}steps.html"
        )


def show(source: Source, fit: Solution, part: Part | None) -> None:
    """With a `part` of the fit, the player opens at the step that made it."""
    if part:
        x = ruler_for(workings_of(fit).data).by_point
        mount("player", "player", playable(fit, sought=x[np.clip(part, 0, len(x) - 1)]))
    else:
        mount("player", "player", _content(fit))
    hint = "Keys: ← and → or PageUp and PageDown step, Space plays, Home and End jump, P presents."
    if any(logs_in_use(visit().data.scales, source.dataset)):
        hint += " The steps are on linear axes, whatever the other pages use."
    st.caption(hint)


def playable(fit: Solution, **more: object) -> str:
    """The player's content as JSON."""
    notices = []
    if len(workings_of(fit).outline.joins) > MOST_JOINS:
        fit = _refit(fit, MOST_JOINS - fit.q % 2, slice(None))
        notices.append(f"Only the rounds up to q = {fit.q} are played, to keep the page quick.")
    try:
        trace = record(fit, most_work=MOST_WORK)
    except TooMuchWork:
        fit = _refit(fit, fit.q, _few_rows(fit))
        trace = record(fit)
        notices.append(
            f"The run on all the data is too long to play. This one is on {len(trace.rows):,} "
            "points that include the witnesses, so it ends at the same h."
        )
    if trace.level < SCANS:
        hidden = "hull scans are" if trace.level == JOINS else "joins and hull scans are"
        notices.append(f"The {hidden} left out: they would take over {MOST_STEPS:,} steps.")
    titles = [chapter.title for chapter in chapters()]
    return to_json(**player_content(fit, trace), notice=" ".join(notices), chapters=titles, **more)


def _refit(fit: Solution, q: int, rows: Ints | slice) -> Solution:
    data = workings_of(fit).data
    x, f = data.x.series(rows).rename(data.x.name), data.f.series(rows).rename(data.f.name)
    return pcc.fit(x, f, q=q, start=fit.start)


def _few_rows(fit: Solution) -> Ints:
    work = workings_of(fit)
    data, points = work.data, work.points
    evenly = np.linspace(0, len(points) - 1, FEW_POINTS).astype(np.int64)
    widest = (points.high - points.low).argmax()
    chosen = np.r_[evenly, widest, work.witnesses[0].ravel()]
    return np.union1d(data.rows(chosen, CONVEX), data.rows(chosen, CONCAVE))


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
