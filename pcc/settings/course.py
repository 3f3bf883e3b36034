"""The settings of the lesson and of the experiments."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from pcc.data.examples import format_points
from pcc.experiments import EXPERIMENTS, PAPER_EPS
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
        points = self.edited.get(diagram) or chapter.diagrams[diagram]["points"]
        return format_points(*sketch(points))

    def hand_out(self, diagram: str) -> None:
        """Give the link's points to this diagram, if there is one. Raises InputError."""
        points, self.points = self.points, ""
        if diagram and points:
            self.handed_out[diagram] = self.edited[diagram] = format_points(*sketch(points))

    def edit(self, diagram: str, points: str, sliders: tuple[float, ...]) -> None:
        self.edited[diagram], self.sliders[diagram] = points, sliders

    def answer(self, diagram: str, points: str, choice: str) -> None:
        self.answers[diagram] = points, choice

    def ask_again(self, diagram: str) -> None:
        self.answers.pop(diagram, None)

    def link_to(self, chapter: Chapter) -> dict[str, str]:
        """It holds the points that the question is about, if they have been changed."""
        link, asked = self.as_link("chapter"), chapter.asked
        if asked and self.points_of(chapter, asked) != Lesson().points_of(chapter, asked):
            link["points"] = self.points_of(chapter, asked)
        return link


@dataclass
class Experimenting(Settings):
    experiment: str = setting("table", OneOf({k: e.title for k, e in EXPERIMENTS.items()}))
    subject: str = setting("sine", OneOf(list(PAPER_EPS)))
    size: float = setting(0.1, Number(float, 0.0001, 10))
    noise: str = setting("uniform", NOISE)
    draws: int = setting(200, Number(int, 3, 1000))
    seed: int = setting(0, SEED)

    @classmethod
    def from_values(cls, values: Mapping[str, Any]) -> Self:
        settings = cls()
        settings.set(**{name: values[name] for name in cls.kinds() if name in values})
        return settings

    def set(self, **changes: Any) -> None:
        """The draws follow the experiment and the size follows the signal, unless given too."""
        if "experiment" in changes:
            self.draws = EXPERIMENTS[changes["experiment"]].usual_draws
        if "subject" in changes:
            self.size = PAPER_EPS[changes["subject"]]
        super().set(**changes)
