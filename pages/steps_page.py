"""The player, on the data that is chosen or on an exercise."""

from functools import partial

import numpy as np
import streamlit as st

from pcc.lesson.exercises import exercise, title_of
from pcc.pictures.fitted import Fitted
from pcc.pictures.problem import logs_in_use
from pcc.ui import fitting
from pcc.ui.component import mount, publish
from pcc.ui.own_data import reading_notes
from pcc.ui.problem import current_problem
from pcc.ui.sidebar import choose_source
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import CAPTIONS, download, folded
from pcc.web.assets import to_json
from pcc.web.course import shown_examples
from pcc.web.player import Exercise, Problem, chapter_titles, played_problem, player_page


def main() -> None:
    data, sought = visit().data, visit().sought or ()
    visit().seek(None)
    source = choose_source("steps")
    problem = current_problem(source, allow_logs=False)
    fitted = fitting.current_fit(problem)
    played = remember("player", (fitted, data.is_drawing), lambda: to_play(fitted), problem.size)
    with st.container(key="first_screen", gap="xsmall"):
        reading_notes(problem, "steps")
        with st.container(horizontal=True, vertical_alignment="center", key="controls"):
            if data.problem is None:
                fitting.controls(fitted, with_sliders=False)
                folded(st.popover, "More", "more", partial(fitting.rarer_controls, fitted))
                fitting.undo_and_redo()
            else:
                title = title_of(data.problem)
                st.markdown(f"**{title}.** Step forward, and predict each move.", width="stretch")
            buttons(played, source.stem)
        player(fitted, played, sought)
    publish("steps", fitting.fit_link(problem) if data.problem is None else source.link)


def to_play(fitted: Fitted) -> Problem:
    data, source = visit().data, fitted.problem.source
    played = played_problem(fitted.fit, source.description)
    if "sampledFrom" not in played:  # A sample might prefer the other start.
        played["start"] = fitted.fitting.start
    if data.problem is not None:
        level = exercise(data.problem).topic.level
        played["exercise"] = Exercise(
            number=data.problem, title=title_of(data.problem), level=level
        )
    if "example" in source.link:
        played["example"] = source.link["example"]
    if data.file:  # The address must never hold a file's points.
        played["canEdit"] = False
    if data.has_own_points:
        played["isEditing"] = data.is_drawing
    if data.is_blank:
        played["x"] = played["f"] = np.empty(0)
    return played


def buttons(played: Problem, stem: str) -> None:
    data = visit().data
    label = "Try a problem" if data.problem is None else "Another problem"
    next_problem = partial(data.choose_problem, (data.problem or 0) + 1)
    st.button(label, help=CAPTIONS["try a problem"], on_click=next_problem)
    saved = played.copy()
    saved["isEditing"] = False
    download("Download the player", partial(player_page, saved), f"{stem}steps.html")


def player(fitted: Fitted, played: Problem, sought: tuple[float, ...]) -> None:
    """If the ends of a part of the fit are sought, it opens at the step that made that part."""
    problem, shown = fitted.problem, played.copy()
    if sought:
        shown["sought"] = sought
    out = np.flatnonzero(problem.out & played["canEdit"])
    content = to_json(
        problem=shown,
        chapters=chapter_titles(),
        examples={} if "exercise" in played else shown_examples(),
        leftOut={"x": problem.ruler.by_row[out], "f": problem.source.dataset.f[out]},
    )
    mount("steps", "player", content)
    hint = CAPTIONS["keys"]
    if any(logs_in_use(visit().data.scales, problem.source.dataset)):
        hint += " The steps are on linear axes, whatever the other pages use."
    st.caption(hint)


main()
