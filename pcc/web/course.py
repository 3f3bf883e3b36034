"""What the course is given, and the file that holds it."""

from functools import lru_cache
from typing import TypedDict

from pcc.data.examples import EXAMPLES
from pcc.lesson.chapters import Chapter as WrittenChapter
from pcc.lesson.chapters import DiagramSettings, chapters
from pcc.lesson.exercises import TOPICS, listed_problems
from pcc.lesson.markup import as_html
from pcc.web.assets import COURSE_STYLES, browser_json, mathematics_font, offline_page, styles

TITLE = "Smoothing by convex hulls"


class Part(TypedDict):
    """A diagram, between its HTML. static/course/chapter.js reads it."""

    before: str
    diagram: str
    after: str


class Chapter(TypedDict):
    """A chapter, with HTML in place of its Markdown. static/course/chapter.js reads it."""

    number: int
    title: str
    parts: list[Part]
    mathematics: str
    diagrams: dict[str, DiagramSettings]
    asked: str
    question: str


class Example(TypedDict):
    """static/player/picker.js reads it."""

    title: str
    shows: str
    q: int
    f: list[float]


class Topic(TypedDict):
    """What a numbered problem is about. static/course/tools.js reads it."""

    title: str
    q: int
    level: int


class Content(TypedDict):
    """static/course/course.js reads it, and content.js there explains the fields."""

    chapters: list[Chapter]
    examples: dict[str, Example]
    topics: list[Topic]
    problems: list[str]


def course_content() -> str:
    content = Content(
        chapters=[_shown(chapter) for chapter in chapters().values()],
        examples=shown_examples(),
        topics=[Topic(title=each.title, q=each.q, level=each.level) for each in TOPICS],
        problems=listed_problems(),
    )
    return browser_json(content)


def course_page() -> str:
    return offline_page(
        title=TITLE,
        css=styles(*COURSE_STYLES) + mathematics_font(),
        body="",
        entry="course/offline.js",
        content=course_content(),
    )


def shown_examples() -> dict[str, Example]:
    return {
        name: Example(title=each.title, shows=each.shows, q=each.q, f=each.f)
        for name, each in EXAMPLES.items()
    }


_html = lru_cache(maxsize=512)(as_html)


def _shown(chapter: WrittenChapter) -> Chapter:
    parts = [
        Part(before=_html(part.before), diagram=part.diagram, after=_html(part.after))
        for part in chapter.parts
    ]
    return Chapter(
        number=chapter.number,
        title=chapter.title,
        parts=parts,
        mathematics=_html(chapter.mathematics),
        diagrams=chapter.diagrams,
        asked=chapter.asked,
        question=chapter.question,
    )
