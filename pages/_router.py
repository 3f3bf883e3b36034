import streamlit as st

from pcc.ui import warm_up
from pcc.ui.page import plain_errors
from pcc.ui.state.visit import begin_visit
from pcc.ui.turns import page_queue
from pcc.web.assets import PLAYER_STYLES, styles

st.set_page_config(page_title="pcc", layout="wide")
st.html(f"<style>{styles('page', *PLAYER_STYLES, 'fit', 'editor')}</style>")
pages = [
    st.Page("fit_page.py", title="Fit", default=True),
    st.Page("estimate_page.py", title="Estimate", url_path="estimate"),
    st.Page("steps_page.py", title="Steps", url_path="steps"),
    st.Page("learn_page.py", title="Learn", url_path="learn"),
    st.Page("experiments_page.py", title="Experiments", url_path="experiments"),
]
page = st.navigation(pages, position="top")
with page_queue(), plain_errors():
    with st.container():  # Always there, so that what follows keeps its place and its zoom.
        if begin_visit() and warm_up.is_slow():
            st.toast("pcc is compiling for this machine. For a few seconds, pages may be slow.")
    page.run()
