import streamlit as st

from pcc.ui import drawing, fitting, settings
from pcc.ui.problem import pose
from pcc.ui.reading_notes import reading_notes
from pcc.ui.sources.sidebar import choose_source
from pcc.ui.steps import player

source = choose_source("steps")
problem = pose(source, logs=False)
with st.container(key="first_screen", gap="xsmall"):
    reading_notes(problem, "steps")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        fit = fitting.choose_fit(problem)
        fitting.start_control()
        player.buttons(source, fit)
    if drawing.is_drawing():
        drawing.editor(problem, fit, "steps_editor")
    else:
        player.show(source, fit)
settings.publish("steps", fitting.settings_used(source))
