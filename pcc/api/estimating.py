"""The estimate: a smooth curve under any noise."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from pcc.errors import switch
from pcc.estimator.measures.measuring import Measurement, Request, measure
from pcc.estimator.result import Smoothed, model_of, notes_on_x
from pcc.estimator.stages import EstimateOptions, model_for
from pcc.solver.arrays import frozen
from pcc.solver.columns import Place
from pcc.solver.points import Observations, observe

if TYPE_CHECKING:
    import plotly.graph_objects as go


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
        request = Request(name, between, direction, level, baseline)
        return measure(model_of(self), request)

    def plot(self) -> "go.Figure":
        """The data, the curve, its band and its main landmarks, over the slope."""
        from pcc.plots.estimate_figure import estimate_figure  # Plotly is slow to load.

        return estimate_figure(self)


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
    options = EstimateOptions(
        q=q,
        sigma=sigma,
        correlated=correlated,
        keep_spikes=keep_spikes,
        eps=eps,
        monotone=monotone,
    )
    data = observe(x, f, switch("log_x", log_x), switch("log_f", log_f))
    return estimate_observed(data, options)


def estimate_observed(data: Observations, options: EstimateOptions) -> Estimate:
    """`estimate`, for data that has been checked already."""
    model = model_for(data, options)
    y = frozen(data.f.restored(model.at_rows()))
    spikes = frozen(np.flatnonzero(model.is_spike))
    notes = (
        *model.findings.notes(options.q, options.eps, len(spikes)),
        *notes_on_x(model),
        *data.skipped(),
    )
    q = model.findings.chosen_q if options.q is None else options.q
    return Estimate(y, q, spikes, notes, model)
