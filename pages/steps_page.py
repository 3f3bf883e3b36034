import streamlit as st

from pcc.ui import fitting, settings
from pcc.ui.component import mount
from pcc.ui.page import remember
from pcc.ui.sources.sidebar import choose_source
from pcc.ui.steps.player import offline_page, playable

source = choose_source(small=True)
with st.container(horizontal=True, vertical_alignment="bottom"):
    fit = fitting.choose_fit(fitting.pose(source))
    content = remember("player", fit, lambda: playable(fit))
    st.download_button(
        "Download the player",
        lambda: offline_page(content, f"Fitting {source.description}, q = {fit.q}"),
        "steps.html",
        "text/html",
        help="One HTML file with this whole run. It works offline.",
        on_click="ignore",
    )
mount("player", "player", content)
st.caption("Keys: ← and → step, Space plays, Home and End jump to the ends.")
settings.publish("steps", fitting.settings_used(source))
