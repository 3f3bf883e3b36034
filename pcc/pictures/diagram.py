"""The picture of one of the lesson's diagrams, on the reader's points and sliders."""

from collections.abc import Sequence
from typing import Any

from pcc.data.examples import parse_points
from pcc.errors import InputError
from pcc.lesson.chapters import FEWEST_POINTS, MOST_POINTS, Chapter, Sketch, sketch
from pcc.lesson.diagrams import DIAGRAMS
from pcc.lesson.diagrams.parts import Given
from pcc.pictures.editor import Range, editor_chart, handles, range_around
from pcc.pictures.fit import Picture
from pcc.solver.arrays import Floats

USUAL_HEIGHT = 0, 8


def read_sketch(text: str) -> Sketch:
    data = parse_points(text) if text else None
    if found := data and sketch(data.x, data.f):
        return found
    raise InputError(f"A diagram needs {FEWEST_POINTS} to {MOST_POINTS} points at different x.")


def slider_values(sliders: list[dict[str, Any]], given: Sequence[float]) -> tuple[float, ...]:
    """The given values within their sliders' ends, or the sliders' own if none are given."""
    values = given or [slider["value"] for slider in sliders]
    pairs = zip(values, sliders, strict=True)
    return tuple(min(slider["max"], max(slider["min"], value)) for value, slider in pairs)


def diagram_picture(
    chapter: Chapter,
    name: str,
    points: str,
    values: Sequence[float],
    asked_about: str,
    handed_out: str = "",
) -> Picture:
    """`asked_about` is the points of the chapter's question, and `handed_out` those of a link."""
    settings, now = chapter.diagrams[name], read_sketch(points)
    original, sliders = read_sketch(settings["points"]), chapter.sliders(name, len(now[0]))
    values = slider_values(sliders, values)
    traces, says, last = DIAGRAMS[name](Given(*now, values, read_sketch(asked_about)))
    if last:
        sliders = [sliders[0] | {"max": last}]
        values = slider_values(sliders, values)
    usual = (0, original[0][-1] + 1), USUAL_HEIGHT
    ranges = list(map(_range, usual, read_sketch(handed_out) if handed_out else original))
    look = settings.get("look", "dots")
    return (
        {"figure": editor_chart(traces, now[1], ranges), "says": says}
        | {"sliders": sliders, "values": values, "canFillScreen": True}
        | handles(now, original, ranges, (FEWEST_POINTS, MOST_POINTS), look)
    )


def _range(usual: Range, first: Floats) -> Range:
    """The lesson's own range, or one for a link's points. Neither shifts as points are dragged."""
    is_usual = usual[0] <= first.min() and first.max() <= usual[1]
    return usual if is_usual else range_around(first, 0.15)
