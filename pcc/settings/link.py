"""The one check of settings that come from outside: in a link, or from pcc's own controls."""

from collections.abc import Mapping
from typing import Any

from pcc.settings.data import Generator, LinkedFile, Listed, Omissions, Scales
from pcc.settings.estimating import EstimateView, Estimating, FigureNames, Measuring
from pcc.settings.experimenting import Experimenting
from pcc.settings.fitting import Fitting, FitView
from pcc.settings.kinds import ValueKind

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


def _all_kinds() -> dict[str, ValueKind]:
    kinds: dict[str, ValueKind] = {}
    for group in GROUPS:
        kinds |= group.kinds()
    return kinds


KINDS = _all_kinds()


def read_link(query: Mapping[str, object]) -> tuple[dict[str, Any], list[str]]:
    """The good values, and a fault for each other one. Names that are no settings are ignored."""
    values = {}
    faults = []
    for name, kind in KINDS.items():
        if name not in query:
            continue
        text = str(query[name])
        try:
            values[name] = kind.parse(text)
        except ValueError:
            faults.append(f"{name}, “{text[:40]}”, is not {kind.description}.")
    return values, faults
