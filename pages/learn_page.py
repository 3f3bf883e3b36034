import streamlit as st

from pcc.lesson.chapters import chapters
from pcc.ui import drawing
from pcc.ui.component import publish
from pcc.ui.learn import chapter as lesson
from pcc.ui.state.visit import visit
from pcc.ui.widgets import control

book = chapters()
progress = visit().lesson
with st.sidebar:
    control(st.radio, progress, "chapter", "Chapter", format_func=lambda number: book[number].title)
    st.caption(drawing.HOW)
chapter, order = book[progress.chapter], dict(enumerate(book))
place = list(book).index(progress.chapter)
with st.container(width=1560, key="lesson"):
    lesson.take_link(chapter)
    lesson.body(chapter)
    with st.container(horizontal=True, horizontal_alignment="distribute"):
        for word, other in (("Back", order.get(place - 1)), ("Next", order.get(place + 1))):
            if other:
                st.button(
                    f"{word}: {book[other].title}",
                    type="primary" if word == "Next" else "secondary",
                    on_click=progress.set,
                    kwargs={"chapter": other},
                )
publish("learn", progress.as_link("chapter") | lesson.edited_points(chapter))
