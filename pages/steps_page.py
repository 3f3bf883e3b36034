import streamlit as st

from pcc.ui import drawing, fitting
from pcc.ui.component import publish
from pcc.ui.problem import current_problem
from pcc.ui.reading_notes import reading_notes
from pcc.ui.sources.sidebar import choose_source
from pcc.ui.state.visit import visit
from pcc.ui.steps import player

part = visit().stepping.take_part()
source = choose_source("steps")
is_drawing, is_exercise = visit().data.is_drawing, visit().data.problem is not None
problem = current_problem(source, allow_logs=False)
fitted = fitting.current_fit(problem)
with st.container(key="first_screen", gap="xsmall"):
    reading_notes(problem, "steps")
    with st.container(horizontal=True, vertical_alignment="bottom", key="controls"):
        if is_exercise:
            player.exercise_heading()
        else:
            fitting.controls(fitted, with_sliders=is_drawing)
            fitting.start_control()
        player.buttons(source, fitted.fit)
    if is_drawing:
        drawing.editor()
    else:
        player.show(source, fitted.fit, part)
publish("steps", source.link if is_exercise else fitting.fit_link(problem) | drawing.link())
