import streamlit as st

from pcc.lesson.chapters import chapters
from pcc.ui import drawing, settings
from pcc.ui.learn import chapter as lesson

book = dict(enumerate(chapters(), 1))
with st.sidebar:
    number = settings.control(
        st.radio,
        "chapter",
        "Chapter",
        format_func=lambda number: f"{number}\\. {book[int(number)].title}",
    )
    st.caption(drawing.HOW)
chapter = book[int(number)]
with st.container(width=1560):
    lesson.take_link(chapter)
    lesson.body(chapter)
    with st.container(horizontal=True, horizontal_alignment="distribute"):
        for word, other in (("Back", int(number) - 1), ("Next", int(number) + 1)):
            if other in book:
                st.button(
                    f"{word}: {book[other].title}",
                    type="primary" if word == "Next" else "secondary",
                    on_click=st.session_state.update,
                    args=[{"chapter": str(other)}],
                )
settings.publish("learn", ["chapter"], **lesson.edited_points(chapter))
