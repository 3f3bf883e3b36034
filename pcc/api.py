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
    starts, q = sides_for(start), whole_number("q", q)
    data = observe(x, f)
    return Fit._of(data, best_outline(data.points, q, starts), q, None)
