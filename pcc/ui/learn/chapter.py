"""A chapter on the page: its text, its diagrams, and its question."""

import math
from typing import Any
from urllib.parse import urlencode

import numpy as np
import streamlit as st

from pcc.data.examples import format_points, parse_points
from pcc.lesson.chapters import FEWEST_POINTS, MOST_POINTS, Chapter, Sketch, sketch
from pcc.lesson.diagrams import DIAGRAMS, Given
from pcc.lesson.questions import QUESTIONS
from pcc.plots.style import figure
from pcc.solver.arrays import Floats
from pcc.ui.assets import to_json
from pcc.ui.component import mount
from pcc.ui.page import remember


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
    st.header(chapter.title, anchor=False)
    for place, part in enumerate(chapter.parts):
        if place % 2:
            _diagram(chapter, part)
        else:
            st.markdown(part)


def _diagram(chapter: Chapter, name: str) -> None:
    state, slider = st.session_state, chapter.diagrams[name].get("slider")
    points, original = _points(chapter, name), _original(chapter, name)
    data = _points(chapter, chapter.question["diagram"]) if chapter.question else points
    value = state.sliders.get(name, slider["value"] if slider else 0)

    def edited(edit: dict[str, Any] | None) -> None:
        if edit and (found := sketch(*np.transpose(edit["points"]))):
            state.sketches[name] = found
            if slider:
                state.sliders[name] = min(max(float(edit["value"]), slider["min"]), slider["max"])

    def content() -> str:
        picture = DIAGRAMS[name](Given(*points, value, data))
        usual = (0, original[0][-1] + 1), (0, 8)
        linked = state.get("handed_out", points)
        ranges = [_range(*axis) for axis in zip(points, usual, linked, strict=True)]
        axes = [{"range": ends, "fixedrange": True} for ends in ranges]
        # A fixed margin, so that the points hold still when the legend changes.
        frame = {"margin": {"l": 30, "t": 44, "b": 24}, "showlegend": True, "hovermode": False}
        return to_json(
            figure=figure(picture.traces, xaxis=axes[0], yaxis=axes[1], dragmode=False, **frame),
            says=picture.says,
            points=np.transpose(points).tolist(),
            original=np.transpose(original).tolist(),
            steps=[10.0 ** math.floor(math.log10((high - low) / 50)) for low, high in ranges],
            limits=[FEWEST_POINTS, MOST_POINTS],
            slider=slider,
            value=value,
            look="squares" if name == "challenge" else "dots",
        )

    key = format_points(*points), format_points(*data), value
    mount("editor", f"diagram_{name}", remember(f"diagram {name}", key, content), edit=edited)


def _range(values: Floats, usual: tuple[float, float], linked: Floats) -> tuple[float, float]:
    """The lesson's own range, or one for a link's points. Neither shifts as points are dragged."""
    if usual[0] <= values.min() and values.max() <= usual[1]:
        return usual
    least, greatest = float(linked.min()), float(linked.max())
    margin = 0.15 * (greatest - least or abs(greatest))
    return least - margin, greatest + margin


def question(chapter: Chapter) -> None:
    if not chapter.question:
        return
    name = chapter.question["diagram"]
    points = format_points(*(given := _points(chapter, name)))
    asked = remember("question", (name, points), lambda: QUESTIONS[name](*given))
    with st.container(border=True):
        answer = st.radio(
            f"**Check yourself.** {chapter.question['text'].format(**asked.blanks)}",
            list(asked.answers),
            index=None,
            horizontal=True,
            key=f"answer {name} {points}",
            help="The solver checks your answer on the points as they are now.",
        )
        if answer is not None:
            is_right, why = asked.answers[answer]
            (st.success if is_right else st.warning)(f"{'Right' if is_right else 'Not so'}. {why}")
        link = urlencode({"points": points, "q": asked.q, "start": asked.start}, safe=":,")
        st.link_button("Watch the algorithm on these points", f"steps?{link}")
