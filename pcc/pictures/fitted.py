"""A problem, solved as the settings ask."""

from dataclasses import dataclass, replace
from decimal import ROUND_UP, Context
from typing import Self

import numpy as np

from pcc.api.fitting import Fit, fit_observed
from pcc.data.dataset import observed
from pcc.errors import InputError
from pcc.pictures.problem import Problem
from pcc.settings.fitting import Fitting
from pcc.solver.solution import Curve
from pcc.words import count


@dataclass(frozen=True, eq=False)
class Fitted:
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


def noise_size(problem: Problem) -> float | None:
    """The generator's ε, where it is in the units that are fitted."""
    generator = problem.source.generator
    return generator.eps if generator and not problem.kept.f.is_log else None


def bound_in_use(problem: Problem, fitting: Fitting) -> float:
    """Until the user sets it, the bound is the generator's noise size, or an estimate."""
    if fitting.bound is not None:
        return fitting.bound
    size = noise_size(problem)
    if size is not None:
        return size
    three_digits_up = Context(prec=3, rounding=ROUND_UP)
    return float(three_digits_up.create_decimal(repr(problem.likely_eps)))


def solve(problem: Problem, fitting: Fitting) -> Fitted:
    q = fitting.q if fitting.choose == "hand" else None
    eps = None
    if fitting.choose == "bound":
        eps = max(bound_in_use(problem, fitting), problem.kept.points.floor)
    fit = fit_observed(problem.kept, q, eps, fitting.start)
    return Fitted(problem, replace(fitting), fit)


def effect_of_leaving_out(fitted: Fitted) -> str:
    """What has changed: q, and h at the same q. A wild point may have used up changes of bend."""
    problem = fitted.problem
    if not problem.out.any():
        return ""
    whole = _with_every_point(problem)
    q = fitted.fit.q
    q_before = solve(whole, fitted.fitting).fit.q
    whole_at_q = fit_observed(whole.kept, q, eps=None, start=fitted.fitting.start)

    h = f"{fitted.fit.h:.4g}"
    h_before = f"{whole_at_q.h:.4g}"
    change = f"stays at {h}" if h == h_before else f"falls from {h_before} to {h}"
    points = count(int(problem.out.sum()), "point")
    lead = f"With {points} left out"
    if q == q_before:
        return f"{lead}, h {change}."
    way = "falls" if q < q_before else "rises"
    return f"{lead}, q {way} from {q_before:,} to {q:,}, and h at q = {q:,} {change}."


def _with_every_point(problem: Problem) -> Problem:
    kept = problem.kept
    every = observed(problem.source.dataset, kept.x.is_log, kept.f.is_log)
    return replace(problem, rules=[], out=np.zeros_like(problem.out), kept=every)
