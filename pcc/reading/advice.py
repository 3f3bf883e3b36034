"""Notes on a reading that may not be the one meant, with the options that would change it."""

import re
from collections.abc import Iterator
from itertools import combinations, islice

import numpy as np
import pandas as pd

from pcc.reading.cells.dates import could_be_unix
from pcc.reading.cells.kinds import NEARLY_ALL
from pcc.reading.cells.numbers import NEARLY_IN_ORDER
from pcc.reading.choice import REPEATS, ColumnChoice, fault_as_x, is_ordered
from pcc.reading.columns import Columns
from pcc.reading.grid import Values
from pcc.reading.names import CONDITION_NAME, ERROR_NAME, UNIX_NAME, Key
from pcc.reading.notes import LONGEST_QUOTED, READ_ACROSS, Actions, Note, NoteKind, quoted
from pcc.reading.options import DATE, ROW, SWEEP, Options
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


def on_columns(columns: Columns, choice: ColumnChoice, x: Values) -> Iterator[Note]:
    """`x` is that of the rows that have values."""
    table, options = columns.table, columns.options
    yield from on_x(columns, choice, x)
    if options.x is None:
        yield from _unused_dates(table, choice)
        # Once f is named, a column between x and f was not passed over for it.
        last_chosen = choice.x if options.f is not None and isinstance(choice.x, int) else choice.f
        stop = table.width if choice.x == ROW else last_chosen
        passed_over = _passed_over(table, stop, {*table.usable, *choice.date, *choice.by})
        yield from islice(passed_over, MOST_PASSED_OVER)
    if options.f is None and not choice.is_own:
        yield from _other_columns(table, choice)
    if choice.sigma is None and not table.is_transposed:
        yield from _error_bars(table, choice)


def on_x(columns: Columns, choice: ColumnChoice, x: Values) -> Iterator[Note]:
    """What an x that is huge, repeats or is out of order may mean."""
    table, options, fault = columns.table, columns.options, fault_as_x(x)
    name = table.names[choice.x] if isinstance(choice.x, int) else ""
    if re.search(UNIX_NAME, name) and could_be_unix(x):
        text = f"“{name}” looks like Unix time, counted from 1970. Set unix to read it as dates."
        yield Note(text, {"Read as Unix time": {"unix": True}})
    is_paired = (x[1:] == x[:-1]).sum() >= len(x) / FEWEST_IN_SERIES
    could_be_stacked = (is_paired or fault) and not table.is_transposed and choice.x != ROW
    causes = [*(_stacking(columns, choice) if could_be_stacked else []), *_sweeps(choice, x)]
    yield from causes
    if name and fault and options.x is None and not (options.by or table.is_transposed):
        if not causes:
            yield from _likelier_x(columns, int(choice.x), fault)
        if len(choice.others) >= FEWEST_ACROSS and table.is_text[0]:
            yield Note("Each row may be a series. If so, read across.", READ_ACROSS)


def _use(table: Table, column: int, role: str, **more: None) -> Actions:
    return {f"Use {table.quoted(column)} as {role}": {role: column, **more}}


def _sweeps(choice: ColumnChoice, x: Values) -> list[Note]:
    if choice.by_sweep or x.dtype.kind == "M" or not (sweeps := count_sweeps(np.asarray(x, float))):
        return []
    text = (
        f"x turns back or holds still, and makes {count(sweeps, 'sweep')}. Split the rows by "
        "sweep, or they are averaged at each x."
    )
    by = {"by": [*choice.by, SWEEP], "x": choice.x if choice.x != DATE else None, "f": choice.f}
    offered = [] if choice.by else range(1, min(sweeps, MOST_SWEEPS_OFFERED) + 1)
    actions = {f"Take sweep {n}": by | {"series": f"{SWEEP} {n}"} for n in offered}
    return [Note(text, actions | ({"Take all sweeps": by} if sweeps > 1 else {}))]


def _likelier_x(columns: Columns, x: int, fault: str) -> list[Note]:
    table = columns.table
    note = f"x, {table.quoted(x)}, {fault}. If it is the wrong column, try"
    for column in table.usable[:MOST_SEARCHED]:
        is_candidate = column != x and table.names[column] != "rownames"
        if is_candidate and is_ordered(columns, column, strictly=True):
            use = _use(table, column, "x", f=None)
            return [Note(f"{note} {table.quoted(column)}, and check f.", use)]
    # Replicates repeat x too, and then there is no better column to suggest.
    are_replicates = fault == REPEATS and is_ordered(columns, x)
    return [] if are_replicates else [Note(f"{note} the row number, and check f.")]


