"""What the course is given, and the file that holds it. static/course/content.js has its shapes."""

from functools import lru_cache
from typing import TypedDict

from pcc.data.examples import EXAMPLES
from pcc.lesson.chapters import Chapter, DiagramSettings, chapters
from pcc.lesson.exercises import TOPICS, listed_problems
from pcc.lesson.markup import as_html
from pcc.web.assets import COURSE_STYLES, mathematics_font, offline_page, styles, to_json

TITLE = "Smoothing by convex hulls"


class ShownPart(TypedDict):
    before: str
    diagram: str
    after: str


class ShownChapter(TypedDict):
    """A chapter, with HTML in place of its Markdown."""

    number: int
    title: str
    parts: list[ShownPart]
    mathematics: str
    diagrams: dict[str, DiagramSettings]
    asked: str
    question: str


class ShownExample(TypedDict):
    title: str
    shows: str
    q: int
    f: list[float]


class ShownTopic(TypedDict):
    title: str
    q: int
    level: int


def course_content() -> str:
    return to_json(
        chapters=[_shown(chapter) for chapter in chapters().values()],
        examples=shown_examples(),
        topics=[ShownTopic(title=each.title, q=each.q, level=each.level) for each in TOPICS],
        problems=listed_problems(),
    )


def course_page() -> str:
    css = styles(*COURSE_STYLES) + mathematics_font()
    return offline_page(TITLE, css, "", "course/offline.js", course_content())


def shown_examples() -> dict[str, ShownExample]:
    return {
        name: ShownExample(title=each.title, shows=each.shows, q=each.q, f=each.f)
        for name, each in EXAMPLES.items()
    }


_html = lru_cache(maxsize=512)(as_html)


def _shown(chapter: Chapter) -> ShownChapter:
    parts = [
        ShownPart(before=_html(part.before), diagram=part.diagram, after=_html(part.after))
        for part in chapter.parts
    ]
    return ShownChapter(
        number=chapter.number,
        title=chapter.title,
        parts=parts,
        mathematics=_html(chapter.mathematics),
        diagrams=chapter.diagrams,
        asked=chapter.asked,
        question=chapter.question,
    )
