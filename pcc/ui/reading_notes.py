"""How a file was read, with a button for each change that the reader suggests."""

from functools import partial

import numpy as np
import streamlit as st

from pcc.pictures.problem import Problem
from pcc.reading.advice import Advice, on_sentinels
from pcc.ui.page import as_text
from pcc.ui.problem import suggested_logs
from pcc.ui.state.file import File
from pcc.ui.state.visit import remember, visit

# Notes that only say what else is in the file can wait behind a button.
ROUTINE = ("Skipped", "Other ")


def reading_notes(problem: Problem, page: str) -> None:
    data, file = problem.source.dataset, visit().data.file
    # Always there, so that the chart keeps its place and its zoom.
    with st.container(key="reading", gap=None):
        if file is None:
            return
        settled = remember("settled", problem, lambda: _settled(problem, file))
        advice = [a for a in file.reading().advice if a.action and a.note not in settled]
        if page != "estimate":
            settled = settled | {a.note for a in advice if "sigma" in a.options}
        notes = [note for note in data.notes if note not in settled]
        logs = suggested_logs(data) if page != "steps" else []
        show_notes(data.summary, notes, file, [a for a in advice if a.note not in settled], logs)


def show_notes(
    summary: str, notes: list[str], file: File, advice: list[Advice], logs: list[str]
) -> None:
    offered = {each.note for each in advice}
    urgent = [note for note in notes if note in offered or not note.startswith(ROUTINE)][:3]
    if logs:
        urgent.append(f"The values of {' and '.join(logs)} crowd at one end of a linear axis.")
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(" ".join(map(as_text, [summary, *urgent])))
        for each in advice:
            st.button(as_text(each.action), on_click=partial(visit().read_as, file, **each.options))
        if logs:
            words = "Use log axes" if len(logs) > 1 else f"Use a log axis for {logs[0]}"
            switches = {f"log_{name}": True for name in logs}
            st.button(words, on_click=visit().data.scales.set, kwargs=switches)
        if rest := [note for note in notes if note not in urgent]:
            with st.popover(f"Notes ({len(rest)})"):
                st.markdown("\n".join(f"- {as_text(note)}" for note in rest))


def _settled(problem: Problem, file: File) -> set[str]:
    """Warnings about values that have since been left out."""
    data = problem.source.dataset
    if not problem.out.any():
        return set()
    before, after = (
        {advice.note for advice in on_sentinels(data.f_name, f, file.options)}
        for f in (data.f, np.where(problem.out, np.nan, data.f))
    )
    return before - after
