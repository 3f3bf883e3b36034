import numpy as np
import pytest
from scipy.interpolate import make_smoothing_spline
from scipy.signal import savgol_filter

import pcc
from pcc import experiments


@pytest.mark.slow
def test_the_papers_four_figures_lie_within_the_draws():
    table = experiments.against_printed(experiments.table_one(300))
    assert table.Paper.tolist() == [76.25, -68.97, 94.51, -19.37]
    assert (table["5%"] < table.Paper).all()
    assert (table.Paper < table["95%"]).all()


@pytest.mark.parametrize("name", experiments.PAPER_EPS)
def test_scores_rise_with_n_errors_gather_at_the_ends_and_peaks_flatten(name):
    shares = []
    eps = experiments.PAPER_EPS[name]
    table, along = experiments.growing_n(name, eps, "uniform", draws=15, progress=shares.append)
    assert table[table.Score == "P₂"].Median.is_monotonic_increasing
    size = along["Mean size of error"]
    assert min(size.iloc[0], size.iloc[-1]) > 2 * size.median()
    assert along["Mean error"][along["True curve"].idxmax()] < 0
    assert shares == sorted(shares)
    assert shares[-1] > 0.9


@pytest.mark.slow
def test_each_side_wins_where_it_should():
    table = experiments.against_others("sine", 0.1, 3)
    assert "Estimate (spikes)" in experiments.winners(table)
    assert ((table["P₂, 10%"] <= table["P₂"]) & (table["P₂"] <= table["P₂, 90%"])).all()
    best = table[table.Method != "Estimate"].sort_values("P₂").groupby("Noise").Method.last()
    assert best["uniform"] == "Smoothest fit"
    assert best["normal"] in ("Savitzky–Golay", "Smoothing spline")
    for noise in ("uniform", "rounding", "normal"):
        assert table[table.Noise == noise]["Changes of bend"].tolist()[:3] == [3, 3, 3]


def test_the_smoothing_spline_is_scipys():
    data = pcc.sample("sine", 101, noise="normal")
    places = np.arange(101.0)
    theirs = make_smoothing_spline(places, data.f)(places)
    np.testing.assert_allclose(experiments.smoothing_spline(data.x, data.f), theirs, atol=2e-3)


def test_the_rivals_are_tuned_about_as_well_as_hindsight_would():
    data = pcc.sample("sine", noise="normal")
    filtered = [savgol_filter(data.f, window, 3) for window in range(21, 200, 10)]
    hindsight = min(np.std(y - data.truth) for y in filtered)
    for rival in (experiments.savitzky_golay, experiments.smoothing_spline):
        assert np.std(rival(data.x, data.f) - data.truth) < 1.3 * hindsight
