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


def _main_peak(curve: Sampled) -> tuple[int, float]:
    """Its place, and the level of its higher base."""
    y = curve.y
    reason = f"The curve has no clear {curve.peak} inside the range."
    peaks, about = scipy.signal.find_peaks(y, prominence=0)
    if not len(peaks):
        raise Absent(reason)
    main = about["prominences"].argmax()
    k = peaks[main]
    left = about["left_bases"][main]
    right = about["right_bases"][main]
    base = right if y[right] > y[left] else left
    doubt = curve.doubt[k] + curve.doubt[base]
    require_clear(y[k] - y[base], doubt, reason)
    return k, y[base]


def peak(record: Sampled) -> Answer:
    curve = record.in_range()
    k, base = _main_peak(curve)
    t, y = curve.at(summit(curve.t, curve.y, k))
    upright = [(t, base), (t, y)]
    return Answer(t, point=(t, y), lines=(upright,))


def height(record: Sampled) -> Answer:
    t, y = peak(record).point
    across = [(record.span[0], y), (t, y)]
    return Answer(y, point=(t, y), lines=(across,))


def width(record: Sampled) -> Answer:
    """The range picks the peak. Its bases are the record's, so zooming in changes nothing."""
    t = record.t
    y = record.y
    k_in_range, _ = _main_peak(record.in_range())
    k = record.between(*record.span).start + k_in_range
    _, (left,), (right,) = scipy.signal.peak_prominences(y, [k])

    notes = []
    bases = _true_bases(record, left, right)
    if bases:
        base = max(bases)
    else:
        base = min(y[left], y[right])
        notes.append(Note(f"The data ends on both flanks, so the {record.peak} may be wider."))

    half = (y[k] + base) / 2
    rising = slice(left, k + 1)
    falling = slice(k, right + 1)
    starts = upward_zeros(t[rising], y[rising] - half)
    stops = upward_zeros(t[falling], half - y[falling])
    if not len(starts) or not len(stops):
        raise Absent(f"The data cuts the {record.peak} off before half its height.")

    start, stop = starts[-1], stops[0]
    across = [(start, half), (stop, half)]
    upright = [(t[k], base), (t[k], y[k])]
    return Answer(
        stop,
        start=start,
        point=(stop, half),
        lines=(across, upright),
        notes=tuple(notes),
    )


def _true_bases(record: Sampled, left: int, right: int) -> list[float]:
    """The levels at these two places, but for one where the data ends on a flank."""
    steepness = np.abs(record.slope)
    still_falling = STILL_STEEP * steepness[left : right + 1].max()
    ends = (0, len(record.t) - 1)
    levels = []
    for base in (left, right):
        is_cut_off = base in ends and steepness[base] > still_falling
        if not is_cut_off:
            levels.append(record.y[base])
    return levels


def area(record: Sampled) -> Answer:
    """The trapezoid rule with its end correction, which is exact for cubics."""
    curve = record.in_range()
    above = curve.y - curve.zero
    steps = np.diff(curve.t)
    means = (above[1:] + above[:-1]) / 2
    corrections = steps * np.diff(curve.slope) / 12
    value = steps @ (means - corrections)
    k = np.abs(above).argmax()
    return Answer(float(value), point=(curve.t[k], curve.y[k]))


def _lower_hull(curve: Sampled) -> tuple[Ints, Floats]:
    """Its vertices, and its height on the grid."""
    vertices = scan_hull(curve.t, curve.y, 0, len(curve.t) - 1, CONVEX, None)
    return vertices, np.interp(curve.t, curve.t[vertices], curve.y[vertices])


def above_hull(find: Callable[[Sampled], Answer], record: Sampled) -> Answer:
    """A measure of the curve less its lower hull over the range: the rubber band baseline."""
    curve = record.in_range()
    vertices, hull = _lower_hull(curve)
    slope = curve.slope - np.gradient(hull, curve.t)
    flattened = replace(curve, y=curve.y - hull, slope=slope, zero=0.0)
    found = find(flattened)

    def raised(point: Point) -> Point:
        t, y = point
        return t, y + float(np.interp(t, curve.t, hull))

    notes = []
    slope_at_ends = max(slope[0], -slope[-1])
    if slope_at_ends > ON_A_FLANK * np.abs(slope).max():
        text = f"The range ends on a flank, so the baseline cuts into the {curve.peak}."
        notes.append(Note(text))
    lines = [list(map(raised, line)) for line in found.lines]
    polygon = list(zip(curve.t[vertices], curve.y[vertices], strict=True))
    found = found._replace(
        point=raised(found.point),
        lines=tuple(lines),
        notes=tuple(notes),
        baseline=(polygon,),
    )
    if find is not height:
        return found

    # A height is now a difference, from the hull up to the top.
    t, top = found.point
    _, foot = raised((t, 0.0))
    upright = [(t, foot), (t, top)]
    return found._replace(start=foot, value=top, lines=(upright,))


def neighbours(record: Sampled, found: Answer) -> list[Note]:
    """A note if another peak, or a shoulder, overlaps the one whose width was found."""
    _, hull = _lower_hull(record)
    above = record.y - hull
    own = record.between(found.start, found.value)
    k = own.start + int(above[own].argmax())
    top = above[k]

    marks = record.marks
    offsets = marks.t - record.t[k]
    is_near = np.abs(offsets) < NEARBY * (found.value - found.start)
    is_valley = ~marks.is_inflection & (marks.sign < 0)
    climbs_again = (marks.kind == Kind.STEEPEST) & (marks.sign * offsets > 0)
    # Only a shoulder's size counts: a large neighbour that is close leaves a shallow valley.
    is_shoulder = (marks.kind == Kind.FLATTEST) & (marks.size > LEAST_NEIGHBOUR * top)
    is_pause = is_valley | climbs_again | is_shoulder
    depths = top - np.interp(marks.t, record.t, above)
    is_of_taller = is_valley & (marks.size > depths / 2)

    for mark in np.flatnonzero(is_pause & is_near):
        place = marks.t[mark]
        left, right = sorted((place, record.t[k]))
        lowest = above[record.between(left, right)].min()
        overlap = OVERLAP_OF_TALLER if is_of_taller[mark] else OVERLAP
        if lowest > overlap * top:
            text = (
                f"A neighbouring {record.peak} overlaps this one "
                "near x = {0}, which spoils its width."
            )
            return [Note(text, (place,))]
    return []
