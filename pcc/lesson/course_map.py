"""The map with which the course opens: its aims, its stretches, and the time that each takes."""

import tomllib
from html import escape
from typing import Any, TypedDict

from pcc.lesson.chapters import TEXT, Chapter, chapters

# A guess at a newcomer's pace
WORDS_A_MINUTE = 130
MINUTES_A_TASK = 1.5  # trying a diagram, or answering a question


class CourseMap(TypedDict):
    """static/course/map.js reads it."""

    lead: str  # HTML
    diagram: str
    route: str  # HTML


def course_map() -> CourseMap:
    words = tomllib.loads((TEXT / "map.toml").read_text("utf-8-sig"))
    aims = "".join(f"<li>{escape(aim)}</li>" for aim in words["aims"])
    starts = {stretch["first"]: stretch for stretch in words["stretch"]}
    stretches: list[tuple[dict[str, Any], list[Chapter]]] = []
    for chapter in chapters().values():
        if chapter.number in starts or not stretches:
            stretches.append((starts.get(chapter.number, words["stretch"][0]), []))
        stretches[-1][1].append(chapter)
    route = "".join(_stretch(stretch, own, words) for stretch, own in stretches)
    return CourseMap(
        lead=f"<p>{escape(words['lead'])}</p><p>By the end you will be able to:</p><ul>{aims}</ul>",
        diagram=words["diagram"],
        route=f'<div class="pcc-route">{route}</div>',
    )


def _stretch(stretch: dict[str, Any], own: list[Chapter], words: dict[str, Any]) -> str:
    minutes = [words["minutes"].get(str(each.number), _minutes(each)) for each in own]
    stops = "".join(
        f'<li data-chapter="{chapter.number}">'
        f'<a href="learn?chapter={chapter.number}">{escape(chapter.title)}</a> '
        f'<span class="pcc-time">{_duration(time)}</span> '
        f"<small>{escape(words['gives'].get(str(chapter.number), ''))}</small></li>"
        for chapter, time in zip(own, minutes, strict=True)
    )
    total = _duration(max(5 * round(sum(minutes) / 5), 5))
    return (
        f"<section><h2>{escape(stretch['title'])}</h2>"
        f"<p>About {total}. {escape(stretch['advice'])}</p><ol>{stops}</ol></section>"
    )


def _minutes(chapter: Chapter) -> int:
    length = sum(len(f"{part.before} {part.after}".split()) for part in chapter.parts)
    tasks = sum(bool(part.diagram) for part in chapter.parts) + bool(chapter.asked)
    return max(round(length / WORDS_A_MINUTE + tasks * MINUTES_A_TASK), 1)


def _duration(minutes: int) -> str:
    return f"{minutes} min" if minutes < 90 else f"{round(minutes / 30) / 2:g} hours"
