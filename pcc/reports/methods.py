"""Sentences on how an estimate was made and measured, for the methods section of a paper."""

import pcc
from pcc.estimator.findings import ADVICE
from pcc.estimator.measures.definitions import MEASURES, OfCurve, OfPeak
from pcc.estimator.measures.measuring import Measurement, Request, construction_of
from pcc.estimator.result import Model
from pcc.reports.answers import worded
from pcc.reports.places import range_label
from pcc.solver.points import Observations


def how_estimated(data: Observations, settings: str) -> str:
    logged = [column.name for column in (data.x, data.f) if column.is_log]
    names = " and ".join(logged)
    scale = f", on a log scale of {names}" if names else ""
    return (
        f"The curve was estimated with pcc {pcc.__version__} ({settings}), as a "
        f"penalised cubic spline with the fewest changes of bend that the noise allows{scale}."
    )


def without_advice(sentence: str) -> str:
    """A note also tells the user what to try, which has no place in a paper."""
    for advice in ADVICE:
        sentence = sentence.replace(advice, "")
    return sentence


def how_measured(model: Model, request: Request, found: Measurement) -> str:
    name = worded(found, model.data).title.lower()
    level = "" if request.level is None else f" of {request.level:g}"
    way = f" on the {request.direction}" if request.direction else ""
    ends = model.x(construction_of(found).span).tolist()
    span = range_label(ends, model.data)
    return (
        f"The {name}{level} was read from the curve{way}, for x from {span}, "
        f"{_baseline_clause(request)}"
        "with a 95% interval from draws of the spline's posterior."
    )


def _baseline_clause(request: Request) -> str:
    rule = MEASURES[request.name].rule
    if not request.baseline or isinstance(rule, OfCurve):
        return ""
    if isinstance(rule, OfPeak):
        return "after subtracting its convex hull (a rubber band baseline), "
    return "against straight baselines fitted before and after the step, "
