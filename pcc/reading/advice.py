"""Notes on a reading that may not be the one meant, with the options that would change it."""

import re
from collections.abc import Iterator
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pcc.reading.cells.dates import could_be_unix
from pcc.reading.cells.kinds import NEARLY_ALL
from pcc.reading.choice import DATE, REPEATS, ColumnChoice, fault_as_x, is_ordered
from pcc.reading.columns import Columns
from pcc.reading.date_parts import dates_from
from pcc.reading.names import CONDITION_NAME, ERROR_NAME, UNIX_NAME
from pcc.reading.notes import LONGEST_QUOTED, Note, NoteKind, quoted
from pcc.reading.options import ROW, SWEEP, Options
from pcc.reading.order import is_in_order
from pcc.reading.tables.table import Table
from pcc.solver.arrays import Floats, Ints
from pcc.solver.sweeps import count_sweeps
from pcc.words import count

SENTINEL = r"-?9{2,}(\.9+)?|-9(\.9+)?|-999\.25|-?3276[78]|65535|-?[\d.]+e\+(3\d|\d{3})"
MOST_SEARCHED, MOST_PAIRED, SEARCHED_ROWS = 30, 4, 20_000  # columns and rows, to bound the work
FEWEST_IN_SERIES = 3
MOST_REPEATS = 0.2  # the share of a series' rows that may repeat an x
LEAST_OVERLAP = 0.3  # of x's range, which stacked series span and a measurement's levels do not
FEWEST_ACROSS = 5  # columns of numbers that could be one series' readings
MOST_NAMED, MOST_PASSED_OVER, MOST_SENTINELS, MOST_SWEEPS_OFFERED = 8, 2, 3, 2


def on_columns(columns: Columns, choice: ColumnChoice, x: NDArray[Any]) -> Iterator[Note]:
    """`x` is that of the rows that have values."""
    table, options = columns.table, columns.options
    yield from on_x(columns, choice, x)
    if options.x is None:
        yield from _unused_dates(table, choice)
        # Once f is named, a column between x and f was not passed over for it.
        last_chosen = choice.x if options.f is not None and isinstance(choice.x, int) else choice.f
        stop = table.width if choice.x == ROW else last_chosen
        yield from _passed_over(table, stop, [*choice.date, *choice.by])
    if options.f is None:
        yield from _other_columns(table, choice)
    if choice.sigma is None:
        yield from _error_bars(table, choice)


def on_x(columns: Columns, choice: ColumnChoice, x: NDArray[Any]) -> list[Note]:
    """What an x that is huge, repeats or is out of order may mean."""
    table, options, fault = columns.table, columns.options, fault_as_x(x)
    notes = [*_stacking(columns, choice, x, fault), *_sweeps(choice, x)]
    is_default = options.x is None and isinstance(choice.x, int)
    if is_default and fault and not (options.by or table.is_transposed):
        notes = notes or _likelier_x(columns, choice, fault)
        if len(choice.others) >= FEWEST_ACROSS and table.is_text[0]:
            text = "Each row may be a series. If so, read across."
            notes.append(Note(text, actions={"Read across": {"across": True}}))
    return _unix_times(table, choice, x) + notes


def _unix_times(table: Table, choice: ColumnChoice, x: NDArray[Any]) -> list[Note]:
    name = table.names[choice.x] if isinstance(choice.x, int) else ""
    is_named = x.dtype.kind != "M" and len(x) and re.search(UNIX_NAME, name)
    if not (is_named and could_be_unix(x.min(), x.max())):
        return []
    text = f"“{name}” looks like Unix time, counted from 1970. Set unix to read it as dates."
    return [Note(text, actions={"Read as Unix time": {"unix": True}})]


def _sweeps(choice: ColumnChoice, x: NDArray[Any]) -> list[Note]:
    if choice.by_sweep or x.dtype.kind == "M" or not (sweeps := count_sweeps(np.asarray(x, float))):
        return []
    text = (
        f"x turns back or holds still, and makes {count(sweeps, 'sweep')}. Split the rows by "
        "sweep, or they are averaged at each x."
    )
    by = {"by": [*choice.by, SWEEP], "x": choice.x if choice.x != DATE else None, "f": choice.f}
    offered = [] if choice.by else range(1, min(sweeps, MOST_SWEEPS_OFFERED) + 1)
    actions = {f"Take sweep {n}": by | {"series": f"{SWEEP} {n}"} for n in offered}
    return [Note(text, actions=actions | ({"Take all sweeps": by} if sweeps > 1 else {}))]


