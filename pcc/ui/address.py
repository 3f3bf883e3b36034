"""Keeps the browser's address a link to what the page shows."""

from typing import Any

from pcc.settings.link import KINDS, read_link
from pcc.ui.component import mount
from pcc.ui.state.visit import visit
from pcc.web.assets import to_json

# The player writes these into the address itself.
PLAYERS_OWN = ("level", "step", "proof", "present", "practice")


def publish(page: str, link: dict[str, str]) -> None:
    stale = dict.fromkeys([*KINDS, *(() if page == "steps" else PLAYERS_OWN)])
    mount("address", f"{page}_address", to_json(**stale | link), back=_back_to)


def _back_to(event: dict[str, Any] | None) -> None:
    if event:
        visit().lesson.set(**read_link({"chapter": event.get("chapter")}).values)
