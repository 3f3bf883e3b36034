"""How a file was read, with a button for each change that the reader suggests."""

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
    data, file = problem.source.dataset, visit().data.file
    # Always there, so that the chart keeps its place and its zoom.
    with st.container(key="reading", gap=None):
        if file is None:
            return
        settled = remember("settled", problem, lambda: _settled(problem, file))
        every = file.every().notes if "by" in file.given else file.reading().notes
        notes = [
            n for n in every if n not in settled and (page == "estimate" or not n.sets("sigma"))
        ]
        show_notes(data.summary, notes, file, suggested_logs(data) if page != "steps" else {})


def show_notes(summary: str, notes: list[Note], file: File, logs: dict[str, int]) -> None:
    """Notes that only say what else is in the file can wait behind a button."""
    pressing = sorted(
        (n for n in notes if n.actions or n.kind == NoteKind.DOUBT), key=lambda n: not n.actions
    )
    urgent = [note.text for note in pressing[:MOST_URGENT]]
    if logs:
        urgent.append(f"The values of {' and '.join(logs)} crowd at one end of a linear axis.")
        urgent += [
            f"A log axis would drop {count(lost, 'row')} where {name} is 0 or less."
            for name, lost in logs.items()
            if lost
        ]
    actions = {words: options for note in notes for words, options in note.actions.items()}
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(" ".join(map(as_text, [summary, *urgent])))
        for words, options in actions.items():
            st.button(as_text(words), on_click=partial(visit().read_as, file, **options))
        if logs:
            words = "Use log axes" if len(logs) > 1 else f"Use a log axis for {next(iter(logs))}"
            switches = {f"log_{name}": True for name in logs}
            st.button(words, on_click=visit().data.scales.set, kwargs=switches)
        if rest := [note.text for note in notes if note.text not in urgent]:
            with st.popover(f"Notes ({len(rest)})"):
                st.markdown("\n".join(f"- {as_text(note)}" for note in rest))


def _settled(problem: Problem, file: File) -> set[Note]:
    """Warnings about values that have since been left out."""
    data = problem.source.dataset
    if not problem.out.any():
        return set()
    before, after = (
        set(on_sentinels(data.f_name, f, file.options))
        for f in (data.f, np.where(problem.out, np.nan, data.f))
    )
    return before - after
