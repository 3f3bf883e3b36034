"""The one check of settings that come from outside: in a link, or from pcc's own controls."""

from collections.abc import Mapping
from typing import Any

from pcc.settings.data import Generator, LinkedFile, Listed, Omissions, Scales
from pcc.settings.estimating import EstimateView, Estimating, FigureNames, Measuring
from pcc.settings.experimenting import Experimenting
from pcc.settings.fitting import Fitting, FitView

GROUPS = (
    Generator,
    LinkedFile,
    Listed,
    Scales,
    Omissions,
    Fitting,
    FitView,
    Estimating,
    Measuring,
    EstimateView,
    FigureNames,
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
