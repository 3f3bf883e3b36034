"""Start with `streamlit run app.py`, or with `pcc app` from any folder."""

from pathlib import Path

import streamlit as st

# With st.navigation in this file, a deep link to a cold server would bypass it for pages/.
app = st.App(Path(__file__).parent / "pages" / "_router.py")
