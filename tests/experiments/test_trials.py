import numpy as np
import pytest
from scipy.signal import savgol_filter

import pcc
from pcc.experiments import rivals, trials


def test_the_papers_four_figures_lie_within_the_draws():
    table = trials.against_printed(trials.table_one(300))
    assert table.Paper.tolist() == [76.25, -68.97, 94.51, -19.37]
    assert (table["5%"] < table.Paper).all()
    assert (table.Paper < table["95%"]).all()


@pytest.mark.parametrize("name", trials.PAPER_EPS)
def test_scores_rise_with_n_errors_gather_at_the_ends_and_peaks_flatten(name):
    shares = []
    table, along = trials.growing_n(name, trials.PAPER_EPS[name], "uniform", 15, 0, shares.append)
    assert table[table.Score == "P₂"].Median.is_monotonic_increasing
    size = along["Mean size of error"]
    assert min(size.iloc[0], size.iloc[-1]) > 2 * size.median()
    assert along["Mean error"][along["True curve"].idxmax()] < 0
    assert shares == sorted(shares)
    assert shares[-1] > 0.9


def test_each_side_wins_where_it_should():
    table = trials.against_others("sine", 0.1, 3)
    best = table.sort_values("P₂").groupby("Noise").Method.last()
    assert best["uniform"] == "Smoothest fit"
    assert best["normal"] in ("Savitzky–Golay", "Smoothing spline")
    assert f"{best['normal']} with normal errors" in trials.winners(table)
    for _, own in table.groupby("Noise"):
        assert own["Sign changes"].tolist()[:2] == [3, 3]


def test_the_rivals_are_tuned_about_as_well_as_hindsight_would():
    data = pcc.sample("sine", noise="normal")
    hindsight = min(np.std(savgol_filter(data.f, w, 3) - data.truth) for w in range(21, 200, 10))
    for rival in (rivals.savitzky_golay, rivals.smoothing_spline):
        assert np.std(rival(data.x, data.f) - data.truth) < 1.3 * hindsight
