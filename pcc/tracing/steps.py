"""The trace format, between the solver and the player. docs/trace.md describes it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from pcc.errors import InputError
from pcc.solver.arrays import Floats, Immutable, Ints
from pcc.solver.paper.hull import Section
from pcc.solver.solution import Solution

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
    _fit: Solution | None = None  # The first releases' pickles have none.

    def __getitem__(self, place: Any) -> Any:
        return self._steps[place]

    def __len__(self) -> int:
        return len(self._steps)

    def __repr__(self) -> str:
        return f"Trace({len(self)} steps, level={self.level}, start={self.start!r})"

    def to_html(self) -> str:
        """The player of these steps, as a page that works offline."""
        from pcc.web.player import saved_player  # Plotly is slow to load.

        if self._fit is None:
            raise InputError(
                "This trace was saved by pcc 0.2 or earlier, without its points. "
                "Call pcc.trace again to get one that can be played."
            )
        return saved_player(self._fit, finest=self.level)

    def _repr_html_(self) -> str | None:
        from pcc.web.player import notebook_frame

        return None if self._fit is None else notebook_frame(self.to_html())
