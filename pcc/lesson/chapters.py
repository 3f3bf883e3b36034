"""The chapters, read from text/. docs/class.md tells a teacher how to edit them."""

import re
import tomllib
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from pcc.data.examples import parse_points
from pcc.errors import InputError
from pcc.solver.arrays import Floats
from pcc.words import sentence, wording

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
    question: dict[str, str]

    @property
    def asked(self) -> str:
        """The diagram that its question is about, if it has one."""
        return self.question.get("diagram", "")

    def sliders(self, name: str, points: int) -> list[dict[str, Any]]:
        """A slider with no `max` picks one of the points."""
        diagram = self.diagrams[name]
        given = diagram.get("sliders", [diagram["slider"]] if "slider" in diagram else [])
        return [{"max": points} | slider for slider in given]


def chapters() -> dict[str, Chapter]:
    """In the order of the course, by a link's `chapter`."""
    found = (_read(path, path.stat().st_mtime_ns) for path in sorted(TEXT.glob("*.md")))
    return {str(chapter.number): chapter for chapter in found}


@lru_cache
def _read(path: Path, _modified: int) -> Chapter:
    return _parse(path.read_text("utf-8-sig"))


def _parse(text: str) -> Chapter:
    _, front, body = re.split(r"^\+\+\+ *$", text, maxsplit=2, flags=re.MULTILINE)
    facts = tomllib.loads(front)
    body, _, mathematics = body.partition("\n[mathematics]")
    stretches = re.split(r"^--- *$", body, flags=re.MULTILINE)
    scenes = [scene for stretch in stretches for scene in _scenes(stretch)]
    diagrams, question = facts.get("diagram", {}), facts.get("question", {})
    return Chapter(facts["number"], facts["title"], scenes, mathematics.strip(), diagrams, question)


def _scenes(stretch: str) -> list[Scene]:
    """Text between two diagrams with no rule in it goes with the second."""
    *parts, rest = re.split(r"^\[diagram: *(\w+)\] *$", stretch, flags=re.MULTILINE)
    scenes = list(map(Scene, parts[::2], parts[1::2]))
    return [*scenes[:-1], scenes[-1]._replace(after=rest)] if scenes else [Scene(rest)]


def say(diagram: str, *clauses: str, **blanks: object) -> str:
    """These of a diagram's clauses in text/sentences.toml, with their blanks filled."""
    return sentence(wording(str(TEXT / "sentences.toml"))[diagram], *clauses, **blanks)


def sketch(points: str) -> Sketch:
    """A link's points in order of x, one at each."""
    if points:
        data = parse_points(points)
        x, first = np.unique(data.x, return_index=True)
        if FEWEST_POINTS <= len(x) <= MOST_POINTS:
            return x, data.f[first]
    raise InputError(f"A diagram needs {FEWEST_POINTS} to {MOST_POINTS} points at different x.")
