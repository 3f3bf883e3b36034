"""A chapter on the page: its text, its diagrams, and its question."""

from contextlib import suppress
from typing import Any
from urllib.parse import urlencode

import streamlit as st

import pcc
from pcc.data.examples import format_points
from pcc.errors import InputError
from pcc.lesson.chapters import Chapter, Scene, sketch
from pcc.lesson.questions import QUESTIONS
from pcc.pictures.editor import diagram_picture, slider_values
from pcc.ui.component import mount
from pcc.ui.state.visit import remember, visit
from pcc.ui.widgets import showing
from pcc.web.assets import to_json
from pcc.web.player import playable


def _points(chapter: Chapter, name: str) -> str:
    return _tidied(visit().lesson.edited.get(name) or chapter.diagrams[name]["points"])


def _tidied(points: str) -> str:
    return format_points(*sketch(points))


def take_link(chapter: Chapter) -> None:
    """A link's points replace those that the question is about."""
    lesson, place = visit().lesson, st.empty()
    name = chapter.question["diagram"] if chapter.question and lesson.points else None
    try:
        if name:
            sketch(lesson.points)
    except InputError as error:
        place.warning(f"{error} The lesson's own are shown instead of the link's.")
        name = None
    lesson.hand_out(name)


def edited_points(chapter: Chapter) -> dict[str, str]:
    if not chapter.question:
        return {}
    name = chapter.question["diagram"]
    points = _points(chapter, name)
    return {} if points == _tidied(chapter.diagrams[name]["points"]) else {"points": points}


def body(chapter: Chapter) -> None:
    st.header(chapter.title, anchor=False)
    for scene in chapter.scenes:
        if scene.diagram:
            _scene(chapter, scene)
        else:
            st.markdown(scene.before)
    if chapter.mathematics:
        # A key for each chapter, so that the next one starts folded.
        with st.container(key=f"mathematics_{chapter.number}"), st.expander("The mathematics"):
            st.markdown(chapter.mathematics)


def _scene(chapter: Chapter, scene: Scene) -> None:
    """On a wide screen, page.css keeps the second of these three beside the other two."""
    with st.container(key=f"scene_{scene.diagram}"):
        st.container().markdown(scene.before)
        with st.container():
            (_moves if scene.diagram == "moves" else _diagram)(chapter, scene.diagram)
        with st.container():
            st.markdown(scene.after)
            if chapter.question and chapter.question["diagram"] == scene.diagram:
                with st.container(border=True):
                    _question(chapter, chapter.question)


def _asked_about(chapter: Chapter, name: str) -> str:
    return chapter.question["diagram"] if chapter.question else name


def _moves(chapter: Chapter, name: str) -> None:
    """The player, closing one join on the chapter's points."""
    points = _points(chapter, _asked_about(chapter, name))

    def content() -> str:
        return playable(pcc.fit(*sketch(points), q=1, start="convex"), isInset=True)

    mount("player", "moves", remember("moves", points, content))


def _diagram(chapter: Chapter, name: str) -> None:
    lesson, main = visit().lesson, _asked_about(chapter, name)
    points, values = _points(chapter, name), lesson.sliders.get(name, ())
    asked_about, handed_out = _points(chapter, main), lesson.handed_out.get(name, "")

    def released(changes: dict[str, Any]) -> None:
        with suppress(ValueError, TypeError, LookupError):
            x, f = sketch(str(changes["points"]))
            limited = slider_values(chapter.sliders(name, len(x)), changes["values"])
            lesson.edit(name, format_points(x, f), limited)

    picture = diagram_picture(chapter, name, points, values, asked_about, handed_out)
    request = {"picture": "diagram", "chapter": lesson.chapter, "diagram": name}
    if name != main:
        request["asked_about"] = asked_about
    mount("editor", f"diagram_{name}", to_json(**picture, request=request), released=released)


def _question(chapter: Chapter, wording: dict[str, str]) -> None:
    """It follows the points until it is answered, and then stays while the reader checks."""
    lesson, name = visit().lesson, wording["diagram"]
    now = _points(chapter, name)
    points, given = lesson.answers.get(name, (now, None))
    key = f"answer {name} {points}"
    asked = remember("question", key, lambda: QUESTIONS[name](*sketch(points)))
    st.radio(
        f"**Check yourself.** {wording['text'].format(**asked.blanks)}",
        list(asked.answers),
        horizontal=True,
        **showing(key, given, lambda choice: lesson.answer(name, points, choice)),
    )
    if given is not None:
        is_right, why = asked.answers[given]
        (st.success if is_right else st.warning)(f"{'Right' if is_right else 'Not so'}. {why}")
    with st.container(horizontal=True):
        if points != now:
            words = "Ask again, on the points as they are now"
            st.button(words, on_click=lesson.ask_again, args=[name])
        link = urlencode({"points": now, "q": asked.q, "start": asked.start}, safe=":,")
        st.link_button("Watch the algorithm on these points", f"steps?{link}")