def _stacking(columns: Columns, choice: ColumnChoice) -> list[Note]:
    """The column, or the two, within each of whose groups x is in order."""
    table, rows = columns.table, columns.table.rows[:SEARCHED_ROWS]
    labels: dict[Key, Ints] = {}
    words_first = np.argsort(~table.is_text[:MOST_SEARCHED], kind="stable")
    for column in words_first.tolist():
        codes = np.asarray(table.cells(column, rows).dictionary_encode().indices, np.int64)
        if 0 < codes.max() < len(rows) / FEWEST_IN_SERIES and column not in choice.date:
            labels[column] = codes
    given = [column for column in choice.by if column in labels]
    # If the names are numbers and come first, they were taken for x, and x for f.
    xs = [choice.x, choice.f] if choice.others and choice.x in labels else [choice.x]
    xs.sort(key=lambda x: -labels[x].max() if x in labels else -np.inf)  # x has more values
    for x in xs if labels else []:
        values = columns.values(x, rows=rows)[0]
        names = [int(c) for c in labels if c != x and (c != choice.f or choice.others)]
        for more in ((), *combinations(names, 1), *combinations(names[:MOST_PAIRED], 2)):
            if not (by := list(dict.fromkeys([*given, *more]))):
                continue
            groups = np.unique([labels[c] for c in by], axis=1, return_inverse=True)[1].ravel()
            if _are_series(values, groups, bool(table.is_text[list(more)].all())):
                note = (
                    f"The rows seem to hold several series, named by {table.quoted(*by)}. Split "
                    "them by that, or they are fitted as one."
                )
                return [Note(note, {f"Split by {table.quoted(*by)}": {"by": by}})] if more else []
    return []


def _are_series(x: Values, groups: Ints, is_worded: bool) -> bool:
    """Is x in order within each group?

    Numbers name series only if those also overlap in x, and come in blocks or in equal numbers.
    """
    rows, sizes = pd.DataFrame({"x": x, "group": groups}).dropna(), np.bincount(groups)
    ranks = rows.x.rank(pct=True).groupby(rows.group)
    steps, spans = ranks.diff().dropna(), ranks.max() - ranks.min()
    is_few = len(rows) >= FEWEST_IN_SERIES * len(spans)
    is_each_ordered = max((steps > 0).mean(), (steps < 0).mean()) > NEARLY_IN_ORDER
    if not (is_few and is_each_ordered and rows.duplicated().mean() < MOST_REPEATS):
        return False
    in_blocks = np.count_nonzero(np.diff(groups)) < len(sizes)
    is_laid_out = in_blocks or sizes.min() > NEARLY_ALL * sizes.max()
    return bool(is_worded or (is_laid_out and spans.median() > LEAST_OVERLAP and spans.sum() > 1))


def _unused_dates(table: Table, choice: ColumnChoice) -> Iterator[Note]:
    dates = np.flatnonzero(table.date_share > NEARLY_ALL).tolist()
    if dates and not {*dates} & {choice.x, *choice.by} and not table.is_transposed:
        text = f"{table.quoted(dates[0])} holds dates, and could be x."
        yield Note(text, _use(table, dates[0], "x"))


def _passed_over(table: Table, stop: int, used: set[int]) -> Iterator[Note]:
    """The columns that might have been meant, but have too few values."""
    for column, name in enumerate(table.given_names[:stop]):
        if name and column not in used:
            cell = next(filter(None, table.cells(column, table.sample).to_pylist()), "")
            if not cell or re.search(r"^\W?\d|\d{4}$", cell):
                start = cell[:LONGEST_QUOTED]
                like = f"too few of its cells are numbers or dates. It starts with “{start}”"
                yield Note(f"“{name}” was passed over: {like if cell else 'it is empty'}.")


def _other_columns(table: Table, choice: ColumnChoice) -> Iterator[Note]:
    sparse = {c for c in table.sparse if table.given_names[c] and not table.is_time[c]}
    if others := {*choice.others, *sparse} - {choice.x, choice.f, choice.sigma, *choice.by}:
        names = quoted([table.names[column] for column in sorted(others)], MOST_NAMED)
        readings = [c for c in choice.others if not re.search(CONDITION_NAME, table.names[c])]
        is_condition = re.search(CONDITION_NAME, table.names[choice.f])
        use = _use(table, readings[0], "f") if is_condition and readings else {}
        yield Note(f"Other {table.column_word}s of numbers: {names}.", use, NoteKind.ALSO_IN_FILE)


def _error_bars(table: Table, choice: ColumnChoice) -> Iterator[Note]:
    if named := [c for c in choice.others if re.search(ERROR_NAME, table.names[c])]:
        # The nearest one, and after f sooner than before it.
        column = min(named, key=lambda c: (c < choice.f, abs(c - choice.f)))
        name = table.quoted(column)
        note = f"{name} is named like a column of error bars. The estimate can take it as sigma."
        yield Note(note, {f"Use {name} as error bars": {"sigma": column}})


def on_sentinels(name: str, values: Values, options: Options) -> Iterator[Note]:
    for value in _sentinels(values) if values.dtype.kind == "f" else ():
        codes = [*options.missing, f"{value!r}".removesuffix(".0")]
        yield Note(
            f"“{name}” has {value:.10g}, far from its other values. If that stands for a missing "
            "value, mark it as missing: it would decide the whole fit.",
            {f"Mark {value:.10g} as missing": {"missing": codes}},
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
