"""What is wrong with an answer, if anything is. Any best fit is right."""

import math
from fractions import Fraction
from typing import Literal, NamedTuple

import numpy as np

import pcc
from pcc.grading.cases import Case
from pcc.grading.submission import CRASHED, TIMED_OUT, Reply
from pcc.words import count

TOLERANCE = 1.001e-6  # of the range of f
Kind = Literal["stopped", "form", "vertices", "shape", "distance"]


class Fault(NamedTuple):
    kind: Kind
    says: str
    reply: Reply

    def is_like(self, other: "Fault") -> bool:
        return self.kind == other.kind and self.reply.error == other.reply.error


def spelt(values: list[float] | list[int]) -> str:
    numbers = ", ".join(f"{value:.8g}" for value in values)
    return f"[{numbers}]"


def why_stopped(reply: Reply) -> str:
    if reply.error == TIMED_OUT:
        return f"It was still running after {reply.message}."
    if reply.error == CRASHED:
        return "It ended the Python process."
    place = f" on line {reply.line}" if reply.line else ""
    message = f": {' '.join(reply.message.split())}" if reply.message else "."
    return f"It raised {reply.error}{place}{message}"


def fault_in_hull(case: Case, reply: Reply) -> Fault | None:
    if reply.values is None:
        return _no_answer(reply)
    right = exact_hull(case)
    if reply.values == right:
        return None
    says = f"It returned {spelt(reply.values)}, and the vertices are {spelt(right)}."
    return Fault("vertices", says, reply)


def fault_in_fit(case: Case, reply: Reply) -> Fault | None:
    x, f, q = case
    y = reply.values
    if y is None:
        return _no_answer(reply)
    returned = f"It returned {spelt(y)}"
    is_finite = all(abs(value) < 1e100 for value in y)
    if len(y) != len(f) or not is_finite:
        return Fault("form", f"{returned}, and not a finite value for each point.", reply)

    best = pcc.fit(x, f, q, start="convex")
    scale = max(f) - min(f) or abs(f[0]) or 1
    tolerance = TOLERANCE * scale
    one_best = f"One best fit is {spelt(best.y.tolist())}."
    errors = np.abs(np.subtract(y, f))
    if errors.max() > best.h + tolerance:
        miss = f"which misses point {errors.argmax() + 1} (counted from 1) by {errors.max():.8g}"
        says = f"{returned}, {miss}. The least possible h is {best.h:.8g}. {one_best}"
        return Fault("distance", says, reply)

    # A curve of the right shape is its own fit.
    if pcc.fit(x, y, q, start="convex").h > tolerance:
        needed = pcc.fit(x, y, eps=tolerance, start="convex").q
        changes = count(needed, "sign change")
        says = f"{returned}, which has {changes} from a convex start, where q = {q}. {one_best}"
        return Fault("shape", says, reply)
    return None


def _no_answer(reply: Reply) -> Fault:
    if reply.error:
        return Fault("stopped", why_stopped(reply), reply)
    return Fault("form", f"It returned {reply.other}, and not a list of numbers.", reply)


def exact_hull(case: Case) -> list[int]:
    """By its definition, in the decimals that the student sees: a vertex is below every chord."""
    x = [Fraction(repr(value)) for value in case.x]
    f = [Fraction(repr(value)) for value in case.f]

    def slope(j: int, k: int) -> Fraction:
        return (f[k] - f[j]) / (x[k] - x[j])

    vertices = []
    for j in range(len(x)):
        arriving = [slope(i, j) for i in range(j)]
        leaving = [slope(j, k) for k in range(j + 1, len(x))]
        if max(arriving, default=-math.inf) < min(leaving, default=math.inf):
            vertices.append(j)
    return vertices
