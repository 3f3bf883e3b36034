"""A chapter on the page: its text, its diagrams, and its question."""

from typing import Any
from urllib.parse import urlencode

import numpy as np
import streamlit as st

import pcc
from pcc.data.examples import format_points, parse_points
from pcc.lesson.chapters import FEWEST_POINTS, MOST_POINTS, Chapter, Sketch, sketch
from pcc.lesson.diagrams import DIAGRAMS
from pcc.lesson.diagrams.parts import Given
from pcc.lesson.questions import QUESTIONS
from pcc.solver.arrays import Floats
from pcc.ui.component import mount
from pcc.ui.editor import Range, editor_content, range_around
from pcc.ui.page import remember
from pcc.ui.steps.player import playable


def _read(text: str) -> Sketch | None:
    data = parse_points(text)
    return sketch(data.x, data.f)


def _original(chapter: Chapter, name: str) -> Sketch:
    found = _read(chapter.diagrams[name]["points"])
    assert found, f"The diagram {name} needs {FEWEST_POINTS} to {MOST_POINTS} points."
    return found


def _points(chapter: Chapter, name: str) -> Sketch:
    points: Sketch = st.session_state.sketches.get(name) or _original(chapter, name)
    return points


def take_link(chapter: Chapter) -> None:
    """At the start of a visit, a link's points replace those that the question is about."""
    state, place = st.session_state, st.empty()
    if "sketches" in state:
        return
    state.sketches, state.sliders = {}, {}
    if state.points and chapter.question:
        if found := _read(state.points):
            state.sketches[chapter.question["diagram"]] = state.handed_out = found
        else:
            place.warning(
                f"A diagram needs {FEWEST_POINTS} to {MOST_POINTS} points at different x, "
                "so the lesson's own are shown instead of the link's."
            )


def edited_points(chapter: Chapter) -> dict[str, str]:
    if not chapter.question:
        return {}
    name = chapter.question["diagram"]
    text = format_points(*_points(chapter, name))
    return {} if text == format_points(*_original(chapter, name)) else {"points": text}


def body(chapter: Chapter) -> None:
    """Each stretch of text has its diagram beside it, or the question, if the screen is wide."""
    st.header(chapter.title, anchor=False)
    for place, text in enumerate(chapter.parts[::2]):
        with st.container(horizontal=True, gap="large", key=f"spread_{place}"):
            st.container().markdown(text)
            if name := next(iter(chapter.parts[2 * place + 1 :]), None):
                with st.container():
                    (_moves if name == "moves" else _diagram)(chapter, name)
            elif chapter.question:
                with st.container(border=True):
                    _question(chapter, chapter.question)


def _asked_about(chapter: Chapter, name: str) -> Sketch:
    return _points(chapter, chapter.question["diagram"] if chapter.question else name)


def _moves(chapter: Chapter, name: str) -> None:
    """The player, closing one join on the chapter's points."""
    points = _asked_about(chapter, name)
    content = remember(
        "moves",
        format_points(*points),
        lambda: playable(pcc.fit(*points, q=1, start="convex"), isInset=True),
    )
    mount("player", "moves", content)


def _diagram(chapter: Chapter, name: str) -> None:
    state = st.session_state
    points, original = _points(chapter, name), _original(chapter, name)
    data, sliders = _asked_about(chapter, name), chapter.sliders(name, len(points[0]))
    values = state.sliders.get(name, tuple(slider["value"] for slider in sliders))

    def edited(edit: dict[str, Any] | None) -> None:
        if edit and (found := sketch(*np.transpose(edit["points"]))):
            state.sketches[name] = found
            limited = zip(edit["values"], chapter.sliders(name, len(found[0])), strict=True)
            state.sliders[name] = tuple(min(max(float(v), s["min"]), s["max"]) for v, s in limited)

    def content() -> str:
        picture = DIAGRAMS[name](Given(*points, values, data))
        usual = (0, original[0][-1] + 1), (0, 8)
        linked = state.get("handed_out", points)
        return editor_content(
            picture.traces,
            picture.says,
            points,
            original,
            [_range(*axis) for axis in zip(points, usual, linked, strict=True)],
            sliders,
            values=values,
            limits=[FEWEST_POINTS, MOST_POINTS],
            look=chapter.diagrams[name].get("look", "dots"),
        )

    key = format_points(*points), format_points(*data), values
    mount("editor", f"diagram_{name}", remember(f"diagram {name}", key, content), edit=edited)


def _range(values: Floats, usual: Range, linked: Floats) -> Range:
    """The lesson's own range, or one for a link's points. Neither shifts as points are dragged."""
    is_usual = usual[0] <= values.min() and values.max() <= usual[1]
    return usual if is_usual else range_around(linked, 0.15)


def _question(chapter: Chapter, wording: dict[str, str]) -> None:
    """It follows the points until it is answered, and then stays while the reader checks."""
    name, answered = wording["diagram"], st.session_state.setdefault("answered", {})
    now = _points(chapter, name)
    points, given = answered.get(name, (now, None))
    key = f"answer {name} {format_points(*points)}"
    asked = remember("question", key, lambda: QUESTIONS[name](*points))
    st.session_state[key] = given
    st.radio(
        f"**Check yourself.** {wording['text'].format(**asked.blanks)}",
        list(asked.answers),
        horizontal=True,
        key=key,
        on_change=lambda: answered.update({name: (points, st.session_state[key])}),
    )
    if given is not None:
        is_right, why = asked.answers[given]
        (st.success if is_right else st.warning)(f"{'Right' if is_right else 'Not so'}. {why}")
    with st.container(horizontal=True):
        if format_points(*points) != format_points(*now):
            st.button(
                "Ask again, on the points as they are now", on_click=answered.pop, args=[name]
            )
        link = urlencode(
            {"points": format_points(*now), "q": asked.q, "start": asked.start}, safe=":,"
        )
        st.link_button("Watch the algorithm on these points", f"steps?{link}")
