"""How large each landmark is, in the unit of f, when the slighter ones are ignored."""

from typing import NamedTuple

import numpy as np
import scipy

from pcc.estimator.pilot.bspline import Spline
from pcc.solver.arrays import Floats, Ints

FLANK = 2 / 3  # A rise that ends in a peak or a valley of this share of it is that one's flank.
NONE = -1


class Stretch(NamedTuple):
    """A rise or a fall, between two of the curve's turning points or ends."""

    first: int
    last: int
    steepest: int  # the inflection that stands for it, or NONE
    own: float  # the rise or fall around that inflection, with no dip ignored


def prominences(heights: Floats, signs: Ints) -> Floats:
    """Of each inner height: a peak's if its sign is 1, and a valley's if it is −1."""
    found = np.zeros(len(signs))
    for sign in (1, -1):
        rises = sign * np.diff(heights)
        is_peak = (signs == sign) & (rises[:-1] > 0) & (rises[1:] < 0)
        if len(at := np.flatnonzero(is_peak)):
            found[at] = scipy.signal.peak_prominences(sign * heights, at + 1)[0]
    return found


def inflection_sizes(
    curve: Spline, bends: Floats, signs: Ints, turns: Floats, turn_sizes: Floats
) -> Floats:
    """The main steepest point of a rise has all of that rise. The others have their own excess."""
    edges = np.r_[0, turns, 1]
    heights, sizes, stretches = curve(edges), np.zeros(len(bends)), []
    firsts = np.asarray(np.searchsorted(bends, edges))
    for k in range(len(edges) - 1):
        inside = slice(firsts[k], firsts[k + 1])
        way = 1 if heights[k + 1] > heights[k] else -1
        sizes[inside], main = _excesses(
            curve, np.r_[edges[k], bends[inside], edges[k + 1]], signs[inside], way
        )
        steepest = NONE if main == NONE else firsts[k] + main
        stretches.append(Stretch(k, k + 1, steepest, abs(heights[k + 1] - heights[k])))
    ends = np.r_[0, turn_sizes, 0]
    for first, last, steepest, _ in _with_dips_ignored(stretches, heights):
        if steepest != NONE:
            rise = abs(heights[last] - heights[first])
            # A peak's flanks rise and fall as far as the peak does, and the peak is the news.
            sizes[steepest] = rise / 2 if max(ends[first], ends[last]) > FLANK * rise else rise
    return sizes


def _excesses(curve: Spline, t: Floats, signs: Ints, way: int) -> tuple[Floats, int]:
    """For the inflections of one stretch, between its ends: their sizes, and the main one's place.

    A steepest point and the pause beside it are smoothed away together, the slightest pair first.
    Their size is how far the curve runs ahead of the line that replaces them.
    """
    sizes, is_steepest = np.zeros(len(signs)), signs == way
    if len(signs) == 1 and is_steepest[0]:
        return sizes, 0
    grid = np.union1d(t, curve.x[slice(*np.searchsorted(curve.x, t[[0, -1]]))])
    places, heights, slopes = np.searchsorted(grid, t), curve(grid), curve(t, 1)
    left = list(range(len(t)))

    def excess(at: int) -> tuple[float, int]:
        before, own, after = left[at - 1 : at + 2]
        sign = signs[own - 1]
        partner = max(before, after, key=lambda each: sign * slopes[each])
        between = slice(places[before], places[after] + 1)
        lead = sign * (heights[between] - slopes[partner] * grid[between])
        return float((lead - np.minimum.accumulate(lead)).max()), partner

    found = {own: excess(own) for own in left[1:-1]}
    while found and not (len(found) == 1 and is_steepest[next(iter(found)) - 1]):
        own = min(found, key=lambda each: found[each][0])
        (size, partner), at = found[own], left.index(own)
        for gone in {own, partner} & found.keys():
            sizes[gone - 1] = size
            left.remove(gone)
            del found[gone]
        found |= {left[k]: excess(k) for k in range(max(at - 2, 1), min(at + 1, len(left) - 1))}
    return sizes, next(iter(found)) - 1 if found else NONE


def _with_dips_ignored(stretches: list[Stretch], heights: Floats) -> list[Stretch]:
    """Rainflow counting: a dip between two greater rises joins them into one."""

    def size(stretch: Stretch) -> float:
        return float(abs(heights[stretch.last] - heights[stretch.first]))

    settled, open_ones = [], []
    for stretch in stretches:
        open_ones.append(stretch)
        while len(open_ones) > 2 and size(open_ones[-2]) <= min(map(size, open_ones[-3:])):
            before, dip, after = open_ones[-3:]
            other, main = sorted((before, after), key=lambda stretch: stretch.own)
            settled += [dip, min(before, after, key=size)._replace(steepest=other.steepest)]
            open_ones[-3:] = [main._replace(first=before.first, last=after.last)]
    return settled + open_ones
