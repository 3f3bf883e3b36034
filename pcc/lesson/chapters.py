"""The chapters, read from text/. docs/class.md tells a teacher how to edit them."""

import re
import tomllib
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np

from pcc.solver.arrays import Floats

TEXT = Path(__file__).parent / "text"
FEWEST_POINTS, MOST_POINTS = 3, 40

Sketch = tuple[Floats, Floats]  # x, strictly ascending, and f


@dataclass(frozen=True)
class Chapter:
    number: int  # by which links name it, wherever it stands in the course
    title: str
    parts: list[str]  # Markdown, and between each two the name of a diagram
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
    parts = re.split(r"^\[diagram: *(\w+)\] *$", body, flags=re.MULTILINE)
    return Chapter(
        facts["number"], facts["title"], parts, facts.get("diagram", {}), facts.get("question")
    )


def sketch(x: Any, f: Any) -> Sketch | None:
    """The points in order of x, one at each; None if they are too few or too many to teach with."""
    xs, first = np.unique(np.asarray(x, float), return_index=True)
    fs = np.asarray(f, float)[first]
    is_usable = FEWEST_POINTS <= len(xs) <= MOST_POINTS and (np.abs([xs, fs]) < 1e100).all()
    return (xs, fs) if is_usable else None
