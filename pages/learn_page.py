"""A chapter of the lesson: its text, its diagrams, and its question."""

from contextlib import suppress
from functools import partial
from typing import Any
from urllib.parse import urlencode

import streamlit as st

import pcc
from pcc.data.examples import format_points
from pcc.errors import InputError
from pcc.lesson.chapters import Chapter, chapters, sketch
from pcc.lesson.questions import QUESTIONS
from pcc.pictures.editor import diagram_picture, slider_values
from pcc.ui.component import mount, publish
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import CAPTIONS, control, showing
from pcc.web.assets import to_json
from pcc.web.player import playable


def main() -> None:
    lesson, book = visit().lesson, chapters()
    chapter, titles = book[lesson.chapter], {number: each.title for number, each in book.items()}
    with st.sidebar:
        control(st.radio, lesson, "chapter", options=titles)
        st.caption(CAPTIONS["how to draw"])
    with st.container(width=1560, key="lesson"):
        warning = st.empty()
        try:
            lesson.hand_out(chapter.asked)
        except InputError as error:
            warning.warning(f"{error} The lesson's own are shown instead of the link's.")
        st.header(chapter.title, anchor=False)
        for each in chapter.scenes:
            scene(chapter, *each)
        if chapter.mathematics:
            # A key for each chapter, so that the next one starts folded.
            with st.container(key=f"mathematics_{chapter.number}"), st.expander("The mathematics"):
                st.markdown(chapter.mathematics)
        back_and_next(titles)
    publish("learn", lesson.link_to(chapter))


def back_and_next(titles: dict[str, str]) -> None:
    lesson, order = visit().lesson, dict(enumerate(titles))
    place = list(titles).index(lesson.chapter)
    with st.container(horizontal=True, horizontal_alignment="distribute"):
        for word, other in (("Back", order.get(place - 1)), ("Next", order.get(place + 1))):
            if other:
                turn = partial(lesson.set, chapter=other)
                look: Any = "primary" if word == "Next" else "secondary"
                st.button(f"{word}: {titles[other]}", type=look, on_click=turn)


def scene(chapter: Chapter, before: str, name: str, after: str) -> None:
    if not name:
        st.markdown(before)
        return
    # On a wide screen, page.css keeps the second of these three beside the other two.
    with st.container(key=f"scene_{name}"):
        st.container().markdown(before)
        with st.container():
            asked_about = visit().lesson.points_of(chapter, chapter.asked or name)
            if name == "moves":  # The player, closing one join
                fit = pcc.fit(*sketch(asked_about), q=1, start="convex")
                run = remember(name, asked_about, lambda: playable(fit, isInset=True))
                mount("player", name, run)
            else:
                diagram(chapter, name, asked_about)
        with st.container():
            st.markdown(after)
            if name == chapter.asked:
                with st.container(border=True):
                    question(name, chapter.question["text"], asked_about)


def diagram(chapter: Chapter, name: str, asked_about: str) -> None:
    lesson = visit().lesson

    def released(changes: dict[str, Any]) -> None:
        with suppress(ValueError, TypeError, LookupError):
            x, f = sketch(str(changes["points"]))
            limited = slider_values(chapter.sliders(name, len(x)), changes["values"])
            lesson.edit(name, format_points(x, f), limited)

    points, values = lesson.points_of(chapter, name), lesson.sliders.get(name, ())
    handed_out = lesson.handed_out.get(name, "")
    picture = diagram_picture(chapter, name, points, values, asked_about, handed_out)
    request = {"picture": "diagram", "chapter": lesson.chapter, "diagram": name}
    if chapter.asked not in ("", name):
        request["asked_about"] = asked_about
    mount("editor", f"diagram_{name}", to_json(**picture, request=request), released=released)


def question(name: str, text: str, now: str) -> None:
    """It follows the points until it is answered, and then stays while the reader checks."""
    lesson = visit().lesson
    points, given = lesson.answers.get(name, (now, None))
    key = f"answer {name} {points}"
    asked = remember("question", key, lambda: QUESTIONS[name](*sketch(points)))
    answer = showing(key, given, partial(lesson.answer, name, points))
    label = f"**Check yourself.** {text.format(**asked.blanks)}"
    st.radio(label, list(asked.answers), horizontal=True, **answer)
    if given is not None:
        is_right, why = asked.answers[given]
        (st.success if is_right else st.warning)(f"{'Right' if is_right else 'Not so'}. {why}")
    with st.container(horizontal=True):
        if points != now:
            words = "Ask again, on the points as they are now"
            st.button(words, on_click=lesson.ask_again, args=[name])
        link = urlencode({"points": now, "q": asked.q, "start": asked.start}, safe=":,")
        st.link_button("Watch the algorithm on these points", f"steps?{link}")


main()
