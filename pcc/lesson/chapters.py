"""The chapters, read from text/. docs/class.md tells a teacher how to edit them."""

import re
import tomllib
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple, NotRequired, TypedDict

from pcc.errors import InputError
from pcc.lesson.listing import listing_markdown

TEXT = Path(__file__).parent / "text"
# The lines that have a meaning of their own in a chapter's file.
FENCE = re.compile(r"^\+\+\+ *$", re.MULTILINE)  # one on each side of the settings
RULE = re.compile(r"^--- *$", re.MULTILINE)
LISTING_MARK = re.compile(r"^\[listing\] *$", re.MULTILINE)
DIAGRAM_MARK = re.compile(r"^\[diagram: *(\w+)\] *$", re.MULTILINE)


class Part(NamedTuple):
    """A diagram, and the Markdown that is about it. A narrow screen shows them in this order."""

    before: str
    diagram: str = ""
    after: str = ""


class Slider(TypedDict):
    label: str
    min: float
    max: NotRequired[float]  # Without one, it picks one of the points.
    step: float
    value: float
    steps: NotRequired[bool]  # It has buttons that move it by one step.
    printed: NotRequired[list[float]]  # On paper, each of these values gets a picture.


class DiagramSettings(TypedDict):
    points: str  # as a link holds them. With none, there is nothing to drag.
    sliders: list[Slider]
    look: str
    x_axis: str  # its name. Without one, it is not drawn.
    y_axis: str


@dataclass(frozen=True)
class Chapter:
    number: int  # by which links name it, wherever it stands in the course
    title: str
    parts: list[Part]
    mathematics: str
    diagrams: dict[str, DiagramSettings]
    asked: str  # the diagram that its question is about, if it has one
    question: str


def chapters() -> dict[str, Chapter]:
    """In the order of the course, by a link's `chapter`."""
    found = {}
    for path in sorted(TEXT.glob("*.md")):
        chapter = _read(path, path.stat().st_mtime_ns)
        found[str(chapter.number)] = chapter
    return found


@lru_cache
def _read(path: Path, _modified: int) -> Chapter:
    """The time is part of the cache's key, so that an edit shows at once."""
    try:
        return parse_chapter(path.read_text("utf-8-sig"))
    except KeyError as error:
        raise InputError(f"The chapter {path.name} lacks the setting {error}.") from None
    except ValueError as error:
        fault = f"needs TOML settings between two lines of +++: {error}"
        raise InputError(f"The chapter {path.name} {fault}") from None


def parse_chapter(text: str) -> Chapter:
    _, front, body = FENCE.split(text, maxsplit=2)
    settings = tomllib.loads(front)
    body = LISTING_MARK.sub(lambda _: listing_markdown(), body)
    body, _, mathematics = body.partition("\n[mathematics]")
    parts = []
    for stretch in RULE.split(body):
        parts += _parts(stretch)
    diagrams = settings.get("diagram", {})
    question = settings.get("question", {})
    return Chapter(
        number=settings["number"],
        title=settings["title"],
        parts=parts,
        mathematics=mathematics.strip(),
        diagrams={name: _diagram(own) for name, own in diagrams.items()},
        asked=question.get("diagram", ""),
        question=question.get("text", ""),
    )


def _diagram(given: dict[str, Any]) -> DiagramSettings:
    lone_slider = [given["slider"]] if "slider" in given else []
    return DiagramSettings(
        points=given.get("points", ""),
        sliders=given.get("sliders", lone_slider),
        look=given.get("look", "dots"),
        x_axis=given.get("x_axis", ""),
        y_axis=given.get("y_axis", ""),
    )


def _parts(stretch: str) -> list[Part]:
    """Text between two diagrams with no rule in it goes with the second."""
    pieces = DIAGRAM_MARK.split(stretch)  # text, a diagram's name, text, and so on
    *texts, last_text = pieces[::2]
    names = pieces[1::2]
    if not names:
        return [Part(last_text)]
    parts = [Part(text, name) for text, name in zip(texts, names, strict=True)]
    parts[-1] = parts[-1]._replace(after=last_text)
    return parts
