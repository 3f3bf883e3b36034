"""A column of cells as numbers, and the one rule for whether values are in order."""

from contextlib import suppress

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from pcc.reading.cells.kinds import FLAG, GROUPS, WITH_UNIT, cast, matches, parts_of
from pcc.reading.grid import Cells, Values, buffers_of
from pcc.solver.arrays import Flags
from pcc.words import count

SIGN_PARTS = ("bracket", "sign", "late_sign", "last_sign")
NEARLY_TENFOLD = 0.9  # in powers of ten
EXACT_INTEGERS = 2**53  # Floats hold every whole number up to this.
PLAIN = r"^(-?\d+([.,]\d+)?(e-?\d+)?)?$"
MARKS = {".": "point", ",": "comma"}
NEARLY_IN_ORDER = 0.95  # A typing slip or a clock that is set back leaves a column in order.


def _suit(digits: Cells, mark: str) -> Flags:
    """Which cells make sense with this decimal mark."""
    other = "," if mark == "." else r"\."
    grouped = rf"[1-9]\d{{0,2}}(({other}\d{{2,3}})*{other}|({GROUPS}\d{{3}})*{GROUPS})\d{{3}}"
    return matches(digits, rf"^((\d+(\{mark}\d*)?|\{mark}\d+)([eEdD].*)?|{grouped}(\{mark}\d*)?)$")


def _unflagged(cells: Cells) -> Cells:
    return pc.replace_substring_regex(cells, rf"(\d\.?){FLAG}$", r"\1")


def holding(cells: Cells, mark: str) -> bool:
    """Has any cell this character? It is quick on a million of them."""
    edges, letters = buffers_of(cells)
    return bool((letters[edges[0] : edges[-1]] == ord(mark)).any())


def evident_mark(cells: Cells) -> tuple[str | None, str | None]:
    """The decimal mark that these cells prove, if any, and a cell that could have either."""
    digits = pc.ascii_ltrim(cells, "-")
    if not matches(cells, PLAIN).all():  # The full pattern takes milliseconds to compile.
        digits = parts_of(_unflagged(cells), WITH_UNIT)["digits"]
    point, comma = _suit(digits, "."), _suit(digits, ",")
    doubtful = cells.filter(point & comma & matches(digits, "[.,]"))
    balance = int(point.sum()) - int(comma.sum())
    mark = None if balance == 0 else "." if balance > 0 else ","
    return mark, doubtful[0].as_py() if len(doubtful) else None


def read_numbers(cells: Cells, mark: str) -> tuple[Values, list[str]]:
    """NaN for a cell that is no number. `mark` settles doubtful cells, like 1,234."""
    if mark == "." or not holding(cells, "."):
        plain = cells if mark == "." else pc.replace_substring(cells, ",", ".")
        with suppress(pa.ArrowInvalid):
            return as_floats(plain), []
        with suppress(pa.ArrowInvalid):
            return as_floats(pc.if_else(matches(plain, r"\d"), plain, None)), []

    unflagged, notes = _unflagged(cells), []
    if len(flagged := cells.filter(pc.not_equal(cells, unflagged))):
        notes.append(f"Kept {count(len(flagged), 'value')} with a flag, such as “{flagged[0]}”.")
    parts = parts_of(unflagged, WITH_UNIT)
    digits = parts["digits"]
    point, comma = _suit(digits, "."), _suit(digits, ",")
    is_point = point & (~comma | (mark == "."))
    no_commas, no_points = (pc.replace_substring(digits, thousands, "") for thousands in ",.")
    plain = pc.replace_substring_regex(pc.if_else(is_point, no_commas, no_points), GROUPS, "")
    is_grouped = np.array(pc.not_equal(plain, digits))
    for spelt, meant in ((",", "."), ("[dD]", "e"), ("[−–]", "-")):
        plain = pc.replace_substring_regex(plain, spelt, meant)

    readable = point | comma
    units = pc.binary_join_element_wise(parts["before"], parts["after"], "")
    # Only a unit that the column shares can be dropped: 5 mV beside 2 V is no plain 5.
    tally = pc.value_counts(units.filter(readable)).to_pylist()
    unit = max(tally, key=lambda each: (each["counts"], each["values"]))["values"] if tally else ""
    # A letter on some cells alone may be a multiplier, as in 900 and 1.2k.
    bare = matches(digits, "^0$") if unit in ("k", "K", "M", "m", "u", "n") else True
    readable &= np.array(pc.equal(units, unit)) | np.array(pc.equal(units, "")) & bare
    signs = pc.binary_join_element_wise(*(parts[name] for name in SIGN_PARTS), "")
    minus = pc.if_else(matches(signs, r"[-−–]|\(\)"), "-", "")
    values = as_floats(pc.if_else(readable, pc.binary_join_element_wise(minus, plain, ""), None))

    if unit:
        notes.append(f"“{unit}” was taken for the unit, and dropped.")
    if len(places := np.flatnonzero(is_grouped & readable)):
        cell = cells[places[0]].as_py()
        notes.append(f"“{cell}” was read as {values[places[0]]:.15g}, with thousands separators.")
        sizes = np.abs(values[places].astype(float))
        if cell.count(".") > 1 and (np.abs(np.diff(np.log10(sizes))) > NEARLY_TENFOLD).any():
            notes[-1] += " Its size jumps tenfold: a spreadsheet may have lost the decimal mark."
    if (readable & point & ~comma).any() and (readable & comma & ~point).any():
        notes.append(
            "Some cells have a decimal point and some a decimal comma; each keeps its own."
        )
    return values, notes


def as_floats(cells: Cells) -> Values:
    values: Values = cast(cells, pa.float64())
    finite = np.isfinite(values)
    values[~finite] = np.nan
    if max(np.fmax.reduce(values, initial=0), -np.fmin.reduce(values, initial=0)) > EXACT_INTEGERS:
        # Floats would blur whole numbers this large, such as times in nanoseconds.
        with suppress(pa.ArrowInvalid):
            whole = np.array(cells.cast(pa.int64()).fill_null(0))
            return whole if finite.all() else np.where(finite, whole.astype(object), np.nan)
    return values


def is_in_order(values: Values, least: float = NEARLY_IN_ORDER, strictly: bool = False) -> bool:
    """Does more than the share `least` of the steps, or every step, go one way?

    Holes are passed over, and so are repeats unless `strictly`.
    """
    known = values[~holes] if (holes := pd.isna(values)).any() else values
    rises, falls = map(np.count_nonzero, (known[1:] > known[:-1], known[1:] < known[:-1]))
    one_way, steps = max(rises, falls), len(known) - 1 if strictly else rises + falls
    return bool(one_way and (one_way == steps or one_way > least * steps))
