"""A column of cells as numbers, and the one rule for whether values are in order."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from pcc.reading.cells.kinds import FLAG, GROUPS, WITH_UNIT, cast, matches, parts_of
from pcc.reading.grid import Cells, Values, buffers_of
from pcc.solver.arrays import Flags, Floats
from pcc.words import count

SIGN_PARTS = ("bracket", "sign", "late_sign", "last_sign")
MULTIPLIERS = ("k", "K", "M", "m", "u", "n")
NEARLY_TENFOLD = 0.9  # in powers of ten
EXACT_INTEGERS = 2**53  # Floats hold every whole number up to this.
PLAIN = r"^(-?\d+([.,]\d+)?(e-?\d+)?)?$"
# In the wrong encoding, a space or a mark within a number looks like the start of a unit: 1Ê234.
GARBLED = r"\d[^\0-\x7f\pZ’][^\0-\x7f]*\d"
MARKS = {".": "point", ",": "comma"}
NEARLY_IN_ORDER = 0.95  # A typing slip or a clock that is set back leaves a column in order.


def read_numbers(cells: Cells, mark: str) -> tuple[Values, list[str]]:
    """NaN for a cell that is no number. `mark` settles doubtful cells, like 1,234."""
    values = _plain_numbers(cells, mark)
    if values is None:
        return _dressed_numbers(cells, mark)
    return values, []


def _plain_numbers(cells: Cells, mark: str) -> Values | None:
    """The quick way, if pyarrow can read every cell that has a digit."""
    if mark != ".":
        if holding(cells, "."):
            return None
        cells = pc.replace_substring(cells, ",", ".")
    with suppress(pa.ArrowInvalid):
        return as_floats(cells)
    with suppress(pa.ArrowInvalid):
        has_digit = matches(cells, r"\d")
        return as_floats(pc.if_else(has_digit, cells, None))
    return None


def _dressed_numbers(cells: Cells, mark: str) -> tuple[Values, list[str]]:
    """Numbers that may have flags, units, thousands separators or unusual signs."""
    unflagged = _unflagged(cells)
    parts = parts_of(unflagged, WITH_UNIT)
    digits = parts["digits"]
    suits_point = _suit(digits, ".")
    suits_comma = _suit(digits, ",")
    is_point = suits_point if mark == "." else suits_point & ~suits_comma
    ungrouped = _ungrouped(digits, is_point)

    is_readable = (suits_point | suits_comma) & ~matches(unflagged, GARBLED)
    unit, has_unit = _shared_unit(parts, is_readable)
    is_readable &= has_unit
    plain = _as_plain(ungrouped, parts)
    values = as_floats(pc.if_else(is_readable, plain, None))

    notes = []
    flagged = cells.filter(pc.not_equal(cells, unflagged))
    if len(flagged):
        notes.append(f"Kept {count(len(flagged), 'value')} with a flag, such as “{flagged[0]}”.")
    if unit:
        notes.append(f"“{unit}” was taken for the unit, and dropped.")
    is_grouped = is_readable & np.array(pc.not_equal(ungrouped, digits))
    notes += _on_thousands(cells.filter(is_grouped), values[is_grouped])
    return values, notes


def _unflagged(cells: Cells) -> Cells:
    return pc.replace_substring_regex(cells, rf"(\d\.?){FLAG}$", r"\1")


def _suit(digits: Cells, mark: str) -> Flags:
    """Which cells make sense with this decimal mark."""
    other = "," if mark == "." else r"\."
    ungrouped = rf"(\d+(\{mark}\d*)?|\{mark}\d+)([eEdD].*)?"
    by_other_mark = rf"({other}\d{{2,3}})*{other}"  # India groups in twos.
    by_spaces = rf"({GROUPS}\d{{3}})*{GROUPS}"
    grouped = rf"[1-9]\d{{0,2}}({by_other_mark}|{by_spaces})\d{{3}}(\{mark}\d*)?"
    return matches(digits, f"^({ungrouped}|{grouped})$")


def _ungrouped(digits: Cells, is_point: Flags) -> Cells:
    """Without thousands separators. `is_point` says which cells have a decimal point."""
    without_commas = pc.replace_substring(digits, ",", "")
    without_points = pc.replace_substring(digits, ".", "")
    digits = pc.if_else(is_point, without_commas, without_points)
    return pc.replace_substring_regex(digits, GROUPS, "")


def _as_plain(digits: Cells, parts: dict[str, Cells]) -> Cells:
    """The digits with their sign, as pyarrow can read them."""
    digits = pc.replace_substring(digits, ",", ".")
    digits = pc.replace_substring_regex(digits, "[dD]", "e")
    digits = pc.replace_substring_regex(digits, "[−–]", "-")
    sign_parts = [parts[name] for name in SIGN_PARTS]
    signs = pc.binary_join_element_wise(*sign_parts, "")
    is_negative = matches(signs, r"[-−–]|\(\)")
    minus = pc.if_else(is_negative, "-", "")
    return pc.binary_join_element_wise(minus, digits, "")


def _shared_unit(parts: dict[str, Cells], is_readable: Flags) -> tuple[str, Flags]:
    """The commonest unit, and the cells that are in it: 5 mV beside 2 V is no plain 5."""
    units = pc.binary_join_element_wise(parts["before"], parts["after"], "")
    tally = pc.value_counts(units.filter(is_readable)).to_pylist()
    uses = [(each["counts"], each["values"]) for each in tally]
    _, unit = max(uses, default=(0, ""))
    may_omit_it = np.array(pc.equal(units, ""))
    if unit in MULTIPLIERS:  # A letter on some cells alone may be one, as in 900 and 1.2k.
        may_omit_it &= matches(parts["digits"], "^0$")
    return unit, np.array(pc.equal(units, unit)) | may_omit_it


def _on_thousands(cells: Cells, values: Values) -> Iterator[str]:
    """Given the cells that had thousands separators, and their values."""
    if not len(cells):
        return
    example = cells[0].as_py()
    note = f"“{example}” was read as {values[0]:.15g}, with thousands separators."
    if example.count(".") > 1:
        powers = np.log10(np.abs(values.astype(float)))
        if (np.abs(np.diff(powers)) > NEARLY_TENFOLD).any():
            note += " Its size jumps tenfold: a spreadsheet may have lost the decimal mark."
    yield note


def holding(cells: Cells, mark: str) -> bool:
    """Has any cell this character? It is quick on a million of them."""
    edges, letters = buffers_of(cells)
    own_letters = letters[edges[0] : edges[-1]]
    return bool((own_letters == ord(mark)).any())


def evident_mark(cells: Cells) -> tuple[str | None, str | None]:
    """The decimal mark that these cells prove, if any, and a cell that could have either."""
    if matches(cells, PLAIN).all():  # The full pattern takes milliseconds to compile.
        digits = pc.ascii_ltrim(cells, "-")
    else:
        digits = parts_of(_unflagged(cells), WITH_UNIT)["digits"]
    suits_point = _suit(digits, ".")
    suits_comma = _suit(digits, ",")
    doubtful = cells.filter(suits_point & suits_comma & matches(digits, "[.,]"))
    example = doubtful[0].as_py() if len(doubtful) else None

    points = suits_point.sum()
    commas = suits_comma.sum()
    if points == commas:
        return None, example
    mark = "." if points > commas else ","
    return mark, example


def as_floats(cells: Cells) -> Values:
    """NaN for what is not finite. Whole numbers that a float would blur stay whole."""
    values: Values = cast(cells, pa.float64())
    is_finite = np.isfinite(values)
    values[~is_finite] = np.nan
    least = np.fmin.reduce(values, initial=0)
    greatest = np.fmax.reduce(values, initial=0)
    if max(-least, greatest) > EXACT_INTEGERS:  # as are times in nanoseconds
        with suppress(pa.ArrowInvalid):
            whole = np.array(cells.cast(pa.int64()).fill_null(0))
            if is_finite.all():
                return whole
            return np.where(is_finite, whole.astype(object), np.nan)
    return values


def whole_numbers(cells: Cells, otherwise: float = np.nan) -> Floats:
    """From the cells that hold only digits."""
    digits = pc.if_else(pc.ascii_is_decimal(cells), cells, None)
    numbers = digits.cast(pa.float64())
    return np.array(numbers.fill_null(otherwise))


def is_in_order(values: Values, least: float = NEARLY_IN_ORDER, strictly: bool = False) -> bool:
    """Does more than the share `least` of the steps, or every step, go one way?

    Holes are passed over, and so are repeats unless `strictly`.
    """
    is_hole = pd.isna(values)
    if is_hole.any():
        values = values[~is_hole]
    rises = int(np.count_nonzero(values[1:] > values[:-1]))
    falls = int(np.count_nonzero(values[1:] < values[:-1]))
    one_way = max(rises, falls)
    steps = len(values) - 1 if strictly else rises + falls
    return one_way > 0 and (one_way == steps or one_way > least * steps)
