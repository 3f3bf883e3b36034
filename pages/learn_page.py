"""The course: the same code and content as in the file that can be downloaded here."""

import streamlit as st

from pcc.ui.component import mount
from pcc.ui.widgets import CAPTIONS, download
from pcc.web.assets import mathematics_font
from pcc.web.course import course_content, course_page

st.html(f"<style>{mathematics_font()}</style>")
mount("learn", "course", course_content())
with st.container(horizontal=True, vertical_alignment="center", key="for_a_class"):
    download("Download the course", course_page, "course.html")
    st.caption(CAPTIONS["course"])
