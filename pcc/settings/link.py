"""The one check of settings that come from outside: in a link, from a slider, or by the socket."""

from collections.abc import Mapping
from typing import Any

from pcc.settings import course, data, estimating, fitting  # noqa: F401 (They define the groups.)
from pcc.settings.kinds import Settings

KINDS = {name: kind for group in Settings.__subclasses__() for name, kind in group.kinds().items()}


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
