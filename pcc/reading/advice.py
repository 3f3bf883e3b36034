"""Notes on a reading that may not be the one meant, with the options that would change it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import combinations
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from pcc.reading.cells.kinds import Kind
from pcc.reading.choice import DATE, REPEATS, Choice, fault_as_x, is_ordered
from pcc.reading.columns import Columns
from pcc.reading.date_parts import dates_from
from pcc.reading.names import CONDITION_NAME, ERROR_NAME, quoted
from pcc.reading.options import ROW, Options
from pcc.reading.tables.table import Table
from pcc.solver.arrays import Floats

SENTINEL = r"-?9{2,}(\.9+)?|-9(\.9+)?|-999\.25|-?3276[78]|65535|-?[\d.]+e\+(3\d|\d{3})"
MOST_SEARCHED, FEWEST_IN_SERIES = 30, 3


@dataclass(frozen=True)
class Advice:
    note: str
    action: str = ""  # the words on a button
    options: dict[str, Any] = field(default_factory=dict)


def on_columns(
    columns: Columns, choice: Choice, options: Options, x: NDArray[Any]
) -> Iterator[Advice]:
    """`x` is that of the rows that have values."""
    table = columns.table
    yield from on_x(columns, choice, options, x)
    if options.x is None:
        yield from _unused_dates(table, choice)
        # Once f is named, a column between x and f was not passed over for it.
        last_chosen = choice.x if options.f is not None and isinstance(choice.x, int) else choice.f
        stop = table.width if choice.x == ROW else last_chosen
        yield from _passed_over(table, stop, choice.date + choice.by)
    if options.f is None and choice.others:
        yield _other_columns(table, choice)
    if choice.sigma is None:
        yield from _error_bars(table, choice)


def on_x(columns: Columns, choice: Choice, options: Options, x: NDArray[Any]) -> list[Advice]:
    """What an x that repeats or is out of order may mean."""
    if stacked := _stacking(columns, choice, x):
        return [stacked]
    is_default = options.x is None and isinstance(choice.x, int)
    if is_default and not (choice.by or columns.table.is_turned) and (fault := fault_as_x(x)):
        return _likelier_x(columns, choice, fault)
    return []


def _likelier_x(columns: Columns, choice: Choice, fault: str) -> list[Advice]:
    table = columns.table
    note = f"x, “{table.names[int(choice.x)]}”, {fault}. If it is the wrong column, try "
    for column in table.usable()[:MOST_SEARCHED]:
        is_candidate = column != choice.x and table.names[column] != "rownames"
        if is_candidate and is_ordered(columns, column, strictly=True):
            name = f"“{table.names[column]}”"
            return [
                Advice(f"{note}{name}, and check f.", f"Use {name} as x", {"x": column, "f": None})
            ]
    if len(choice.others) > 4 and table.share(Kind.TEXT)[0] > 0.5:
        return [
            Advice(
                f"{note}reading across: each row may be a series.", "Read across", {"across": True}
            )
        ]
    # Replicates repeat x too, and then there is no better column to suggest.
    are_replicates = fault == REPEATS and is_ordered(columns, int(choice.x))
    return [] if are_replicates else [Advice(f"{note}the row number, and check f.")]


def _stacking(columns: Columns, choice: Choice, x_values: NDArray[Any]) -> Advice | None:
    """The column, or the two, within each of whose groups x is in order."""
    table = columns.table
    is_paired = (x_values[1:] == x_values[:-1]).sum() >= len(x_values) / 3
    if table.is_turned or choice.x == ROW or not (is_paired or fault_as_x(x_values)):
        return None
    rows = table.rows[:20_000]
    labels = {}
    for column in sorted(
        range(min(table.width, MOST_SEARCHED)), key=lambda c: table.share(Kind.TEXT)[c] < 0.5
    ):
        codes = np.asarray(table.grid.take(rows, column).dictionary_encode().indices, np.int64)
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
        for more in ((), *combinations(names, 1), *combinations(names[:4], 2)):
            by = list(dict.fromkeys([*given, *more]))
            if by and _is_each_in_order(values, np.column_stack([labels[c] for c in by])):
                named = quoted([table.names[column] for column in by])
                note = (
                    f"The rows seem to hold several series, named by {named}. Split them by "
                    "that, or they are fitted as one."
                )
                return Advice(note, f"Split by {named}", {"by": by}) if more else None
    return None


def _is_each_in_order(x: NDArray[Any], labels: Any) -> bool:
    known, groups = ~pd.isna(x), np.unique(labels, axis=0, return_inverse=True)[1].ravel()
    order = np.argsort(groups[known], kind="stable")
    x, is_within = x[known][order], np.diff(groups[known][order]) == 0
    rises, falls = (x[1:] > x[:-1])[is_within], (x[1:] < x[:-1])[is_within]
    is_few = len(x) > 1 and is_within.mean() >= 1 - 1 / FEWEST_IN_SERIES
    repeats = pd.DataFrame({"x": x, "group": groups[known][order]}).duplicated().mean()
    return bool(is_few and repeats < 0.2 and max(rises.mean(), falls.mean()) > 0.95)


def _unused_dates(table: Table, choice: Choice) -> list[Advice]:
    dates = np.flatnonzero(table.share(Kind.DATE) > 0.9).tolist()
    if not dates or choice.x in dates or {*dates} & {*choice.by} or table.is_turned:
        return []
    name = f"“{table.names[dates[0]]}”"
    return [Advice(f"{name} holds dates, and could be x.", f"Use {name} as x", {"x": dates[0]})]


def _passed_over(table: Table, stop: int, used: list[int]) -> list[Advice]:
    """The first columns that might have been meant, but have too few values."""
    advice, usable = list[Advice](), {*table.usable(), *used}
    for column, name in enumerate(table.given_names[:stop]):
        if name and column not in usable and len(advice) < 2:
            cell = next(filter(None, table.grid.take(table.sample, column).to_pylist()), "")
            if not cell or re.search(r"^\W?\d|\d{4}$", cell):
                like = f"too few of its cells are numbers or dates. It starts with “{cell[:40]}”"
                advice.append(
                    Advice(f"“{name}” was passed over: {like if cell else 'it is empty'}.")
                )
    return advice


def _other_columns(table: Table, choice: Choice) -> Advice:
    note = (
        f"Other {table.column_word}s of numbers: "
        f"{quoted([table.names[c] for c in choice.others], 8)}."
    )
    if re.search(CONDITION_NAME, table.names[choice.f]):
        for column in choice.others:
            if not re.search(CONDITION_NAME, name := table.names[column]):
                return Advice(note, f"Use “{name}” as f", {"f": column})
    return Advice(note)


def _error_bars(table: Table, choice: Choice) -> list[Advice]:
    named = [c for c in choice.others if re.search(ERROR_NAME, table.names[c])]
    if not named or table.is_turned:
        return []
    # The nearest one, and after f sooner than before it.
    column = min(named, key=lambda c: (c < choice.f, abs(c - choice.f)))
    name = f"“{table.names[column]}”"
    note = f"{name} is named like a column of error bars. The estimate can take it as sigma."
    return [Advice(note, f"Use {name} as error bars", {"sigma": column})]


def on_sentinels(name: str, values: NDArray[Any], options: Options) -> Iterator[Advice]:
    for value in _sentinels(values) if values.dtype.kind == "f" else ():
        yield Advice(
            f"“{name}” has {value:.10g}, far from its other values. If that stands for a missing "
            "value, mark it as missing: it would decide the whole fit.",
            f"Mark {value:.10g} as missing",
            {"missing": [*options.spelling.missing, f"{value!r}".removesuffix(".0")]},
        )


def _sentinels(values: Floats) -> list[float]:
    """Values that look like a code for "missing", and lie well beyond all the others."""
    found: list[float] = []
    rest = values[~np.isnan(values)]
    for _ in range(3 if len(rest) else 0):
        ends = [end for end in {rest.min(), rest.max()} if re.fullmatch(SENTINEL, f"{end:.10g}")]
        if not ends or len(others := rest[~np.isin(rest, ends)]) < 2:
            break
        found, rest = found + ends, others
    if not found:
        return []
    least, greatest = rest.min(), rest.max()
    margin = greatest / 2 - least / 2
    return sorted(float(v) for v in found if not least - margin <= v <= greatest + margin)
