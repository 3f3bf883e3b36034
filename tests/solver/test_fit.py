import numpy as np
import pytest

import pcc
from pcc.solver import routes, taut
from tests.checks import assert_same_fit, awkward_cases, brute_force_h, check_fit, tolerance

OTHER = {"convex": "concave", "concave": "convex"}


def quickly_and_thoroughly(few, many):
    """`make quick` runs only the first few of the cases."""
    return pytest.mark.parametrize("count", [few, pytest.param(many, marks=pytest.mark.slow)])


def test_the_papers_example(route):
    fit = pcc.fit([0, 1, 2, 3], [0, 1, 0, 1], q=1, start="convex")
    assert fit.h == 0.5
    assert fit.y.tolist() == [0.5] * 4


def test_h_can_need_more_than_q_plus_three_points(route):
    fit = pcc.fit(range(6), [1, 1, 0, 0, 1, 1], q=2, start="convex")
    assert fit.h == 0.25
    assert len({row for triple in fit.witnesses for row in triple}) == 6


@quickly_and_thoroughly(15, 120)
def test_h_is_the_least_over_all_sign_patterns(count):
    for x, f, q, start in awkward_cases(1, count, most=8):
        h = brute_force_h(x, f, q % 4, start)
        assert pcc.fit(x, f, q=q % 4, start=start).h == pytest.approx(h, abs=1e-7)


@quickly_and_thoroughly(250, 2500)
def test_every_fit_proves_itself(route, count):
    for x, f, q, start in awkward_cases(2, count):
        check_fit(x, f, pcc.fit(x, f, q=q, start=start))


@pytest.mark.parametrize(
    ("count", "most"), [(25, 20_000), pytest.param(1500, 40, marks=pytest.mark.slow)]
)
def test_the_fast_route_has_the_papers_h_and_y(monkeypatch, count, most):
    for x, f, q, start in awkward_cases(3, count, most):
        fits = []
        for limit in (0, most):
            monkeypatch.setattr(routes, "PAPER_POINTS", limit)
            fits.append(pcc.fit(x, f, q=q, start=start))
        assert_same_fit(*fits, f)
        assert len(fits[0].inflections) == len(fits[1].inflections)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("digits", [0, 9])
@pytest.mark.parametrize("rows_at_an_x", [1, 2])
def test_leaps_spare_work_and_change_no_fit(monkeypatch, seed, digits, rows_at_an_x):
    x = np.arange(3000) // rows_at_an_x
    f = np.random.default_rng(seed).normal(size=len(x)).cumsum().round(digits)
    spare_changes = []

    def relax(points, string, q):
        spare_changes.append(len(string.joins) - q)
        return taut.relax(points, string, q)

    monkeypatch.setattr("pcc.solver.screening.relax", relax)
    plain = pcc.fit(x, f, q=40, start="convex")
    monkeypatch.setattr(taut, "MANY_CHANGES", 4)
    leaping = pcc.fit(x, f, q=40, start="convex")
    assert_same_fit(plain, leaping, f)
    check_fit(x, f, leaping)
    without_leaps, with_leaps = spare_changes
    assert 0 < with_leaps < without_leaps


def test_refitting_changes_nothing(route):
    for x, f, q, start in awkward_cases(4, 400):
        y = pcc.fit(x, f, q=q, start=start).y
        again = pcc.fit(x, y, q=q, start=start)
        assert again.h <= tolerance(f) / 1000
        assert np.abs(again.y - y).max() <= tolerance(f) / 1000


@pytest.mark.slow
def test_symmetry(route):
    for x, f, q, start in awkward_cases(5, 400):
        y = pcc.fit(x, f, q=q, start=start).y
        line = 0.7 * x - 3
        mirrored = pcc.fit(-x, f, q=q, start=OTHER[start] if q % 2 else start).y
        negated = -pcc.fit(x, -f, q=q, start=OTHER[start]).y
        tilted = pcc.fit(x, f + line, q=q, start=start).y - line
        for same in (mirrored, negated, tilted):
            assert same == pytest.approx(y, abs=1e-9)


def test_h_never_rises_with_q(route):
    for x, f, _, start in awkward_cases(6, 100):
        hs = [pcc.fit(x, f, q=q, start=start).h for q in range(9)]
        assert np.diff(hs).max() <= tolerance(f)


@pytest.mark.slow
def test_auto_takes_the_lower_h_and_convex_on_a_tie(route):
    for x, f, q, _ in awkward_cases(7, 400):
        convex, concave = (pcc.fit(x, f, q=q, start=start) for start in OTHER)
        better = concave if concave.h < convex.h - tolerance(f) else convex
        auto = pcc.fit(x, f, q=q)
        assert auto.start == better.start
        assert_same_fit(auto, better, f)


@pytest.mark.parametrize("x_unit", [1e-200, 1e-150, 1, 1e150])
@pytest.mark.parametrize("f_unit", [1e-150, 1, 1e150])
def test_any_units(route, x_unit, f_unit):
    for x, f, q, start in awkward_cases(8, 40):
        scaled = pcc.fit(x * x_unit, f * f_unit, q=q, start=start)
        assert scaled.y / f_unit == pytest.approx(pcc.fit(x, f, q=q, start=start).y, abs=1e-9)


def test_large_offsets(route):
    for x, f, q, start in awkward_cases(9, 400):
        check_fit(x + 1e9, f + 1e9, pcc.fit(x + 1e9, f + 1e9, q=q, start=start))


def test_a_join_beside_a_piece_of_one_point_is_no_inflection():
    fit = pcc.fit(range(5), [0, 3.5, 3, 3.5, 0], q=1, start="convex")
    assert [len(piece.rows) for piece in fit.pieces] == [1, 3]
    assert not fit.joins[0].is_inflection
    assert fit.inflections == ()


def test_the_parallelogram_has_the_papers_corners():
    fit = pcc.fit(range(8), [1, 0, 1, 3, 2, 5, 6, 5], q=1, start="convex")
    (join,) = fit.joins
    s, t = join.rows
    f = fit.to_frame().f
    h = fit.h
    assert h > 0
    assert join.corners == ((s, f[s]), (s, f[s] + 2 * h), (t, f[t]), (t, f[t] - 2 * h))


@pytest.mark.parametrize(("n", "offset"), [(41, 0), (200_001, 0), (20_001, 1e9)])
def test_data_that_has_the_shape_is_its_own_fit(n, offset):
    data = pcc.sample("sine", n=n, eps=0)
    fit = pcc.fit(data.x, data.f + offset, q=5, start="concave")
    assert fit.h == 0
    assert (fit.y == data.f + offset).all()
    assert [piece.kind for piece in fit.pieces] == ["concave", "convex"] * 2
    for (left, right), true in zip(fit.inflections, (-1, 0, 1), strict=True):
        assert true - 0.11 < left < true < right < true + 0.11


def test_a_point_on_a_straight_stretch_of_hull_is_no_vertex():
    assert pcc.fit(range(6), [0, 0, 0, 2, 0, 0], q=0, start="convex").pieces[0].rows == (0, 5)
