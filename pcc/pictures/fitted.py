"""A problem, solved as the settings ask."""

from dataclasses import dataclass, replace
from decimal import ROUND_UP, Context
from typing import Self

from pcc.api import Fit, fit_observed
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
    if (size := noise_size(problem)) is not None:
        return size
    return float(Context(3, ROUND_UP).create_decimal(repr(problem.likely_eps)))


def solve(problem: Problem, fitting: Fitting) -> Fitted:
    q = fitting.q if fitting.choose == "hand" else None
    eps = None
    if fitting.choose == "bound":
        eps = max(bound_in_use(problem, fitting), problem.kept.points.floor)
    return Fitted(problem, replace(fitting), fit_observed(problem.kept, q, eps, fitting.start))


def effect_of_leaving_out(fitted: Fitted) -> str:
    """What has changed: q, and h at the same q. A wild point may have used up changes of bend."""
    problem, now = fitted.problem, fitted.fit
    if not problem.out.any():
        return ""
    every = observed(problem.source.dataset, problem.kept.x.is_log, problem.kept.f.is_log)
    whole = replace(problem, rules=[], out=problem.out & False, kept=every)
    before = solve(whole, fitted.fitting).fit
    h_before = fit_observed(every, now.q, None, fitted.fitting.start).h
    old, new = f"{h_before:.4g}", f"{now.h:.4g}"
    change = f"stays at {new}" if old == new else f"falls from {old} to {new}"
    lead = f"With {count(int(problem.out.sum()), 'point')} left out"
    if before.q == now.q:
        return f"{lead}, h {change}."
    way = "falls" if now.q < before.q else "rises"
    return f"{lead}, q {way} from {before.q:,} to {now.q:,}, and h at q = {now.q:,} {change}."
