"""The line above a chart that says how a file was read, with buttons that act on its notes."""

from functools import partial

import numpy as np
import streamlit as st

from pcc.pictures.problem import Problem
from pcc.reading.advice import on_sentinels
from pcc.reading.notes import Note, NoteKind
from pcc.ui.problem import suggested_logs
from pcc.ui.state.file import File
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import as_text
from pcc.words import count

MOST_URGENT = 3


def reading_notes(problem: Problem, page: str) -> None:
    data = problem.source.dataset
    file = visit().data.file
    # Always there, so that the chart keeps its place and its zoom.
    with st.container(key="reading", gap=None):
        if file is None:
            return
        settled = remember("settled", problem, lambda: _settled(problem, file))
        every = file.every().notes if "by" in file.given else file.reading().notes
        notes = [note for note in every if note not in settled]
        if page != "estimate":  # Only the estimate uses error bars.
            notes = [note for note in notes if not note.sets("sigma")]
        logs = {} if page == "steps" else suggested_logs(data)
        show_notes(data.summary, notes, file, logs)


def show_notes(summary: str, notes: list[Note], file: File, logs: dict[str, int]) -> None:
    """Notes that only say what else is in the file can wait behind a button.

    `logs` is as `suggested_logs` gives it.
    """
    urgent = _urgent(notes) + _on_logs(logs)
    rest = [note.text for note in notes if note.text not in urgent]
    actions = {}
    for note in notes:
        actions.update(note.actions)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(" ".join(as_text(text) for text in [summary, *urgent]))
        for words, options in actions.items():
            st.button(as_text(words), on_click=partial(visit().read_as, file, **options))
        if logs:
            _log_button(list(logs))
        if rest:
            with st.popover(f"Notes ({len(rest)})"):
                st.markdown("\n".join(f"- {as_text(text)}" for text in rest))


def _urgent(notes: list[Note]) -> list[str]:
    with_buttons = [note.text for note in notes if note.actions]
    doubts = [note.text for note in notes if note.kind == NoteKind.DOUBT and not note.actions]
    return (with_buttons + doubts)[:MOST_URGENT]


def _on_logs(logs: dict[str, int]) -> list[str]:
    if not logs:
        return []
    axes = " and ".join(logs)
    sentences = [f"The values of {axes} crowd at one end of a linear axis."]
    for axis, lost in logs.items():
        if lost:
            rows = count(lost, "row")
            sentences.append(f"A log axis would drop {rows} where {axis} is 0 or less.")
    return sentences


def _log_button(axes: list[str]) -> None:
    label = "Use log axes" if len(axes) > 1 else f"Use a log axis for {axes[0]}"
    switches = {f"log_{axis}": True for axis in axes}
    st.button(label, on_click=visit().data.scales.set, kwargs=switches)


def _settled(problem: Problem, file: File) -> set[Note]:
    """Warnings about values that have since been left out."""
    if not problem.out.any():
        return set()
    data = problem.source.dataset
    kept = np.where(problem.out, np.nan, data.f)
    before = on_sentinels(data.f_name, data.f, options=file.options)
    now = on_sentinels(data.f_name, kept, options=file.options)
    return set(before) - set(now)
