"""Practice: the steps that a viewer is asked to predict. None is asked twice."""

from collections.abc import Hashable
from functools import partial
from typing import NamedTuple

from pcc.solver.points import KINDS
from pcc.tracing.narration import HULL, is_left, numbered
from pcc.tracing.steps import Step, Trace

# More points than this cannot be told apart to click on.
MOST_POINTS = 200
# The chapters of the lesson that explain each idea.
SCANS, JOINS, ROUNDS, REOPENING = 9, 4, 5, 10
YES, NO = ("keep", "accept", "holds"), ("drop", "refuse", "fails")  # the kinds that are verdicts


class Question(NamedTuple):
    choices: list[str] | None  # None if the answer is a point
    answers: list[str] | list[int]
    correction: str
    text: str
    hides: list[str]  # the step's fields that would give the answer away
    chapter: int


def questions(trace: Trace, start: int) -> dict[int, Question]:
    """By the place of each one's step."""
    found: dict[Hashable, tuple[int, Question]] = {}
    for place in range(1, len(trace) - 1):
        before, step, after = trace[place - 1 : place + 2]
        if step.kind in YES + NO:
            question: Question | None = _verdict(step)
        elif step.kind in ("offer", "new h"):
            question = _new_h(before, step)
        else:
            question = _point(step, after, start) if len(trace.rows) <= MOST_POINTS else None
        if question:
            subject: Hashable = question.text
            if step.kind == "hull":  # The same candidate may be found again from another far end.
                subject = step.side, question.answers[0]
            elif step.kind == "offer" and step.trial_h == before.h:
                subject = "h′ stays at h"  # Once is enough.
            found.setdefault(subject, (place, question))
    return dict(found.values())


def _verdict(step: Step) -> Question:
    assert step.side
    a, b, c = numbered(step.triple)
    answer, piece = "Yes" if step.kind in YES else "No", f"the {KINDS[step.side]} piece"
    question = partial(Question, ["Yes", "No"], [answer], f"the answer is {answer.lower()}")
    if step.kind in ("keep", "drop"):
        text = f"Does point {b} stay on the {HULL[step.side]} hull, given the line from {a} to {c}?"
        return question(text, [], SCANS)
    if step.kind in ("accept", "refuse"):
        return question(f"Does {piece} take point {b}?", ["h", "join"], JOINS)
    return question(f"Now that h has risen, does {piece} still need point {b}?", [], REOPENING)


def _new_h(before: Step, step: Step) -> Question | None:
    if not step.section or not step.section.price:
        return None
    left, right, price, _ = step.section
    gap, h = f"{2 * price:.4g}", f"{before.h:.4g}"
    answer = max(before.h, price) if step.kind == "offer" else step.h
    others = [before.h, price, 2 * price, before.h + price, 4 * price, price / 2]
    choices = list(dict.fromkeys(f"{value:.4g}" for value in [answer, *others]))[:4]
    question = partial(Question, sorted(choices, key=float), choices[:1], f"it is {choices[0]}")
    if step.kind == "offer":
        known = f"h is {h}, and the section from {left + 1} to {right + 1} has a gap of {gap}."
        return question(f"{known} What is h′?", ["trial_h"], JOINS)
    known = f"h was {h}. Of the sections that are left, the dearest has a gap of {gap}."
    return question(f"{known} What is h now?", ["h"], ROUNDS)


def _point(step: Step, after: Step, start: int) -> Question | None:
    if step.kind == "round" and after.kind == "dearest" and after.section:
        point, hides, chapter = after.section.farthest, ["section"], ROUNDS
        text = f"The next round will split a hull and make q̄ = {step.q_bar + 2}. At which point?"
    elif step.kind == "hull" and after.kind == "offer" and after.triple and step.side:
        point, hides, chapter = after.triple[1], ["hull"], JOINS
        text = (
            f"It is the {KINDS[step.side]} piece's turn. Picture the {HULL[step.side]} hull from s "
            f"to t. Which point is the next candidate, {'s⁺' if is_left(step, start) else 't⁻'}?"
        )
    else:
        return None
    return Question(None, [point], f"it is point {point + 1}", text, hides, chapter)
