"""Runs at every rerun: what all pages have, and then the one that is open."""

import logging

import streamlit as st

from pcc.errors import InputError
from pcc.ui import warm_up
from pcc.ui.component import listen_for_actions
from pcc.ui.own_data import take_paste
from pcc.ui.state.visit import begin_visit, visit
from pcc.ui.turns import page_queue
from pcc.ui.widgets import as_text
from pcc.web.assets import COURSE_STYLES, styles

st.set_page_config(page_title="pcc", layout="wide")
css = styles(*COURSE_STYLES, "chart", "fit", "app")
st.html(f"<style>{css}</style>")
pages = [
    st.Page("fit_page.py", title="Fit", default=True),
    st.Page("steps_page.py", title="Steps", url_path="steps"),
    st.Page("learn_page.py", title="Learn", url_path="learn"),
    st.Page("experiments_page.py", title="Experiments", url_path="experiments"),
    st.Page("estimate_page.py", title="Estimate", url_path="estimate"),
]
page = st.navigation(pages, position="top")
try:
    with page_queue():
        # Always there, so that what follows keeps its place and its zoom.
        with st.container(key="top", gap=None):
            is_first_run = begin_visit()
            if is_first_run and warm_up.is_slow():
                st.toast("pcc is compiling for this machine. For a few seconds, pages may be slow.")
            take_paste()
            listen_for_actions()
            # On a phone Streamlit hides its own links in the sidebar.
            with st.container(horizontal=True, gap="xsmall", key="pages"):
                for each in pages:
                    st.page_link(each)
        if page.url_path != "steps":
            visit().set_problem_aside()
        page.run()
except InputError as error:
    st.error(as_text(str(error)))
except Exception:
    logging.getLogger("pcc").exception("A page failed")
    st.error("Something went wrong in pcc. Your data is kept; the server's log has the cause.")
