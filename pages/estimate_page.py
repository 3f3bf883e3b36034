import streamlit as st

from pcc.ui import settings
from pcc.ui.estimate import controls, one_series, plate
from pcc.ui.problem import data_settings, pose
from pcc.ui.reading_notes import reading_notes
from pcc.ui.sources.sidebar import choose_source

source = choose_source("estimate")
if source.file and controls.shows_all(source):
    plate.show(source, source.file)
else:
    problem = pose(source)
    with st.container(key="first_screen", gap="xsmall"):
        reading_notes(problem, "estimate")
        controls.show(source)
        estimate = one_series.estimated(problem)
        one_series.answer(problem, estimate)
        one_series.chart(problem, estimate)
    one_series.panels(problem, estimate)
settings.publish("estimate", [*data_settings(source), *controls.settings_used(source)])
