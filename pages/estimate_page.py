import streamlit as st

from pcc.ui.component import publish
from pcc.ui.estimate import controls, one_series, plate
from pcc.ui.own_data import reading_notes
from pcc.ui.problem import current_problem, data_link
from pcc.ui.sidebar import choose_source
from pcc.ui.state.visit import visit

source = choose_source("estimate")
if (file := visit().data.file) and visit().estimate_view.view == "all" and file.series_count() > 1:
    plate.show(source, file)
else:
    problem = current_problem(source)
    with st.container(key="first_screen", gap="xsmall"):
        reading_notes(problem, "estimate")
        controls.show(source)
        report = one_series.estimated(problem)
        one_series.answer(problem, report)
        one_series.chart(problem, report)
    one_series.panels(problem, report)
publish("estimate", data_link(source) | controls.link())
