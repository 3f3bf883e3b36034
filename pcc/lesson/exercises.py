"""Problems for Practice. A number always gives the same one, so a link can set it for a class."""

import random
from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

import pcc
from pcc.solver.arrays import Floats
from pcc.tracing.steps import JOINS, SCANS, Step, Trace

START = "convex"
HIGHEST = 9  # f is a whole number from 0 to this
# A verdict or a choice by less than this could not be told from a tie by eye.
LEAST_MARGIN = 0.2
ROUND_STEP = 0.05  # Every price that is shown is a multiple of this.
MOST_STEPS = 40


class Topic(NamedTuple):
    title: str
    q: int
    level: int
    outline: tuple[int, ...]  # Each f is drawn near one of these.
    is_exercised: Callable[[list[Step]], bool]


def _steps_back(steps: list[Step]) -> bool:
    kinds = [step.kind for step in steps]
    return ("drop", "drop") in pairwise(kinds) and kinds.count("keep") > 2


def _grows_and_stops(steps: list[Step]) -> bool:
    grown = {step.side for step in steps if step.kind == "accept"}
    rises = any(step.kind == "accept" and step.h > before.h for before, step in pairwise(steps))
    return len(grown) == 2 and rises and any(step.kind == "refuse" for step in steps)


def _splits_and_closes(steps: list[Step]) -> bool:
    kinds = {step.kind for step in steps}
    keeps_a_price = any(step.kind == "new h" and step.h for step in steps)
    return keeps_a_price and {"accept", "refuse"} <= kinds and "reopen" not in kinds


def _reopens(steps: list[Step]) -> bool:
    return any(step.kind == "reopen" for step in steps)


ONE_HULL = Topic("Scan a hull", 0, SCANS, (7, 5, 3, 3, 2, 2, 4, 6), _steps_back)
ONE_JOIN = Topic("Close a join", 1, JOINS, (3, 2, 2, 3, 5, 6, 7, 7, 6), _grows_and_stops)
TOPICS = (
    Topic("Close a join again", 2, JOINS, (2, 2, 4, 7, 6, 4, 3, 2), _reopens),
    ONE_HULL,
    ONE_JOIN,
    Topic("Make a round", 2, JOINS, (3, 2, 2, 3, 6, 7, 5, 3, 2), _splits_and_closes),
)


class Exercise(NamedTuple):
    topic: Topic
    x: Floats
    f: Floats


@lru_cache(maxsize=256)
def exercise(number: int) -> Exercise:
    """The topics take turns. Points are drawn until they make a fair problem on this one's."""
    topic = TOPICS[number % len(TOPICS)]
    x = np.arange(1.0, len(topic.outline) + 1)
    # Of all generators, only Python's random() is promised to stay the same in later versions.
    draw = random.Random(number).random
    while True:
        f = drawn_near(topic.outline, draw)
        if is_fair(topic, f, pcc.trace(x, f, topic.q, START, level=topic.level)):
            return Exercise(topic, x, f)


def drawn_near(outline: tuple[int, ...], draw: Callable[[], float]) -> Floats:
    return np.clip([float(usual + int(5 * draw()) - 2) for usual in outline], 0, HIGHEST)


def listed_problems() -> list[str]:
    """The f of the first problems, a digit to a point. Drawing them all takes too long."""
    return (Path(__file__).parent / "problems.txt").read_text("utf-8").split()


def title_of(number: int) -> str:
    topic = exercise(number).topic
    return f"Problem {number}: {topic.title} (q = {topic.q})"


def is_fair(topic: Topic, f: Floats, trace: Trace) -> bool:
    """Whether it has its topic's moves, round prices, and no verdict that looks like a tie."""
    steps = list(trace)
    is_whole_run = len(steps) <= MOST_STEPS and steps[-1].q_bar == topic.q and steps[-1].h > 0
    if not (is_whole_run and topic.is_exercised(steps)):
        return False
    prices = np.array([step.section.price for step in steps if step.section]) / ROUND_STEP
    margins = [abs(step.bend) for step in steps if step.bend is not None]
    margins += [_lead(f, step) for step in steps if step.kind in ("hull", "first hull")]
    return np.allclose(prices, prices.round()) and min(margins) > LEAST_MARGIN - 1e-9


def _lead(f: Floats, step: Step) -> float:
    """How clearly a hull's vertices stand out, and for the first hull its farthest point too."""
    assert step.side
    hull = np.array(step.hull or [point for point, _ in step.added])
    points = np.arange(hull[0], hull[-1] + 1)
    gaps = step.side * (f[points] - np.interp(points, hull, f[hull]))
    off_hull = np.sort(gaps[~np.isin(points, hull)])
    if step.kind == "first hull":
        off_hull = np.append(off_hull, np.diff(off_hull)[-1:])
    return float(off_hull.min(initial=np.inf))
