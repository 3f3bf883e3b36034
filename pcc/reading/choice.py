"""Which columns are x and f, and what the user should know about them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pcc.data.dataset import Dataset
from pcc.errors import InputError
from pcc.reading.cells.kinds import Kind
from pcc.reading.columns import Columns, Spelling
from pcc.reading.table import Table, on_lines
from pcc.reports.exports import OWN_COLUMNS
from pcc.solver.arrays import Floats, frozen
from pcc.words import count, listing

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
        units = [name.casefold().removeprefix(_bare(name)).strip(" ([])") for name in names]
        for forms in ([name.casefold() for name in names], [_bare(name) for name in names], units):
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
    fs, f_notes = Columns(table, spelling).values(f)
    xs, x_notes, x_name = np.arange(1.0, len(fs) + 1), list[str](), ROW
    if isinstance(x, int):
        (xs, x_notes), x_name = Columns(table, spelling).values(x, as_x=True), table.names[x]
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
        notes.append(
            f"x, “{x_name}”, {fault}. If it is the wrong column, try {likelier}, and check f."
        )
    notes += _passed_over(table, f if x != ROW else len(table.given_names)) * x_is_default
    found = {name: _sentinels(v) for name, v in ((x_name, xs), (f_name, fs)) if v.dtype.kind == "f"}
    notes += [
        f"“{name}” has {value:.10g}, far from its other values. If that stands for a missing "
        "value, mark it as missing: it would decide the whole fit."
        for name, values in found.items()
        for value in values
    ]
    x_words = f"“{x_name}”" if isinstance(x, int) else "the row number"
    summary = f"Read {count(len(fs), 'row')} ({table.origin}): x is {x_words}, f is “{f_name}”."
    dataset = Dataset(frozen(xs), frozen(fs), x_name, f_name, tuple(dict.fromkeys(notes)), summary)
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
        while len(free) > (2 if f is None else 1) and _gives_way(table, free[0], free[1], spelling):
            del free[0]
        # Dates cannot be f, and a column named x is no f either.
        is_second = f is None and (table.is_time(free[1]) or named.get("x") == free[1])
        x = free.pop(1 if is_second and not table.is_time(free[0]) else 0)
    if f is None:
        numeric = [column for column in free if not table.is_time(column)]
        if not numeric:
            raise InputError(f"No column of numbers is left to fit, among {_quoted(table.names)}.")
        f, *others = sorted(numeric, key=lambda column: isinstance(x, int) and column < x)
        if others and isinstance(x, int) and table.is_time(x):
            is_counter = set(np.diff(_first_values(table, f, spelling))) == {1}
            f = others[0] if is_counter else f  # Loggers number their records after the time.
    return ROW if x is None else x, f


def _first_values(table: Table, column: int, spelling: Spelling) -> Floats:
    return Columns(table, spelling).values(column, rows=table.rows[:200])[0].astype(float)


def _gives_way(table: Table, column: int, following: int, spelling: Spelling) -> bool:
    """Does this column only number the rows, while the next is a better x?"""
    values, name = _first_values(table, column, spelling), _bare(table.given_names[column])
    steps = np.diff(values)
    is_label = any(table.given_names) and name in ("", "unnamed: 0")
    if values[0] in (0, 1) and (steps == 1).all():
        if is_label or table.is_time(following):
            return True
    elif not (is_label and len(set(steps)) > 1 and (steps > 0).all() and (values % 1 == 0).all()):
        return False  # Row names that a filter has left gaps in would have passed.
    return not re.fullmatch(TIME_NAME, name) and _is_ordered(table, following, spelling, False)


def _passed_over(table: Table, stop: int) -> list[str]:
    """Notes on the first columns that might have been meant, but have too few values."""
    notes, usable = [], _usable(table)
    for column, name in enumerate(table.given_names[:stop]):
        if name and column not in usable:
            cell = next(filter(None, table.grid.take(table.sample, column).to_pylist()), "")
            if not cell or re.search(r"^\W?\d", cell):
                like = f"too few of its cells are numbers or dates. It starts with “{cell[:40]}”"
                notes.append(f"“{name}” was passed over: {like if cell else 'it is empty'}.")
    return notes[:2]


def _is_ordered(table: Table, column: int, spelling: Spelling, strictly: bool) -> bool:
    values = Columns(table, spelling).values(
        column, rows=np.union1d(table.rows[:200], table.sample)
    )[0]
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
