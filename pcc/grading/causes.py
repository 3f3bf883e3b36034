"""The likely cause of a fault, judged by the smallest input that shows it."""

from collections.abc import Callable

import numpy as np

import pcc
from pcc.grading.cases import Case, without_ties
from pcc.grading.faults import Fault, exact_hull
from pcc.grading.submission import TIMED_OUT

Trial = Callable[[Case], Fault | None]
STRAIGHT = Case([1, 2, 3], [1, 2, 3], 0)


def likely_cause(case: Case, fault: Fault, trial: Trial) -> str:
    if fault.kind == "form":
        return "The function must return a list, with an entry for each point or each vertex."
    if fault.reply.error in (TIMED_OUT, "MemoryError", "RecursionError"):
        return (
            "A loop never ends. The scan must drop a point or move on, and a closing must stop "
            "after a pass that moves neither s nor t."
        )
    if len(case.x) < 3:
        return "One or two points are their own hull, and their own fit."
    if fault.kind == "stopped":
        return _cause_of_error(fault.reply.error)
    if _ignores_x(case, fault):
        return "That is right for x = 1, 2, 3, so it may use a point's place where it needs x."
    if fault.kind == "vertices":
        return _cause_in_hull(case, fault.reply.values or [], trial)
    return _cause_in_fit(case, fault, trial)


def _ignores_x(case: Case, fault: Fault) -> bool:
    numbered = case.numbered()
    if fault.kind == "vertices":
        return fault.reply.values == exact_hull(numbered)
    best = pcc.fit(numbered.x, numbered.f, numbered.q, start="convex")
    return np.allclose(fault.reply.values or [], best.y)


def _cause_of_error(error: str) -> str:
    if error == "IndexError":
        return (
            "A list is shorter than the code expects. The scan may drop all but one point, and a "
            "hull may have no vertex between s and t."
        )
    if error == "ZeroDivisionError":
        return "The far end of a join may have been offered as a candidate, so that s reached t."
    if error == "ValueError":
        return "max or min may have been given nothing: a fit may have no section at all."
    if error == "NotImplementedError":
        return "It reaches a part that is not written yet."
    return "Look at that line, with this input."


def _cause_in_hull(case: Case, given: list[float], trial: Trial) -> str:
    right = exact_hull(case)
    if given == [j + 1 for j in right]:
        return "The places must be counted from 0."
    upside_down = case._replace(f=[-value for value in case.f])
    if given == exact_hull(upside_down):
        return "That is the upper hull: the test has the wrong sign."
    has_extra = set(given) > set(right)
    if has_extra and trial(STRAIGHT):
        return "A point that lies exactly on the line from i to k must be dropped."
    if has_extra:
        return "After a drop, the new last two must be tested against the same k."
    return "The first and last points are always vertices, and the list runs from left to right."


def _cause_in_fit(case: Case, fault: Fault, trial: Trial) -> str:
    x, f, q = case
    y = np.array(fault.reply.values)
    best = pcc.fit(x, f, q, start="convex")
    from_concave = pcc.fit(x, f, q, start="concave")
    if np.allclose(y, from_concave.y):
        return "That is the fit from a concave start. The first piece must be convex."
    if q == 0 and np.ptp(y - best.y) < 1e-9:
        return "The hull is right, but must be raised by half its widest gap."
    steps = pcc.trace(x, f, q, "convex", level=2)
    if any(step.kind == "reopen" for step in steps):
        return (
            "A later join raises h here, so an earlier one must be closed again. Test both of its "
            "ends, and keep the new h."
        )
    if not any(trial(other) for other in without_ties(q)):
        return (
            "It is right on data with no ties, so a tie goes the wrong way. A "
            "candidate on the edge of Π(h′) must be taken, even if rounding puts it just inside."
        )
    if q == 0:
        return "Between two vertices the curve must be straight, and h is half the widest gap."
    errors = np.abs(y - f)
    # An end is off by just h, so this join is closed, but at too high a price.
    is_too_costly = q == 1 and np.isclose(errors[0], errors.max())
    if fault.kind == "shape" or is_too_costly:
        return (
            "A piece has grown too far. Test each candidate against Π(h′), and not Π(h). Its edge "
            "moves by 2h′ at the far end."
        )
    if q >= 2:
        return (
            "Each round must split the costliest section, set h to the highest price left, and "
            "close every join, in as many passes as that takes."
        )
    return (
        "The join may have been left open, or h not kept up to date. Repeat both turns until "
        "neither s nor t moves, and set h to h′ only when a candidate is taken."
    )
