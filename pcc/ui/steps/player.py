"""The player on the Steps page."""

import numpy as np
import streamlit as st

from pcc.pictures.problem import logs_in_use
from pcc.pictures.source import Source
from pcc.plots.ruler import ruler_for
from pcc.solver.solution import Solution, workings_of
from pcc.ui.component import mount
from pcc.ui.drawing import is_blank
from pcc.ui.page import download
from pcc.ui.state.stepping import Part
from pcc.ui.state.visit import remember, visit
from pcc.web.player import playable
from pcc.web.player_page import offline_page


def _content(fit: Solution) -> str:
    return remember("player", fit, lambda: playable(fit), len(fit.y))


def buttons(source: Source, fit: Solution) -> None:
    data = visit().data
    if data.is_drawing:
        st.button(
            "Play the steps",
            type="primary",
            disabled=is_blank(),
            on_click=data.listed.set,
            kwargs={"draw": False},
        )
    else:
        content, title = _content(fit), f"Fitting {source.description}, q = {fit.q}"
        download(
            "Download the player", lambda: offline_page(content, title), f"{source.stem}steps.html"
        )


def show(source: Source, fit: Solution, part: Part | None) -> None:
    """With a `part` of the fit, the player opens at the step that made it."""
    if part:
        x = ruler_for(workings_of(fit).data).by_point
        mount("player", "player", playable(fit, sought=x[np.clip(part, 0, len(x) - 1)]))
    else:
        mount("player", "player", _content(fit))
    hint = "Keys: ← and → or PageUp and PageDown step, Space plays, Home and End jump, P presents."
    if any(logs_in_use(visit().data.scales, source.dataset)):
        hint += " The steps are on linear axes, whatever the other pages use."
    st.caption(hint)
