"""What the course is given, and the file that holds it."""

import re
from base64 import b64encode
from functools import lru_cache
from typing import TypedDict

from pcc.data.examples import EXAMPLES
from pcc.errors import InputError
from pcc.grading.archive import archive
from pcc.grading.reference import STAGES, STARTER
from pcc.lesson.chapters import Chapter as WrittenChapter
from pcc.lesson.chapters import DiagramSettings, chapters
from pcc.lesson.course_map import CourseMap, course_map
from pcc.lesson.exercises import TOPICS, listed_problems
from pcc.lesson.markup import as_html
from pcc.web.assets import COURSE_STYLES, browser_json, mathematics_font, offline_page, styles
from pcc.web.written import Written

TITLE = "Smoothing by convex hulls"
PYODIDE = "https://cdn.jsdelivr.net/pyodide/v314.0.8/full/"
SOLUTION_MARK = re.compile(r"^\[solution: *([1-4])\] *$", re.MULTILINE)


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


class Programming(TypedDict):
    """static/program/python.js reads it."""

    starter: str
    checker: str  # check.pyz, in base64
    pyodide: str  # the address of its folder, ending in /


class Content(TypedDict):
    """static/course/course.js reads it, and content.js there explains the fields."""

    map: CourseMap
    chapters: list[Chapter]
    examples: dict[str, Example]
    topics: list[Topic]
    problems: list[str]
    programming: Programming


def course_content(solutions: bool = True, pyodide: str = PYODIDE) -> str:
    return browser_json(_content(solutions, pyodide))


def _content(solutions: bool, pyodide: str) -> Content:
    return Content(
        map=course_map(),
        chapters=[_shown(chapter, solutions) for chapter in chapters().values()],
        examples=shown_examples(),
        topics=[Topic(title=each.title, q=each.q, level=each.level) for each in TOPICS],
        problems=listed_problems(),
        programming=Programming(
            starter=STARTER, checker=b64encode(archive()).decode(), pyodide=_folder(pyodide)
        ),
    )


def course_page(solutions: bool = True, pyodide: str = PYODIDE) -> str:
    content = _content(solutions, pyodide)
    written = _take_text(content)
    return offline_page(
        title=TITLE,
        css=styles(*COURSE_STYLES) + mathematics_font(),
        body=written,
        entry="course/offline.js",
        content=browser_json(content),
    )


def _take_text(content: Content) -> str:
    """Writes the chapters out as one page, and leaves in `content` the name of each passage."""
    page = Written(TITLE)
    content["map"]["lead"] = page.passage(content["map"]["lead"])
    content["map"]["route"] = page.passage(content["map"]["route"])
    for chapter in content["chapters"]:
        with page.chapter(chapter["number"], chapter["title"]):
            for part in chapter["parts"]:
                part["before"] = page.passage(part["before"])
                if part["diagram"]:
                    page.gap()
                part["after"] = page.passage(part["after"])
            chapter["mathematics"] = page.passage(chapter["mathematics"], "The mathematics")
    return page.html()


def shown_examples() -> dict[str, Example]:
    return {
        name: Example(title=each.title, shows=each.shows, q=each.q, f=each.f)
        for name, each in EXAMPLES.items()
    }


_html = lru_cache(maxsize=512)(as_html)


def _folder(address: str) -> str:
    if not re.fullmatch(r"https?://[^/\s?#]+[^\s?#]*|[^\s?#:\\]+", address):
        raise InputError(
            f"“{address}” is not the address of a folder. Give Pyodide's as "
            "https://example.org/pyodide/, or as pyodide/ if it is beside the page."
        )
    return address.removesuffix("/") + "/"


def _fold(mark: re.Match[str]) -> str:
    stage = int(mark[1])
    return f"::: Show stage {stage}\n```python\n{STAGES[stage - 1]}\n```\n:::"


def _shown(chapter: WrittenChapter, solutions: bool) -> Chapter:
    def filled(markdown: str) -> str:
        return _html(SOLUTION_MARK.sub(_fold if solutions else "", markdown))

    parts = [
        Part(before=filled(part.before), diagram=part.diagram, after=filled(part.after))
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
