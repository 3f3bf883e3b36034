"""The one check of settings that come from outside: in a link, from a slider, or by the socket."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from pcc.errors import InputError
from pcc.settings.course import Experimenting, Lesson
from pcc.settings.data import Generator, LinkedFile, Listed, Omissions, Scales
from pcc.settings.estimating import EstimateView, Estimating, FigureNames, Measuring
from pcc.settings.fitting import Fitting, FitView

GROUPS = (
    Listed,
    Generator,
    LinkedFile,
    Omissions,
    Scales,
    Fitting,
    FitView,
    Estimating,
    Measuring,
    EstimateView,
    FigureNames,
    Lesson,
    Experimenting,
)
KINDS = {name: kind for group in GROUPS for name, kind in group.kinds().items()}


class Link(NamedTuple):
    values: dict[str, Any]
    faults: list[str]  # one for each value that was refused


def read_link(query: Mapping[str, object]) -> Link:
    """Names that are no settings are ignored."""
    link = Link({}, [])
    for name in (name for name in KINDS if name in query):
        text = str(query[name])
        try:
            link.values[name] = KINDS[name].parse(text)
        except ValueError:
            link.faults.append(f"{name}, “{text[:40]}”, is not {KINDS[name].description}.")
    return link


def checked(query: Mapping[str, object]) -> dict[str, Any]:
    """The values of a link that must have no fault."""
    values, faults = read_link(query)
    if faults:
        raise InputError(f"The value of {faults[0]}")
    return values
