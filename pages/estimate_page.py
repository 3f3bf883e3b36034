import streamlit as st

from pcc.ui.component import publish
from pcc.ui.estimate import controls, one_series, plate
from pcc.ui.problem import current_problem, data_link
from pcc.ui.reading_notes import reading_notes
from pcc.ui.sources.sidebar import choose_source
from pcc.ui.state.visit import visit

source = choose_source("estimate")
if (file := visit().data.file) and controls.shows_all(file):
    plate.show(source, file)
else:
    problem = current_problem(source)
    with st.container(key="first_screen", gap="xsmall"):
        reading_notes(problem, "estimate")
        controls.show(source)
        estimate = one_series.estimated(problem)
        with st.container(key="measuring"):  # Always there, so that the chart keeps its zoom.
            found = one_series.measurement(problem, estimate)
        one_series.answer(problem, estimate, found)
        one_series.chart(problem, estimate, found)
    one_series.panels(problem, estimate, found)
publish("estimate", data_link(source) | controls.link())
