"""The steps by which the paper's algorithm reaches a fit."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import overload

import numpy as np
from numpy.typing import ArrayLike

from pcc.api.fitting import fit
from pcc.errors import InputError, whole_number
from pcc.solver.arrays import Immutable, Ints, frozen
from pcc.solver.solution import Solution, workings_of
from pcc.tracing.recorder import record, record_briefly
from pcc.tracing.steps import ROUNDS, SCANS, Step


@dataclass(frozen=True, eq=False, repr=False)
class Trace(Sequence[Step], Immutable):
    """An immutable result of `pcc.trace`."""

    _steps: tuple[Step, ...]
    level: int  # the finest that was recorded
    start: str
    rows: Ints  # for each point in order of x, the row of its least f
    _fit: Solution | None = None  # The first releases' pickles have none.

    @overload
    def __getitem__(self, place: int) -> Step: ...

    @overload
    def __getitem__(self, place: slice) -> tuple[Step, ...]: ...

    def __getitem__(self, place: int | slice) -> Step | tuple[Step, ...]:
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

        if self._fit is None:
            return None
        return notebook_frame(self.to_html())


def trace(
    x: ArrayLike, f: ArrayLike, q: int, start: str = "auto", *, level: int | None = None
) -> Trace:
    """The steps by which the paper's algorithm reaches `fit(x, f, q, start=start)`, in O(nq).

    Level 1 records the rounds, 2 adds the closing of joins, and 3 the hull scans. By default it
    is the finest level that takes at most 10,000 steps. docs/trace.md gives the format.
    In a notebook the result shows itself as the player, and `to_html()` gives that as a page.

    >>> steps = trace([1, 2, 3], [0, 2, 0], q=0, start="convex", level=1)
    >>> [(step.kind, step.h) for step in steps]
    [('data', 0.0), ('first hull', 0.0), ('round', 1.0), ('finish', 1.0)]
    """
    if level is not None:
        level = whole_number("level", level, least=ROUNDS, most=SCANS)
    result = fit(x, f, whole_number("q", q), start=start)
    recording = record_briefly(result) if level is None else record(result, level)
    data = workings_of(result).data
    rows = frozen(data.rows(np.arange(len(data.points))))
    return Trace(recording.steps, recording.level, result.start, rows, result)
