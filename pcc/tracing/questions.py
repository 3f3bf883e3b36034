"""Practice: the steps that a viewer is asked to predict. None is asked twice."""

from collections.abc import Hashable
from typing import NamedTuple

from pcc.solver.points import KINDS
from pcc.tracing.narration import HULL
from pcc.tracing.steps import Step, Trace

# More points than this cannot be told apart to click on.
MOST_POINTS = 200
# The chapters of the lesson that explain each idea.
SCANS, JOINS, ROUNDS, REOPENING = 9, 4, 5, 10
VERDICTS = {
    "keep": "Yes",
    "drop": "No",
    "accept": "Yes",
    "refuse": "No",
    "holds": "Yes",
    "fails": "No",
}


class Question(NamedTuple):
    text: str
    choices: list[str] | None  # None if the answer is a point
    answers: list[str] | list[int]
    correction: str
    hides: list[str]  # the step's fields that would give the answer away
    chapter: int


def questions(trace: Trace, start: int) -> dict[int, Question]:
    """By the place of each one's step."""
    found: dict[Hashable, tuple[int, Question]] = {}
    for place in range(1, len(trace) - 1):
        before, step, after = trace[place - 1 : place + 2]
        if step.kind in VERDICTS:
            question: Question | None = _verdict(step)
        elif step.kind in ("offer", "new h"):
            question = _new_h(before, step)
        else:
            question = _point(step, after, start) if len(trace.rows) <= MOST_POINTS else None
        if question:
            # The same candidate, found again from another far end, is the same question.
            subject: Hashable = (
                (step.kind, step.side, question.answers[0])
                if step.kind == "hull"
                else question.text
            )
            if step.kind == "offer" and step.trial_h == before.h:
                subject = "h′ stays at h"  # Once is enough.
            found.setdefault(subject, (place, question))
    return dict(found.values())


def _verdict(step: Step) -> Question:
    assert step.triple
    assert step.side
    a, b, c = (point + 1 for point in step.triple)
    answer, piece = VERDICTS[step.kind], f"the {KINDS[step.side]} piece"
    text, hides, chapter = (
        f"Now that h has risen, does {piece} still need point {b}?",
        [],
        REOPENING,
    )
    if step.kind in ("keep", "drop"):
        text = f"Does point {b} stay on the {HULL[step.side]} hull, given the line from {a} to {c}?"
        chapter = SCANS
    elif step.section:
        text, hides, chapter = f"Does {piece} take point {b}?", ["h", "join"], JOINS
    return Question(
        text, ["Yes", "No"], [answer], f"the answer is {answer.lower()}", hides, chapter
    )


def _new_h(before: Step, step: Step) -> Question | None:
    if not step.section or not step.section.price:
        return None
    left, right, price, _ = step.section
    gap, h = f"{2 * price:.4g}", f"{before.h:.4g}"
    if step.kind == "offer":
        text = (
            f"h is {h}, and the section from {left + 1} to {right + 1} has a gap of {gap}. "
            "What is h′?"
        )
        answer, hides, chapter = max(before.h, price), ["trial_h"], JOINS
    else:
        text = (
            f"h was {h}. Of the sections that are left, the dearest has a gap of {gap}. What "
            "is h now?"
        )
        answer, hides, chapter = step.h, ["h"], ROUNDS
    others = [before.h, price, 2 * price, before.h + price, 4 * price, price / 2]
    choices = list(dict.fromkeys(f"{value:.4g}" for value in [answer, *others]))[:4]
    return Question(
        text, sorted(choices, key=float), choices[:1], f"it is {choices[0]}", hides, chapter
    )


def _point(step: Step, after: Step, start: int) -> Question | None:
    if step.kind == "round" and after.kind == "dearest" and after.section:
        point, hides, chapter = after.section.farthest, ["section"], ROUNDS
        text = f"The next round will split a hull and make q̄ = {step.q_bar + 2}. At which point?"
    elif step.kind == "hull" and after.kind == "offer" and after.triple and step.side:
        point, hides, chapter = after.triple[1], ["hull"], JOINS
        is_left = step.side == start * (-1) ** (step.alpha or 0)
        text = (
            f"It is the {KINDS[step.side]} piece's turn. Picture the {HULL[step.side]} hull from s "
            f"to t. Which point is the next candidate, {'s⁺' if is_left else 't⁻'}?"
        )
    else:
        return None
    return Question(text, None, [point], f"it is point {point + 1}", hides, chapter)
