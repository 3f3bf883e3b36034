"""The chapters, read from text/. docs/class.md tells a teacher how to edit them."""

import re
import tomllib
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from pcc.solver.arrays import Floats

TEXT = Path(__file__).parent / "text"
FEWEST_POINTS, MOST_POINTS = 3, 40

Sketch = tuple[Floats, Floats]  # x, strictly ascending, and f


class Scene(NamedTuple):
    """A diagram, and the Markdown that is about it. A narrow screen shows them in this order."""

    before: str
    diagram: str = ""
    after: str = ""


@dataclass(frozen=True)
class Chapter:
    number: int  # by which links name it, wherever it stands in the course
    title: str
    scenes: list[Scene]
    mathematics: str
    diagrams: dict[str, dict[str, Any]]
    question: dict[str, str] | None

    def sliders(self, name: str, points: int) -> list[dict[str, Any]]:
        """A slider with no `max` picks one of the points."""
        diagram = self.diagrams[name]
        given = diagram.get("sliders", [diagram["slider"]] if "slider" in diagram else [])
        return [{"max": points} | slider for slider in given]


def chapters() -> list[Chapter]:
    return [_read(path, path.stat().st_mtime_ns) for path in sorted(TEXT.glob("*.md"))]


def by_number() -> dict[str, Chapter]:
    """In the order of the course, by a link's `chapter`."""
    return {str(chapter.number): chapter for chapter in chapters()}


@lru_cache
def _read(path: Path, _modified: int) -> Chapter:
    return _parse(path.read_text("utf-8-sig"))


def _parse(text: str) -> Chapter:
    _, front, body = re.split(r"^\+\+\+ *$", text, maxsplit=2, flags=re.MULTILINE)
    facts = tomllib.loads(front)
    body, _, mathematics = body.partition("\n[mathematics]")
    stretches = re.split(r"^--- *$", body, flags=re.MULTILINE)
    scenes = [scene for stretch in stretches for scene in _scenes(stretch)]
    diagrams, question = facts.get("diagram", {}), facts.get("question")
    return Chapter(facts["number"], facts["title"], scenes, mathematics.strip(), diagrams, question)


def _scenes(stretch: str) -> list[Scene]:
    """Text between two diagrams with no rule in it goes with the second."""
    *parts, rest = re.split(r"^\[diagram: *(\w+)\] *$", stretch, flags=re.MULTILINE)
    scenes = list(map(Scene, parts[::2], parts[1::2]))
    return [*scenes[:-1], scenes[-1]._replace(after=rest)] if scenes else [Scene(rest)]


def sketch(x: Any, f: Any) -> Sketch | None:
    """The points in order of x, one at each; None if they are too few or too many to teach with."""
    xs, first = np.unique(np.asarray(x, float), return_index=True)
    fs = np.asarray(f, float)[first]
    is_usable = FEWEST_POINTS <= len(xs) <= MOST_POINTS and (np.abs([xs, fs]) < 1e100).all()
    return (xs, fs) if is_usable else None
