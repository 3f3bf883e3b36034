"""Notes on a reading that may not be the one meant, with the options that would change it."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import combinations, islice

import numpy as np
import pandas as pd

from pcc.reading.cells.epochs import could_be_unix
from pcc.reading.cells.kinds import NEARLY_ALL
from pcc.reading.cells.numbers import NEARLY_IN_ORDER
from pcc.reading.choice import ColumnChoice
from pcc.reading.traits import REPEATS, SEARCHED_ROWS, fault_as_x, is_ordered
from pcc.reading.columns import Columns
from pcc.reading.date_parts import MOST_SEARCHED
from pcc.reading.grid import Values
from pcc.reading.names import CONDITION_NAME, ERROR_NAME, UNIX_NAME, X_NAME, Key
from pcc.reading.notes import LONGEST_QUOTED, READ_ACROSS, Actions, Note, NoteKind, quoted
from pcc.reading.options import DATE, ROW, SWEEP, Options
from pcc.reading.tables.table import Table
from pcc.solver.arrays import Ints
from pcc.solver.sweeps import count_sweeps
from pcc.words import count, sentence, wording

SENTINEL = r"-?9{2,}(\.9+)?|-9(\.9+)?|-999\.25|-?3276[78]|65535|-?[\d.]+e\+(3\d|\d{3})"
MOST_PAIRED = 4  # columns, to bound the work
NUMBERED_REPLICATE = r"(?i)(^|[^a-z])(rep(l|licate|eat)?|trial)[\W_]*(\d+|[a-z])$"
FEWEST_IN_SERIES = 3
MOST_REPEATS = 0.2  # the share of a series' rows that may repeat an x
LEAST_OVERLAP = 0.3  # of x's range, which stacked series span and a measurement's levels do not
FEWEST_ACROSS = 5  # columns of numbers that could be one series' readings
MOST_NAMED, MOST_PASSED_OVER, MOST_SENTINELS, MOST_SWEEPS_OFFERED = 8, 2, 3, 2
say = partial(sentence, wording(__file__))


def on_choice(table: Table, choice: ColumnChoice, options: Options) -> Iterator[Note]:
    """The columns that might have been meant for x, for f or for the error bars."""
    if options.x is None:
        dates = np.flatnonzero(table.date_share > NEARLY_ALL).tolist()
        if dates and not {*dates} & {choice.x, *choice.by} and not table.is_transposed:
            name = table.quoted(dates[0])
            use: Actions = {f"Use {name} as x": {"x": dates[0]}}
            yield Note(f"{name} holds dates, and could be x.", use)
        yield from islice(_passed_over(table, choice, options), MOST_PASSED_OVER)

    for column, why in islice(choice.labels.items(), MOST_PASSED_OVER):
        yield Note(f"{table.quoted(column)} was passed over: {why}.")
    yield from _on_replicates(table, choice, options)

    sparse = {c for c in table.sparse if table.given_names[c] and not table.is_time[c]}
    others = sorted({*choice.others, *sparse} - {choice.x, choice.f, choice.sigma, *choice.by})
    if others and options.f is None and not choice.is_own:
        names = quoted([table.names[column] for column in others], MOST_NAMED)
        likely = [choice.f, *(column for column in choice.others if column not in choice.labels)]
        best = next((c for c in likely if not re.search(CONDITION_NAME, table.names[c])), choice.f)
        use = {f"Use {table.quoted(best)} as f": {"f": best}} if best != choice.f else {}
        yield Note(f"Other {table.column_word}s of numbers: {names}.", use, NoteKind.REMARK)

    errors = [c for c in choice.others if re.search(ERROR_NAME, table.names[c])]
    if errors and choice.sigma is None and not table.is_transposed:
        # The nearest one, and after f sooner than before it.
        name = table.quoted(column := min(errors, key=lambda c: (c < choice.f, abs(c - choice.f))))
        yield Note(say("error bars", name=name), {f"Use {name} as error bars": {"sigma": column}})


def _on_replicates(table: Table, choice: ColumnChoice, options: Options) -> Iterator[Note]:
    """Columns that are named as f is, but for a replicate's number."""

    def stem(column: int) -> str | None:
        number = re.search(NUMBERED_REPLICATE, table.names[column])
        return number and table.names[column][: number.start(4)]

    if options.f is None and stem(choice.f):
        alike = [choice.f, *(c for c in choice.others if stem(c) == stem(choice.f))]
        if len(alike) > 1:
            names = table.quoted(*alike)
            text = f"{names} are named like replicates. Give them all as f to pool them."
            yield Note(text, {"Pool the replicates": {"f": alike}})


def on_header(table: Table, choice: ColumnChoice, f: Values) -> Iterator[Note]:
    """A name that is a number like those under it may be the first of them, beside a word for x."""
    name = table.given_names[choice.f]
    x_name = table.given_names[choice.x] if isinstance(choice.x, int) else ""
    is_x_a_word = x_name and not table.is_transposed and not re.search(X_NAME, x_name)
    if is_x_a_word and re.fullmatch(r"-?\d+([.,]\d+)?", name):
        least, greatest = np.nanmin(f), np.nanmax(f)
        margin = greatest / 2 - least / 2
        if least - margin <= float(name.replace(",", ".")) <= greatest + margin:
            yield Note(f"“{name}” was taken for the name of f, but its row may be data.")


