"""The player, on the data that is chosen or on an exercise."""

from functools import partial

import numpy as np
import streamlit as st

from pcc.data.examples import format_points
from pcc.lesson.exercises import START, exercise, title_of
from pcc.pictures.fitted import Fitted
from pcc.pictures.problem import logs_in_use
from pcc.settings.fitting import Fitting
from pcc.ui import fitting, widgets
from pcc.ui.component import mount, publish
from pcc.ui.notes import reading_notes
from pcc.ui.problem import current_problem
from pcc.ui.sidebar import choose_source
from pcc.ui.state.visit import remember, visit
from pcc.ui.tables import offer
from pcc.web import player
from pcc.web.course import shown_examples


def main() -> None:
    data = visit().data
    resume_problem()
    sought = visit().sought or ()
    visit().seek(None)
    source = choose_source("steps")
    problem = current_problem(source, allow_logs=False)
    fitted = fitting.current_fit(problem)
    key = (fitted, data.is_drawing)
    played = remember("player", key, lambda: to_play(fitted), problem.size)
    with st.container(key="first_screen", gap="xsmall"):
        reading_notes(problem, "steps")
        with st.container(horizontal=True, vertical_alignment="center", key="controls"):
            controls(fitted)
            buttons(played, source.stem)
        show_player(fitted, played, sought)
        hint(fitted)
    if data.problem is None:
        publish("steps", fitting.fit_link(problem))
    else:
        publish("steps", source.link)


def resume_problem() -> None:
    """Other pages have only an exercise's points. Back, or a mere look, returns to the exercise."""
    data = visit().data
    number = visit().take_problem_aside()
    if number is None or data.problem is not None:
        return
    is_back = st.query_params.get("problem") == str(number)
    if is_back or (is_as_set(number) and not visit().sought):
        data.choose_problem(number)


def is_as_set(number: int) -> bool:
    data = visit().data
    topic, x, f = exercise(number)
    has_its_points = data.has_own_points and data.listed.points == format_points(x, f)
    has_its_fit = data.fitting == Fitting(q=topic.q, start=START)
    return has_its_points and has_its_fit and not data.omissions.out


def to_play(fitted: Fitted) -> player.Problem:
    data = visit().data
    source = fitted.problem.source
    played = player.played_problem(fitted.fit, source.description)
    if "sampledFrom" not in played:  # A sample might prefer the other start.
        played["start"] = fitted.fitting.start
    if data.problem is not None:
        played["exercise"] = player.Exercise(
            number=data.problem,
            title=title_of(data.problem),
            level=exercise(data.problem).topic.level,
        )
    if "example" in source.link:
        played["example"] = source.link["example"]
    if data.file:  # The address must never hold a file's points.
        played["canEdit"] = False
    if data.has_own_points:
        played["isEditing"] = data.is_drawing
    if data.is_blank:
        played["x"] = np.empty(0)
        played["f"] = np.empty(0)
    return played


def controls(fitted: Fitted) -> None:
    """An exercise has none, since it is set with its q."""
    number = visit().data.problem
    if number is None:
        fitting.controls(fitted, with_sliders=False)
        widgets.popover("More", key="more", fill=partial(fitting.rarer_controls, fitted))
        fitting.undo_and_redo()
    else:
        st.markdown(f"**{title_of(number)}**", width="stretch")


def buttons(played: player.Problem, stem: str) -> None:
    data = visit().data
    next_number = (data.problem or 0) + 1
    st.button(
        "Try a problem" if data.problem is None else "Another problem",
        help="A small problem to solve move by move. Its address sets it for a class.",
        on_click=partial(data.choose_problem, next_number),
    )
    saved = played.copy()
    saved["isEditing"] = False
    offer("player", partial(player.player_page, saved), f"{stem}steps.html")


def show_player(fitted: Fitted, played: player.Problem, sought: player.Sought) -> None:
    """It opens at what is sought, if anything is."""
    problem = fitted.problem
    shown = played.copy()
    if sought:
        shown["sought"] = sought
    # Only an edit needs the rows that are left out.
    out = np.flatnonzero(problem.out) if played["canEdit"] else np.empty(0, np.int64)
    content = player.StepsContent(
        problem=shown,
        chapters=player.chapter_titles(),
        examples={} if "exercise" in played else shown_examples(),
        leftOut=player.Rows(x=problem.ruler.by_row[out], f=problem.source.dataset.f[out]),
    )
    mount("steps", "player", content)


def hint(fitted: Fitted) -> None:
    text = "Keys: ← and → or PageUp and PageDown step, Space plays, Home and End jump, P presents."
    logs = logs_in_use(visit().data.scales, fitted.problem.source.dataset)
    if logs.x or logs.f:
        text += " The steps are on linear axes, whatever the other pages use."
    st.caption(text)


main()
