"""The functions that programs call to fit data."""

from typing import TYPE_CHECKING, Any

from pcc.errors import whole_number
from pcc.solver.points import observe
from pcc.solver.routes import best_outline, sides_for
from pcc.solver.solution import Solution

if TYPE_CHECKING:
    import plotly.graph_objects as go


class Fit(Solution):
    """An immutable result of `pcc.fit`. docs/python.md lists what it holds."""

    def plot(self) -> "go.Figure":
        """The data, pieces, joins and parallelograms, over the residuals."""
        from pcc.plots.fit_figure import fit_figure  # Plotly is slow to load.

        return fit_figure(self)


def fit(x: Any, f: Any, q: int, *, start: str = "auto") -> Fit:
    """The curve closest to the data in the ℓ∞ norm that changes its bend at most q times.

    It minimises h = max |y − f| over all y whose second divided differences change sign at most
    q times, counted from the bend `start` at the least x: "convex", "concave", or "auto" for the
    closer of the two. x may be in any order, may repeat, and may be dates. Rows with a missing
    value are skipped. The cost is O(n log n) at most, whatever q is.

    The method is M. P. Cullinan's, in "Piecewise Convex-Concave Approximation in the ℓ∞ Norm".

    >>> result = fit([0, 1, 2, 3], [0, 1, 0, 1], q=1, start="convex")
    >>> result.h, result.y.tolist()
    (0.5, [0.5, 0.5, 0.5, 0.5])
    """
    starts, q = sides_for(start), whole_number("q", q)
    data = observe(x, f)
    return Fit._of(data, best_outline(data.points, q, starts), q, None)
