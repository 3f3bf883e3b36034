import numpy as np
import pytest

import pcc
from pcc.data.samples import SIGNALS, score


def test_the_papers_signals():
    sine = pcc.sample("sine", n=9, eps=0)
    peak = pcc.sample("peak", eps=0)
    assert sine.f == pytest.approx([0, 1, 0, -1, 0, 1, 0, -1, 0], abs=1e-12)
    assert np.trapezoid(peak.f, peak.x) == pytest.approx(1)
    assert np.trapezoid(peak.x**2 * peak.f, peak.x) == pytest.approx(0.8**2)


@pytest.mark.parametrize("name", SIGNALS)
def test_each_signal_knows_its_q(name):
    data = pcc.sample(name, eps=0)
    assert len(pcc.fit(data.x, data.f, q=50).inflections) == SIGNALS[name].q


@pytest.mark.parametrize("noise", ["uniform", "rounding", "truncation"])
def test_eps_bounds_the_error(noise):
    data = pcc.sample("sine", eps=0.05, noise=noise, spacing="random")
    assert 0.045 < np.abs(data.f - data.truth).max() <= 0.05 + 1e-15


def test_normal_noise_has_the_uniforms_variance():
    assert pcc.sample("zero", 50_000, 0.3, "normal").f.var() == pytest.approx(0.03, rel=0.03)


def test_the_seed_fixes_the_draw():
    first, again, other = (pcc.sample("sine", seed=seed).f.tolist() for seed in (1, 1, 2))
    assert first == again != other


def test_shapes():
    assert pcc.sample("sine", 17, 0, frequency=2).f[:4] == pytest.approx([0, 1, 0, -1], abs=1e-12)
    assert pcc.sample("peak", eps=0, width=0.4).f.max() == pytest.approx(0.99736, abs=1e-5)


@pytest.mark.parametrize(
    ("option", "value"), [("n", 0), ("eps", -1), ("noise", "pink"), ("width", 1), ("frequency", 0)]
)
def test_refusals(option, value):
    with pytest.raises(pcc.InputError, match=option):
        pcc.sample("sine", **{option: value})


def test_scores_are_percentages_of_error_removed():
    y = np.array([0, 1.0])
    f = np.array([3, 4.0])
    truth = np.zeros(2)
    assert score(y, f, truth, 2) == 80
    assert score(y, f, truth, np.inf) == 75


def test_the_peak_is_the_gaussian():
    assert pcc.sample("peak", width=0.5).f.tolist() == pcc.sample("gaussian", width=0.5).f.tolist()
