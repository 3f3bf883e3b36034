"""Algorithm 5, which is Algorithm 4 when q = 2: add two sign changes a round."""

from collections import deque
from collections.abc import Callable
from itertools import pairwise

from pcc.solver.outline import Outline
from pcc.solver.paper.hull import price_section
from pcc.solver.paper.joins import close_join
from pcc.solver.paper.run import Run
from pcc.solver.points import Points


def run_rounds(
    points: Points, q: int, start: int, watch: Callable[..., None] | None = None
) -> Outline:
    """The paper's best approximation with at most q sign changes, in O(nq)."""
    run = Run(points, start, points.floor, watch)
    begin(run, odd=q % 2 == 1 and len(points) > 1)  # Step 1
    while len(run.pieces) <= q and run.h > points.floor + points.slack:  # Step 2
        split_costliest(run)
        opened = [run.ends(alpha) for alpha in range(len(run.pieces) - 1)]
        last_rise = 0
        for alpha in range(len(opened)):  # Step 3
            before = run.h
            if run.watch:
                run.watch(run, "close", alpha)
            close_join(run, alpha)
            if run.h > before:
                last_rise = alpha
        for alpha in range(last_rise):
            if not still_bends_rightly(run, alpha, *opened[alpha]):  # Step 4
                reopen(run, alpha, *opened[alpha])  # Step 5
                close_join(run, alpha)
        if run.watch:
            run.watch(run, "round")
    return run.outline()


def begin(run: Run, odd: bool) -> None:
    """Start from one join over all the data if q is odd, and from one hull if it is even."""
    last = len(run.points) - 1
    if odd:
        run.pieces = [deque([0]), deque([last])]
        if run.watch:
            run.watch(run, "first join", 0, added=[(0, run.start), (last, -run.start)])
        close_join(run, 0)
    else:
        hull = run.hull(0, last, run.start)
        run.pieces = [deque(hull)]
        run.sections = {a: price_section(run.points, a, b, run.start) for a, b in pairwise(hull)}
        if run.watch:
            run.watch(run, "first hull", side=run.start, added=[(j, run.start) for j in hull])
        run.h = run.price()
    if run.watch:
        run.watch(run, "round")


def split_costliest(run: Run) -> None:
    """Replace the section that sets h by a piece of one point, j*, and two open joins."""
    section = run.costliest()
    beta = run.piece_of(section)
    if run.watch:
        run.watch(run, "dearest", section=section, side=run.side(beta))
    vertices = list(run.pieces[beta])
    cut = vertices.index(section.right)
    parts = vertices[:cut], [section.farthest], vertices[cut:]
    run.pieces[beta : beta + 1] = map(deque, parts)
    del run.sections[section.left]
    if run.watch:
        side = run.side(beta)
        run.watch(run, "split", section=section, side=side, added=[(section.farthest, -side)])
    run.h = run.price()
    if run.watch:
        run.watch(run, "new h")


def still_bends_rightly(run: Run, alpha: int, opened_s: int, opened_t: int) -> bool:
    """A rise of h tilts a closed join. Do the vertices gained at its ends still bend their way?"""
    (s, t), side = run.ends(alpha), run.side(alpha)
    gained = []
    if s > opened_s:
        gained.append(((run.pieces[alpha][-2], s, t), (side, side, -side)))
    if t < opened_t:
        gained.append(((s, t, run.pieces[alpha + 1][1]), (side, -side, -side)))
    for triple, sides in gained:
        bend = run.bend(triple, sides, run.h)
        holds = bend >= -run.points.slack
        if run.watch:
            verdict = "holds" if holds else "fails"
            run.watch(run, verdict, alpha, side=sides[1], triple=triple, trial_h=run.h, bend=bend)
        if not holds:
            return False
    return True


def reopen(run: Run, alpha: int, opened_s: int, opened_t: int) -> None:
    """Give back the vertices that a join's two pieces gained in this round."""
    left, right = run.pieces[alpha], run.pieces[alpha + 1]
    removed = []
    while left[-1] > opened_s:
        removed.append(left.pop())
        del run.sections[left[-1]]
    while right[0] < opened_t:
        removed.append(right.popleft())
        del run.sections[removed[-1]]
    if run.watch:
        run.watch(run, "reopen", alpha, removed=removed)
