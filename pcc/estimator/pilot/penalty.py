"""How much to smooth: REML sets the pilot's λ, first for the whole curve and then along it."""

import math

import numpy as np
from scipy.ndimage import gaussian_filter1d, maximum_filter1d, minimum_filter1d

from pcc.estimator.pilot.bspline import basis
from pcc.estimator.pilot.smoother import Pilot, Smoother
from pcc.estimator.rows.thinning import thinned
from pcc.estimator.rows.weighted import WeightedData
from pcc.solver.arrays import Floats
from pcc.solver.banded import Factor
from pcc.solver.noise import NORMAL_MEDIAN

CLEAR_LEAD = 3.0  # in n ln GCV
NEARLY_PARABOLA = 5  # effective degrees of freedom
HALVINGS = 4  # of the step in ln λ
CLEAR_MISS = 7  # standard deviations


def even_pilots(data: WeightedData, knots: Floats, orders: tuple[int, ...] = (2, 3)) -> list[Pilot]:
    """A pilot for each of the penalties ∫g″² and ∫g‴². The first suits sharp curves."""
    if len(knots) <= 4:
        orders = (2,)
    elif data.correlation:
        orders = (3,)  # The second order would mimic such noise.
    reduced = data.reduced(knots)
    return [even_pilot(smoother_for(data, knots, reduced, order)) for order in orders]


def smoother_for(data: WeightedData, knots: Floats, reduced: Factor, order: int) -> Smoother:
    spans = _spans(knots, order)
    rows = basis(knots, knots[: len(spans)], order)
    lengths = np.linalg.norm(rows.entries, axis=1)
    return Smoother(
        data=data,
        knots=knots,
        reduced=reduced,
        order=order,
        roughness=rows.scaled(1 / lengths),
        even_penalty=spans * lengths**2,
    )


def _spans(knots: Floats, order: int) -> Floats:
    """The length of t that each row of roughness stands for."""
    gaps = np.diff(knots)
    if order == 3:
        return gaps
    after: Floats = np.append(gaps, 0)
    before: Floats = np.append(0, gaps)
    return (after + before) / 2


def even_pilot(smoother: Smoother) -> Pilot:
    """The likeliest pilot whose λ is even along x, or even from knot to knot."""
    along_x = _tuned(smoother, smoother.even_penalty)

    spans = _spans(smoother.knots, smoother.order)
    blur = min(max(1, len(spans) / 30), 100)
    spacing = np.exp(gaussian_filter1d(np.log(spans), blur))
    # Where x is sampled far more finely, as on a log scale, the curve may change faster too.
    if spacing.max() > 4 * spacing.min():
        by_rank = smoother.even_penalty * spacing ** (2 * smoother.order - 1)
        return likelier(along_x, _tuned(smoother, by_rank))
    return along_x


def likelier(first: Pilot, second: Pilot) -> Pilot:
    """By REML. The first wins a tie."""
    return second if second.reml < first.reml else first


def best(pilots: list[Pilot]) -> Pilot:
    """The third order gives truer slopes, so the second is taken only if it is clearly better."""
    # That does not hold where the third is hardly more than a parabola, which has no inflection.
    lead = CLEAR_LEAD if pilots[-1].effective_dof > NEARLY_PARABOLA else 0

    def score(pilot: Pilot) -> float:
        return pilot.cross_validation - lead * pilot.smoother.order

    return min(pilots, key=score)


def adapted(pilot: Pilot, rounds: int = 4) -> Pilot:
    """Raise λ where the curve is plain, and lower it at narrow peaks and corners."""
    for rounds_left in reversed(range(rounds)):
        penalty = pilot.penalty * _local_factors(pilot)
        halvings = 2 if rounds_left else HALVINGS  # The next round mends a rough λ.
        pilot = _tuned_within(pilot.smoother, penalty, -2, 2, halvings)
    return pilot


def _local_factors(pilot: Pilot) -> Floats:
    """What to multiply each row's λ by.

    REML makes the degrees of freedom spent equal to the penalty paid, over the whole curve. These
    make them so over each stretch that spends about two degrees of freedom.
    """
    roughness = pilot.smoother.roughness.times(pilot.coefficients)
    costs = pilot.penalty * (roughness / pilot.sigma) ** 2
    places = 4 * np.cumsum(pilot.local_dof)  # in quarters of a degree of freedom
    bins = places.astype(int)
    spent = gaussian_filter1d(np.bincount(bins, pilot.local_dof), 4)
    paid = gaussian_filter1d(np.bincount(bins, costs), 4)
    log_factors = -np.log(paid / spent + 0.1)  # A round raises λ at most tenfold.
    by_row = np.interp(places - 0.5, np.arange(len(log_factors)), log_factors)
    return np.asarray(np.exp(by_row))


def freed_at_misses(pilot: Pilot) -> Pilot:
    """Drop λ round rows that are far from the curve, if that is likelier.

    From a very smooth start, `adapted` cannot find a peak that is only a few rows wide.
    """
    missed = _missed_places(pilot)
    if not len(missed):
        return pilot
    is_missed = np.zeros(len(pilot.penalty), bool)
    rows = np.searchsorted(pilot.knots, missed).clip(0, len(is_missed) - 1)
    is_missed[rows] = True
    is_near = maximum_filter1d(is_missed, 7)

    slight = np.minimum(pilot.penalty, 0.01 * pilot.smoother.typical_weight)
    freed = pilot.smoother.solve(np.where(is_near, slight, pilot.penalty))
    return likelier(pilot, adapted(freed))


def _missed_places(pilot: Pilot) -> Floats:
    data = pilot.data
    sizes = np.abs(pilot.kept_errors())
    typical = np.median(thinned(sizes, 50_000))
    sigma = max(typical / NORMAL_MEDIAN, data.least_sigma)
    is_far = sizes > CLEAR_MISS * sigma
    if not data.kept.all():  # In data that has spikes, two far rows together are likelier two more.
        is_far = minimum_filter1d(is_far, 3)
    return np.asarray(data.t[data.kept][is_far])


def _tuned(smoother: Smoother, penalty: Floats) -> Pilot:
    """The likeliest multiple of this λ, from a curve through every point to a polynomial."""
    log_ratios = np.log(penalty / smoother.typical_weight)
    to_a_polynomial = 2 * smoother.order * math.log(len(penalty)) + 5
    least = -np.median(log_ratios) - 16
    most = -log_ratios.min() + min(to_a_polynomial, 46)
    return _tuned_within(smoother, penalty, least, most, HALVINGS)


def _tuned_within(
    smoother: Smoother, penalty: Floats, least: float, most: float, halvings: int
) -> Pilot:
    """The pilot with the multiple of this λ that REML prefers, from e^least to e^most."""
    # The likelihood may have several peaks, so look everywhere before closing in.
    tries = 2 + int((most - least) / 3)
    powers, step = np.linspace(least, most, tries, retstep=True)
    scores = smoother.reml(penalty, powers)
    for _ in range(halvings):
        step /= 2
        near = powers[scores.argmin()] + np.array([-step, step])
        powers = np.append(powers, near)
        scores = np.append(scores, smoother.reml(penalty, near))
    factor = math.exp(powers[scores.argmin()])
    return smoother.solve(penalty * factor)
