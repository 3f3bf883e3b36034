"""What the player is given, however large the data, and the page and the frame that hold it."""

import html
import uuid
from dataclasses import replace
from typing import Literal, NotRequired, TypedDict

import numpy as np

from pcc.lesson.chapters import chapters
from pcc.plots.ruler import ruler_for
from pcc.solver.arrays import Floats, Ints
from pcc.solver.points import CONCAVE, CONVEX
from pcc.solver.routes import best_outline
from pcc.solver.solution import Solution, workings_of
from pcc.tracing.steps import SCANS
from pcc.web.assets import NO_SCRIPTS, PLAYER_STYLES, STATIC, browser_json, offline_page, styles
from pcc.web.course import Example

MOST_JOINS = 200  # as in static/player/run.js
MOST_ROWS = 20_000
SAMPLED_POINTS = 2000
MOST_EDITED = 200

# Where the player opens: at the step that made the part between two x, or at the proof.
Sought = tuple[float, ...] | Literal["proof"]


class Exercise(TypedDict):
    """Which numbered problem is played. It is a part of static/player/run.js's Problem."""

    number: int
    title: str
    level: int


class Problem(TypedDict):
    """The player traces it for itself. static/player/run.js reads it, and explains the fields."""

    x: Floats
    f: Floats
    q: int
    start: str
    finest: NotRequired[int]
    description: NotRequired[str]
    xName: NotRequired[str]
    fName: NotRequired[str]
    isDate: NotRequired[bool]
    sampledFrom: NotRequired[int]
    example: NotRequired[str]
    exercise: NotRequired[Exercise]
    canEdit: NotRequired[bool]
    isEditing: NotRequired[bool]
    sought: NotRequired[Sought]


class Rows(TypedDict):
    """static/app/steps.js reads them."""

    x: Floats
    f: Floats


class StepsContent(TypedDict):
    """What the Steps page gives its player. static/app/steps.js reads it."""

    problem: Problem
    chapters: dict[str, str]  # their titles, by number
    examples: dict[str, Example]
    leftOut: Rows  # The player lacks these, and an edit must not lose them.


class SavedContent(TypedDict):
    """What a saved file gives its player. static/player/offline.js reads it."""

    problem: Problem
    chapters: dict[str, str]


def played_problem(fit: Solution, description: str = "") -> Problem:
    data = workings_of(fit).data
    ruler = ruler_for(data)
    rows = np.flatnonzero(~np.isnan(fit.y))
    is_sampled = len(rows) > MOST_ROWS
    if is_sampled:
        rows = _sampled_rows(fit)
    order = np.argsort(ruler.by_row[rows], kind="stable")
    rows = rows[order]
    problem = Problem(
        x=ruler.by_row[rows],
        f=data.f.since(0)[rows],
        q=fit.q,
        start=fit.start,
        description=description,
        xName=ruler.title,
        fName=data.f.name,
        isDate=ruler.is_date,
        canEdit=len(rows) <= MOST_EDITED and not ruler.is_date,
    )
    if is_sampled and len(data.points) > SAMPLED_POINTS:
        problem["sampledFrom"] = len(data.points)
    return problem


def _sampled_rows(fit: Solution) -> Ints:
    """Evenly spread points, and those that decide the h at which the player will end."""
    work = workings_of(fit)
    points = work.points
    if fit.q > MOST_JOINS:
        last_q = MOST_JOINS - fit.q % 2  # Each round adds 2.
        work = replace(work, outline=best_outline(points, last_q, (work.start,)))
    evenly = np.linspace(0, len(points) - 1, SAMPLED_POINTS).astype(np.int64)
    widest = (points.high - points.low).argmax()
    witnesses, _ = work.witnesses
    chosen = np.r_[evenly, widest, witnesses.ravel()]
    convex_rows = work.data.rows(chosen, CONVEX)
    concave_rows = work.data.rows(chosen, CONCAVE)
    return np.union1d(convex_rows, concave_rows)


def chapter_titles() -> dict[str, str]:
    return {number: chapter.title for number, chapter in chapters().items()}


def player_page(problem: Problem) -> str:
    """The player as one file that works offline."""
    content = SavedContent(problem=problem, chapters=chapter_titles())
    return offline_page(
        title="The steps of a fit",
        css=styles(*PLAYER_STYLES, "saved"),
        body=f'<main class="pcc pcc-saved"><h1>The steps of a fit</h1></main>{NO_SCRIPTS}',
        entry="player/offline.js",
        content=browser_json(content),
    )


def saved_player(fit: Solution, description: str = "", finest: int = SCANS) -> str:
    """`description` says what the data is."""
    problem = played_problem(fit, description)
    problem["finest"] = finest
    return player_page(problem)


def notebook_frame(page: str) -> str:
    """A frame keeps its styles and keys apart from the notebook's, and from other players'."""
    template = (STATIC / "frame.html.template").read_text("utf-8")
    # The player keeps its edits under this name, so a cell that is run again starts afresh.
    name = f"pcc-{uuid.uuid4()}"
    return template.format(name=name, page=html.escape(page))
