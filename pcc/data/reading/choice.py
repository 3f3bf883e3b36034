"""Stage 6: which columns are x and f, and what the user should know about them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pcc.data.dataset import Dataset
from pcc.data.reading.kinds import Kind
from pcc.data.reading.table import Spelling, Table, on_lines
from pcc.data.report import OWN_COLUMNS
from pcc.errors import InputError
from pcc.solver.arrays import Floats
from pcc.solver.words import count, listing

ROW, REPEATS = "row", "mostly repeats"
TIME_NAME = r"(?i)t|x|time.*|day|week|month|year|sec.*|min.*|hour.*"
SENTINEL = r"-?9{2,}(\.9+)?|-9(\.9+)?|-999\.25|-?3276[78]|65535|-?[\d.]+e\+(3\d|\d{3})"

Key = int | str


@dataclass(frozen=True, eq=False)
class Reading:
    dataset: Dataset
    x: Key  # a position, or ROW
    f: int
    sentinels: list[float]


def position(key: object, names: Sequence[str], what: str) -> int:
    """A name, with or without its unit; a 0-based position; or digits as text, counted from 1."""
    if isinstance(key, str):
        if key in names:
            return names.index(key)
        for forms in ([name.casefold() for name in names], [_bare(name) for name in names]):
            if key.casefold() in forms:
                return forms.index(key.casefold())
        if key.isdecimal() and len(key) < 9 and 1 <= int(key) <= len(names):
            return int(key) - 1
    elif isinstance(key, Integral) and not isinstance(key, bool) and 0 <= int(key) < len(names):
        return int(key)
    known = _quoted(names)
    raise InputError(
        f"There is no {what} {key!r}. The file has {count(len(names), what)}: {known}."
    )


def _quoted(names: Sequence[str]) -> str:
    return listing([f"“{name}”" for name in names], 12)


def _bare(name: str) -> str:
    return re.sub(r"\s*[(\[].*[)\]]$", "", name).casefold()


def choose(table: Table, x: Key | None, f: Key | None, spelling: Spelling) -> Reading:
    x_is_default = x is None
    x = x if x is None or x == ROW else position(x, table.names, "column")
    x, f = _defaults(table, x, None if f is None else position(f, table.names, "column"), spelling)
    if table.is_time(f):
        raise InputError(f"f must hold numbers, but “{table.names[f]}” holds dates or times.")
    fs, f_notes = table.values(f, spelling)
    xs, x_notes, x_name = np.arange(1.0, len(fs) + 1), list[str](), ROW
    if isinstance(x, int):
        (xs, x_notes), x_name = table.values(x, spelling, as_x=True), table.names[x]
    fs, f_name = fs.astype(float, copy=False), table.names[f]

    notes = [*table.notes, *x_notes, *f_notes]
    holes = pd.isna(xs) | np.isnan(fs)
    if holes.all():
        raise InputError(f"No row has values in both “{x_name}” and “{f_name}”.")
    if len(lines := table.lines[holes]):
        notes.append(f"Skipped {count(len(lines), 'row')} with a missing value: {on_lines(lines)}.")
    if x_is_default and (fault := _fault_as_x(xs[~holes] if len(lines) else xs)):
        others = (c for c in _usable(table) if c != x and _is_ordered(table, c, spelling, True))
        likelier = next((f"“{table.names[c]}”" for c in others), "the row number")
        notes.append(f"x, “{x_name}”, {fault}. If it is the wrong column, try {likelier}.")
    if (
        x_is_default
        and x == ROW
        and (idle := [n for n in table.given_names if n not in ("", f_name)])
    ):
        notes.append(f"Only one column holds values. There are too few in {_quoted(idle)}.")
    found = {name: _sentinels(v) for name, v in ((x_name, xs), (f_name, fs)) if v.dtype.kind == "f"}
    notes += [
        f"“{name}” has {value:.10g}, far from its other values. If that stands for a missing "
        "value, mark it as missing: it would decide the whole fit."
        for name, values in found.items()
        for value in values
    ]
    x_words = f"“{x_name}”" if isinstance(x, int) else "the row number"
    summary = f"Read {count(len(fs), 'row')} ({table.origin}): x is {x_words}, f is “{f_name}”."
    dataset = Dataset(xs, fs, x_name, f_name, tuple(dict.fromkeys(notes)), summary)
    return Reading(dataset, x, f, [value for values in found.values() for value in values])


def _usable(table: Table) -> list[int]:
    """The mostly filled columns of values; and the sparse ones, if those are too few."""
    valued = table.share(Kind.NUMBER, Kind.WITH_UNIT, Kind.DATE, Kind.TIME)
    full = np.flatnonzero(valued >= 0.5).tolist()
    if len(full) < 2:
        sparse = (valued > 0) & (valued < 0.5) & (table.share(Kind.TEXT) < valued)
        full += [c for c in np.flatnonzero(sparse).tolist() if table.given_names[c] or not full]
    return list(full)


def _defaults(table: Table, x: Key | None, f: int | None, spelling: Spelling) -> tuple[Key, int]:
    if tuple(table.names[2:5]) == OWN_COLUMNS:
        return 0 if x is None else x, 1 if f is None else f
    free = [column for column in _usable(table) if column not in (x, f)]
    named = {_bare(table.names[column]): column for column in reversed(free)}
    if f is None and (x is not None or "x" in named) and named.keys() & {"y", "f"}:
        free.remove(f := named["y" if "y" in named else "f"])
    if x is None and "x" in named and f is not None:
        free.remove(x := named["x"])

    if x is None and len(free) > (f is None):
        x = free[0]
        if len(free) > (2 if f is None else 1) and _is_row_number(table, x, spelling):
            name = _bare(table.given_names[x])
            is_label = not name and any(table.given_names)
            is_better = is_label or _is_ordered(table, free[1], spelling, False)
            if table.is_time(free[1]) or (is_better and not re.fullmatch(TIME_NAME, name)):
                free, x = free[1:], free[1]
        # Dates cannot be f, and a column named x is none while another could be.
        if (
            f is None
            and not table.is_time(x)
            and (table.is_time(free[1]) or named.get("x") == free[1])
        ):
            x = free[1]
        free.remove(x)
    if f is None:
        numeric = [column for column in free if not table.is_time(column)]
        if not numeric:
            raise InputError(f"No column of numbers is left to fit, among {_quoted(table.names)}.")
        f = next((column for column in numeric if isinstance(x, int) and column > x), numeric[0])
    return ROW if x is None else x, f


def _is_row_number(table: Table, column: int, spelling: Spelling) -> bool:
    values = table.values(column, spelling, rows=table.rows[:200])[0]
    return values.dtype.kind == "f" and values[0] in (0, 1) and bool((np.diff(values) == 1).all())


def _is_ordered(table: Table, column: int, spelling: Spelling, strictly: bool) -> bool:
    values = table.values(column, spelling, rows=np.union1d(table.rows[:200], table.sample))[0]
    values = values[~pd.isna(values)]
    allowed = ("",) if strictly or len(set(values)) < 4 else ("", REPEATS)
    return len(set(values)) > 1 and _fault_as_x(values) in allowed


def _fault_as_x(x: NDArray[Any]) -> str:
    rises, falls = int((x[1:] > x[:-1]).sum()), int((x[1:] < x[:-1]).sum())
    if rises and falls:
        return "is not in order"
    return REPEATS if rises + falls + 1 < len(x) / 2 else ""


def _sentinels(values: Floats) -> list[float]:
    """Values that look like a code for "missing", and lie well beyond all the others."""
    found: list[float] = []
    rest = values
    for _ in range(3):
        extremes = {np.nanmin(rest), np.nanmax(rest)}
        ends = [end for end in extremes if re.fullmatch(SENTINEL, f"{end:.10g}")]
        if not ends or len(others := rest[~np.isin(rest, ends) & ~np.isnan(rest)]) < 2:
            break
        found, rest = found + ends, others
    if not found:
        return []
    least, greatest = rest.min(), rest.max()
    margin = greatest / 2 - least / 2
    return sorted(float(v) for v in found if not least - margin <= v <= greatest + margin)
