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
        return (x >= self.left) & (x <= self.right) & (f >= self.bottom) & (f <= self.top)


def parse_rules(text: str) -> list[Rule]:
    """Raises ValueError."""
    fields = [rule.split(":") for rule in text.split(",") if rule]
    if len(fields) > MOST_RULES or any(len(rule) != 5 or rule[0] not in ACTIONS for rule in fields):
        raise ValueError(text)
    return [Rule(action, *map(float, box)) for action, *box in fields]


def format_rules(rules: list[Rule]) -> str:
    return ",".join(":".join(map(str, rule)) for rule in rules)


def left_out(rules: list[Rule], x: Floats, f: Floats) -> Flags:
    out = np.zeros(len(f), bool)
    for rule in rules:
        inside = rule.covers(x, f)
        if rule.action == "restore":
            out &= ~inside
        else:
            out |= inside if rule.action == "leave" else ~inside
    return out & ~np.isnan(x) & ~np.isnan(f)


def pinned(rules: list[Rule], x: Floats, f: Floats) -> list[Rule]:
    """Rules that leave out the same points whatever their heights. x must be ascending."""
    ranges = [rule for rule in rules if rule.action == "keep"]
    picked = left_out(rules, x, f) & ~left_out(ranges, x, f)
    edges = np.flatnonzero(np.diff(picked, prepend=False, append=False))
    runs = [
        Rule("leave", float(x[first]), float(x[end - 1])) for first, end in edges.reshape(-1, 2)
    ]
    is_same = np.array_equal(left_out(ranges + runs, x, f), left_out(rules, x, f))
    return ranges + runs if is_same and len(ranges + runs) <= MOST_RULES else rules


def as_code(rules: list[Rule], x: Floats, f: Floats, own_x: NDArray[Any]) -> str:
    """Python that does the same, with each box shrunk to values that the data has."""
    lines = ["out = np.zeros(len(f), bool)"]
    for rule in rules:
        if len(rows := np.flatnonzero(rule.covers(x, f))):
            tests = [_between("x", own_x[rows])]
            if rule.action != "keep":
                tests.append(_between("f", f[rows]))
            form = {"leave": "out |= {}", "restore": "out &= ~({})", "keep": "out |= ~({})"}
            lines.append(form[rule.action].format(" & ".join(tests)))
    return "\n".join([*lines, "f = np.where(out, np.nan, f)"])


def _between(name: str, values: NDArray[Any]) -> str:
    ends = values.min(), values.max()
    least, greatest = (repr(end) if values.dtype.kind == "M" else str(end) for end in ends)
    if least == greatest:
        return f"({name} == {least})"
    return f"({name} >= {least}) & ({name} <= {greatest})"
