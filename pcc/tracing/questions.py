"""Practice: the steps that a viewer is asked to predict. questions.toml has the words."""

from collections.abc import Hashable
from typing import Any, NamedTuple

from pcc.solver.points import Points
from pcc.tracing.narration import blanks_for
from pcc.tracing.steps import Step, Trace
from pcc.words import wording

QUESTIONS = {kind: each for each in wording(__file__)["question"] for kind in each["kinds"]}
# More points than this cannot be told apart to click on.
MOST_POINTS = 200


class Expected(NamedTuple):
    choices: list[str] | None  # None if the answer is a point
    answers: list[str] | list[int]
    correction: str


def questions(trace: Trace, points: Points, start: int) -> dict[int, dict[str, Any]]:
    """By the place of each one's step. None is asked twice."""
    found: dict[Hashable, tuple[int, dict[str, Any]]] = {}
    for place in range(1, len(trace) - 1):
        before, step, after = trace[place - 1 : place + 2]
        answer = _answer(before, step, after)
        if not answer or (not answer.choices and len(points) > MOST_POINTS):
            continue
        question, blanks = QUESTIONS[step.kind], blanks_for(step, before.h, points, start)
        subject = text = question["text"].format(**blanks, next_q_bar=step.q_bar + 2)
        if step.kind == "hull":  # The same candidate may be found again from another far end.
            subject = step.side, answer.answers[0]
        elif step.kind == "offer" and step.trial_h == before.h:
            subject = "h′ stays at h"  # Once is enough.
        asked = {"text": text, "hides": question["hides"], "chapter": question["chapter"]}
        found.setdefault(subject, (place, asked | answer._asdict()))
    return dict(found.values())


def _answer(before: Step, step: Step, after: Step) -> Expected | None:
    match step.kind:
        case "keep" | "drop" | "accept" | "refuse" | "holds" | "fails":
            verdict = "Yes" if step.kind in ("keep", "accept", "holds") else "No"
            return Expected(["Yes", "No"], [verdict], f"the answer is {verdict.lower()}")
        case "offer" | "new h" if step.section and (price := step.section.price):
            h = max(before.h, price) if step.kind == "offer" else step.h
            likely = [h, before.h, price, 2 * price, before.h + price, 4 * price, price / 2]
            choices = list(dict.fromkeys(f"{value:.4g}" for value in likely))[:4]
            return Expected(sorted(choices, key=float), choices[:1], f"it is {choices[0]}")
        case "round" if after.kind == "dearest" and after.section:
            point = after.section.farthest
        case "hull" if after.kind == "offer" and after.triple:
            point = after.triple[1]
        case _:
            return None
    return Expected(None, [point], f"it is point {point + 1}")