def _likelier_x(columns: Columns, choice: ColumnChoice, fault: str) -> list[Note]:
    table = columns.table
    note = f"x, “{table.names[int(choice.x)]}”, {fault}. If it is the wrong column, try "
    for column in table.usable[:MOST_SEARCHED]:
        is_candidate = column != choice.x and table.names[column] != "rownames"
        if is_candidate and is_ordered(columns, column, strictly=True):
            name = f"“{table.names[column]}”"
            use = {f"Use {name} as x": {"x": column, "f": None}}
            return [Note(f"{note}{name}, and check f.", actions=use)]
    # Replicates repeat x too, and then there is no better column to suggest.
    are_replicates = fault == REPEATS and is_ordered(columns, int(choice.x))
    return [] if are_replicates else [Note(f"{note}the row number, and check f.")]


def _stacking(
    columns: Columns, choice: ColumnChoice, x_values: NDArray[Any], fault: str
) -> list[Note]:
    """The column, or the two, within each of whose groups x is in order."""
    table = columns.table
    is_paired = (x_values[1:] == x_values[:-1]).sum() >= len(x_values) / FEWEST_IN_SERIES
    if table.is_transposed or choice.x == ROW or not (is_paired or fault):
        return []
    rows = table.rows[:SEARCHED_ROWS]
    labels = {}
    for column in sorted(
        range(min(table.width, MOST_SEARCHED)), key=lambda c: not table.is_text[c]
    ):
        codes = np.asarray(table.cells(column, rows).dictionary_encode().indices, np.int64)
        if 0 < codes.max() < len(rows) / FEWEST_IN_SERIES and column not in choice.date:
            labels[column] = codes
    given = [column for column in choice.by if column in labels]
    # If the names are numbers and come first, they were taken for x, and x for f.
    xs = [choice.x, choice.f] if choice.others and choice.x in labels else [choice.x]
    xs.sort(key=lambda x: -labels[int(x)].max() if x in labels else -np.inf)  # x has more values
    for x in xs if labels else []:
        values = (
            dates_from(columns, choice.date, rows)
            if x == DATE
            else columns.values(int(x), rows=rows)[0]
        )
        names = [
            column for column in labels if column != x and (column != choice.f or choice.others)
        ]
        for more in ((), *combinations(names, 1), *combinations(names[:MOST_PAIRED], 2)):
            by = list(dict.fromkeys([*given, *more]))
            if not by:
                continue
            groups = np.unique([labels[c] for c in by], axis=1, return_inverse=True)[1].ravel()
            is_worded = all(table.is_text[column] for column in more)
            if _is_each_in_order(values, groups) and (is_worded or _are_stacked(values, groups)):
                named = quoted([table.names[column] for column in by])
                note = (
                    f"The rows seem to hold several series, named by {named}. Split them by "
                    "that, or they are fitted as one."
                )
                return [Note(note, actions={f"Split by {named}": {"by": by}})] if more else []
    return []


def _is_each_in_order(x: NDArray[Any], groups: Ints) -> bool:
    rows = pd.DataFrame({"x": x, "group": groups}).dropna().sort_values("group", kind="stable")
    is_few = len(rows) >= FEWEST_IN_SERIES * rows.group.nunique() > 0
    is_distinct = rows.duplicated().mean() < MOST_REPEATS
    x, groups = rows.x.to_numpy(), rows.group.to_numpy()
    return bool(is_few and is_distinct and is_in_order(x, strictly=True, groups=groups))


