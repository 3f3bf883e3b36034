"""Watches the paper's algorithm as it runs, and keeps what happens as steps."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from pcc.solver.arrays import Ints, frozen
from pcc.solver.paper.rounds import run_rounds
from pcc.solver.paper.run import Run
from pcc.solver.solution import Solution, workings_of
from pcc.tracing.narration import narrate
from pcc.tracing.steps import LEVELS, ROUNDS, SCANS, Step, Trace

MOST_STEPS = 10_000


class TooManySteps(Exception):
    pass


def record(fit: Solution, level: int) -> Trace:
    """Run the paper's algorithm on a fit's problem."""
    return Recorder(fit, level, math.inf).trace()


def record_briefly(fit: Solution) -> Trace:
    """Take the finest level that has at most MOST_STEPS steps."""
    for level in range(SCANS, ROUNDS, -1):
        with suppress(TooManySteps):
            return Recorder(fit, level, MOST_STEPS).trace()
    return record(fit, ROUNDS)


class Recorder:
    def __init__(self, fit: Solution, level: int, most_steps: float) -> None:
        self.fit = fit
        self.level = level
        self.most_steps = most_steps
        self.steps: list[Step] = []
        # Changes made in steps too fine to keep are carried by the next step that is kept.
        self.added: dict[int, int] = {}
        self.removed: list[int] = []

    def trace(self) -> Trace:
        fit, work = self.fit, workings_of(self.fit)
        points = work.points
        run = Run(points, work.start, points.floor)
        self.keep(run, "data")
        run_rounds(points, fit.q, run.start, self.watch)
        # The fit may have come by another route, whose h and y can differ in the last digit.
        self.tell(Step("finish", ROUNDS, fit.h, self.steps[-1].q_bar, y=fit.y), run)
        rows = frozen(work.data.rows(np.arange(len(points))))
        return Trace(tuple(self.steps), self.level, fit.start, rows, fit)

    def watch(self, run: Run, kind: str, alpha: int | None = None, **facts: Any) -> None:
        if kind == "scan":
            self.scan(run, **facts)
            return
        for point in facts.pop("removed", ()):
            if self.added.pop(point, None) is None:
                self.removed.append(point)
        self.added.update(facts.pop("added", ()))
        if LEVELS[kind] > self.level:
            return
        if (
            kind in ("round", "new h")
            and run.costliest().price > run.points.floor + run.points.slack
        ):
            facts["section"] = section = run.costliest()
            facts["side"] = run.side(run.piece_of(section))
        if "hull" in facts:
            facts["hull"] = tuple(facts["hull"])
        self.keep(run, kind, alpha, **facts)

    def scan(self, run: Run, side: int, hull: Ints, removed_by: Ints) -> None:
        s, t = int(hull[0]), int(hull[-1])
        if self.level < SCANS or t - s < 2:
            return
        if t - s > self.most_steps:
            raise TooManySteps
        alpha = next((a for a in range(len(run.pieces) - 1) if run.ends(a) == (s, t)), None)
        self.keep(run, "scan", alpha, side=side, hull=(s, s + 1))
        for kind, triple in _tests(s, t, removed_by.tolist()):
            bend = run.bend(triple, (side, side, side), 0)
            self.keep(run, kind, alpha, side=side, triple=triple, bend=bend)

    def keep(self, run: Run, kind: str, alpha: int | None = None, **facts: Any) -> None:
        if len(self.steps) + 1 >= self.most_steps:
            raise TooManySteps
        if alpha is not None:
            facts |= {"alpha": alpha, "join": run.ends(alpha)}
        facts |= {"removed": tuple(self.removed), "added": tuple(self.added.items())}
        self.added, self.removed = {}, []
        self.tell(Step(kind, LEVELS[kind], run.h, max(len(run.pieces) - 1, 0), **facts), run)

    def tell(self, step: Step, run: Run) -> None:
        h_before = self.steps[-1].h if self.steps else run.h
        text: Any = narrate(step, h_before, run.points, run.start, self.fit.q)
        self.steps.append(Step(**vars(step) | {"text": text}))  # Quicker than dataclasses.replace


def _tests(s: int, t: int, removed_by: Iterable[int]) -> Iterator[tuple[str, tuple[int, int, int]]]:
    """Every test that the compiled scan made, from its note of which point removed each."""
    remover, kept = dict(enumerate(removed_by, s)), [s, s + 1]
    for k in range(s + 2, t + 1):
        while len(kept) > 1 and remover[kept[-1]] == k:
            yield "drop", (kept[-2], kept.pop(), k)
        if len(kept) > 1:
            yield "keep", (kept[-2], kept[-1], k)
        kept.append(k)
