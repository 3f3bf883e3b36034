"""The trace format, between the solver and the player. docs/trace.md describes it."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, get_args

from pcc.released import finder_of_moved_names
from pcc.solver.arrays import Floats, Immutable
from pcc.solver.paper.hull import Section
from pcc.solver.paper.run import JoinKind, RoundKind, ScanKind, StepKind, Triple

ROUNDS = 1
JOINS = 2
SCANS = 3
LEVELS: dict[StepKind, int] = {
    **dict.fromkeys(get_args(RoundKind), ROUNDS),
    **dict.fromkeys(get_args(JoinKind), JOINS),
    **dict.fromkeys(get_args(ScanKind), SCANS),
}


@dataclass(frozen=True)
class Step(Immutable):
    """One thing that happened. Points are places in `Trace.rows`; a side is +1 if convex."""

    kind: StepKind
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
    triple: Triple | None = None
    trial_h: float | None = None
    bend: float | None = None
    y: Floats | None = field(default=None, compare=False, repr=False)  # on the last step


if not TYPE_CHECKING:
    __getattr__ = finder_of_moved_names(__name__)  # Released pickles look for Trace here.
