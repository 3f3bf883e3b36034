"""Start with `streamlit run app.py`, or with `pcc app` from any folder."""

from pathlib import Path

import streamlit as st
from streamlit import net_util

from pcc.ui.routes import routes
from pcc.ui.warm_up import warming_up

# To judge a foreign Origin, Streamlit would ask a web service for this machine's address.
net_util.get_external_ip = lambda: None  # type: ignore[assignment]

# With st.navigation in this file, a deep link to a cold server would bypass it for pages/.
router = Path(__file__).parent / "pages" / "_router.py"
app = st.App(router, routes=routes(), lifespan=warming_up)
