"""The solver's input: the caller's rows, checked once and sorted into distinct points."""

import math
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from pcc.errors import InputError
from pcc.solver.arrays import Floats, Immutable, Ints, frozen
from pcc.solver.columns import Column, as_column, unit_of
from pcc.words import count

# A side is +1 or −1. Convex pieces are raised by h, and concave pieces lowered.
CONVEX, CONCAVE = 1, -1
KINDS = {CONVEX: "convex", CONCAVE: "concave"}
LARGEST = 1e290


@dataclass(frozen=True, eq=False)
class Points(Immutable):
    """Strictly ascending x, with the least and the greatest f at each."""

    x: Floats
    low: Floats
    high: Floats
    floor: float  # Half the widest spread at one x: no curve can be closer.
    slack: float  # Differences in f below this are rounding.

    def __len__(self) -> int:
        return len(self.x)

    def followed_by(self, side: int) -> Floats:
        """The values whose hull a piece of this side follows."""
        return self.low if side == CONVEX else self.high

    def values(self, indices: Ints, sides: Ints) -> Floats:
        return np.where(sides == CONVEX, self.low[indices], self.high[indices])

    def subset(self, indices: Ints) -> "Points":
        x, low, high = (frozen(values[indices]) for values in (self.x, self.low, self.high))
        return replace(self, x=x, low=low, high=high)


@dataclass(frozen=True, eq=False)
class Observations(Immutable):
    """The caller's rows, the points made of them, and the way from one to the other."""

    x: Column
    f: Column
    points: Points
    origin: Any
    scale: float
    # All three are None where the rows are the points already.
    point_of_row: Ints | None = None  # −1 for a row with a missing value
    low_row: Ints | None = None
    high_row: Ints | None = None

    def rows(self, indices: Ints, sides: Ints | int = CONVEX) -> Ints:
        """The rows that hold these points' least (convex) or greatest (concave) values."""
        if self.low_row is None or self.high_row is None:
            return indices
        return np.where(sides == CONVEX, self.low_row[indices], self.high_row[indices])

    def by_row(self, by_point: Any, absent: Any = np.nan) -> Any:
        if self.point_of_row is None:
            return by_point
        return np.where(self.point_of_row < 0, absent, by_point[self.point_of_row])

    def x_at(self, indices: Ints) -> "pd.Series[Any]":
        """The x of these points, as the caller knows it."""
        return self.x.series(self.rows(indices))

    @property
    def is_log(self) -> bool:
        return self.x.is_log or self.f.is_log

    @property
    def not_positive(self) -> int:
        """How many rows a log scale has no place for."""
        is_out = [column.values <= 0 for column in (self.x, self.f) if column.is_log]
        return int(np.any(is_out, axis=0).sum())

    def skipped(self) -> list[str]:
        """Sentences that count the rows with no point."""
        causes = {
            "for a missing value": int((self.x.missing | self.f.missing).sum()) - self.not_positive,
            "for a value of 0 or less, which has no logarithm": self.not_positive,
        }
        return [
            f"{count(n, 'row was', 'rows were')} skipped {why}." for why, n in causes.items() if n
        ]

    def frame(self, **columns: Any) -> pd.DataFrame:
        """x, f and further columns, under f's own index."""
        f = self.f.values if self.f.is_log else self.f.since(0)
        frame = pd.DataFrame({"x": self.x.series(), "f": f, **columns})
        return frame if self.f.labels is None else frame.set_axis(self.f.labels)

    def place(self, x_new: Any) -> Floats:
        """Further x values, of any shape, on the scale of the points."""
        if (unit := unit_of(x_new)) is not None:
            try:
                x_new = x_new.to(self.x.unit or "")
            except (TypeError, ValueError):
                wanted = self.x.unit or "no unit"
                raise InputError(f"New x is in {unit}, but the data's x has {wanted}.") from None
            x_new = getattr(x_new, "magnitude", x_new)
        try:
            shape = np.shape(x_new)
        except (ValueError, TypeError):
            raise InputError("New x must be one value or an array, not a ragged list.") from None
        flat = x_new if len(shape) == 1 else np.ravel(x_new)
        if self.x.values.dtype.kind == "M" and np.asarray(flat).dtype.kind == "U":
            with suppress(ValueError):  # Here a bare "2024" can only be a date.
                flat = pd.to_datetime(flat, format="ISO8601")
        column = as_column(flat, "x")
        if column.missing.all():
            return np.full(shape, np.nan)
        kinds = {c.values.dtype.kind if c.is_time else "f" for c in (column, self.x)}
        if len(kinds) > 1 or bool(column.zone) != bool(self.x.zone):
            raise InputError(f"New x must be like the data's, such as {self.x.series([0])[0]}.")
        column = column.logarithmic() if self.x.is_log else column
        return (column.since(self.origin) * self.scale).reshape(shape)

    def x_from(self, places: Floats) -> "pd.Series[Any]":
        """The way back from `place`."""
        return self.x.at(self.origin, places / self.scale)

    def in_order(self) -> tuple[Ints | slice, Floats, Floats]:
        """The usable rows in order of x, with their x and f."""
        if self.point_of_row is None:
            return slice(None), self.points.x, self.points.low
        rows = np.flatnonzero(self.point_of_row >= 0)
        at, f = self.point_of_row[rows], self.f.since(0)[rows]
        if len(rows) == len(self.points):
            return self.rows(np.arange(len(rows))), self.points.x, self.points.low
        # Sorted values at one x would look smooth. Shuffle them, alike for any order of the rows.
        order = np.lexsort((f, at))
        order = order[np.lexsort((np.random.default_rng(0).random(len(at)), at[order]))]
        return rows[order], self.points.x[at[order]], f[order]


