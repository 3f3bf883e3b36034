"""How large each landmark is, in the unit of f, when the slighter ones are ignored."""

from typing import NamedTuple

import numpy as np

from pcc.estimator.pilot.bspline import Spline
from pcc.solver.arrays import Floats, Ints
from pcc.solver.compiling import compiled_when_needed

FLANK = 2 / 3  # A rise that ends in a peak or a valley of this share of it is that one's flank.
NONE = -1


class Stretch(NamedTuple):
    """A rise or a fall, between two of the curve's turning points or ends."""

    first: int
    last: int
    steepest: int  # the inflection that stands for it, or NONE
    own: float  # the rise or fall around that inflection, with no dip ignored


class Excess(NamedTuple):
    size: float
    partner: int  # the neighbour that would be smoothed away with this inflection


def prominences(heights: Floats, signs: Ints) -> Floats:
    """Of each inner height: a peak's if its sign is 1, and a valley's if it is −1."""
    found = np.zeros(len(signs))
    for sign in (1, -1):
        rises = sign * np.diff(heights)
        is_peak = (signs == sign) & (rises[:-1] > 0) & (rises[1:] < 0)
        at = np.flatnonzero(is_peak)
        found[at] = _above_cols(sign * heights, at + 1)
    return found


@compiled_when_needed
def _above_cols(heights: Floats, peaks: Ints) -> Floats:
    """The least that one must descend from each peak, to reach higher ground or an end.

    scipy.signal has this too, but loading it would take a fifth of a short command's time.
    """
    found = np.full(len(peaks), np.inf)
    for k, peak in enumerate(peaks):
        top = heights[peak]
        for way in (-1, 1):
            lowest = top
            j = peak
            while 0 <= j < len(heights) and heights[j] <= top:
                lowest = min(lowest, heights[j])
                j += way
            found[k] = min(found[k], top - lowest)
    return found


def inflection_sizes(
    curve: Spline, bends: Floats, signs: Ints, turns: Floats, turn_sizes: Floats
) -> Floats:
    """The main steepest point of a rise has all of that rise. The others have their own excess."""
    edges = np.r_[0, turns, 1]
    heights = curve(edges)
    firsts = np.asarray(np.searchsorted(bends, edges))
    sizes = np.zeros(len(bends))
    stretches = []
    for k in range(len(edges) - 1):
        inside = slice(firsts[k], firsts[k + 1])
        t = np.r_[edges[k], bends[inside], edges[k + 1]]
        change = heights[k + 1] - heights[k]
        way = 1 if change > 0 else -1
        sizes[inside], main = _excesses(curve, t, signs[inside], way)
        steepest = NONE if main == NONE else firsts[k] + main
        stretches.append(Stretch(first=k, last=k + 1, steepest=steepest, own=abs(change)))

    edge_sizes = np.r_[0, turn_sizes, 0]
    for first, last, steepest, _ in _with_dips_ignored(stretches, heights):
        if steepest == NONE:
            continue
        rise = abs(heights[last] - heights[first])
        # A peak's flanks rise and fall as far as the peak does, and the peak is the news.
        is_flank = max(edge_sizes[first], edge_sizes[last]) > FLANK * rise
        sizes[steepest] = rise / 2 if is_flank else rise
    return sizes


def _excesses(curve: Spline, t: Floats, signs: Ints, way: int) -> tuple[Floats, int]:
    """For the inflections of one stretch, between its ends: their sizes, and the main one's place.

    A steepest point and the pause beside it are smoothed away together, the slightest pair first.
    Their size is how far the curve runs ahead of the line that replaces them.
    """
    sizes = np.zeros(len(signs))
    is_steepest = signs == way
    if len(signs) == 1 and is_steepest[0]:
        return sizes, 0
    first_knot, last_knot = np.searchsorted(curve.x, t[[0, -1]])
    grid = np.union1d(t, curve.x[first_knot:last_knot])
    heights = curve(grid)
    on_grid = np.searchsorted(grid, t)
    slopes = curve(t, 1)
    # These are places in t, which begins with an end. So `own` is the inflection own − 1.
    remaining = list(range(len(t)))

    def excess(at: int) -> Excess:
        before, own, after = remaining[at - 1 : at + 2]
        sign = signs[own - 1]
        partner = after if sign * slopes[after] > sign * slopes[before] else before
        between = slice(on_grid[before], on_grid[after] + 1)
        lead = sign * (heights[between] - slopes[partner] * grid[between])
        size = (lead - np.minimum.accumulate(lead)).max()
        return Excess(float(size), partner)

    excesses = {own: excess(own) for own in remaining[1:-1]}
    while excesses:
        slightest = min(excesses, key=lambda own: excesses[own].size)
        if len(excesses) == 1 and is_steepest[slightest - 1]:
            return sizes, slightest - 1
        size, partner = excesses[slightest]
        at = remaining.index(slightest)
        for gone in (slightest, partner):
            if gone in excesses:  # The partner may be an end, which stays.
                sizes[gone - 1] = size
                remaining.remove(gone)
                del excesses[gone]
        # Those on the two sides now have new neighbours.
        start = max(at - 2, 1)
        stop = min(at + 1, len(remaining) - 1)
        for near in range(start, stop):
            excesses[remaining[near]] = excess(near)
    return sizes, NONE


def _with_dips_ignored(stretches: list[Stretch], heights: Floats) -> list[Stretch]:
    """Rainflow counting: a dip between two greater rises joins them into one."""

    def size(stretch: Stretch) -> float:
        return float(abs(heights[stretch.last] - heights[stretch.first]))

    settled = []
    open_ones = []
    for stretch in stretches:
        open_ones.append(stretch)
        while len(open_ones) > 2:
            before, dip, after = open_ones[-3:]
            lesser = min(before, after, key=size)
            if size(dip) > size(lesser):
                break
            other, main = sorted((before, after), key=lambda each: each.own)
            settled.append(dip)
            settled.append(lesser._replace(steepest=other.steepest))
            joined = main._replace(first=before.first, last=after.last)
            open_ones[-3:] = [joined]
    return settled + open_ones
