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


class DiagramSettings(TypedDict):
    points: str  # as a link holds them. With none, there is nothing to drag.
    sliders: list[Slider]
    look: str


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
    found = (_read(path, path.stat().st_mtime_ns) for path in sorted(TEXT.glob("*.md")))
    return {str(chapter.number): chapter for chapter in found}


@lru_cache
def _read(path: Path, _modified: int) -> Chapter:
    try:
        return parse_chapter(path.read_text("utf-8-sig"))
    except KeyError as error:
        raise InputError(f"The chapter {path.name} lacks the setting {error}.") from None
    except ValueError as error:
        fault = f"needs TOML settings between two lines of +++: {error}"
        raise InputError(f"The chapter {path.name} {fault}") from None


def parse_chapter(text: str) -> Chapter:
    _, front, body = re.split(r"^\+\+\+ *$", text, maxsplit=2, flags=re.MULTILINE)
    settings = tomllib.loads(front)
    body = re.sub(r"^\[listing\] *$", lambda _: listing_markdown(), body, flags=re.MULTILINE)
    body, _, mathematics = body.partition("\n[mathematics]")
    stretches = re.split(r"^--- *$", body, flags=re.MULTILINE)
    question = settings.get("question", {})
    return Chapter(
        number=settings["number"],
        title=settings["title"],
        parts=[part for stretch in stretches for part in _parts(stretch)],
        mathematics=mathematics.strip(),
        diagrams={name: _diagram(own) for name, own in settings.get("diagram", {}).items()},
        asked=question.get("diagram", ""),
        question=question.get("text", ""),
    )


def _diagram(given: dict[str, Any]) -> DiagramSettings:
    sliders = given.get("sliders", [given["slider"]] if "slider" in given else [])
    return DiagramSettings(
        points=given.get("points", ""), sliders=sliders, look=given.get("look", "dots")
    )


def _parts(stretch: str) -> list[Part]:
    """Text between two diagrams with no rule in it goes with the second."""
    *pairs, rest = re.split(r"^\[diagram: *(\w+)\] *$", stretch, flags=re.MULTILINE)
    parts = list(map(Part, pairs[::2], pairs[1::2]))
    return [*parts[:-1], parts[-1]._replace(after=rest)] if parts else [Part(rest)]
