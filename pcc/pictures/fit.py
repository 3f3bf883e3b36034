"""The picture of a fit: its chart, its figures and its sentence."""

from decimal import ROUND_UP, Context
from typing import Any

import numpy as np

from pcc.api import Estimate, Fit, fit_observed
from pcc.pictures.problem import Problem
from pcc.plots.fit_figure import fit_chart
from pcc.plots.style import Chart
from pcc.plots.thinning import EVERYWHERE, Window
from pcc.reports.describe import logarithms
from pcc.settings.fitting import Fitting
from pcc.solver.curve import Curve, polygon_of
from pcc.words import count

Picture = dict[str, Any]


def bound_in_use(problem: Problem, fitting: Fitting) -> float:
    """Until the user sets it, the bound is the generator's noise size, or an estimate."""
    if fitting.bound is not None:
        return fitting.bound
    if generator := problem.source.generator:
        return generator.eps
    return float(Context(3, ROUND_UP).create_decimal(repr(problem.likely_eps)))


def solve(problem: Problem, fitting: Fitting) -> Fit:
    q = fitting.q if fitting.choose == "hand" else None
    eps = None
    if fitting.choose == "bound":
        eps = max(bound_in_use(problem, fitting), problem.kept.points.floor)
    return fit_observed(problem.kept, q, eps, fitting.start)


def fit_picture(
    problem: Problem,
    fitting: Fitting,
    fit: Fit,
    layers: tuple[str, ...],
    smoothest: Curve | None = None,
    estimate: Estimate | None = None,
    window: Window = EVERYWHERE,
) -> Picture:
    truth = problem.source.truth
    figure = fit_chart(fit, layers, window, truth, smoothest, problem.left_out, estimate)
    _leave_room_for_noise(figure, problem)
    return {"figure": figure} | readout(problem, fitting, fit, smoothest)


def _leave_room_for_noise(figure: Chart, problem: Problem) -> None:
    """The frame holds still while the noise grows, so it starts with room for all of it."""
    generator, truth = problem.source.generator, problem.source.truth
    if generator and truth is not None and not problem.kept.f.is_log:
        room = generator.showing.most_eps
        ends = [float(np.min(truth)) - room, float(np.max(truth)) + room]
        figure["layout"]["yaxis"]["autorangeoptions"] = {"include": ends}


def readout(problem: Problem, fitting: Fitting, fit: Fit, smoothest: Curve | None) -> Picture:
    """The words and numbers, and the values at which the sliders should stand."""
    curve = smoothest or fit
    unit = " (log₁₀)" if problem.kept.f.is_log else ""
    values: dict[str, float] = {"q": fit.q}
    if fitting.choose == "bound":
        values["bound"] = bound_in_use(problem, fitting)
    return {
        "figures": {
            f"Largest deviation, h{unit}": f"{curve.h:.4g}",
            "Changes used": f"{len(polygon_of(curve).turns):,} of {fit.q:,}",
        },
        "says": " ".join(_sentences(problem, fitting, fit, smoothest is not None)),
        "settings": values,
    }


def _sentences(problem: Problem, fitting: Fitting, fit: Fit, is_smoothest: bool) -> list[str]:
    data, description = problem.kept, problem.source.description
    said = [f"The closest curve with at most {count(fit.q, 'change')} of bend to {description}."]
    if fitting.choose == "auto":
        said.append(f"No fewer keep within {fit.eps:.3g}, an error bound estimated from the data.")
    elif fitting.choose == "bound" and bound_in_use(problem, fitting) < data.points.floor:
        said.append(f"Rows that share an x allow no bound below {fit.eps:.4g}, so that is used.")
    elif fitting.choose == "bound":
        said.append(f"No fewer keep within the error bound, {fit.eps:.4g}.")

    if not fit.h:
        said.append("The data has this shape already.")
    elif is_smoothest:
        said.append("Of the curves this close, and with this pattern of bends, it bends least.")
    elif not fit.q:
        hull = "lower hull, raised" if fit.start == "convex" else "upper hull, lowered"
        said.append(f"It is the {hull} by h.")
    elif fitting.choose == "hand":
        said.append(
            "Blue pieces bend up and orange ones down. Straight joins link them, each in a "
            "yellow band that holds every point beside it."
        )

    if fitting.start != "auto":
        said.append(f"Its first bend is set to {fit.start}.")
    if data.is_log:
        said.append(logarithms(data, "ε, h and the residuals"))
    if data.not_positive:
        said.append(data.skipped()[-1])
    return said
