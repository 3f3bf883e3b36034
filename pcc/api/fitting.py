"""The paper's fit, and what each q costs."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from pcc.errors import InputError, magnitude, whole_number
from pcc.solver.arrays import Floats, frozen
from pcc.solver.noise import estimate_eps
from pcc.solver.points import KINDS, Observations, observe
from pcc.solver.prices import least_outline, price_curve
from pcc.solver.routes import best_outline, sides_for
from pcc.solver.smoothest import smoothest
from pcc.solver.solution import Curve, Solution, polygon_of

if TYPE_CHECKING:
    import plotly.graph_objects as go


class Fit(Solution):
    """An immutable result of `pcc.fit`.

    `y` is the curve at each row, and `h` its largest deviation from the data. `q`, `start` and
    `eps` are the settings, given or chosen. Call it with new x for the curve there.
    """

    __module__ = "pcc"  # Pickles then hold the public name.

    def plot(self) -> "go.Figure":
        """The data, pieces, joins and parallelograms, over the residuals, with q and h."""
        return _plot(self)

    def smoothest(self) -> "Smoothest":
        """The curve with the least bending among those with this h and this pattern of bends.

        Its h is the same to one part in a million. An InputError says if it cannot be found.
        """
        curve = smoothest(self)
        polygon = polygon_of(curve)
        return Smoothest(curve.y, curve.h, polygon.data, polygon.by_point, polygon.corners, self)


@dataclass(frozen=True, eq=False, repr=False)
class Smoothest(Curve):
    """An immutable result of `Fit.smoothest`."""

    _fit: Fit

    def plot(self) -> "go.Figure":
        """The data and this curve, with the paper's fit faded behind it, over the residuals."""
        return _plot(self._fit, self)


def _plot(result: Fit, curve: Curve | None = None) -> "go.Figure":
    import plotly.graph_objects as go  # It is slow to load.

    from pcc.plots.fit_figure import fit_chart

    return go.Figure(fit_chart(result, curve))


def fit(
    x: ArrayLike,
    f: ArrayLike,
    q: int | None = None,
    *,
    eps: float | None = None,
    start: str = "auto",
) -> Fit:
    """The curve closest to the data in the ℓ∞ norm that changes its bend at most q times.

    It minimises h = max |y − f| over all y whose second divided differences change sign at most
    q times, counted from the bend `start` at the least x: "convex", "concave", or "auto" for the
    closer of the two. x may be in any order, may repeat, and may be dates. Rows with a missing
    value are skipped. The cost is O(n log n) at most, whatever q is.

    With `eps`, a bound on the errors, q is the least whose h is within it. With neither q nor
    eps, the bound is estimated from the data, and the result's `eps` says what it was.

    The method is M. P. Cullinan's, in "Piecewise Convex-Concave Approximation in the ℓ∞ Norm".

    >>> result = fit([0, 1, 2, 3], [0, 1, 0, 1], q=1, start="convex")
    >>> result.h, result.y.tolist()
    (0.5, [0.5, 0.5, 0.5, 0.5])
    """
    return fit_observed(observe(x, f), q, eps, start)


def fit_observed(data: Observations, q: int | None, eps: float | None, start: str) -> Fit:
    """`fit`, for data that has been checked already."""
    starts = sides_for(start)
    if q is not None and eps is not None:
        raise InputError("Give q or eps, not both: eps is a way to choose q.")
    if q is None:
        eps = estimate_eps(data) if eps is None else magnitude("eps", eps)
        q, outline = least_outline(data.points, eps, starts)
    else:
        q = whole_number("q", q)
        outline = best_outline(data.points, q, starts)
    by_point = outline.curve(data.points)
    return Fit(
        y=frozen(data.by_row(by_point)),
        h=float(outline.h),
        q=q,
        start=KINDS[outline.sides[0]],
        eps=eps,
        _data=data,
        _by_point=by_point,
        _corners=outline.vertices,
        _outline=outline,
    )


def prices(x: ArrayLike, f: ArrayLike, start: str = "auto", max_q: int | None = None) -> Floats:
    """An array whose entry q is the h of `fit(x, f, q, start=start)`, in O(n log n) for all.

    It has max_q + 1 entries, or by default ends at the first q whose h is the least possible.

    >>> prices([0, 1, 2, 3, 4], [0, 1, 0, 1, 0]).tolist()
    [0.5, 0.5, 0.0]
    """
    if max_q is not None:
        max_q = whole_number("max_q", max_q, most=10**8)
    points = observe(x, f).points
    return price_curve(points, sides_for(start), max_q)