def observe(x: Any, f: Any, log_x: bool = False, log_f: bool = False) -> Observations:
    xs, fs = as_column(x, "x"), as_column(f, "f")
    if len(xs.values) != len(fs.values):
        raise InputError(
            f"x and f must have the same length, but x has {len(xs.values):,} values "
            f"and f has {len(fs.values):,}."
        )
    if fs.is_time:
        raise InputError("f must hold numbers, not dates or durations.")
    if not len(xs.values):
        raise InputError("x and f are empty; at least one point is needed.")
    xs, fs = xs.logarithmic() if log_x else xs, fs.logarithmic() if log_f else fs
    missing = xs.missing | fs.missing
    if missing.all() and (log_x or log_f):
        raise InputError("No row is left on a log scale, which needs values above 0.")
    if missing.all():
        raise InputError("Every row is missing x or f; at least one row needs both.")

    origin = 0.0 if xs.values.dtype.kind == "f" else xs.values[xs.missing.argmin()]
    place, height = xs.since(origin), frozen(fs.since(0))
    rows = np.flatnonzero(~missing) if missing.any() else None
    left, right = _extent(place, rows, "x")
    slack = slack_for(*_extent(height, rows, "f"))
    # The solver multiplies differences of x and f. A power of two keeps that in range, exactly.
    exponent = math.frexp(right - left)[1]
    scale = math.ldexp(1.0, min(-exponent, 1000)) if abs(exponent) > 50 else 1.0
    place = frozen(place * scale if scale != 1 else place)

    if rows is None and (place[1:] > place[:-1]).all():
        return Observations(xs, fs, Points(place, height, height, 0.0, slack), origin, scale)
    point_of_row, low_row, high_row = _group(place, height, np.flatnonzero(~missing))
    low, high = frozen(height[low_row]), frozen(height[high_row])
    floor = float((high - low).max() / 2)
    points = Points(frozen(place[low_row]), low, high, floor if floor > slack else 0.0, slack)
    return Observations(xs, fs, points, origin, scale, point_of_row, low_row, high_row)


def slack_for(least: float, greatest: float) -> float:
    """The rounding in values of this size, and in arithmetic on their differences."""
    return 2 * math.ulp(max(-least, greatest)) + 4 * math.ulp(1.0) * (greatest - least)


def _extent(values: Floats, rows: Ints | None, role: str) -> tuple[float, float]:
    used = values if rows is None else values[rows]
    least, greatest = float(used.min()), float(used.max())
    if max(-least, greatest) > LARGEST:
        worst = int(np.abs(used).argmax())
        found = "infinite" if np.isinf(used[worst]) else f"{used[worst]:g}"
        raise InputError(
            f"{role} is {found} in row {worst if rows is None else rows[worst]}; "
            f"values must be finite and within ±{LARGEST:g}, or missing."
        )
    return least, greatest


def _group(x: Floats, f: Floats, rows: Ints) -> tuple[Ints, Ints, Ints]:
    """Number the distinct x in order, and find the rows of the least and greatest f at each."""
    order = rows[np.argsort(x[rows], kind="stable")]
    is_first = np.append(True, np.diff(x[order]) > 0)
    if not is_first.all():
        order = order[np.lexsort((f[order], x[order]))]
    point_of_row = np.full(len(x), -1)
    point_of_row[order] = np.cumsum(is_first) - 1
    return frozen(point_of_row), frozen(order[is_first]), frozen(order[np.roll(is_first, -1)])


def x_labels(data: Observations, indices: Ints) -> list[str]:
    """The x of some points, with digits enough to tell neighbours apart."""
    values = data.x_at(indices)
    if values.dtype.kind != "f":
        return [str(value) for value in values.astype(str)]
    if data.x.is_log:
        return [f"{value:.6g}" for value in values]
    x = data.points.x
    size, gap = max(abs(x[0]), abs(x[-1])), (x[-1] - x[0]) / len(x)
    digits = min(max(2 + math.ceil(math.log10(size / gap)), 4), 17) if gap else 6
    tiny = gap / data.scale * 1e-9
    return [f"{value if abs(value) > tiny else 0:.{digits}g}" for value in values]
