"""The solver's input: the caller's rows, checked once and sorted into distinct points."""

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from pcc.adapters.plain import in_unit
from pcc.errors import InputError
from pcc.solver.arrays import Floats, Immutable, Ints, frozen
from pcc.solver.columns import Column, Place, as_column
from pcc.solver.rounded_x import epsilon_for, repeats
from pcc.words import count

if TYPE_CHECKING:
    import pandas as pd

# A side is +1 or −1. Convex pieces are raised by h, and concave pieces lowered.
CONVEX = 1
CONCAVE = -1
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
    epsilon: float = 0.0  # Each x may be off by this share of itself.

    def __len__(self) -> int:
        return len(self.x)

    def followed_by(self, side: int) -> Floats:
        """The values whose hull a piece of this side follows."""
        return self.low if side == CONVEX else self.high

    def vertex(self, index: int, side: int) -> tuple[float, float]:
        """The x and f of one point, as a piece of this side sees it."""
        return self.x.item(index), self.followed_by(side).item(index)

    def values(self, indices: Ints, sides: Ints) -> Floats:
        return np.where(sides == CONVEX, self.low[indices], self.high[indices])

    def subset(self, indices: Ints) -> "Points":
        return replace(
            self,
            x=frozen(self.x[indices]),
            low=frozen(self.low[indices]),
            high=frozen(self.high[indices]),
        )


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

    def x_listed(self, indices: Ints) -> list[Place]:
        """`x_at` as a list, which needs no pandas if x is numbers."""
        return self.x.listed(self.rows(indices))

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
        unused = int((self.x.missing | self.f.missing).sum())
        causes = {
            "for a missing value": unused - self.not_positive,
            "for a value of 0 or less, which has no logarithm": self.not_positive,
        }
        sentences = []
        for cause, rows in causes.items():
            if rows:
                sentences.append(f"{count(rows, 'row was', 'rows were')} skipped {cause}.")
        return sentences

    def frame(self, **columns: object) -> "pd.DataFrame":
        """x, f and further columns, under f's own index."""
        from pcc.adapters.outgoing import as_frame

        f = self.f.values if self.f.is_log else self.f.since(0)
        return as_frame({"x": self.x.series(), "f": f, **columns}, self.f.labels)

    def place(self, x_new: Any) -> Floats:
        """Further x values, of any shape, on the scale of the points."""
        x_new = in_unit(x_new, self.x.unit)
        try:
            shape = np.shape(x_new)
        except (ValueError, TypeError):
            raise InputError("New x must be one value or an array, not a ragged list.") from None
        flat = x_new if len(shape) == 1 else np.ravel(x_new)
        if self.x.is_date and np.asarray(flat).dtype.kind == "U":
            from pcc.adapters.incoming import parsed_if_dates

            flat = parsed_if_dates(flat)
        column = as_column(flat, "x")
        if column.missing.all():
            return np.full(shape, np.nan)
        if not column.is_like(self.x):
            example = self.x.series([0])[0]
            raise InputError(f"New x must be like the data's, such as {example}.")
        if self.x.is_log:
            column = column.logarithmic()
        places = column.since(self.origin) * self.scale
        return places.reshape(shape)

    def x_from(self, places: Floats) -> "pd.Series[Any]":
        """The way back from `place`."""
        return self.x.at(self.origin, places / self.scale)

    def in_order(self) -> tuple[Ints | slice, Floats, Floats]:
        """The usable rows in order of x, with their x and f."""
        points = self.points
        if self.point_of_row is None:
            return slice(None), points.x, points.low
        rows = np.flatnonzero(self.point_of_row >= 0)
        if len(rows) == len(points):
            return self.rows(np.arange(len(rows))), points.x, points.low
        at = self.point_of_row[rows]
        f = self.f.since(0)[rows]
        # Sorted values at one x would look smooth. Shuffle them, alike for any order of the rows.
        by_value = _order_within(at, f)
        lots = np.random.default_rng(0).random(len(rows))
        order = by_value[_order_within(at[by_value], lots)]
        return rows[order], points.x[at[order]], f[order]


