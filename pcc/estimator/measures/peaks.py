"""The measures of the most prominent peak. Each takes the whole record, with its range."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import scipy

from pcc.estimator.landmarks import Kind
from pcc.estimator.measures.sampled import (
    STILL_STEEP,
    Absent,
    Answer,
    Note,
    Point,
    Sampled,
    require_clear,
    summit,
    upward_zeros,
)
from pcc.solver.arrays import Floats, Ints
from pcc.solver.paper.hull import scan_hull
from pcc.solver.points import CONVEX

ON_A_FLANK = 0.05  # of the greatest slope. A bell cut here loses 3% of its area to the baseline.
NEARBY = 3  # widths of the peak
# As shares of the peak's height: the least size of a shoulder, and how high the curve stays
# between the two, for the width to be about 3% off. A taller neighbour also raises the base.
LEAST_NEIGHBOUR = 0.02
OVERLAP = 0.25
OVERLAP_OF_TALLER = 0.05

ENDS_ON_A_FLANK = Note("The range ends on a flank, so the baseline cuts into the {peak}.")


def _main_peak(curve: Sampled) -> tuple[int, float]:
    """Its place, and the level of its higher base."""
    reason = "The curve has no clear {peak} inside the range."
    peaks, about = scipy.signal.find_peaks(curve.y, prominence=0)
    if not len(peaks):
        raise Absent(reason)
    main = about["prominences"].argmax()
    k = peaks[main]
    base = max(about["left_bases"][main], about["right_bases"][main], key=curve.y.__getitem__)
    require_clear(curve.y[k] - curve.y[base], curve.doubt[k] + curve.doubt[base], reason)
    return k, curve.y[base]


def peak(record: Sampled) -> Answer:
    curve = record.in_range()
    k, base = _main_peak(curve)
    t, y = curve.at(summit(curve.t, curve.y, k))
    return Answer(t, (t, y), ([(t, base), (t, y)],))


def height(record: Sampled) -> Answer:
    t, y = peak(record).point
    return Answer(y, (t, y), ([(record.span[0], y), (t, y)],))


def width(record: Sampled) -> Answer:
    """The range picks the peak. Its bases are the record's, so zooming in changes nothing."""
    t = record.t
    y = record.y
    k = record.between(*record.span).start + _main_peak(record.in_range())[0]
    _, (left,), (right,) = scipy.signal.peak_prominences(y, [k])
    still_falling = STILL_STEEP * np.abs(record.slope[left : right + 1]).max()
    cut = {end for end in (0, len(t) - 1) if abs(record.slope[end]) > still_falling}
    bases = [y[base] for base in (left, right) if base not in cut]
    base = max(bases) if bases else min(y[left], y[right])
    half = (y[k] + base) / 2
    starts = upward_zeros(t[left : k + 1], y[left : k + 1] - half)
    stops = upward_zeros(t[k : right + 1], half - y[k : right + 1])
    if not len(starts) or not len(stops):
        raise Absent("The data cuts the {peak} off before half its height.")
    lines = [(starts[-1], half), (stops[0], half)], [(t[k], base), (t[k], y[k])]
    notes = () if bases else (Note("The data ends on both flanks, so the {peak} may be wider."),)
    return Answer(stops[0], (stops[0], half), lines, starts[-1], notes)


def area(record: Sampled) -> Answer:
    """The trapezoid rule with its end correction, which is exact for cubics."""
    curve = record.in_range()
    above = curve.y - curve.zero
    steps = np.diff(curve.t)
    value = steps @ ((above[1:] + above[:-1]) / 2 - steps * np.diff(curve.slope) / 12)
    k = np.abs(above).argmax()
    return Answer(float(value), (curve.t[k], curve.y[k]))


def _lower_hull(curve: Sampled) -> tuple[Ints, Floats]:
    """Its vertices, and its height on the grid."""
    vertices = scan_hull(curve.t, curve.y, 0, len(curve.t) - 1, CONVEX, None)
    return vertices, np.interp(curve.t, curve.t[vertices], curve.y[vertices])


def above_hull(find: Callable[[Sampled], Answer], record: Sampled) -> Answer:
    """A measure of the curve less its lower hull over the range: the rubber band baseline."""
    curve = record.in_range()
    vertices, hull = _lower_hull(curve)
    slope = curve.slope - np.gradient(hull, curve.t)
    found = find(replace(curve, y=curve.y - hull, slope=slope, zero=0.0))

    def raised(point: Point) -> Point:
        return point[0], point[1] + float(np.interp(point[0], curve.t, hull))

    is_on_a_flank = max(slope[0], -slope[-1]) > ON_A_FLANK * np.abs(slope).max()
    found = found._replace(
        point=raised(found.point),
        lines=tuple(list(map(raised, line)) for line in found.lines),
        notes=(ENDS_ON_A_FLANK,) if is_on_a_flank else (),
        baseline=(list(zip(curve.t[vertices], curve.y[vertices], strict=True)),),
    )
    if find is not height:
        return found
    foot = raised((found.point[0], 0.0))
    return found._replace(start=foot[1], value=found.point[1], lines=([foot, found.point],))


def neighbours(record: Sampled, found: Answer) -> list[Note]:
    """A note if another peak, or a shoulder, overlaps the one whose width was found."""
    _, hull = _lower_hull(record)
    above = record.y - hull
    own = record.between(found.start, found.value)
    k = own.start + int(above[own].argmax())
    marks = record.marks
    is_valley = ~marks.is_inflection & (marks.sign < 0)
    climbs_again = (marks.kind == Kind.STEEPEST) & (marks.sign * (marks.t - record.t[k]) > 0)
    is_shoulder = (marks.kind == Kind.FLATTEST) & (marks.size > LEAST_NEIGHBOUR * above[k])
    # Only a shoulder's size counts: a large neighbour that is close leaves a shallow valley.
    is_pause = is_valley | climbs_again | is_shoulder
    is_near = np.abs(marks.t - record.t[k]) < NEARBY * (found.value - found.start)
    is_of_taller = is_valley & (marks.size > (above[k] - np.interp(marks.t, record.t, above)) / 2)
    for mark in np.flatnonzero(is_pause & is_near):
        between = record.between(*sorted((marks.t[mark], record.t[k])))
        overlap = OVERLAP_OF_TALLER if is_of_taller[mark] else OVERLAP
        if above[between].min() > overlap * above[k]:
            text = "A neighbouring {peak} overlaps this one near x = {0}, which spoils its width."
            return [Note(text, (marks.t[mark],))]
    return []
