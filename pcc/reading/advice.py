"""Notes on a reading that may not be the one meant, with the options that would change it."""

import re
from collections.abc import Iterator

import numpy as np

from pcc.reading.cells.epochs import could_be_unix
from pcc.reading.choice import ColumnChoice
from pcc.reading.columns import Columns
from pcc.reading.date_parts import MOST_SEARCHED
from pcc.reading.grid import Values
from pcc.reading.names import ERROR_NAME, UNIX_NAME
from pcc.reading.notes import READ_ACROSS, Actions, Note
from pcc.reading.options import DATE, ROW, SWEEP, Options
from pcc.reading.stacking import naming_columns
from pcc.reading.tables.table import Table
from pcc.reading.traits import FEWEST_IN_SERIES, REPEATS, fault_as_x, is_ordered
from pcc.solver.sweeps import count_sweeps
from pcc.words import count

SENTINEL = r"-?9{2,}(\.9+)?|-9(\.9+)?|-999\.25|-?3276[78]|65535|-?[\d.]+e\+(3\d|\d{3})"
NUMBERED_REPLICATE = r"(?i)(^|[^a-z])(rep(l|licate|eat)?|trial)[\W_]*(?P<number>\d+|[a-z])$"
FEWEST_ACROSS = 5  # columns of numbers that could be one series' readings
MOST_SWEEPS_OFFERED = 2


def on_replicates(table: Table, choice: ColumnChoice) -> Iterator[Note]:
    """Columns that are named as f is, but for a replicate's number."""
    stem = _replicate_stem(table.names[choice.f])
    if not stem:
        return
    alike = [column for column in choice.others if _replicate_stem(table.names[column]) == stem]
    if alike:
        pooled = [choice.f, *alike]
        yield Note(
            f"{table.quoted(*pooled)} are named like replicates. Give them all as f to pool them.",
            {"Pool the replicates": {"f": pooled}},
        )


def _replicate_stem(name: str) -> str:
    """The name up to a replicate's number, if it ends in one."""
    found = re.search(NUMBERED_REPLICATE, name)
    return name[: found.start("number")] if found else ""


def on_error_bars(table: Table, choice: ColumnChoice) -> Iterator[Note]:
    errors = [column for column in choice.others if re.search(ERROR_NAME, table.names[column])]
    if not errors or choice.sigma is not None or table.is_transposed:
        return
    after_f = [column for column in errors if column >= choice.f]
    nearest = min(after_f) if after_f else max(errors)
    name = table.quoted(nearest)
    yield Note(
        f"{name} is named like a column of error bars. The estimate can take it as sigma.",
        {f"Use {name} as error bars": {"sigma": nearest}},
    )


def on_x(columns: Columns, choice: ColumnChoice, x: Values) -> Iterator[Note]:
    """What an x that is huge, repeats or is out of order may mean."""
    table = columns.table
    options = columns.options
    yield from _on_unix(table, choice, x)

    fault = fault_as_x(x)
    often_repeats = np.count_nonzero(x[1:] == x[:-1]) >= len(x) / FEWEST_IN_SERIES
    causes: list[Note] = []
    if fault or often_repeats:
        causes += _on_stacking(columns, choice)
    causes += _on_sweeps(choice, x)
    yield from causes

    was_guessed = options.x is None and not options.by and not table.is_transposed
    if fault and was_guessed and isinstance(choice.x, int):
        # Replicates repeat x too, but then no other column would do better.
        rivals = [column for column in table.usable[:MOST_SEARCHED] if column > choice.x]
        has_rival = any(is_ordered(columns, column, strictly=True) for column in rivals)
        are_replicates = fault == REPEATS and is_ordered(columns, choice.x) and not has_rival
        if not (causes or are_replicates):
            yield Note(
                f"x, {table.quoted(choice.x)}, {fault}. If it is the wrong column, choose another "
                "or the row number, and check f."
            )
        if len(choice.others) >= FEWEST_ACROSS and table.is_text[0]:
            yield Note("Each row may be a series. If so, read across.", READ_ACROSS)


def _on_unix(table: Table, choice: ColumnChoice, x: Values) -> Iterator[Note]:
    if not isinstance(choice.x, int):
        return
    name = table.names[choice.x]
    if re.search(UNIX_NAME, name) and could_be_unix(x):
        yield Note(
            f"“{name}” looks like Unix time, counted from 1970. Set unix to read it as dates.",
            {"Read as Unix time": {"unix": True}},
        )


def _on_stacking(columns: Columns, choice: ColumnChoice) -> Iterator[Note]:
    if columns.table.is_transposed or choice.x == ROW:
        return
    if by := naming_columns(columns, choice):
        names = columns.table.quoted(*by)
        yield Note(
            f"The rows seem to hold several series, named by {names}. "
            "Split them by that, or they are fitted as one.",
            {f"Split by {names}": {"by": by}},
        )


def _on_sweeps(choice: ColumnChoice, x: Values) -> Iterator[Note]:
    if choice.by_sweep or x.dtype.kind == "M":
        return
    sweeps = count_sweeps(np.asarray(x, float))
    if not sweeps:
        return
    split = {
        "by": [*choice.by, SWEEP],
        "x": None if choice.x == DATE else choice.x,
        "f": [choice.f, *choice.replicates] if choice.replicates else choice.f,
    }
    actions: Actions = {}
    if not choice.by:
        for number in range(1, min(sweeps, MOST_SWEEPS_OFFERED) + 1):
            actions[f"Take sweep {number}"] = split | {"series": f"{SWEEP} {number}"}
    if sweeps > 1:
        actions["Take all sweeps"] = split
    yield Note(
        f"x turns back or holds still, and makes {count(sweeps, 'sweep')}. "
        "Split the rows by sweep, or they are averaged at each x.",
        actions,
    )


def on_sentinels(name: str, values: Values, options: Options) -> Iterator[Note]:
    """A least or greatest value that looks like a code for "missing", and lies well apart."""
    if values.dtype.kind != "f":
        return
    ends = {float(np.fmin.reduce(values)), float(np.fmax.reduce(values))}
    codes = sorted(end for end in ends if re.fullmatch(SENTINEL, f"{end:.10g}"))
    if not codes:
        return
    rest = values[~(np.isin(values, codes) | np.isnan(values))]
    if len(rest) < 2:
        return
    margin = rest.max() / 2 - rest.min() / 2  # The range itself could overflow.
    for code in codes:
        if rest.min() - margin <= code <= rest.max() + margin:
            continue
        missing = [*options.missing, repr(code).removesuffix(".0")]
        yield Note(
            f"“{name}” has {code:.10g}, far from its other values. If that stands for a missing "
            "value, mark it as missing: it would decide the whole fit.",
            {f"Mark {code:.10g} as missing": {"missing": missing}},
        )
