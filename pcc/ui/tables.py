"""Tables on a page, and files to download."""

import zlib
from collections.abc import Callable, Sequence
from functools import partial
from typing import Literal

import pandas as pd
import streamlit as st

from pcc.ui.orders import Download, Orders
from pcc.ui.state.visit import remember


def own_orders() -> Orders:
    return remember("orders", None, Orders)


def download(label: str, text: Callable[[], str], name: str, help: str | None = None) -> None:
    """A button for a file that is made only when it is asked for. See static/app/saving.js."""
    key = f"download_{zlib.crc32(label.encode()):x}"
    offer(key, text, name, partial(st.button, label, key=key, help=help))


def offer(
    key: str, text: Callable[[], str], name: str, show: Callable[[], object] = st.empty
) -> None:
    """A file that the page's script can order by this key."""
    orders = own_orders()
    # In this order, since a run that began before the click is stopped at its next element.
    numbers = orders.placed_at(key)
    show()
    orders.fill(numbers, Download(name, text))


def show_table(
    table: pd.DataFrame,
    digits: int = 15,
    height: Literal["auto", "content"] = "auto",
    key: str | None = None,
    on_select: Callable[[], None] | None = None,
) -> None:
    """With `on_select`, a cell can be clicked, and `sent(key)` says which."""
    # Left to itself, Streamlit would cut a small number down to one digit.
    rounded = st.column_config.NumberColumn(format=f"%.{digits}g")
    float_columns = table.select_dtypes(float).columns
    st.dataframe(
        table,
        height=height,
        hide_index=True,
        placeholder="",
        column_config=dict.fromkeys(float_columns, rounded),
        key=key,
        on_select=on_select or "ignore",
        selection_mode="single-cell",
    )


def table_switch(label: str, options: Sequence[str], default: str, hint: str) -> str:
    with st.container(horizontal=True, vertical_alignment="center"):
        chosen = st.segmented_control(
            label,
            options,
            default=default,
            required=True,
            label_visibility="collapsed",
        )
        st.caption(hint)
    return chosen
