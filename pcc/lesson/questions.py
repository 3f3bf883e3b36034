"""Each chapter's question. The solver answers it for the points as the reader has left them."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

import numpy as np

import pcc
from pcc.lesson.diagrams.hulls import changes, scan_tests, spelt
from pcc.lesson.diagrams.joins import missed_by, run_at, stages
from pcc.lesson.diagrams.parts import bend_signs
from pcc.solver.arrays import Floats
from pcc.words import count, listing, noun_for


class Question(NamedTuple):
    blanks: dict[str, object]  # for the chapter's wording of the question
    answers: dict[str, tuple[bool, str]]  # whether each is right, and why
    q: int  # with which the player opens these points
    start: str = "convex"


def _around(right: int, step: int = 1) -> Iterable[int]:
    """Four whole numbers, among which the right one has no fixed place."""
    first = max(right - step * (right * 7 % 4), right % step)
    return range(first, first + 4 * step, step)


def bends(x: Floats, f: Floats) -> Question:
    signs = bend_signs(x, f)
    j = int(np.abs(signs - 1).argmin()) + 1
    after = bend_signs(x, f + 3 * (np.arange(len(f)) == j))
    why = f"The signs would be {spelt(after)}, which is {count(changes(after), 'sign change')}."
    answers = {str(n): (n == changes(after), why) for n in _around(changes(after))}
    return Question({"point": j + 1}, answers, changes(signs), "auto")


def band(x: Floats, f: Floats) -> Question:
    fit = pcc.fit(x, f, q=0, start="convex")
    j = fit.witnesses[0][1] if fit.h else len(x) // 2
    h = pcc.fit(x, f + (np.arange(len(f)) == j), q=0, start="convex").h
    why = f"The widest gap would be {2 * h:.2f}, not {2 * fit.h:.2f}, and h is half of it."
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
        if h < fit.h * (1 - 1e-9):
            why = f"Point {row + 1} is a witness. Without it, h falls from {fit.h:.3g} to {h:.3g}."
        else:
            cause = "three witnesses still force it" if h else "the data is convex already"
            why = f"Without point {row + 1}, h is still {h:.3g}, because {cause}."
        answers[f"Point {row + 1}"] = h < fit.h * (1 - 1e-9), why
    helpful = [name.lower() for name, (right, _) in answers.items() if right]
    why = f"Removing {listing(helpful)} lowers h." if helpful else f"h stays at {fit.h:.3g}."
    return Question({}, answers | {"None of them": (not helpful, why)}, 0)


def scan(x: Floats, f: Floats) -> Question:
    last = len(x) - 1
    tests = scan_tests(x, f - 3 * (np.arange(len(f)) == last))
    dropped = [j + 1 for kind, _, j, k in tests if kind == "drop" and k == last]
    why = f"It would drop {noun_for(len(dropped), 'point')} {listing(dropped, 12)}, in that order."
    if not dropped:
        why = "The point before it would pass the first test, so nothing is dropped."
    answers = {str(n): (n == len(dropped), why) for n in _around(len(dropped))}
    return Question({"point": last + 1}, answers, 0)


def join(x: Floats, f: Floats) -> Question:
    fit = pcc.fit(x, f, q=1, start="convex")
    answers: dict[str, tuple[bool, str]] = {}
    pieces, step = [list(piece.rows) for piece in fit.pieces], float(f"{fit.h / 3:.1g}") or 0.1
    for h in step * np.arange(1, 7):
        missed = list(missed_by(run_at(x, f, pieces, h)) + 1)
        is_least = not missed and not any(right for right, _ in answers.values())
        why = f"With h = {h:.3g} the curve reaches every point"
        why += ", and no smaller choice does." if is_least else ", but so does a smaller choice."
        if missed:
            points = f"{noun_for(len(missed), 'point')} {listing(missed)}"
            why = f"With h = {h:.3g} the curve still misses {points}."
        answers[f"{h:.3g}"] = is_least, why
    return Question({}, answers, 1)


def _least_q(x: Floats, f: Floats, start: str, share: float) -> Question:
    prices = pcc.prices(x, f, start, len(x) + 8)
    bound = float(f"{prices[0] * share:.1g}") or 0.1
    least = pcc.fit(x, f, eps=bound, start=start).q
    answers = {}
    for q in _around(least):
        verdict = "still too far" if q < least else "close enough"
        if q > least:
            verdict += f", but so is q = {least}"
        elif q == least > 0:
            verdict += ", and no lower q is"
        why = f"With q = {q} the best curve has h = {prices[q]:.3g}: {verdict}."
        answers[str(q)] = q == least, why
    return Question({"bound": f"{bound:g}"}, answers, least, start)


def again(x: Floats, f: Floats) -> Question:
    fit = pcc.fit(x, f, q=2, start="convex")
    j = fit.witnesses[-1][1] if fit.h else len(x) // 2
    found = stages(x, f - 1.5 * (np.arange(len(f)) == j))
    checks = [step for step, _ in found if step.kind in ("holds", "fails")]
    outcome = checks[-1].kind if checks else None
    why = checks[-1].text if checks else "No vertex is gained there before a later rise of h."
    options = {"Not checked": None, "Checked, and kept": "holds", "Reopened": "fails"}
    answers = {name: (kind == outcome, why) for name, kind in options.items()}
    return Question({"point": j + 1}, answers, 2)


def ends(x: Floats, f: Floats) -> Question:
    fit = pcc.fit(x, f, q=0, start="convex")
    h = fit.smoothest().h
    sign = 0 if np.isclose(h, fit.h, rtol=1e-5, atol=0) else np.sign(h - fit.h)
    why = (
        f"The raised hull has h = {fit.h:.3g} and the smoothest {h:.3g}. Nothing beats the "
        "witnesses, and the smoothest fit is chosen only from curves that are just as close."
    )
    options = {"Smaller": -1, "The same": 0, "Larger": 1}
    return Question({}, {name: (bool(own == sign), why) for name, own in options.items()}, 0)


QUESTIONS: dict[str, Callable[[Floats, Floats], Question]] = {
    "bends": bends,
    "band": band,
    "witnesses": witnesses,
    "scan": scan,
    "join": join,
    "rounds": lambda x, f: _least_q(x, f, "convex", 0.25),
    "again": again,
    "string": lambda x, f: _least_q(x, f, "auto", 0.3),
    "ends": ends,
}
