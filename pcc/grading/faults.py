"""What is wrong with an answer, if anything is. Any best fit is right."""

from fractions import Fraction
from itertools import count
from typing import Literal, NamedTuple

from .cases import Case
from .program import Reply
from .reference import best_fit, height_above

TOLERANCE = 1.001e-6  # of the range of f
MOST_SPELT = 40  # values
Kind = Literal["stopped", "form", "vertices", "shape", "distance"]


class Fault(NamedTuple):
    kind: Kind
    says: str
    reply: Reply
    given: list[float] | list[int] | None = None  # the answer, if it can be drawn
    marked: tuple[int, ...] = ()  # the places of the offending points or bend

    def is_like(self, other: "Fault") -> bool:
        return self.kind == other.kind and self.reply.error == other.reply.error


def spelt(result: object, digits: int = 8) -> str:
    if isinstance(result, list):
        entries = [spelt(entry, digits) for entry in result[:MOST_SPELT]]
        rest = ", ..." if result[MOST_SPELT:] else ""
        return f"[{', '.join(entries)}{rest}]"
    if isinstance(result, float):
        return f"{result:.{digits}g}"
    return repr(result)[:80]


def fault_in_hull(case: Case, reply: Reply) -> Fault | None:
    if reply.values is None:
        return _no_answer(reply)
    right = exact_hull(case)
    if reply.values == right:
        return None
    says = f"It returned {spelt(reply.values)}, and the places of the vertices are {right}."
    if not all(value in range(len(case.x)) for value in reply.values):
        return Fault("vertices", says, reply)
    given = [int(value) for value in reply.values]
    return Fault("vertices", says, reply, given, tuple(sorted(set(given) ^ set(right))))


def fault_in_fit(case: Case, reply: Reply) -> Fault | None:
    x, f, q = case
    y = reply.values
    if y is None:
        return _no_answer(reply)
    is_finite = all(abs(value) < 1e100 for value in y)
    if len(y) != len(f) or not is_finite:
        says = f"It returned {spelt(y)}, and not a finite value for each point."
        return Fault("form", says, reply)

    best = best_fit(x, f, q)
    tolerance = TOLERANCE * case.size
    if all(abs(own - right) <= tolerance for own, right in zip(y, best.y, strict=True)):
        return None
    returned = f"It returned {spelt(y)}"
    one_best = f"One best fit is {spelt(best.y)}."
    worst = max(range(len(f)), key=lambda j: abs(y[j] - f[j]))
    error = abs(y[worst] - f[worst])
    if error > best.h + tolerance:
        miss = f"which misses f[{worst}] by {error:.8g}"
        says = f"{returned}, {miss}. The least possible h is {best.h:.8g}. {one_best}"
        return Fault("distance", says, reply, y, (worst,))

    # A curve of the right shape is its own fit.
    needed = next(more for more in count(q) if best_fit(x, y, more).h <= tolerance)
    if needed > q:
        changes = "1 sign change" if needed == 1 else f"{needed} sign changes"
        says = f"{returned}, which has {changes} from a convex start, where q = {q}. {one_best}"
        return Fault("shape", says, reply, y, _bend_too_many(case, y))
    return None


def _bend_too_many(case: Case, y: list[float]) -> tuple[int, ...]:
    changes = 0
    for j in range(1, len(y) - 1):
        side = (-1) ** changes
        if side * height_above(case.x, y, j - 1, j, j + 1) > TOLERANCE * case.size:
            changes += 1
        if changes > case.q:
            return (j,)
    return ()


def _no_answer(reply: Reply) -> Fault:
    if reply.error:
        return Fault("stopped", reply.says, reply)
    says = f"It returned {spelt(reply.result)}, and not a list of numbers."
    if reply.result is None:
        says += " A function gives None if it ends with no return, and so does a list's sort()."
    return Fault("form", says, reply)


def exact_hull(case: Case) -> list[int]:
    """In the decimals that the student sees, with no rounding and so no tolerance."""
    x = [Fraction(repr(value)) for value in case.x]
    f = [Fraction(repr(value)) for value in case.f]
    vertices: list[int] = []
    for k in range(len(x)):
        while len(vertices) >= 2:
            i, j = vertices[-2:]
            if (f[j] - f[i]) * (x[k] - x[j]) < (f[k] - f[j]) * (x[j] - x[i]):
                break
            vertices.pop()
        vertices.append(k)
    return vertices
