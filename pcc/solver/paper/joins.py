"""Algorithms 2 and 3: close a join by growing the pieces on both sides of it."""

from itertools import pairwise

from pcc.solver.paper.hull import price_section
from pcc.solver.paper.run import Event, Run


def close_join(run: Run, alpha: int) -> None:
    """Grow the two pieces in turn until every point between them is inside Π(h)."""
    s, t = run.ends(alpha)
    while t - s > 1:  # Step 2
        grow(run, alpha, left=True)  # Steps 3 and 4
        grow(run, alpha, left=False)  # Steps 5 to 7
        if run.ends(alpha) == (s, t):  # Step 8
            break
        s, t = run.ends(alpha)
    run.report(Event("closed", alpha))


def grow(run: Run, alpha: int, left: bool) -> None:
    """Offer one piece the vertices of its hull over the join, nearest first, until one fails.

    Here a convex piece grows from the left. The candidate lies below the lower edge of Π(h′), so
    the straight join would miss it by more than h′, and the piece takes it.

        o       +-----------------------o  far
          `.    |                       |
            `.  |         Π(h′)         |  2h′ high
              `.|                       |
          near  o-----------------------+
                  ` - . _
                          o  candidate
    """
    s, t = run.ends(alpha)
    if t - s <= 1:
        return
    side = run.side(alpha if left else alpha + 1)
    hull = run.hull(s, t, side)
    run.report(Event("hull", alpha, side=side, hull=hull))

    # The far end is never offered, so s < t always holds and h = 0 is no special case.
    *own, far = hull if left else hull[::-1]
    sides = (run.side(alpha), side, run.side(alpha + 1))
    for near, candidate in pairwise(own):
        if left:
            section = price_section(run.points, near, candidate, side)
            triple = (near, candidate, far)
        else:
            section = price_section(run.points, candidate, near, side)
            triple = (far, candidate, near)
        trial_h = max(run.h, section.price)
        offer = Event("offer", alpha, side=side, section=section, triple=triple, trial_h=trial_h)
        run.report(offer)

        # The candidate bends the fit its own way exactly when it is outside that edge of Π(h′).
        bend = run.bend(triple, sides, trial_h)
        # A tie must accept: if rounding made both pieces refuse, points would be left outside.
        if bend < -run.points.slack:
            run.report(offer._replace(kind="refuse", bend=bend))
            return

        run.h = trial_h
        run.sections[section.left] = section
        if left:
            run.pieces[alpha].append(candidate)
        else:
            run.pieces[alpha + 1].appendleft(candidate)
        run.report(offer._replace(kind="accept", bend=bend, added=[(candidate, side)]))
