"""Rows that the user has left out, as rules that a link or a snippet can repeat."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pcc.solver.arrays import Flags, Floats

ACTIONS = ("leave", "restore", "keep")
MOST_RULES = 500


class Rule(NamedTuple):
    """Leave out or restore the points in a box, or keep only them. x is as the chart has it."""

    action: str
    left: float
    right: float
    bottom: float = -np.inf
    top: float = np.inf

    def covers(self, x: Floats, f: Floats) -> Flags:
        in_width = (x >= self.left) & (x <= self.right)
        in_height = (f >= self.bottom) & (f <= self.top)
        return in_width & in_height


def parse_rules(text: str) -> list[Rule]:
    """Rules as a link holds them, action:left:right:bottom:top and so on. Raises ValueError."""
    parts = [part for part in text.split(",") if part]
    if len(parts) > MOST_RULES:
        raise ValueError(text)
    rules = []
    for part in parts:
        action, *box = part.split(":")
        if action not in ACTIONS or len(box) != 4:
            raise ValueError(text)
        rules.append(Rule(action, *map(float, box)))
    return rules


def format_rules(rules: list[Rule]) -> str:
    parts = [":".join(map(str, rule)) for rule in rules]
    return ",".join(parts)


def left_out(rules: list[Rule], x: Floats, f: Floats) -> Flags:
    out = np.zeros(len(f), bool)
    for rule in rules:
        inside = rule.covers(x, f)
        if rule.action == "leave":
            out |= inside
        elif rule.action == "restore":
            out &= ~inside
        else:
            out |= ~inside
    return out & ~np.isnan(x) & ~np.isnan(f)


def pinned(rules: list[Rule], x: Floats, f: Floats) -> list[Rule]:
    """Rules that leave out the same points whatever their heights. x must be ascending."""
    ranges = [rule for rule in rules if rule.action == "keep"]
    picked = left_out(rules, x, f) & ~left_out(ranges, x, f)
    edges = np.flatnonzero(np.diff(picked, prepend=False, append=False))
    by_x_alone = list(ranges)
    for first, stop in edges.reshape(-1, 2):  # of each run of picked points
        by_x_alone.append(Rule("leave", float(x[first]), float(x[stop - 1])))
    is_same = np.array_equal(left_out(by_x_alone, x, f), left_out(rules, x, f))
    if is_same and len(by_x_alone) <= MOST_RULES:
        return by_x_alone
    return rules


def as_code(rules: list[Rule], x: Floats, f: Floats, own_x: NDArray[Any]) -> str:
    """Python that does the same, with each box shrunk to values that the data has."""
    lines = ["out = np.zeros(len(f), bool)"]
    for rule in rules:
        rows = np.flatnonzero(rule.covers(x, f))
        if not len(rows):
            continue
        in_width = _between("x", own_x[rows])
        in_height = _between("f", f[rows])
        if rule.action == "leave":
            lines.append(f"out |= {in_width} & {in_height}")
        elif rule.action == "restore":
            lines.append(f"out &= ~({in_width} & {in_height})")
        else:
            lines.append(f"out |= ~({in_width})")
    lines.append("f = np.where(out, np.nan, f)")
    return "\n".join(lines)


def _between(name: str, values: NDArray[Any]) -> str:
    as_literal = repr if values.dtype.kind == "M" else str
    least = as_literal(values.min())
    greatest = as_literal(values.max())
    if least == greatest:
        return f"({name} == {least})"
    return f"({name} >= {least}) & ({name} <= {greatest})"
