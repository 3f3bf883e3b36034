"""The course: the same code and content as in the file that can be downloaded here."""

from functools import partial

import streamlit as st

from pcc.lesson.homework import key, make_sheets, set_mark
from pcc.reports.exports import as_csv
from pcc.ui import widgets
from pcc.ui.component import mount_json
from pcc.ui.state.visit import visit
from pcc.ui.tables import download
from pcc.ui.widgets import bind
from pcc.web.assets import mathematics_font
from pcc.web.course import course_content, course_page
from pcc.web.homework import homework_page


def homework() -> None:
    settings = visit().homework
    widgets.number_input("Sheets, one for each student", bind(settings, "sheets"))
    widgets.number_input(
        "Seed",
        bind(settings, "sheet_seed"),
        help="The same seed gives the same sheets.",
    )
    seed = settings.sheet_seed
    sheets = partial(make_sheets, settings.sheets, seed)
    download("Sheets to print", lambda: homework_page(sheets(), seed), "sheets.html")
    download("The key", lambda: as_csv(key(sheets())), "key.csv")
    download("Worked sheets", lambda: homework_page(sheets(), seed, is_worked=True), "worked.html")
    st.caption(
        f"These are set {set_mark(make_sheets(1, seed))}. Write down the seed, and keep it from "
        "students: it makes the key. Your next visit starts with another."
    )


st.html(f"<style>{mathematics_font()}</style>")
mount_json("learn", "course", course_content())
with st.container(horizontal=True, vertical_alignment="center", key="for_a_class"):
    download(
        "Download the course",
        course_page,
        "course.html",
        help="One file that holds all of this, with the player and the problems. "
        "It needs no server.",
    )
    widgets.popover("Homework", key="homework", fill=homework)
