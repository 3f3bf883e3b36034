"""What the player is given, however large the data, and the page and the frame that hold it."""

import html
from typing import NotRequired, TypedDict

import numpy as np

from pcc.lesson.chapters import chapters
from pcc.plots.ruler import ruler_for
from pcc.solver.arrays import Floats, Ints
from pcc.solver.points import CONCAVE, CONVEX
from pcc.solver.routes import best_outline
from pcc.solver.solution import Solution, Workings, workings_of
from pcc.tracing.steps import SCANS
from pcc.web.assets import PLAYER_STYLES, STATIC, offline_page, styles, to_json

MOST_JOINS = 200  # as in static/player/run.js
MOST_ROWS = 20_000
SAMPLED_POINTS = 2000
MOST_EDITED = 200


class Exercise(TypedDict):
    number: int
    title: str
    level: int


class PlayedProblem(TypedDict):
    """The player traces it for itself. static/player/run.js explains the fields."""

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
    sought: NotRequired[tuple[float, ...]]


def played_problem(fit: Solution, description: str = "") -> PlayedProblem:
    data = workings_of(fit).data
    ruler = ruler_for(data)
    rows = np.flatnonzero(~np.isnan(fit.y))
    is_sampled = len(rows) > MOST_ROWS
    if is_sampled:
        rows = _sampled_rows(fit)
    rows = rows[np.argsort(ruler.by_row[rows], kind="stable")]
    problem = PlayedProblem(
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
        outline = best_outline(points, MOST_JOINS - fit.q % 2, (work.start,))
        work = Workings(work.data, work.by_point, work.corners, outline)
    evenly = np.linspace(0, len(points) - 1, SAMPLED_POINTS).astype(np.int64)
    widest = (points.high - points.low).argmax()
    chosen = np.r_[evenly, widest, work.witnesses[0].ravel()]
    return np.union1d(work.data.rows(chosen, CONVEX), work.data.rows(chosen, CONCAVE))


def chapter_titles() -> dict[str, str]:
    return {number: chapter.title for number, chapter in chapters().items()}


def player_page(problem: PlayedProblem) -> str:
    """The player as one file that works offline."""
    content = to_json(problem=problem, chapters=chapter_titles())
    body = '<main class="pcc pcc-saved"><h1>The steps of a fit</h1></main>'
    css = styles(*PLAYER_STYLES, "saved")
    return offline_page("The steps of a fit", css, body, "player/offline.js", content)


def saved_player(fit: Solution, description: str = "", finest: int = SCANS) -> str:
    """`description` says what the data is."""
    problem = played_problem(fit, description)
    problem["finest"] = finest
    return player_page(problem)


def notebook_frame(page: str) -> str:
    """A frame keeps its styles and keys apart from the notebook's, and from other players'."""
    return (STATIC / "frame.html.template").read_text("utf-8").format(page=html.escape(page))
