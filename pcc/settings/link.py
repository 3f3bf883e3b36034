"""The one check of settings that come from outside: in a link, from a slider, or by the socket."""

from collections.abc import Mapping
from typing import Any

from pcc.settings.course import Experimenting, Lesson
from pcc.settings.data import Generator, LinkedFile, Listed, Omissions, Scales
from pcc.settings.estimating import EstimateView, Estimating, FigureNames, Measuring
from pcc.settings.fitting import Fitting, FitView
from pcc.settings.kinds import Settings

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


def read_link(query: Mapping[str, object]) -> tuple[dict[str, Any], list[str]]:
    """The good values, and a fault for each other one. Names that are no settings are ignored."""
    values, faults = {}, []
    for name in (name for name in KINDS if name in query):
        text = str(query[name])
        try:
            values[name] = KINDS[name].parse(text)
        except ValueError:
            faults.append(f"{name}, “{text[:40]}”, is not {KINDS[name].description}.")
    return values, faults


def take(settings: Settings, name: str, sent: Mapping[str, object]) -> None:
    """Set a setting to what the browser sent for it, unless that has a fault."""
    values, _ = read_link({name: sent.get(name)})
    settings.set(**values)
