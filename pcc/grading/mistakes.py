"""Gives the course's program each usual mistake, to see if it then answers as a student's does."""

import tomllib
from itertools import chain
from typing import NotRequired, TypedDict

from .cases import Case, nudged, with_ties, without_ties
from .faults import TOLERANCE, Fault
from .program import Program
from .reference import SOLUTION, packaged
from .trials import Trial

FEWEST_ALIKE = 3  # further wrong answers, in which the two programs must agree


class Mistake(TypedDict):
    """mistakes.toml explains the fields."""

    cause: str
    edits: list[list[str]]
    needs_ties: NotRequired[bool]
    answers_vary: NotRequired[bool]


MISTAKES: dict[str, list[Mistake]] = tomllib.loads(packaged("mistakes.toml"))


def known_mistake(case: Case, fault: Fault, trial: Trial) -> str:
    if fault.reply.error:  # Too many mistakes raise the same error.
        return ""
    for mistake in MISTAKES[trial.task.name]:
        for right, wrong in mistake["edits"]:
            program = Program(SOLUTION.replace(right, wrong), name="mistaken")
            program.load()
            model = Trial(program, trial.task, tell=lambda _: None)
            # It may break a tie another way, and so fail only on an input nearby.
            fails_here = not model.passes(chain([case], nudged(case)))
            if fails_here and _behave_alike(trial, model, case, mistake):
                return mistake["cause"]
    return ""


def _behave_alike(trial: Trial, model: Trial, failing: Case, mistake: Mistake) -> bool:
    further = chain(nudged(failing), without_ties(trial.task.qs))
    if mistake.get("needs_ties"):
        further = chain(with_ties(trial.task.qs), further)
    wrong = 0
    for case in further:
        own = trial.fault(case)
        expected = model.fault(case)
        if own and expected and own.reply.error:
            if not own.is_like(expected):
                return False
        elif own and expected:
            wrong += 1
            is_same = _is_close(own.reply.result, expected.reply.result, case)
            if not (is_same or mistake.get("answers_vary")):
                return False
        elif own or expected:
            return False
    return wrong >= FEWEST_ALIKE


def _is_close(one: object, other: object, case: Case) -> bool:
    if isinstance(one, list) and isinstance(other, list) and len(one) == len(other):
        return all(_is_close(a, b, case) for a, b in zip(one, other, strict=True))
    if isinstance(one, float) and isinstance(other, float):
        return abs(one - other) <= TOLERANCE * case.size
    return False