def _are_stacked(x: NDArray[Any], groups: Ints) -> bool:
    """Numbers name series if those overlap in x, and come in blocks or in equal numbers."""
    ranks = pd.Series(x).rank(pct=True).groupby(groups)
    spans = ranks.max() - ranks.min()
    sizes = np.bincount(groups)
    is_laid_out = (
        np.count_nonzero(np.diff(groups)) < len(sizes) or sizes.min() > NEARLY_ALL * sizes.max()
    )
    return bool(is_laid_out and spans.median() > LEAST_OVERLAP and spans.sum() > 1)


def _unused_dates(table: Table, choice: ColumnChoice) -> list[Note]:
    dates = np.flatnonzero(table.date_share > NEARLY_ALL).tolist()
    if not dates or choice.x in dates or {*dates} & {*choice.by} or table.is_transposed:
        return []
    name = f"“{table.names[dates[0]]}”"
    use = {f"Use {name} as x": {"x": dates[0]}}
    return [Note(f"{name} holds dates, and could be x.", actions=use)]


def _passed_over(table: Table, stop: int, used: list[int]) -> list[Note]:
    """The first columns that might have been meant, but have too few values."""
    advice, usable = list[Note](), {*table.usable, *used}
    for column, name in enumerate(table.given_names[:stop]):
        if name and column not in usable and len(advice) < MOST_PASSED_OVER:
            cell = next(filter(None, table.cells(column, table.sample).to_pylist()), "")
            if not cell or re.search(r"^\W?\d|\d{4}$", cell):
                start = cell[:LONGEST_QUOTED]
                like = f"too few of its cells are numbers or dates. It starts with “{start}”"
                advice.append(Note(f"“{name}” was passed over: {like if cell else 'it is empty'}."))
    return advice


def _other_columns(table: Table, choice: ColumnChoice) -> list[Note]:
    sparse = {c for c in table.sparse if table.given_names[c] and not table.is_time[c]}
    others = sorted({*choice.others, *sparse} - {choice.x, choice.f, choice.sigma, *choice.by})
    names = [table.names[column] for column in others]
    actions = {}
    if re.search(CONDITION_NAME, table.names[choice.f]):
        readings = [c for c in choice.others if not re.search(CONDITION_NAME, table.names[c])]
        actions = {f"Use “{table.names[c]}” as f": {"f": c} for c in readings[:1]}
    text = f"Other {table.column_word}s of numbers: {quoted(names, MOST_NAMED)}."
    return [Note(text, NoteKind.ALSO_IN_FILE, actions)] if others and not choice.is_own else []


def _error_bars(table: Table, choice: ColumnChoice) -> list[Note]:
    named = [c for c in choice.others if re.search(ERROR_NAME, table.names[c])]
    if not named or table.is_transposed:
        return []
    # The nearest one, and after f sooner than before it.
    column = min(named, key=lambda c: (c < choice.f, abs(c - choice.f)))
    name = f"“{table.names[column]}”"
    note = f"{name} is named like a column of error bars. The estimate can take it as sigma."
    return [Note(note, actions={f"Use {name} as error bars": {"sigma": column}})]


def on_sentinels(name: str, values: NDArray[Any], options: Options) -> Iterator[Note]:
    for value in _sentinels(values) if values.dtype.kind == "f" else ():
        codes = [*options.missing, f"{value!r}".removesuffix(".0")]
        yield Note(
            f"“{name}” has {value:.10g}, far from its other values. If that stands for a missing "
            "value, mark it as missing: it would decide the whole fit.",
            actions={f"Mark {value:.10g} as missing": {"missing": codes}},
        )


def _sentinels(values: Floats) -> list[float]:
    """Values that look like a code for "missing", and lie well beyond all the others."""
    found: list[float] = []
    rest = values[~holes] if (holes := np.isnan(values)).any() else values
    for _ in range(MOST_SENTINELS if len(rest) else 0):
        ends = [end for end in {rest.min(), rest.max()} if re.fullmatch(SENTINEL, f"{end:.10g}")]
        if not ends or len(others := rest[~np.isin(rest, ends)]) < 2:
            break
        found, rest = found + ends, others
    if not found:
        return []
    least, greatest = rest.min(), rest.max()
    margin = greatest / 2 - least / 2
    return sorted(float(v) for v in found if not least - margin <= v <= greatest + margin)
