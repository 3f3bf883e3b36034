"""The player on the Steps page."""

from typing import Any

import numpy as np
import streamlit as st

from pcc.data.examples import EXAMPLES
from pcc.lesson.exercises import exercise
from pcc.pictures.problem import Source, logs_in_use
from pcc.plots.ruler import ruler_for
from pcc.settings.link import read_link
from pcc.solver.solution import Solution, workings_of
from pcc.ui.component import mount
from pcc.ui.drawing import is_blank
from pcc.ui.state.stepping import Part
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import download
from pcc.web.player import playable, saved_player, title_for

KEYS = "Keys: ← and → or PageUp and PageDown step, Space plays, Home and End jump, P presents."


def _exercise_title(number: int) -> str:
    topic = exercise(number).topic
    return f"Problem {number}: {topic.title} (q = {topic.q})"


def exercise_heading() -> None:
    title = _exercise_title(visit().data.problem or 0)
    st.markdown(f"**{title}.** Step forward, and predict each move.", width="stretch")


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
        return
    st.button(
        "Try a problem" if data.problem is None else "Another problem",
        help="A small problem to solve move by move. Its address sets it for a class.",
        on_click=data.choose_problem,
        args=[(data.problem or 0) + 1],
    )
    name = f"{source.stem}steps.html"
    download("Download the player", lambda: saved_player(fit, source.description), name)


def show(source: Source, fit: Solution, part: Part | None) -> None:
    """With a `part` of the fit, the player opens at the step that made it."""
    content = remember("player", (fit, part), lambda: _content(source, fit, part), len(fit.y))
    mount("player", "player", content, choose=_chosen)
    hint = KEYS
    if any(logs_in_use(visit().data.scales, source.dataset)):
        hint += " The steps are on linear axes, whatever the other pages use."
    st.caption(hint)


def _content(source: Source, fit: Solution, part: Part | None) -> str:
    more: dict[str, Any] = {"title": title_for(fit, source.description)}
    if (number := visit().data.problem) is not None:
        more["title"] = _exercise_title(number)
        more["exercise"] = {"number": number, "level": exercise(number).topic.level}
    else:
        more["examples"] = [(example.title, name) for name, example in EXAMPLES.items()]
        more["example"] = source.link.get("example")
    if part:
        x = ruler_for(workings_of(fit).data).by_point
        more["sought"] = x[np.clip(part, 0, len(x) - 1)]
    return playable(fit, **more)


def _chosen(choice: dict[str, object]) -> None:
    """Another example or q, chosen while presenting."""
    data, (values, _) = visit().data, read_link(choice)
    if "example" in values:
        data.choose_example(values["example"])
    if "q" in values:
        data.fitting.set(q=values["q"])
