"""The visitor's data as a problem to fit, and its scales."""

import streamlit as st

from pcc.data.dataset import Dataset, has_logarithms, wants_log_scale
from pcc.errors import InputError
from pcc.pictures.problem import LINEAR, AllLeftOut, Problem, Source, logs_in_use, pose
from pcc.ui import widgets
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import bind


def current_problem(source: Source, allow_logs: bool = True) -> Problem:
    """A setting that leaves nothing to fit is taken back, with a message."""
    turn_to(source)
    omissions = visit().omissions
    scales = visit().data.scales
    logs = logs_in_use(scales, source.dataset) if allow_logs else LINEAR
    key = (source.identity, source.subject, omissions.out, logs)
    try:
        return remember("problem", key, lambda: pose(source, omissions.out, logs))
    except AllLeftOut:
        omissions.restore_all()
        st.toast("That would leave out every point, so it was undone.")
    except InputError as error:
        if logs == LINEAR:
            raise
        scales.set(log_x=False, log_f=False)
        st.toast(f"{error} The axes are linear again.")
    return current_problem(source, allow_logs)


def turn_to(source: Source) -> None:
    """Take up the rules that leave out this series' points."""
    file = visit().data.file
    token = file.token if file else ""
    series = source.series or source.dataset.f_name
    visit().omissions.turn_to(source.subject, (token, series))


def log_switches(data: Dataset) -> None:
    scales = visit().data.scales
    widgets.toggle("Log x", bind(scales, "log_x"), disabled=not has_logarithms(data.x))
    widgets.toggle("Log f", bind(scales, "log_f"), disabled=not has_logarithms(data.f))


def suggested_logs(data: Dataset) -> dict[str, int]:
    """The axes that want a log scale, and how many rows each would lose."""
    scales = visit().data.scales
    lost = {}
    if not scales.log_x and wants_log_scale(data.x):
        lost["x"] = int((data.x <= 0).sum())
    if not scales.log_f and wants_log_scale(data.f):
        lost["f"] = int((data.f <= 0).sum())
    return lost


def data_link(source: Source) -> dict[str, str]:
    """What a link needs in order to pose this problem again."""
    return source.link | visit().omissions.link() | visit().data.scales.as_link()
