"""The course: the same code and content as in the file that can be downloaded here."""

import os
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
from pcc.web.course import PYODIDE, course_content, course_page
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
        f"The sheets and their key are labelled “Set {set_mark(make_sheets(1, seed))}”. Write down "
        "the seed, and keep it from students: it makes the key. "
        "Your next visit starts with another."
    )


pyodide = os.environ.get("PCC_PYODIDE") or PYODIDE
st.html(f"<style>{mathematics_font()}</style>")
mount_json("learn", "course", course_content(pyodide=pyodide))
with st.container(horizontal=True, vertical_alignment="center", key="for_a_class"):
    download(
        "Download the course",
        partial(course_page, pyodide=pyodide),
        "course.html",
        help="One file that holds all of this, with the player and the problems. "
        "It needs no server.",
    )
    download(
        "Download without solutions",
        partial(course_page, solutions=False, pyodide=pyodide),
        "course-no-solutions.html",
        help="The same file, but “Write it yourself” does not show its four solutions. "
        "The page's source and check.pyz still hold them, since the checker needs them.",
    )
    widgets.popover("Homework", key="homework", fill=homework)
