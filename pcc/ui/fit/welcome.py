"""What pcc is, and the two ways on, for a visitor who has not brought data yet."""

import streamlit as st

from pcc.ui.sources.sidebar import switch
from pcc.ui.sources.source import Source


def show(source: Source) -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="welcome"):
        if source.file:
            return
        st.markdown(
            "**pcc** smooths noisy data: it finds the closest curve that changes its bend "
            "only a few times.",
            width="stretch",
        )
        if st.button("Learn how it works"):
            st.switch_page("learn_page.py")
        if st.button("Use your own file", type="primary", on_click=switch, args=["Upload"]):
            st.switch_page("estimate_page.py")
