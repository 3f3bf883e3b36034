"""The picture of a fit: its chart, its figures and sentence, and what each of its parts is."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from decimal import ROUND_UP, Context
from typing import Any, Self

import numpy as np

from pcc.api import Estimate, Fit, fit_observed
from pcc.errors import InputError
from pcc.pictures.problem import Problem
from pcc.plots.fit_figure import fit_chart
from pcc.plots.ruler import ruler_for
from pcc.plots.thinning import Window
from pcc.reports.describe import logarithms
from pcc.settings.fitting import Fitting
from pcc.solver.points import KINDS, x_labels
from pcc.solver.solution import Curve, polygon_of, workings_of
from pcc.words import count, sentence, wording

TEXT = wording(__file__)
Picture = dict[str, Any]
MOST_DESCRIBED = 200  # joins. More are too narrow to click on.


@dataclass(frozen=True, eq=False)
class Fitted:
    """A problem, solved as the settings ask."""

    problem: Problem
    fitting: Fitting
    fit: Fit
    smoothest: Curve | None = None
    failure: str = ""  # why there is no smoothest curve, though it was asked for

    @property
    def curve(self) -> Curve:
        return self.smoothest or self.fit

    def smoothed(self) -> Self:
        try:
            return replace(self, smoothest=self.fit.smoothest())
        except InputError as error:
            return replace(self, failure=str(error))


def bound_in_use(problem: Problem, fitting: Fitting) -> float:
    """Until the user sets it, the bound is the generator's noise size, or an estimate."""
    if fitting.bound is not None:
        return fitting.bound
    if generator := problem.source.generator:
        return generator.eps
    return float(Context(3, ROUND_UP).create_decimal(repr(problem.likely_eps)))


def solve(problem: Problem, fitting: Fitting) -> Fitted:
    q = fitting.q if fitting.choose == "hand" else None
    eps = None
    if fitting.choose == "bound":
        eps = max(bound_in_use(problem, fitting), problem.kept.points.floor)
    return Fitted(problem, replace(fitting), fit_observed(problem.kept, q, eps, fitting.start))


def fit_picture(
    fitted: Fitted, layers: Collection[str], estimate: Estimate | None, window: Window
) -> Picture:
    problem, source = fitted.problem, fitted.problem.source
    figure = fit_chart(
        fitted.fit, layers, window, source.truth, fitted.smoothest, problem.left_out, estimate
    )
    if source.generator and source.truth is not None and not problem.kept.f.is_log:
        # The frame holds still while the noise grows, so it starts with room for all of it.
        room = source.generator.showing.most_eps
        ends = [source.truth.min() - room, source.truth.max() + room]
        figure["layout"]["yaxis"]["autorangeoptions"] = {"include": ends}
    return {"figure": figure} | readout(fitted)


def readout(fitted: Fitted) -> Picture:
    """The words and numbers, and the values at which the sliders should stand."""
    q, curve = fitted.fit.q, fitted.curve
    unit = " (log₁₀)" if fitted.problem.kept.f.is_log else ""
    figures = {
        f"Largest deviation, h{unit}": f"{curve.h:.4g}",
        "Changes used": f"{len(polygon_of(curve).turns):,} of {q:,}",
    }
    values: dict[str, float] = {"q": q}
    if fitted.fitting.choose == "bound":
        values["bound"] = bound_in_use(fitted.problem, fitted.fitting)
    return {"figures": figures, "says": " ".join(_sentences(fitted)), "settings": values}


def _sentences(fitted: Fitted) -> list[str]:
    problem, fitting, fit = fitted.problem, fitted.fitting, fitted.fit
    data, how = problem.kept, "" if fitting.choose == "hand" else fitting.choose
    if how == "bound" and bound_in_use(problem, fitting) < data.points.floor:
        how = "floor"
    if not fit.h or fitted.smoothest:
        what = "smoothest" if fit.h else "exact"
    else:
        what = fit.start if not fit.q else "" if how else "colours"
    names = "fit", how, what, "" if fitting.start == "auto" else "start"
    blanks = {"changes": count(fit.q, "change"), "data": problem.source.description}
    said = [sentence(TEXT["readout"], *names, fit=fit, **blanks)]
    if data.is_log:
        said.append(logarithms(data, "ε, h and the residuals"))
    if data.not_positive:
        said.append(data.skipped()[-1])
    return said


def described_parts(fit: Fit) -> list[dict[str, Any]]:
    """From left to right: the x of each one's ends on the chart, and a sentence."""
    work = workings_of(fit)
    outline, x = work.outline, ruler_for(work.data).by_point
    if len(outline.joins) > MOST_DESCRIBED:
        return []
    # Places in the outline. Each part runs from one of these to the next.
    edges = np.r_[0, np.column_stack([outline.joins, outline.joins + 1]).ravel(), -1]
    edges %= len(outline.vertices)
    points = outline.vertices[edges]
    labels, parts = x_labels(work.data, points), []
    for k in range(len(edges) - 1):
        first, last, number = int(points[k]), int(points[k + 1]), k // 2 + 1
        span = f"from x = {labels[k]} to {labels[k + 1]}" if last > first else f"at x = {labels[k]}"
        if k % 2:
            kind, size = "join", last - first - 1
            turn = "inflection" if fit.joins[number - 1].is_inflection else ""
            names = ["holds" if size else "empty", turn]
        else:
            kind, size = KINDS[outline.sides[edges[k]]], int(edges[k + 1] - edges[k]) + 1
            names = ["hull" if size > 1 else "point"]
        blanks = {"number": number, "span": span, "points": count(size, "point"), "h": fit.h}
        parts.append({"span": x[[first, last]], "says": sentence(TEXT[kind], *names, **blanks)})
    return parts
