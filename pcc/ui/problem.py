"""The visitor's data as a problem to fit, and the switches that set its scales."""

import streamlit as st

from pcc.data.dataset import Dataset
from pcc.data.scales import has_logarithms, wants_log_scale
from pcc.errors import InputError
from pcc.pictures.problem import LINEAR, AllLeftOut, Problem, Source, logs_in_use, pose
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import control


def current_problem(source: Source, allow_logs: bool = True) -> Problem:
    """A setting that leaves nothing to fit is taken back, with a message."""
    omissions, scales = visit().omissions, visit().data.scales
    turn_to(source)
    how = omissions.out, logs_in_use(scales, source.dataset) if allow_logs else LINEAR
    key = source.identity, source.subject, how
    try:
        return remember("problem", key, lambda: pose(source, *how))
    except AllLeftOut:
        omissions.undo()
        st.toast("That would leave out every point, so it was undone.")
    except InputError as error:
        if how[1] == LINEAR:
            raise
        scales.set(log_x=False, log_f=False)
        st.toast(f"{error} The axes are linear again.")
    return current_problem(source, allow_logs)


def turn_to(source: Source) -> None:
    """Take up the rules that leave out this series' points."""
    token = file.token if (file := visit().data.file) else ""
    visit().omissions.turn_to(source.subject, (token, source.series or source.dataset.f_name))


def log_switches(data: Dataset) -> None:
    for name, values in (("x", data.x), ("f", data.f)):
        control(st.toggle, visit().data.scales, f"log_{name}", disabled=not has_logarithms(values))


def suggested_logs(data: Dataset) -> dict[str, int]:
    """The axes that want a log scale, and how many rows each would lose."""
    scales = visit().data.scales
    axes = ("x", data.x, scales.log_x), ("f", data.f, scales.log_f)
    return {
        name: int((values <= 0).sum())
        for name, values, is_log in axes
        if not is_log and wants_log_scale(values)
    }


def data_link(source: Source) -> dict[str, str]:
    """What a link needs in order to pose this problem again."""
    return source.link | visit().omissions.as_link() | visit().data.scales.as_link()
