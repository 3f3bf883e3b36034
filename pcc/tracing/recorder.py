"""Watches the paper's algorithm as it runs, and keeps what happens as steps."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from pcc.solver.paper.rounds import run_rounds
from pcc.solver.paper.run import Event, Run, ScanKind, Triple
from pcc.solver.solution import Solution, workings_of
from pcc.tracing.narration import narrate
from pcc.tracing.steps import JOINS, LEVELS, ROUNDS, SCANS, Step

MOST_STEPS = 10_000


class TooManySteps(Exception):
    pass


class Recording(NamedTuple):
    steps: tuple[Step, ...]
    level: int  # the finest that was recorded


def record(fit: Solution, level: int) -> Recording:
    """Run the paper's algorithm on a fit's problem."""
    return Recorder(fit, level, math.inf).trace()


def record_briefly(fit: Solution) -> Recording:
    """Take the finest level that has at most MOST_STEPS steps."""
    for level in (SCANS, JOINS):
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

    def trace(self) -> Recording:
        fit = self.fit
        work = workings_of(fit)
        unstarted = Run(work.points, work.start, work.points.floor)
        self.keep(unstarted, Event("data"))
        run_rounds(work.points, fit.q, work.start, self.watch)
        # The fit may have come by another route, whose h and y can differ in the last digit.
        finish = Step("finish", ROUNDS, h=fit.h, q_bar=self.steps[-1].q_bar, y=fit.y)
        self.tell(finish, unstarted)
        return Recording(tuple(self.steps), self.level)

    def watch(self, run: Run, event: Event) -> None:
        if event.kind == "scan":
            self.scan(run, event)
            return
        for point in event.removed:
            if point in self.added:
                del self.added[point]
            else:
                self.removed.append(point)
        self.added.update(event.added)
        if LEVELS[event.kind] > self.level:
            return
        if event.kind == "round" or event.kind == "new h":
            event = _with_section_that_sets_h(run, event)
        self.keep(run, event)

    def scan(self, run: Run, event: Event) -> None:
        assert event.hull
        assert event.side
        assert event.removed_by is not None
        s, t = event.hull[0], event.hull[-1]
        if self.level < SCANS or t - s < 2:
            return
        if t - s > self.most_steps:
            raise TooManySteps
        side = event.side
        alpha = _join_between(run, s, t)
        self.keep(run, Event("scan", alpha, side=side, hull=(s, s + 1)))
        for kind, triple in _tests_of_scan(s, t, event.removed_by.tolist()):
            bend = run.bend(triple, (side, side, side), h=0)
            self.keep(run, Event(kind, alpha, side=side, triple=triple, bend=bend))

    def keep(self, run: Run, event: Event) -> None:
        if len(self.steps) + 1 >= self.most_steps:
            raise TooManySteps
        step = Step(
            kind=event.kind,
            level=LEVELS[event.kind],
            h=run.h,
            q_bar=max(len(run.pieces) - 1, 0),
            removed=tuple(self.removed),
            added=tuple(self.added.items()),
            alpha=event.alpha,
            join=None if event.alpha is None else run.ends(event.alpha),
            side=event.side,
            hull=None if event.hull is None else tuple(event.hull),
            section=event.section,
            triple=event.triple,
            trial_h=event.trial_h,
            bend=event.bend,
        )
        self.added.clear()
        self.removed.clear()
        self.tell(step, run)

    def tell(self, step: Step, run: Run) -> None:
        h_before = self.steps[-1].h if self.steps else step.h
        text = narrate(step, h_before, run.points, run.start, self.fit.q)
        self.steps.append(replace(step, text=text))


def _with_section_that_sets_h(run: Run, event: Event) -> Event:
    """There is none once h is at the floor."""
    section = run.costliest()
    if section.price <= run.points.floor + run.points.slack:
        return event
    side = run.side(run.piece_of(section))
    return event._replace(section=section, side=side)


def _join_between(run: Run, s: int, t: int) -> int | None:
    """None for the first hull, which comes before any join."""
    for alpha in range(len(run.pieces) - 1):
        if run.ends(alpha) == (s, t):
            return alpha
    return None


def _tests_of_scan(s: int, t: int, removed_by: list[int]) -> Iterator[tuple[ScanKind, Triple]]:
    """Every test that the scan made, from its note of which point removed each."""
    kept = [s, s + 1]
    for k in range(s + 2, t + 1):
        while len(kept) > 1 and removed_by[kept[-1] - s] == k:
            yield "drop", (kept[-2], kept[-1], k)
            kept.pop()
        if len(kept) > 1:
            yield "keep", (kept[-2], kept[-1], k)
        kept.append(k)
