"""What each q costs, and the least q that an error bound allows."""

from functools import partial
from weakref import WeakKeyDictionary

import numpy as np

from pcc.errors import InputError
from pcc.solver.arrays import Floats
from pcc.solver.outline import Outline
from pcc.solver.points import Points
from pcc.solver.rounded_x import blur
from pcc.solver.routes import best_outline
from pcc.solver.screening import outermost, screen, screened
from pcc.solver.taut import own_bends, relax, taut_string

STEEPEST = 1000  # in ranges of f over the mean gap in x
# Choosing a bound counts the changes within it, and the fit then asks for the same count.
_counted = WeakKeyDictionary[Points, dict[tuple[float, int], int]]()


def price_curve(points: Points, starts: tuple[int, ...], max_q: int | None) -> Floats:
    """h for each q up to max_q, or until it can fall no further, in O(n log n)."""
    last = len(points) if max_q is None else min(max_q, len(points))
    if len(points) > 2:
        prices = _least_over_starts(points, starts, last)
    else:
        prices = np.full(last + 1, points.floor)
    prices = np.minimum.accumulate(prices)
    prices[prices <= points.floor + points.slack] = points.floor
    if _may_be_rounding_in_x(points, prices):
        prices[least_q(points, points.floor, starts) :] = points.floor
    if max_q is None:
        return prices[: prices.argmin() + 1]
    return np.pad(prices, (0, max_q - last), "edge")


def _may_be_rounding_in_x(points: Points, prices: Floats) -> bool:
    """Is any price so near the floor that a very steep stretch could explain it?"""
    above = prices[prices > points.floor]
    if not points.epsilon or not len(above):
        return False
    height = points.high.max() - points.low.min()
    share = blur(points.epsilon, points.x[0], points.x[-1], rise=STEEPEST * len(points))
    return bool(above.min() <= points.floor + 4 * points.slack + float(share) * float(height))


def _least_over_starts(points: Points, starts: tuple[int, ...], last: int) -> Floats:
    prices = np.full(last + 1, np.inf)
    for start in starts:
        # Changes of side vanish in pairs, so one string serves every q of one parity.
        for q in range(max(last - 1, 0), last + 1):
            parity = q % 2
            outline = screen(points, q, start)
            _, levels = relax(points, outline, parity)
            own = np.full(q // 2 + 1, outline.h)
            own[: len(levels)] = np.maximum(levels[::-1], outline.h)
            prices[parity::2] = np.minimum(prices[parity::2], own)
    return prices


def least_outline(points: Points, eps: float, starts: tuple[int, ...]) -> tuple[int, Outline]:
    """The least q whose h is within eps, and its fit."""
    some = outermost(points)
    if some is not points:
        # No subset needs more changes than the whole, so if these are enough they are the least.
        q = least_q(some, eps, starts)
        if q < len(some) / 50:
            outline = best_outline(points, q, starts)
            if outline.h <= eps:
                return q, outline
    q = least_q(points, eps, starts)
    return q, best_outline(points, q, starts)


def least_q(points: Points, eps: float, starts: tuple[int, ...]) -> int:
    """A taut string in the tube f ± eps changes side as seldom as any curve in it can. O(n)."""
    if eps < points.floor - points.slack:
        raise InputError(
            f"eps = {eps:g} is too small: rows that share an x differ by {2 * points.floor:g}, "
            f"so no curve can come within less than {points.floor:g} of them."
        )
    # No wider than the data, so that nothing overflows; and a shade wider than eps, for ties.
    reach = min(eps, points.high.max() - points.low.min())
    reach = max(reach, points.floor) * (1 + 1e-12) + points.slack
    counted = _counted.setdefault(points, {})
    for first in starts:
        if (reach, first) not in counted:
            counted[reach, first] = _fewest_changes(points, reach, first)
    return min(counted[reach, first] for first in starts)


def _fewest_changes(points: Points, reach: float, first: int) -> int:
    changes = []
    for last in (first, -first):
        pull_taut = partial(taut_string, h=reach, first=first, last=last)
        string = screened(points, pull_taut)
        changes.append(_changes_of_side(points, string))
    return min(changes)


def _changes_of_side(points: Points, string: Outline) -> int:
    """Those that rounding in x has made do not count."""
    sides = string.sides
    if points.epsilon:
        x = points.x[string.vertices]
        _, inner = own_bends(x, string.heights(points), points.slack, points.epsilon)
        sides = np.append(sides[0], inner)
    return int(np.count_nonzero(np.diff(sides)))
