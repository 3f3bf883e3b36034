"""Noise that is itself smooth: many bends of one size, which vanish together as σ grows."""

import math
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from pcc.estimator.noise.correlation import pilot_of_the_middle
from pcc.estimator.noise.residuals import (
    MOST_TESTED,
    has_long_tail,
    has_rhythm,
    holds_features,
    neighbours_correlation,
)
from pcc.estimator.pilot.penalty import adapted, even_pilot
from pcc.estimator.pilot.smoother import Pilot, Smoother
from pcc.estimator.rows.weighted import WeightedData
from pcc.estimator.shape.bends import count_bends

SIGMA_STEP = 1.6
STEADY_STEPS = 3  # A count of bends that lasts over so many more steps is the curve's own.
FEWEST_WIGGLES = 3  # bends
LASTING = 0.8  # A count that keeps this share of itself has not fallen.
HARDLY_EVER = 0.02  # of the steps
CROWD = 1 / 12  # bends to a row, which no smooth curve has
LEAST_ABOVE_WHITE = 2.0  # Filtered noise is this much larger than its independent part.
FAINT = 0.003  # of the range of f
ROWS_TO_A_DOF = 5
NO_CORRELATION = 0.1


class Run(NamedTuple):
    """The pilots, as σ grows, from one fall in the count of bends until the next."""

    bends: int
    pilots: list[Pilot]

    @property
    def is_steady(self) -> bool:
        return len(self.pilots) > STEADY_STEPS


def ever_smoother(smoother: Smoother, sigma: float) -> Iterator[Pilot]:
    """Pilots that are told of more and more noise, from `sigma` on.

    To a smooth curve, any noise of short memory is like independent noise of some larger size.
    """
    most_sigma = math.sqrt(len(smoother.data.t)) * 100
    while sigma < most_sigma:
        yield adapted(even_pilot(smoother.with_sigma(sigma)))
        sigma *= SIGMA_STEP


def size_of_smooth_noise(data: WeightedData) -> float:
    """The σ that smooths away the wiggles of the middle rows, or 0 if they are no noise."""
    even = pilot_of_the_middle(data)
    if even is None:
        return 0.0
    calmer = _without_wiggles(adapted(even), even.smoother)
    return calmer.sigma if calmer else 0.0


def may_be_filtered(pilot: Pilot) -> bool:
    if _is_independent(pilot):
        return False
    fewest_bends = 1 if _is_faint(pilot) else FEWEST_WIGGLES
    return count_bends(pilot) >= fewest_bends


def without_filtered_noise(pilot: Pilot, smoother: Smoother) -> Pilot | None:
    """A smoother pilot, if some of this one's bends prove to be noise."""
    calmer = _without_wiggles(pilot, smoother)
    if calmer is None and _is_faint(pilot):
        return _without_faint_bends(pilot, smoother)
    return calmer


def _is_independent(pilot: Pilot) -> bool:
    """Whether independent noise explains the data already.

    A pilot that follows filtered noise needs many degrees of freedom, or leaves like errors.
    """
    is_smooth = pilot.effective_dof < pilot.data.count / ROWS_TO_A_DOF
    rows = slice(MOST_TESTED)
    errors = pilot.errors(rows)[pilot.data.kept[rows]]
    return is_smooth and neighbours_correlation(errors) < NO_CORRELATION


def _is_trusted(pilot: Pilot) -> bool:
    """The σ of a pilot that passes through the points says nothing, and nor does its count."""
    return pilot.effective_dof < pilot.data.count / 3


def _is_faint(pilot: Pilot) -> bool:
    """Then filtered noise, on few rows, may show as no more than a bend or two."""
    return pilot.sigma < FAINT and not _is_trusted(pilot)


def _without_faint_bends(pilot: Pilot, smoother: Smoother) -> Pilot | None:
    """Those are noise that go as soon as σ is doubted, if all the rest then last."""
    doubters = ever_smoother(smoother, SIGMA_STEP**2 * pilot.sigma)
    first, *later = islice(doubters, STEADY_STEPS + 1)
    bends = count_bends(first)
    if bends >= count_bends(pilot):
        return None
    is_steady = all(count_bends(each) == bends for each in later)
    return first if is_steady else None


def _without_wiggles(pilot: Pilot, smoother: Smoother) -> Pilot | None:
    """A pilot with the count of bends that lasts longest, if what it leaves is noise."""
    bends = count_bends(pilot)
    if bends < FEWEST_WIGGLES:
        return None
    lasting = []
    for run in _runs(pilot, bends, smoother):
        if len(run.pilots) > 1 and _leaves_noise(run, pilot, bends):
            lasting.append(run)
    if not lasting:
        return None
    # Of two that last as long, the smoother wins.
    longest = max(reversed(lasting), key=lambda run: len(run.pilots))

    # Wiggles go when they are two standard errors high, so the noise is larger than that first σ.
    early = longest.pilots[:STEADY_STEPS]
    with_all_bends = [each for each in early if count_bends(each) >= longest.bends]
    return with_all_bends[-1]


def _runs(pilot: Pilot, bends: int, smoother: Smoother) -> list[Run]:
    """Raise σ until the count of bends is steady, or real features would be lost."""
    is_trusted = _is_trusted(pilot)
    is_one_way = _is_one_way(pilot.data)
    run = Run(bends, [pilot])
    runs = [run]
    for each in ever_smoother(smoother, SIGMA_STEP * pilot.sigma):
        count = count_bends(each)
        if count < LASTING * run.bends:
            run = Run(count, [])
            runs.append(run)
        if len(runs) > 1 and holds_features(each.kept_errors()):
            break
        if is_one_way and each.kept_errors().std() > FAINT:
            break
        run.pilots.append(each)
        if run.is_steady and is_trusted:
            return [run]
        if run.is_steady and count <= bends / 2:
            break
    return runs


def _is_one_way(data: WeightedData) -> bool:
    """Noise that a chart would show makes rows fall as well as rise. A running total has none."""
    steps = np.diff(data.f[data.kept])
    return bool(min(np.mean(steps > 0), np.mean(steps < 0)) < HARDLY_EVER)


def _leaves_noise(run: Run, wiggly: Pilot, wiggles: int) -> bool:
    """Whether what this run has smoothed away from the wiggly pilot looks like filtered noise."""
    most_bends = min(wiggles / 2, wiggles - FEWEST_WIGGLES)
    residuals = run.pilots[0].kept_errors()
    are_seasons = residuals.std() > FAINT and has_rhythm(residuals)
    if run.bends > most_bends or are_seasons:
        return False
    is_crowd = wiggles > CROWD * len(wiggly.data.t)
    if has_long_tail(residuals):
        return (is_crowd or run.is_steady) and run.bends > 0
    if is_crowd:
        return True
    white = wiggly.kept_errors().std()
    return bool(residuals.std() > LEAST_ABOVE_WHITE * white)
