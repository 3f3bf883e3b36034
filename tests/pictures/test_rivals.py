import numpy as np
import pytest

from pcc.data.dataset import Dataset
from pcc.pictures import rivals
from pcc.pictures.fitted import solve
from pcc.pictures.problem import LINEAR, Source, generated, pose
from pcc.settings.data import Generator
from pcc.settings.fitting import Fitting


def posed(x, f):
    data = Dataset(np.array(x, float), np.array(f, float))
    return pose(Source(data, description=""), "", LINEAR)


@pytest.fixture(scope="module")
def noisy_sine():
    return pose(generated(Generator(n=200, spacing="random")), "", LINEAR)


@pytest.fixture(scope="module")
def its_spline(noisy_sine):
    return rivals.spline(noisy_sine.kept)


@pytest.mark.parametrize("q", [0, 1, 3, 8, 18])
def test_the_polynomial_has_at_most_q_changes_and_never_a_smaller_largest_error(
    q, noisy_sine, its_spline
):
    found = [rivals.polynomial(noisy_sine.kept, q), its_spline]
    fitted = solve(noisy_sine, Fitting(q=q))
    own, polynomial, spline = rivals.comparison(fitted, found).iloc
    assert polynomial["Changes of bend"] <= q
    assert polynomial["Largest deviation"] >= own["Largest deviation"]
    assert spline["From the true curve (RMS)"] < 0.06


def test_rows_in_any_order_with_repeats_and_gaps_all_count():
    x = [3, 1, 2, 2, 5, 4, 2, 6]
    f = [1, 4, 0, 3, 2, np.nan, 1, 7]
    known = ~np.isnan(f)
    right = np.polyfit(np.compress(known, x), np.compress(known, f), 2)
    found = rivals.polynomial(posed(x, f).kept, 0)
    assert found.by_point == pytest.approx(np.polyval(right, [1, 2, 3, 5, 6]))


@pytest.mark.parametrize(
    ("n", "q", "words"),
    [(4, 2, "more terms"), (4, 0, "5 points"), (99, 19, "swing"), (5001, 0, "5,000")],
)
def test_a_rival_that_would_make_no_sense_is_left_out_with_a_reason(n, q, words):
    data = posed(range(n), np.sin(range(n))).kept
    found = [each for each in (rivals.polynomial(data, q), rivals.spline(data)) if each]
    assert len(found) < 2
    assert words in rivals.why_missing(data, q, found)
