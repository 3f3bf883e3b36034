"""The player, on the data that is chosen or on an exercise."""

from functools import partial
from typing import Any

import streamlit as st

from pcc.data.examples import EXAMPLES
from pcc.lesson.exercises import exercise, title_of
from pcc.pictures.fit import Fitted
from pcc.pictures.problem import logs_in_use
from pcc.settings.link import read_link
from pcc.ui import fitting
from pcc.ui.component import mount, publish
from pcc.ui.own_data import reading_notes
from pcc.ui.problem import current_problem
from pcc.ui.sidebar import choose_source
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import CAPTIONS, control, download
from pcc.web.player import playable, saved_player, title_for


def main() -> None:
    data, sought = visit().data, visit().sought or ()
    visit().seek(None)
    source = choose_source("steps")
    problem = current_problem(source, allow_logs=False)
    fitted = fitting.current_fit(problem)
    with st.container(key="first_screen", gap="xsmall"):
        reading_notes(problem, "steps")
        with st.container(horizontal=True, vertical_alignment="bottom", key="controls"):
            if data.problem is None:
                fitting.controls(fitted, with_sliders=data.is_drawing)
                control(st.selectbox, data.fitting, "start")
            else:
                title = title_of(data.problem)
                st.markdown(f"**{title}.** Step forward, and predict each move.", width="stretch")
            buttons(fitted)
        if data.is_drawing:
            fitting.editor()
        else:
            player(fitted, sought)
    publish("steps", fitting.fit_link(problem) if data.problem is None else source.link)


def buttons(fitted: Fitted) -> None:
    data, source = visit().data, fitted.problem.source
    if data.is_drawing:
        stop_drawing = partial(data.listed.set, draw=False)
        st.button("Play the steps", type="primary", disabled=data.is_blank, on_click=stop_drawing)
        return
    label = "Try a problem" if data.problem is None else "Another problem"
    next_problem = partial(data.choose_problem, (data.problem or 0) + 1)
    st.button(label, help=CAPTIONS["try a problem"], on_click=next_problem)
    name = f"{source.stem}steps.html"
    download("Download the player", lambda: saved_player(fitted.fit, source.description), name)


def player(fitted: Fitted, sought: tuple[float, ...]) -> None:
    """If the ends of a part of the fit are sought, it opens at the step that made that part."""
    data, problem = visit().data, fitted.problem

    def content() -> str:
        more: dict[str, Any] = {"title": title_for(fitted.fit, problem.source.description)}
        if data.problem is None:
            more["examples"] = [(example.title, name) for name, example in EXAMPLES.items()]
            more["example"] = problem.source.link.get("example")
        else:
            more["title"] = title_of(data.problem)
            more["exercise"] = {"number": data.problem, "level": exercise(data.problem).topic.level}
        if sought:
            more["sought"] = sought
        return playable(fitted.fit, **more)

    run = remember("player", (fitted, sought), content, problem.size)
    mount("player", "player", run, choose=chosen_while_presenting)
    hint = CAPTIONS["keys"]
    if any(logs_in_use(data.scales, problem.source.dataset)):
        hint += " The steps are on linear axes, whatever the other pages use."
    st.caption(hint)


def chosen_while_presenting(choice: dict[str, object]) -> None:
    values, _ = read_link(choice)
    if "example" in values:
        visit().data.choose_example(values["example"])
    if "q" in values:
        visit().data.fitting.set(q=values["q"])


main()
