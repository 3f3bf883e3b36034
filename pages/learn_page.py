import streamlit as st

from pcc.lesson.chapters import chapters
from pcc.ui import drawing
from pcc.ui.address import publish
from pcc.ui.learn import chapter as lesson
from pcc.ui.state.visit import visit
from pcc.ui.widgets import control

book = dict(enumerate(chapters(), 1))
progress = visit().lesson
number = int(progress.chapter)
with st.sidebar:
    control(
        st.radio,
        progress,
        "chapter",
        "Chapter",
        format_func=lambda number: f"{number}\\. {book[int(number)].title}",
    )
    st.caption(drawing.HOW)
chapter = book[number]
with st.container(width=1560):
    lesson.take_link(chapter)
    lesson.body(chapter)
    with st.container(horizontal=True, horizontal_alignment="distribute"):
        for word, other in (("Back", number - 1), ("Next", number + 1)):
            if other in book:
                st.button(
                    f"{word}: {book[other].title}",
                    type="primary" if word == "Next" else "secondary",
                    on_click=progress.set,
                    kwargs={"chapter": str(other)},
                )
publish("learn", progress.as_link("chapter") | lesson.edited_points(chapter))
