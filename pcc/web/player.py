"""A run that a browser can play, however large the data."""

import numpy as np

from pcc.api import fit as closest_fit
from pcc.lesson.chapters import chapters
from pcc.solver.arrays import Ints
from pcc.solver.points import CONCAVE, CONVEX
from pcc.solver.solution import Solution, workings_of
from pcc.tracing.recorder import MOST_STEPS, TooMuchWork, record_briefly
from pcc.tracing.steps import JOINS, SCANS
from pcc.web.assets import to_json
from pcc.web.player_content import player_content
from pcc.web.player_page import offline_page
from pcc.words import count

MOST_JOINS = 200
MOST_WORK = 2e8  # about two seconds; see recorder.py
FEW_POINTS = 2000


def title_for(fit: Solution, description: str = "") -> str:
    data = description or count(len(workings_of(fit).points), "point")
    return f"Fitting {data}" if f"q = {fit.q})" in data else f"Fitting {data}, q = {fit.q}"


def saved_player(fit: Solution, description: str = "", finest: int = SCANS) -> str:
    """The player as a page. `description` says what the data is."""
    title = title_for(fit, description)
    return offline_page(playable(fit, finest, title=title), title)


def playable(fit: Solution, finest: int = SCANS, **more: object) -> str:
    """The player's content as JSON. `more` is passed on to player.js."""
    given = {"q": fit.q, "title": title_for(fit)} | more
    notices = []
    if len(workings_of(fit).outline.joins) > MOST_JOINS:
        fit = _refit(fit, MOST_JOINS - fit.q % 2, slice(None))
        notices.append(f"Only the rounds up to q = {fit.q} are played, to keep the page quick.")
    try:
        trace = record_briefly(fit, finest, MOST_WORK)
    except TooMuchWork:
        fit = _refit(fit, fit.q, _few_rows(fit))
        trace = record_briefly(fit, finest)
        notices.append(
            f"The run on all the data is too long to play. This one is on {len(trace.rows):,} "
            "points that include the witnesses, so it ends at the same h."
        )
    if trace.level < finest:
        hidden = "hull scans are" if trace.level == JOINS else "joins and hull scans are"
        notices.append(f"The {hidden} left out: they would take over {MOST_STEPS:,} steps.")
    titles = {number: chapter.title for number, chapter in chapters().items()}
    return to_json(**player_content(fit, trace), notice=" ".join(notices), chapters=titles, **given)


def _refit(fit: Solution, q: int, rows: Ints | slice) -> Solution:
    data = workings_of(fit).data
    x, f = data.x.series(rows).rename(data.x.name), data.f.series(rows).rename(data.f.name)
    return closest_fit(x, f, q=q, start=fit.start)


def _few_rows(fit: Solution) -> Ints:
    work = workings_of(fit)
    data, points = work.data, work.points
    evenly = np.linspace(0, len(points) - 1, FEW_POINTS).astype(np.int64)
    widest = (points.high - points.low).argmax()
    chosen = np.r_[evenly, widest, work.witnesses[0].ravel()]
    return np.union1d(data.rows(chosen, CONVEX), data.rows(chosen, CONCAVE))
