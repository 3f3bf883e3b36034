"""Algorithms 2 and 3: close a join by growing the pieces on both sides of it."""

from itertools import pairwise

from pcc.solver.paper.hull import price_section
from pcc.solver.paper.run import Run


def close_join(run: Run, alpha: int) -> None:
    """Grow the two pieces in turn until every point between them is inside Π(h)."""
    s, t = run.ends(alpha)
    while t - s > 1:  # Step 2
        grow(run, alpha, left=True)  # Steps 3 and 4
        grow(run, alpha, left=False)  # Steps 5 to 7
        if run.ends(alpha) == (s, t):  # Step 8
            break
        s, t = run.ends(alpha)
    if run.watch:
        run.watch(run, "closed", alpha)


def grow(run: Run, alpha: int, left: bool) -> None:
    """Offer one piece the vertices of its hull over the join, nearest first, until one fails."""
    s, t = run.ends(alpha)
    if t - s <= 1:
        return
    side = run.side(alpha if left else alpha + 1)
    hull = run.hull(s, t, side)
    # The far end is never offered, so s < t always holds and h = 0 is no special case.
    *own, far = hull if left else hull[::-1]
    if run.watch:
        run.watch(run, "hull", alpha, side=side, hull=hull)

    sides = (run.side(alpha), side, run.side(alpha + 1))
    for near, candidate in pairwise(own):
        section = price_section(run.points, min(near, candidate), max(near, candidate), side)
        trial_h = max(run.h, section.price)
        # The candidate bends the fit its own way exactly when it is outside that edge of Π(h′).
        triple = (near, candidate, far) if left else (far, candidate, near)
        bend = run.bend(triple, sides, trial_h)
        if run.watch:
            test = {"side": side, "section": section, "triple": triple, "trial_h": trial_h}
            run.watch(run, "offer", alpha, **test)
        # A tie must accept: if rounding made both pieces refuse, points would be left outside.
        if bend < -run.points.slack:
            if run.watch:
                run.watch(run, "refuse", alpha, **test, bend=bend)
            return
        run.h = trial_h
        run.sections[section.left] = section
        if left:
            run.pieces[alpha].append(candidate)
        else:
            run.pieces[alpha + 1].appendleft(candidate)
        if run.watch:
            run.watch(run, "accept", alpha, **test, bend=bend, added=[(candidate, side)])
