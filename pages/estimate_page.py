"""The estimate, of one series or of all those in a file."""

import streamlit as st

from pcc.errors import InputError
from pcc.pictures.problem import Source
from pcc.ui.component import publish
from pcc.ui.estimate import chart, controls, one_series, plate
from pcc.ui.notes import reading_notes
from pcc.ui.problem import current_problem, data_link
from pcc.ui.sidebar import choose_source
from pcc.ui.state.visit import visit


def main() -> None:
    source = choose_source("estimate")
    file = visit().data.file
    wants_all = visit().estimate_view.view == "all"
    if file and wants_all and file.series_count() > 1:
        plate.show(source, file)
    else:
        show_one(source)
    publish("estimate", data_link(source) | controls.link())


def show_one(source: Source) -> None:
    try:
        problem = current_problem(source)
    except InputError:
        controls.series_switch()  # An empty series must not hide the way back to the others.
        raise
    with st.container(key="first_screen", gap="xsmall"):
        reading_notes(problem, "estimate")
        controls.show(source)
        report = one_series.estimated(problem)
        one_series.answer(problem, report)
        chart.show(problem, report)
    one_series.panels(problem, report)


main()
