"""Algorithm 5, which is Algorithm 4 when q = 2: add two sign changes a round."""

from collections import deque
from itertools import pairwise

from pcc.solver.outline import Outline
from pcc.solver.paper.hull import price_section
from pcc.solver.paper.joins import close_join
from pcc.solver.paper.run import Event, Run, StepKind, Triple, Watcher
from pcc.solver.points import Points


def run_rounds(points: Points, q: int, start: int, watch: Watcher | None = None) -> Outline:
    """The paper's best approximation with at most q sign changes, in O(nq)."""
    run = Run(points, start, points.floor, watch)
    begin(run, odd=q % 2 == 1 and len(points) > 1)  # Step 1
    while len(run.pieces) <= q and run.h > points.floor + points.slack:  # Step 2
        split_costliest(run)
        joins = range(len(run.pieces) - 1)
        opened = [run.ends(alpha) for alpha in joins]
        last_rise = 0
        for alpha in joins:  # Step 3
            before = run.h
            run.report(Event("close", alpha))
            close_join(run, alpha)
            if run.h > before:
                last_rise = alpha
        for alpha in range(last_rise):
            s, t = opened[alpha]
            if not still_bends_rightly(run, alpha, s, t):  # Step 4
                reopen(run, alpha, s, t)  # Step 5
                close_join(run, alpha)
        run.report(Event("round"))
    return run.outline()


def begin(run: Run, odd: bool) -> None:
    """Start from one join over all the data if q is odd, and from one hull if it is even."""
    last = len(run.points) - 1
    side = run.start
    if odd:
        run.pieces = [deque([0]), deque([last])]
        run.report(Event("first join", alpha=0, added=[(0, side), (last, -side)]))
        close_join(run, 0)
    else:
        hull = run.hull(0, last, side)
        run.pieces = [deque(hull)]
        for left, right in pairwise(hull):
            run.sections[left] = price_section(run.points, left, right, side)
        added = [(vertex, side) for vertex in hull]
        run.report(Event("first hull", side=side, added=added))
        run.h = run.price()
    run.report(Event("round"))


def split_costliest(run: Run) -> None:
    """Replace the section that sets h by a piece of one point, j*, and two open joins."""
    section = run.costliest()
    beta = run.piece_of(section)
    side = run.side(beta)
    run.report(Event("dearest", section=section, side=side))

    vertices = list(run.pieces[beta])
    cut = vertices.index(section.right)
    before = deque(vertices[:cut])
    after = deque(vertices[cut:])
    run.pieces[beta : beta + 1] = [before, deque([section.farthest]), after]
    del run.sections[section.left]
    run.report(Event("split", section=section, side=side, added=[(section.farthest, -side)]))

    run.h = run.price()
    run.report(Event("new h"))


def still_bends_rightly(run: Run, alpha: int, opened_s: int, opened_t: int) -> bool:
    """A rise of h tilts a closed join. Do the vertices gained at its ends still bend their way?"""
    s, t = run.ends(alpha)
    side = run.side(alpha)
    if s > opened_s:
        before_s = run.pieces[alpha][-2]
        if not _holds(run, alpha, (before_s, s, t), sides=(side, side, -side)):
            return False
    if t < opened_t:
        after_t = run.pieces[alpha + 1][1]
        if not _holds(run, alpha, (s, t, after_t), sides=(side, -side, -side)):
            return False
    return True


def _holds(run: Run, alpha: int, triple: Triple, sides: Triple) -> bool:
    bend = run.bend(triple, sides, run.h)
    holds = bend >= -run.points.slack
    verdict: StepKind = "holds" if holds else "fails"
    run.report(Event(verdict, alpha, side=sides[1], triple=triple, trial_h=run.h, bend=bend))
    return holds


def reopen(run: Run, alpha: int, opened_s: int, opened_t: int) -> None:
    """Give back the vertices that a join's two pieces gained in this round."""
    left = run.pieces[alpha]
    right = run.pieces[alpha + 1]
    removed = []
    while left[-1] > opened_s:
        removed.append(left.pop())
        del run.sections[left[-1]]
    while right[0] < opened_t:
        removed.append(right.popleft())
        del run.sections[removed[-1]]
    run.report(Event("reopen", alpha, removed=removed))
