"""Homework: a different pair of small problems for each student, and their answers."""

import hashlib
import random
import secrets
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd

import pcc
from pcc.data.examples import format_points
from pcc.errors import whole_number
from pcc.lesson.exercises import ONE_HULL, ONE_JOIN, START, Topic, drawn_near, is_fair
from pcc.solver.arrays import Floats

MOST_SHEETS = 500
MOST_SEED = 10**15 - 1  # A browser and a spreadsheet both hold 15 digits exactly.
LEAST_FRESH_SEED = 10**14
MARK_LETTERS = "BCDFGHJKLMNPQRSTVWXZ"  # They make no word, number or date.
MARK_LENGTH = 5
# So that sheets are equally hard, each has this much to do.
HULL_VERTICES = 4
CANDIDATES_TAKEN = 3
ROUND_STEP = 0.25  # Every answer is a multiple of this.
CLEAR_GAP = 0.5  # A difference that can be seen on paper.


class Task(NamedTuple):
    name: str
    asks: str
    answer: str


class Problem(NamedTuple):
    f: Floats  # at x = 1, 2, 3 and so on
    q: int
    tasks: list[Task]

    @property
    def x(self) -> Floats:
        return _numbers(self.f)


class Sheet(NamedTuple):
    number: int
    hull: Problem
    join: Problem


def fresh_seed() -> int:
    """One of too many for a student to try them all against a sheet."""
    return LEAST_FRESH_SEED + secrets.randbelow(MOST_SEED + 1 - LEAST_FRESH_SEED)


@lru_cache(maxsize=4)
def make_sheets(sheets: int, seed: int) -> tuple[Sheet, ...]:
    """More sheets from one seed begin with the same ones."""
    sheets = whole_number("The number of sheets", sheets, 1, MOST_SHEETS)
    seed = whole_number("The seed", seed, 0, MOST_SEED)
    draw = random.Random(seed).random
    used: set[tuple[float, ...]] = set()

    def fresh(topic: Topic, is_suitable: Callable[[Floats], bool]) -> Floats:
        while True:
            f = drawn_near(topic.outline, draw)
            if tuple(f) not in used and is_suitable(f):
                used.add(tuple(f))
                return f

    made = []
    for number in range(1, sheets + 1):
        hull = _hull_problem(fresh(ONE_HULL, _suits_hull))
        join = _join_problem(fresh(ONE_JOIN, _suits_join))
        made.append(Sheet(number, hull, join))
    return tuple(made)


def set_mark(sheets: tuple[Sheet, ...]) -> str:
    """Letters that sheets and their key share. They tell no more than the first sheet does."""
    first = sheets[0]
    values = _spaced(np.concatenate([first.hull.f, first.join.f]))
    digest = hashlib.sha256(values.encode()).digest()
    return "".join(MARK_LETTERS[byte % len(MARK_LETTERS)] for byte in digest[:MARK_LENGTH])


def key(sheets: tuple[Sheet, ...]) -> pd.DataFrame:
    rows = []
    for sheet in sheets:
        for problem in (sheet.hull, sheet.join):
            points = format_points(problem.x, problem.f)
            for task in problem.tasks:
                rows.append((sheet.number, task.name, points, problem.q, task.answer))
    table = pd.DataFrame(rows, columns=["sheet", "task", "points", "q", "answer"])
    return table.assign(set=set_mark(sheets))


def _numbers(f: Floats) -> Floats:
    return np.arange(1.0, len(f) + 1)


def _is_round(values: Floats | float) -> bool:
    steps = np.divide(values, ROUND_STEP)
    remainders = np.abs(steps - np.round(steps))
    return bool(remainders.max() < 1e-9)


def _suits_hull(f: Floats) -> bool:
    fit = pcc.fit(_numbers(f), f, 0, start=START)
    if len(fit.pieces[0].rows) != HULL_VERTICES or not _is_round(fit.y):
        return False
    gaps = np.sort(f - fit.y + fit.h)  # to the hull, so its vertices come first
    nearest_off_hull = gaps[HULL_VERTICES]
    lead_of_farthest = gaps[-1] - gaps[-2]
    return bool(nearest_off_hull >= CLEAR_GAP and lead_of_farthest >= CLEAR_GAP)


def _suits_join(f: Floats) -> bool:
    x = _numbers(f)
    fit = pcc.fit(x, f, 1, start=START)
    taken = sum(len(piece.rows) - 1 for piece in fit.pieces)
    if taken != CANDIDATES_TAKEN or not _is_round(fit.h):
        return False
    trace = pcc.trace(x, f, 1, START, level=ONE_JOIN.level)
    return is_fair(ONE_JOIN, f, trace)


def _hull_problem(f: Floats) -> Problem:
    fit = pcc.fit(_numbers(f), f, 0, start=START)
    vertices = [row + 1 for row in fit.pieces[0].rows]
    a, b, c = (row + 1 for row in fit.witnesses[0])
    h = fit.h
    top_at_a = f[a - 1] + h
    bottom_at_b = f[b - 1] - h
    top_at_c = f[c - 1] + h
    proof = (
        f"A curve closer than {h:g} is below {top_at_a:g} at x = {a} and below "
        f"{top_at_c:g} at x = {c}. So its chord is below {bottom_at_b:g} at x = {b}, where "
        f"the curve is above {bottom_at_b:g}. A convex curve is never above its chord."
    )
    tasks = [
        Task("hull", "Draw the lower hull. Which points are its vertices?", _spaced(vertices)),
        Task("h", "Find h, the least largest deviation of any convex curve.", f"{h:g}"),
        Task("fit", "Raise the hull by h, and draw it. Give its value at each x.", _spaced(fit.y)),
        Task("witnesses", "Which three points are the witnesses?", _spaced([a, b, c])),
        Task("proof", "Prove from those three that no convex curve is closer than h.", proof),
    ]
    return Problem(f, q=0, tasks=tasks)


def _join_problem(f: Floats) -> Problem:
    fit = pcc.fit(_numbers(f), f, 1, start=START)
    s, t = (row + 1 for row in fit.joins[0].rows)
    asks = (
        f"Start with s = 1, t = {len(f)} and h = 0, and close the join. The convex piece is on the "
        "left, and has the first turn. Give the final s, t and h, and draw Π(h)."
    )
    answer = f"s = {s}, t = {t} and h = {fit.h:g}"
    return Problem(f, q=1, tasks=[Task("join", asks, answer)])


def _spaced(values: Floats | list[int]) -> str:
    return " ".join(f"{round(value, 9):g}" for value in values)