def observe(x: Any, f: Any, log_x: bool = False, log_f: bool = False) -> Observations:
    xs, fs = _paired_columns(x, f, log_x, log_f)
    missing = xs.missing | fs.missing
    rows = np.flatnonzero(~missing) if missing.any() else None

    is_float = xs.values.dtype.kind == "f"
    origin = 0.0 if is_float else xs.values[xs.missing.argmin()]
    place = frozen(xs.since(origin))
    is_ascending = rows is None and (place[1:] > place[:-1]).all()
    left, right = _extent(place, np.array([0, len(place) - 1]) if is_ascending else rows, "x")
    used = place if rows is None else frozen(place[rows])
    epsilon = epsilon_for(used, xs.precision, left, right) if is_float else 0.0
    scale = _scale_for(right - left)
    place = frozen(place * scale if scale != 1 else place)

    height = frozen(fs.since(0))
    least, greatest = _extent(height, rows, "f")
    slack = slack_for(least, greatest)

    if is_ascending and not len(repeats(place, epsilon)):
        points = Points(place, height, height, floor=0.0, slack=slack, epsilon=epsilon)
        return Observations(xs, fs, points, origin, scale)

    distinct, point_of_row, low_row, high_row = _group(
        place, height, np.flatnonzero(~missing), epsilon
    )
    low = frozen(height[low_row])
    high = frozen(height[high_row])
    floor = float((high - low).max() / 2)
    if floor <= slack:
        floor = 0.0
    points = Points(distinct, low, high, floor, slack, epsilon)
    return Observations(xs, fs, points, origin, scale, point_of_row, low_row, high_row)


def slack_for(least: float, greatest: float) -> float:
    """The rounding in values of this size, and in arithmetic on their differences."""
    in_values = 2 * math.ulp(max(-least, greatest))
    in_differences = 4 * math.ulp(1.0) * (greatest - least)
    return in_values + in_differences


def _paired_columns(x: Any, f: Any, log_x: bool, log_f: bool) -> tuple[Column, Column]:
    """Of one length, and with both values in at least one row."""
    xs = as_column(x, "x")
    fs = as_column(f, "f")
    if len(xs.values) != len(fs.values):
        raise InputError(
            f"x and f must have the same length, but x has {len(xs.values):,} values "
            f"and f has {len(fs.values):,}."
        )
    if fs.is_time:
        raise InputError("f must hold numbers, not dates or durations.")
    if not len(xs.values):
        raise InputError("x and f are empty; at least one point is needed.")
    if log_x:
        xs = xs.logarithmic()
    if log_f:
        fs = fs.logarithmic()
    if (xs.missing | fs.missing).all():
        if log_x or log_f:
            raise InputError("No row is left on a log scale, which needs values above 0.")
        raise InputError("Every row is missing x or f; at least one row needs both.")
    return xs, fs


def _extent(values: Floats, rows: Ints | None, role: str) -> tuple[float, float]:
    used = values if rows is None else values[rows]
    least = float(used.min())
    greatest = float(used.max())
    if max(-least, greatest) > LARGEST:
        worst = int(np.abs(used).argmax())
        row = worst if rows is None else rows[worst]
        found = "infinite" if np.isinf(used[worst]) else f"{used[worst]:g}"
        raise InputError(
            f"{role} is {found} in row {row}; "
            f"values must be finite and within ±{LARGEST:g}, or missing."
        )
    return least, greatest


def _scale_for(width: float) -> float:
    """The solver multiplies differences of x and f. A power of two keeps that in range, exactly."""
    _, exponent = math.frexp(width)
    if abs(exponent) <= 50:
        return 1.0
    return math.ldexp(1.0, min(-exponent, 1000))


def _group(x: Floats, f: Floats, rows: Ints, epsilon: float) -> tuple[Floats, Ints, Ints, Ints]:
    """The distinct x in order, each row's number among them, and the rows of least and most f."""
    order = rows[np.argsort(x[rows], kind="stable")]
    ascending = frozen(x[order])
    is_first = np.ones(len(order), bool)
    is_first[repeats(ascending, epsilon) + 1] = False
    is_last = np.roll(is_first, -1)
    distinct = ascending[is_first]
    distinct[-1] = ascending[-1]  # So no row lies beyond the points by rounding.
    numbers = np.cumsum(is_first) - 1
    if not is_first.all():
        order = order[_order_within(numbers, f[order])]
    point_of_row = np.full(len(x), -1)
    point_of_row[order] = numbers
    return frozen(distinct), frozen(point_of_row), frozen(order[is_first]), frozen(order[is_last])


def _order_within(groups: Ints, values: Floats) -> Ints:
    """The stable order by group, and then by value."""
    # Complex numbers sort so, and several times faster than np.lexsort if the groups are in order.
    return np.argsort(groups + 1j * values, kind="stable")


def x_labels(data: Observations, indices: Ints) -> list[str]:
    """The x of some points, with digits enough to tell neighbours apart."""
    values = data.x_at(indices)
    if values.dtype.kind != "f":
        return [str(value) for value in values.astype(str)]
    if data.x.is_log:
        return [f"{value:.6g}" for value in values]
    x = data.points.x
    size = max(abs(x[0]), abs(x[-1]))
    gap = (x[-1] - x[0]) / len(x)
    digits = 6
    if gap:
        needed = 2 + math.ceil(math.log10(size / gap))
        digits = min(max(needed, 4), 17)
    tiny = gap / data.scale * 1e-9
    return [f"{value if abs(value) > tiny else 0:.{digits}g}" for value in values]
