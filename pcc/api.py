"""The functions that programs call to fit data."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from pcc.errors import InputError, magnitude, switch, whole_number
from pcc.estimator.measures.measuring import Measurement, Request, measure
from pcc.estimator.result import Smoothed, model_of, notes_on_x
from pcc.estimator.stages import EstimateOptions, model_for
from pcc.solver.arrays import Floats, frozen
from pcc.solver.columns import Place
from pcc.solver.noise import estimate_eps
from pcc.solver.points import KINDS, Observations, observe
from pcc.solver.prices import least_outline, price_curve
from pcc.solver.routes import best_outline, sides_for
from pcc.solver.smoothest import smoothest
from pcc.solver.solution import Curve, Solution
from pcc.tracing.recorder import record, record_briefly
from pcc.tracing.steps import Trace

if TYPE_CHECKING:
    import plotly.graph_objects as go


class Fit(Solution):
    """An immutable result of `pcc.fit`.

    `y` is the curve at each row, and `h` its greatest distance from the data. `q`, `start` and
    `eps` are the settings, given or chosen. Call it with new x for the curve there.
    """

    __module__ = "pcc"  # Pickles then hold the public name.

    def plot(self) -> "go.Figure":
        """The data, pieces, joins and parallelograms, over the residuals."""
        import plotly.graph_objects as go  # It is slow to load.

        from pcc.plots.fit_figure import fit_chart

        return go.Figure(fit_chart(self))

    def smoothest(self) -> Curve:
        """The curve with the least bending among those with this h and this pattern of bends.

        Its h is the same to one part in a million. An InputError says if it cannot be found.
        """
        return smoothest(self)


class Estimate(Smoothed):
    """An immutable result of `pcc.estimate`.

    `y` is the curve at each row, `q` the most changes of bend that it has, `spikes` the rows that
    were set aside, and `notes` what was assumed. Call it with new x for the curve there.
    """

    __module__ = "pcc"

    def measure(
        self,
        name: str,
        *,
        between: tuple[Place, Place] | None = None,
        direction: str | None = None,
        level: float | None = None,
        baseline: bool = False,
    ) -> Measurement:
        """A number read from the curve: its `value`, a 95% interval `low` to `high`, and a `note`.

        Of the main rise or fall: "steepest", "slope", "midpoint", "onset", "end" and "change".
        Of the most prominent peak: "peak", "height" and "width". Also "area", "knee", and the
        first "crossing" of `level`. `between` is a range of x, and `direction` "rise" or "fall".
        With `baseline`, a peak is measured above the curve's lower hull, and a rise between two
        lines that are fitted before and after it. "crossing" and "knee" take no notice of it.

        The note gives each reason to doubt the numbers. If the curve lacks what is asked for,
        they are NaN or NaT, and it says why.
        """
        return measure(model_of(self), Request(name, between, direction, level, baseline))

    def plot(self) -> "go.Figure":
        """The data, the curve, its band and its main landmarks, over the slope."""
        from pcc.plots.estimate_figure import estimate_figure  # Plotly is slow to load.

        return estimate_figure(self)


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
    by_point, start = outline.curve(data.points), KINDS[outline.sides[0]]
    y = frozen(data.by_row(by_point))
    return Fit(y, float(outline.h), data, by_point, outline.vertices, q, start, eps, outline)


def estimate(
    x: ArrayLike,
    f: ArrayLike,
    q: int | None = None,
    *,
    sigma: ArrayLike | None = None,
    correlated: bool | None = None,
    keep_spikes: bool = False,
    eps: float | None = None,
    monotone: str | None = None,
    log_x: bool = False,
    log_f: bool = False,
) -> Estimate:
    """A smooth curve with few changes of bend, under any noise, with its band and landmarks.

    It takes the x and f that `fit` takes. A penalised spline averages the noise, the paper's taut
    string finds the fewest bends that the spline's uncertainty allows, or at most q, and the
    spline is fitted again with those bends. The cost is O(n) for sorted x.

    `sigma` gives each row's error bar. `correlated` says whether neighbouring errors are alike, as
    after a filter; by default the data decides. Spikes are set aside and listed, unless
    `keep_spikes` is true. Wiggles up to `eps`, in the unit of f, are noise, and so are any bends
    beyond q. `monotone`, "increasing" or "decreasing", makes the curve only rise or only fall.
    The result's `notes` say what was found and assumed.

    With `log_x` or `log_f` the curve is fitted on a log scale. Places, values and measures keep the
    data's units. Slopes, sizes, residuals, areas and `eps` are of the logarithms, to base 10.

    >>> from pcc import sample
    >>> data = sample("sigmoid", noise="spikes")
    >>> result = estimate(data.x, data.f)
    >>> result.q, len(result.spikes)
    (1, 10)
    >>> steepest = result.landmarks.query("kind == 'inflection'").iloc[0]
    >>> bool(steepest.x_low < 0 < steepest.x_high)
    True
    """
    options = EstimateOptions(q, sigma, correlated, keep_spikes, eps, monotone)
    data = observe(x, f, switch("log_x", log_x), switch("log_f", log_f))
    return estimate_observed(data, options)


def estimate_observed(data: Observations, options: EstimateOptions) -> Estimate:
    """`estimate`, for data that has been checked already."""
    model = model_for(data, options)
    y = frozen(data.f.restored(model.at_rows()))
    spikes = frozen(np.flatnonzero(model.is_spike))
    notes = model.findings.notes(options.q, options.eps, len(spikes)) + notes_on_x(model)
    q = model.findings.chosen_q if options.q is None else options.q
    return Estimate(y, q, spikes, (*notes, *data.skipped()), model)


def prices(x: ArrayLike, f: ArrayLike, start: str = "auto", max_q: int | None = None) -> Floats:
    """An array whose entry q is the h of `fit(x, f, q, start=start)`, in O(n log n) for all.

    It has max_q + 1 entries, or by default ends at the first q whose h is the least possible.

    >>> prices([0, 1, 2, 3, 4], [0, 1, 0, 1, 0]).tolist()
    [0.5, 0.5, 0.0]
    """
    max_q = None if max_q is None else whole_number("max_q", max_q, 0, 10**8)
    return price_curve(observe(x, f).points, sides_for(start), max_q)


def trace(
    x: ArrayLike, f: ArrayLike, q: int, start: str = "auto", *, level: int | None = None
) -> Trace:
    """The steps by which the paper's algorithm reaches `fit(x, f, q, start=start)`, in O(nq).

    Level 1 records the rounds, 2 adds the closing of joins, and 3 the hull scans. By default it
    is the finest level that takes at most 10,000 steps. docs/trace.md gives the format.
    In a notebook the result shows itself as the player, and `to_html()` gives that as a page.

    >>> steps = trace([1, 2, 3], [0, 2, 0], q=0, start="convex", level=1)
    >>> [(step.kind, step.h) for step in steps]
    [('data', 0.0), ('first hull', 0.0), ('round', 1.0), ('finish', 1.0)]
    """
    level = None if level is None else whole_number("level", level, 1, 3)
    result = fit(x, f, whole_number("q", q), start=start)
    return record_briefly(result) if level is None else record(result, level)
