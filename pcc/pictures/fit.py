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
from pcc.solver.curve import Curve, polygon_of
from pcc.solver.points import CONVEX, KINDS, x_labels
from pcc.solver.solution import workings_of
from pcc.words import count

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
    elif fitted.smoothest:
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
            says = f"Join {number}, {span}. {_of_join(fit, number, last - first - 1)}"
        else:
            side, vertices = outline.sides[edges[k]], int(edges[k + 1] - edges[k]) + 1
            name = f"{KINDS[side].capitalize()} piece {number}"
            says = f"{name}, {span}. {_of_piece(fit, side, vertices)}"
        parts.append({"span": x[[first, last]], "says": says})
    return parts


def _of_join(fit: Fit, number: int, between: int) -> str:
    holds = f"holds the {count(between, 'point')}" if between else "has no point to hold"
    turn = " The curve changes its bend here." if fit.joins[number - 1].is_inflection else ""
    return f"It is straight, and its parallelogram Π(h) {holds} between its ends.{turn}"


def _of_piece(fit: Fit, side: int, vertices: int) -> str:
    hull, moved = ("lower", "raised") if side == CONVEX else ("upper", "lowered")
    shape = "one point" if vertices == 1 else f"the {hull} hull through {vertices:,} points"
    return f"It is {shape} of the data, {moved} by h = {fit.h:.4g}."
