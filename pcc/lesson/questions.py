"""Each chapter's question. The solver answers it for the points as the reader has left them."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

import pcc
from pcc.lesson.chapters import say
from pcc.lesson.diagrams.hulls import changes, scan_tests, spelt
from pcc.lesson.diagrams.joins import missed_by, run_at, stages
from pcc.lesson.diagrams.parts import bend_signs
from pcc.solver.arrays import Floats
from pcc.words import listing, noun_for


class Question(NamedTuple):
    blanks: dict[str, object]  # for the chapter's wording of the question
    answers: dict[str, tuple[bool, str]]  # whether each is right, and why
    q: int  # with which the player opens these points
    start: str = "convex"


def _around(right: int) -> range:
    """Four whole numbers, among which the right one has no fixed place."""
    first = max(right - right * 7 % 4, 0)
    return range(first, first + 4)


def bends(x: Floats, f: Floats) -> Question:
    signs = bend_signs(x, f)
    j = int(np.abs(signs - 1).argmin()) + 1
    after = bend_signs(x, f + 3 * (np.arange(len(f)) == j))
    why = say("bends", "why", **spelt(after))
    answers = {str(n): (n == changes(after), why) for n in _around(changes(after))}
    return Question({"point": j + 1}, answers, changes(signs), "auto")


def band(x: Floats, f: Floats) -> Question:
    fit = pcc.fit(x, f, q=0, start="convex")
    j = fit.witnesses[0][1] if fit.h else len(x) // 2
    h = pcc.fit(x, f + (np.arange(len(f)) == j), q=0, start="convex").h
    why = say("band", "why", new=2 * h, old=2 * fit.h)
    options = sorted({h, fit.h, fit.h + 0.5, fit.h + 1, fit.h + 2})
    answers = {f"{option:.2f}": (f"{option:.2f}" == f"{h:.2f}", why) for option in options}
    return Question({"point": j + 1, "h": f"{fit.h:.2f}"}, answers, 0)


def witnesses(x: Floats, f: Floats) -> Question:
    fit = pcc.fit(x, f, q=0, start="convex")
    triple = fit.witnesses[0] if fit.h else ()
    others = [row for row in np.argsort(fit.y - f).tolist() if row not in triple]
    answers = {}
    for row in sorted({*triple[:1], *others[:2], *others[-1:]}):
        h = pcc.fit(np.delete(x, row), np.delete(f, row), q=0, start="convex").h
        is_lower = h < fit.h * (1 - 1e-9)
        case = "why lower" if is_lower else "why same" if h else "why zero"
        why = say("witnesses", case, point=row + 1, old=fit.h, new=h)
        answers[f"Point {row + 1}"] = is_lower, why
    helpful = [name.lower() for name, (right, _) in answers.items() if right]
    why = say("witnesses", "why some" if helpful else "why none", points=listing(helpful), h=fit.h)
    return Question({}, answers | {"None of them": (not helpful, why)}, 0)


def scan(x: Floats, f: Floats) -> Question:
    last = len(x) - 1
    tests = scan_tests(x, f - 3 * (np.arange(len(f)) == last))
    dropped = [j + 1 for kind, _, j, k in tests if kind == "drop" and k == last]
    points = f"{noun_for(len(dropped), 'point')} {listing(dropped, 12)}"
    why = say("scan", "why some" if dropped else "why none", points=points)
    answers = {str(n): (n == len(dropped), why) for n in _around(len(dropped))}
    return Question({"point": last + 1}, answers, 0)


def join(x: Floats, f: Floats) -> Question:
    fit = pcc.fit(x, f, q=1, start="convex")
    answers: dict[str, tuple[bool, str]] = {}
    pieces, step = [list(piece.rows) for piece in fit.pieces], float(f"{fit.h / 3:.1g}") or 0.1
    for h in step * np.arange(1, 7):
        missed = list(missed_by(run_at(x, f, pieces, h)) + 1)
        is_least = not missed and not any(right for right, _ in answers.values())
        case = "why missed" if missed else "why least" if is_least else "why more"
        points = f"{noun_for(len(missed), 'point')} {listing(missed)}"
        answers[f"{h:.3g}"] = is_least, say("join", case, h=h, points=points)
    return Question({}, answers, 1)


def _least_q(x: Floats, f: Floats, start: str, share: float) -> Question:
    prices = pcc.prices(x, f, start, len(x) + 8)
    bound = float(f"{prices[0] * share:.1g}") or 0.1
    least = pcc.fit(x, f, eps=bound, start=start).q
    answers = {}
    for q in _around(least):
        case = "far" if q < least else "more" if q > least else "least" if q else "zero"
        answers[str(q)] = q == least, say("rounds", f"why {case}", q=q, h=prices[q], least=least)
    return Question({"bound": f"{bound:g}"}, answers, least, start)


def again(x: Floats, f: Floats) -> Question:
    fit = pcc.fit(x, f, q=2, start="convex")
    j = fit.witnesses[-1][1] if fit.h else len(x) // 2
    found = stages(x, f - 1.5 * (np.arange(len(f)) == j))
    checks = [step for step, _ in found if step.kind in ("holds", "fails")]
    outcome = checks[-1].kind if checks else None
    why = checks[-1].text if checks else say("again", "why unchecked")
    options = {"Not checked": None, "Checked, and kept": "holds", "Reopened": "fails"}
    answers = {name: (kind == outcome, why) for name, kind in options.items()}
    return Question({"point": j + 1}, answers, 2)


def ends(x: Floats, f: Floats) -> Question:
    fit = pcc.fit(x, f, q=0, start="convex")
    h = fit.smoothest().h
    sign = 0 if np.isclose(h, fit.h, rtol=1e-5, atol=0) else np.sign(h - fit.h)
    why = say("ends", "why", hull=fit.h, smoothest=h)
    options = {"Smaller": -1, "The same": 0, "Larger": 1}
    return Question({}, {name: (bool(own == sign), why) for name, own in options.items()}, 0)


# By the name of the diagram that each is about
QUESTIONS: dict[str, Callable[[Floats, Floats], Question]] = {
    **{each.__name__: each for each in (bends, band, witnesses, scan, join, again, ends)},
    "rounds": lambda x, f: _least_q(x, f, "convex", 0.25),
    "string": lambda x, f: _least_q(x, f, "auto", 0.3),
}
