"""The trace format, between the solver and the player. docs/trace.md describes it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from pcc.solver.arrays import Floats, Immutable, Ints
from pcc.solver.paper.hull import Section

ROUNDS, JOINS, SCANS = 1, 2, 3
KINDS_OF_STEP = {
    ROUNDS: ("data", "first hull", "first join", "round", "dearest", "split", "new h", "finish"),
    JOINS: ("close", "hull", "offer", "accept", "refuse", "closed", "holds", "fails", "reopen"),
    SCANS: ("scan", "keep", "drop"),
}
LEVELS = {kind: level for level, kinds in KINDS_OF_STEP.items() for kind in kinds}


@dataclass(frozen=True)
class Step(Immutable):
    """One thing that happened. Points are places in `Trace.rows`; a side is +1 if convex."""

    kind: str
    level: int
    h: float
    q_bar: int
    text: str = ""
    # The vertices lost and gained since the step before, in that order.
    removed: tuple[int, ...] = ()
    added: tuple[tuple[int, int], ...] = ()  # point and side
    alpha: int | None = None  # the active join, from 0
    join: tuple[int, int] | None = None  # its s and t
    side: int | None = None
    hull: tuple[int, ...] | None = None
    section: Section | None = None
    # A test: how far the middle point bends its side's way, with all three moved by trial_h.
    triple: tuple[int, int, int] | None = None
    trial_h: float | None = None
    bend: float | None = None
    y: Floats | None = field(default=None, compare=False, repr=False)  # on the last step


@dataclass(frozen=True, eq=False, repr=False)
class Trace(Sequence[Step], Immutable):
    _steps: tuple[Step, ...]
    level: int  # the finest that was recorded
    start: str
    rows: Ints  # for each point in order of x, the row of its least f

    def __getitem__(self, place: Any) -> Any:
        return self._steps[place]

    def __len__(self) -> int:
        return len(self._steps)

    def __repr__(self) -> str:
        return f"Trace({len(self)} steps, level={self.level}, start={self.start!r})"
