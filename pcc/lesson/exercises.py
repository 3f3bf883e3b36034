"""Problems for Practice. A number always gives the same one, so a link can set it for a class."""

import random
from collections.abc import Callable
from functools import lru_cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

import pcc
from pcc.api.tracing import Trace
from pcc.solver.arrays import Floats
from pcc.tracing.steps import JOINS, SCANS, Step

PROBLEMS = Path(__file__).parent / "problems.txt"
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
    drops_twice_running = ("drop", "drop") in pairwise(kinds)
    return drops_twice_running and kinds.count("keep") > 2


def _grows_and_stops(steps: list[Step]) -> bool:
    grown = {step.side for step in steps if step.kind == "accept"}
    rises = any(step.kind == "accept" and step.h > before.h for before, step in pairwise(steps))
    stops = any(step.kind == "refuse" for step in steps)
    return len(grown) == 2 and rises and stops


def _splits_and_closes(steps: list[Step]) -> bool:
    kinds = {step.kind for step in steps}
    keeps_a_price = any(step.kind == "new h" and step.h for step in steps)
    return keeps_a_price and {"accept", "refuse"} <= kinds and "reopen" not in kinds


def _reopens(steps: list[Step]) -> bool:
    return any(step.kind == "reopen" for step in steps)


ONE_HULL = Topic(
    "Scan a hull",
    q=0,
    level=SCANS,
    outline=(7, 5, 3, 3, 2, 2, 4, 6),
    is_exercised=_steps_back,
)
ONE_JOIN = Topic(
    "Close a join",
    q=1,
    level=JOINS,
    outline=(3, 2, 2, 3, 5, 6, 7, 7, 6),
    is_exercised=_grows_and_stops,
)
ONE_ROUND = Topic(
    "Make a round",
    q=2,
    level=JOINS,
    outline=(3, 2, 2, 3, 6, 7, 5, 3, 2),
    is_exercised=_splits_and_closes,
)
REOPENED_JOIN = Topic(
    "Close a join again",
    q=2,
    level=JOINS,
    outline=(2, 2, 4, 7, 6, 4, 3, 2),
    is_exercised=_reopens,
)
# Links that were handed out depend on this order.
TOPICS = (REOPENED_JOIN, ONE_HULL, ONE_JOIN, ONE_ROUND)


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
        trace = pcc.trace(x, f, topic.q, START, level=topic.level)
        if is_fair(topic, f, trace):
            return Exercise(topic, x, f)


def drawn_near(outline: tuple[int, ...], draw: Callable[[], float]) -> Floats:
    """Each f is a whole number within 2 of the outline's."""
    shifts = [int(5 * draw()) - 2 for _ in outline]
    f = np.add(outline, shifts, dtype=float)
    return np.asarray(np.clip(f, 0, HIGHEST))


def listed_problems() -> list[str]:
    """The f of the first problems, a digit to a point. Drawing them all takes too long."""
    return PROBLEMS.read_text("utf-8").split()


def title_of(number: int) -> str:
    topic = exercise(number).topic
    return f"Problem {number}: {topic.title} (q = {topic.q})"


def is_fair(topic: Topic, f: Floats, trace: Trace) -> bool:
    """Whether it has its topic's moves, round prices, and no verdict that looks like a tie."""
    steps = list(trace)
    end = steps[-1]
    is_whole_run = len(steps) <= MOST_STEPS and end.q_bar == topic.q and end.h > 0
    if not is_whole_run or not topic.is_exercised(steps):
        return False
    return _has_round_prices(steps) and _least_margin(f, steps) > LEAST_MARGIN - 1e-9


def _has_round_prices(steps: list[Step]) -> bool:
    prices = [step.section.price for step in steps if step.section]
    multiples = np.array(prices) / ROUND_STEP
    return np.allclose(multiples, multiples.round())


def _least_margin(f: Floats, steps: list[Step]) -> float:
    verdicts = [abs(step.bend) for step in steps if step.bend is not None]
    choices = [_lead(f, step) for step in steps if step.kind in ("hull", "first hull")]
    return min(verdicts + choices)


def _lead(f: Floats, step: Step) -> float:
    """How clearly a hull's vertices stand out, and for the first hull its farthest point too."""
    assert step.side
    hull = np.array(step.hull or [point for point, _ in step.added])
    points = np.arange(hull[0], hull[-1] + 1)
    on_hull = np.interp(points, hull, f[hull])
    gaps = step.side * (f[points] - on_hull)
    off_hull = np.sort(gaps[~np.isin(points, hull)])
    if step.kind == "first hull":
        lead_of_farthest = np.diff(off_hull)[-1:]
        off_hull = np.append(off_hull, lead_of_farthest)
    return float(off_hull.min(initial=np.inf))
