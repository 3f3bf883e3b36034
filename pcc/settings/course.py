"""The settings of the lesson and of the experiments."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Self

from pcc.data.examples import format_points
from pcc.experiments.trials import PAPER_EPS
from pcc.lesson.chapters import Chapter, chapters, sketch
from pcc.settings.data import NOISE, POINTS, SEED
from pcc.settings.kinds import Number, OneOf, Settings, setting


@dataclass
class Lesson(Settings):
    """The rest is by the name of a diagram, and holds only what the reader has changed."""

    chapter: str = setting("1", OneOf(list(chapters())))
    points: str = setting("", POINTS)  # a link's, until a diagram takes them
    handed_out: dict[str, str] = field(default_factory=dict)
    edited: dict[str, str] = field(default_factory=dict)
    sliders: dict[str, tuple[float, ...]] = field(default_factory=dict)
    answers: dict[str, tuple[str, str]] = field(default_factory=dict)  # points then, and choice

    def points_of(self, chapter: Chapter, diagram: str) -> str:
        return _tidied(self.edited.get(diagram) or chapter.diagrams[diagram]["points"])

    def hand_out(self, diagram: str) -> None:
        """Give the link's points to this diagram, if there is one. Raises InputError."""
        points, self.points = self.points, ""
        if diagram and points:
            self.handed_out[diagram] = self.edited[diagram] = _tidied(points)

    def edit(self, diagram: str, points: str, sliders: tuple[float, ...]) -> None:
        self.edited[diagram], self.sliders[diagram] = points, sliders

    def answer(self, diagram: str, points: str, choice: str) -> None:
        self.answers[diagram] = points, choice

    def ask_again(self, diagram: str) -> None:
        self.answers.pop(diagram, None)

    def link_to(self, chapter: Chapter) -> dict[str, str]:
        """It holds the points that the question is about, if they have been changed."""
        link, asked = self.as_link("chapter"), chapter.asked
        if asked and self.points_of(chapter, asked) != _tidied(chapter.diagrams[asked]["points"]):
            link["points"] = self.points_of(chapter, asked)
        return link


def _tidied(points: str) -> str:
    return format_points(*sketch(points))


class Draws(NamedTuple):
    usual: int
    most: int


DRAWS = {"table": Draws(200, 1000), "curves": Draws(40, 200), "others": Draws(15, 50)}


@dataclass
class Experimenting(Settings):
    experiment: str = setting("table", OneOf(DRAWS))
    subject: str = setting("sine", OneOf(("sine", "peak")))
    size: float = setting(0.1, Number(float, 0.0001, 10))
    noise: str = setting("uniform", NOISE)
    draws: int = setting(200, Number(int, 3, 1000))
    seed: int = setting(0, SEED)

    @classmethod
    def from_values(cls, values: Mapping[str, Any]) -> Self:
        return super().from_values(_with_followers(values))

    def set(self, **changes: Any) -> None:
        super().set(**_with_followers(changes))


def _with_followers(values: Mapping[str, Any]) -> dict[str, Any]:
    """Unless they are given, the draws follow the experiment and the size follows the signal."""
    followers: dict[str, Any] = {}
    if "experiment" in values:
        followers["draws"] = DRAWS[values["experiment"]].usual
    if "subject" in values:
        followers["size"] = PAPER_EPS[values["subject"]]
    return followers | dict(values)
