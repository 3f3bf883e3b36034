"""What every fit must satisfy, an independent solver, and awkward data. None uses pcc's code."""

from itertools import combinations, pairwise

import numpy as np
import pytest
from scipy.optimize import linprog

SIDES = {"convex": 1, "concave": -1}


def tolerance(f):
    return 1e-11 * np.ptp(f) + 1e-14 * np.abs(f).max()


def below_chord(x, y, a, b, c):
    return (y[a] - y[b]) + (y[c] - y[a]) * ((x[b] - x[a]) / (x[c] - x[a]))


def sign_changes(x, y, start, tol):
    x, first = np.unique(x, return_index=True)
    inner = np.arange(1, len(x) - 1)
    bends = below_chord(x, y[first], inner - 1, inner, inner + 1)
    signs = np.append(SIDES[start], np.sign(bends[np.abs(bends) > tol]))
    return int((signs[1:] != signs[:-1]).sum())


def check_fit(x, f, fit):
    """Feasible, within h, built as the paper says, and proved optimal by its witnesses."""
    x = np.asarray(x, float)
    f = np.asarray(f, float)
    y = fit.y
    h = fit.h
    tol = tolerance(f)
    side = SIDES[fit.start]
    assert np.abs(y - f).max() == pytest.approx(h, abs=tol, rel=0)
    assert sign_changes(x, y, fit.start, tol) <= fit.q
    assert len(fit.inflections) == sum(join.is_inflection for join in fit.joins) <= fit.q

    assert len(fit.pieces) == len(fit.joins) + 1 <= fit.q + 1
    for alpha, piece in enumerate(fit.pieces):
        assert SIDES[piece.kind] == side * (-1) ** alpha
        rows = list(piece.rows)
        assert np.abs(y[rows] - f[rows] - SIDES[piece.kind] * h).max() <= tol
    for join, (left, right) in zip(fit.joins, pairwise(fit.pieces), strict=True):
        assert join.rows == (left.rows[-1], right.rows[0])
    vertices = [row for piece in fit.pieces for row in piece.rows]
    assert (np.diff(x[vertices]) > 0).all()
    assert np.abs(np.interp(x, x[vertices], y[vertices]) - y).max() <= tol

    if not fit.witnesses:
        order = np.lexsort((f, x))
        groups = np.split(f[order], np.flatnonzero(np.diff(x[order])) + 1)
        assert h == pytest.approx(max(g[-1] - g[0] for g in groups) / 2, abs=tol, rel=0)
        return
    assert len(fit.witnesses) == fit.q + 1
    for number, (a, b, c) in enumerate(fit.witnesses):
        assert x[a] < x[b] < x[c]
        assert -side * (-1) ** number * below_chord(x, f, a, b, c) / 2 >= h - tol
    for (_, b, c), (next_a, next_b, _) in pairwise(fit.witnesses):
        assert x[next_a] >= x[b]
        assert x[next_b] >= x[c]


def assert_same_fit(one, other, f):
    assert one.h == pytest.approx(other.h, abs=tolerance(f), rel=0)
    assert np.abs(one.y - other.y).max() <= tolerance(f)


def brute_force_h(x, f, q, start):
    """The least h of one linear program for each pattern of signs."""
    distinct, point = np.unique(x, return_inverse=True)
    n = len(distinct)
    pick = np.eye(n)[point]
    ones = np.ones((len(f), 1))
    slopes = np.diff(np.eye(n), axis=0) / np.diff(distinct)[:, None]
    bends = np.column_stack([np.diff(slopes, axis=0), np.zeros(max(n - 2, 0))])
    best = np.inf
    for count in range(q + 1):
        for flips in combinations(range(len(bends)), count):
            signs = SIDES[start] * (-1.0) ** np.searchsorted(flips, range(len(bends)), "right")
            rows = np.vstack([np.c_[pick, -ones], np.c_[-pick, -ones], -signs[:, None] * bends])
            limits = np.r_[f, -f, np.zeros(len(bends))]
            best = min(best, linprog(np.eye(n + 1)[n], rows, limits, bounds=(None, None)).fun)
    return best


def awkward_cases(seed, count, most=40):
    """(x, f, q, start), rich in ties, repeated x and disorder."""
    rng = np.random.default_rng(seed)
    for _ in range(count):
        n = int(rng.integers(1, most + 1))
        x = [
            np.arange(n) * 1.0,
            np.arange(n) * 0.1,
            np.cumsum(rng.integers(1, 5, n)) * 1.0,
            rng.uniform(0, 10, n),
            rng.integers(0, n, n) * 1.0,
        ][rng.integers(5)]
        wave = np.sin(x * rng.uniform(2, 20) / (np.ptp(x) + 1))
        f = [
            rng.integers(0, 3, n) * 1.0,
            rng.integers(-3, 4, n) * 0.1,
            np.round(wave + rng.uniform(-0.1, 0.1, n), 1),
            np.round(np.cumsum(rng.normal(0, 0.3, n)), 1) + 20,
            wave + rng.normal(0, 0.1, n),
            wave,
        ][rng.integers(6)]
        q = int(rng.integers(0, 9))
        start = ["convex", "concave"][rng.integers(2)]
        yield x, f, q, start