def _passed_over(table: Table, choice: ColumnChoice, options: Options) -> Iterator[Note]:
    """Those with too few values. Once f is named, one after x was not passed over for it."""
    last_chosen = choice.x if options.f is not None and isinstance(choice.x, int) else choice.f
    used = {*table.usable, *choice.date, *choice.by}
    for column, name in enumerate(table.given_names[: None if choice.x == ROW else last_chosen]):
        if name and column not in used:
            cell = next(filter(None, table.cells(column, table.sample).to_pylist()), "")
            if not cell or re.search(r"^\W?\d|\d{4}$", cell):
                like = "too few of its cells are numbers or dates. It starts with"
                why = f"{like} “{cell[:LONGEST_QUOTED]}”" if cell else "it is empty"
                yield Note(f"“{name}” was passed over: {why}.")


def on_x(columns: Columns, choice: ColumnChoice, x: Values) -> Iterator[Note]:
    """What an x that is huge, repeats or is out of order may mean."""
    table, options, fault = columns.table, columns.options, fault_as_x(x)
    name = table.names[choice.x] if isinstance(choice.x, int) else ""
    if re.search(UNIX_NAME, name) and could_be_unix(x):
        yield Note(say("unix", name=name), {"Read as Unix time": {"unix": True}})
    is_paired = (x[1:] == x[:-1]).sum() >= len(x) / FEWEST_IN_SERIES
    could_be_stacked = (is_paired or fault) and not table.is_transposed and choice.x != ROW
    causes = [*(_stacking(columns, choice) if could_be_stacked else []), *_sweeps(choice, x)]
    yield from causes
    if name and fault and options.x is None and not (options.by or table.is_transposed):
        if not causes:
            yield from _likelier_x(columns, int(choice.x), fault)
        if len(choice.others) >= FEWEST_ACROSS and table.is_text[0]:
            yield Note("Each row may be a series. If so, read across.", READ_ACROSS)


def _sweeps(choice: ColumnChoice, x: Values) -> list[Note]:
    if choice.by_sweep or x.dtype.kind == "M" or not (sweeps := count_sweeps(np.asarray(x, float))):
        return []
    text = say("sweeps", sweeps=count(sweeps, "sweep"))
    f = [choice.f, *choice.replicates] if choice.replicates else choice.f
    by = {"by": [*choice.by, SWEEP], "x": choice.x if choice.x != DATE else None, "f": f}
    offered = [] if choice.by else range(1, min(sweeps, MOST_SWEEPS_OFFERED) + 1)
    actions = {f"Take sweep {n}": by | {"series": f"{SWEEP} {n}"} for n in offered}
    return [Note(text, actions | ({"Take all sweeps": by} if sweeps > 1 else {}))]


def _likelier_x(columns: Columns, x: int, fault: str) -> list[Note]:
    table = columns.table
    note = f"x, {table.quoted(x)}, {fault}. If it is the wrong column, try"
    for column in table.usable[:MOST_SEARCHED]:
        is_candidate = column != x and table.names[column] != "rownames"
        if is_candidate and is_ordered(columns, column, strictly=True):
            name = table.quoted(column)
            use = {f"Use {name} as x": {"x": column, "f": None}}
            return [Note(f"{note} {name}, and check f.", use)]
    # Replicates repeat x too, and then there is no better column to suggest.
    are_replicates = fault == REPEATS and is_ordered(columns, x)
    return [] if are_replicates else [Note(f"{note} the row number, and check f.")]


def _stacking(columns: Columns, choice: ColumnChoice) -> list[Note]:
    """The column, or the two, within each of whose groups x is in order."""
    table, rows = columns.table, columns.table.rows[:SEARCHED_ROWS]
    labels: dict[Key, Ints] = {}
    for column in np.argsort(~table.is_text[:MOST_SEARCHED], kind="stable").tolist():  # words first
        codes = np.asarray(table.cells(column, rows).dictionary_encode().indices, np.int64)
        if 0 < codes.max() < len(rows) / FEWEST_IN_SERIES and column not in choice.date:
            labels[column] = codes
    given = [column for column in choice.by if column in labels]
    # If the names are numbers and come first, they were taken for x, and x for f.
    following = next(iter(choice.labels), choice.f)
    xs = [choice.x, following] if choice.others and choice.x in labels else [choice.x]
    xs.sort(key=lambda x: -labels[x].max() if x in labels else -np.inf)  # x has more values
    for x in xs if labels else []:
        values = columns.values(x, rows=rows)[0]
        names = [int(c) for c in labels if c != x and (c != choice.f or choice.others)]
        for more in ((), *combinations(names, 1), *combinations(names[:MOST_PAIRED], 2)):
            if not (by := list(dict.fromkeys([*given, *more]))):
                continue
            groups = np.unique([labels[c] for c in by], axis=1, return_inverse=True)[1].ravel()
            if _are_series(values, groups, bool(table.is_text[list(more)].all())):
                note = say("stacked", names=table.quoted(*by))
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


def on_sentinels(name: str, values: Values, options: Options) -> Iterator[Note]:
    """Values that look like a code for "missing", and lie well beyond all the others."""
    if values.dtype.kind != "f" or (holes := np.isnan(values)).all():
        return
    found, rest = list[float](), values[~holes] if holes.any() else values
    for _ in range(MOST_SENTINELS):
        ends = [end for end in {rest.min(), rest.max()} if re.fullmatch(SENTINEL, f"{end:.10g}")]
        if not ends or len(others := rest[~np.isin(rest, ends)]) < 2:
            break
        found, rest = found + ends, others
    for value in sorted(map(float, found)):
        margin = rest.max() / 2 - rest.min() / 2
        if not rest.min() - margin <= value <= rest.max() + margin:
            codes = [*options.missing, f"{value!r}".removesuffix(".0")]
            mark = {f"Mark {value:.10g} as missing": {"missing": codes}}
            yield Note(say("sentinel", name=name, value=value), mark)
