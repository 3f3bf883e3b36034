"""What pcc is, and the two ways on, for a visitor who has not brought data yet."""

import streamlit as st

from pcc.ui.sources.own_data import uploader
from pcc.ui.state.visit import visit


def show() -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="welcome"):
        if visit().data.file:
            return
        st.markdown(
            "**pcc** smooths noisy data: it finds the closest curve that changes its bend "
            "only a few times.",
            width="stretch",
        )
        if st.button("Learn how it works"):
            st.switch_page("learn_page.py")
        # Here, and not only in the sidebar, which a phone hides.
        own_file = st.popover("Use your own file", type="primary", key="own", on_change="rerun")
        if own_file.open:
            with own_file:
                uploader("first_upload")
