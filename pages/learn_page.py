"""The course: the same code and content as in the file that can be downloaded here."""

from functools import partial

import streamlit as st

from pcc.lesson.homework import key, make_sheets
from pcc.reports.exports import as_csv
from pcc.ui.component import mount
from pcc.ui.state.visit import visit
from pcc.ui.widgets import CAPTIONS, control, download, folded
from pcc.web.assets import mathematics_font
from pcc.web.course import course_content, course_page
from pcc.web.homework import homework_page


def homework() -> None:
    settings = visit().homework
    control(st.number_input, settings, "sheets")
    control(st.number_input, settings, "sheet_seed")
    seed = settings.sheet_seed
    sheets = partial(make_sheets, settings.sheets, seed)
    download("Sheets to print", lambda: homework_page(sheets(), seed), "sheets.html")
    download("The key", lambda: as_csv(key(sheets())), "key.csv")
    download("Worked sheets", lambda: homework_page(sheets(), seed, is_worked=True), "worked.html")


st.html(f"<style>{mathematics_font()}</style>")
mount("learn", "course", course_content())
with st.container(horizontal=True, vertical_alignment="center", key="for_a_class"):
    download("Download the course", course_page, "course.html", help=CAPTIONS["course"])
    folded(st.popover, "Homework", "homework", homework)
