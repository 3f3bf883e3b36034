"""Lists and NumPy arrays of numbers, copied without pandas."""

import datetime as dt
from numbers import Integral
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pcc.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

NUMBER_KINDS = "biuf"  # of NumPy's dtypes
LARGEST_EXACT = 2**53  # A float cannot hold every integer beyond it.
DOUBLE = 2.0**-52  # the machine epsilon of float64


class Copy(NamedTuple):
    """What was found in a caller's sequence. The solver's `Column` explains the fields."""

    values: NDArray[Any]
    missing: NDArray[np.bool_]
    zone: dt.tzinfo | None = None
    name: str | None = None
    unit: str | None = None
    labels: "pd.Index[Any] | None" = None
    precision: float = DOUBLE


def copy_if_plain(sequence: Any, role: str) -> Copy | None:
    """None if it needs the adapter for pandas and dates. `role` is its name in messages."""
    if not _may_be_plain(sequence):
        return None
    values = one_dimensional(sequence, role)
    if values.dtype.kind in NUMBER_KINDS:
        return from_numbers(values, np.isnan(values) | masked_rows(sequence))
    if values.dtype.kind == "O" and all(isinstance(value, int | float | None) for value in values):
        missing = np.array([_is_gap(value) for value in values])
        return from_number_objects(values, missing, role)
    return None


def _may_be_plain(sequence: Any) -> bool:
    """A subclass may carry a name or a unit."""
    if type(sequence) in (list, tuple, range):
        return True
    is_array = type(sequence) in (np.ndarray, np.ma.MaskedArray)
    return is_array and sequence.dtype.kind in NUMBER_KINDS


def _is_gap(value: float | None) -> bool:
    return value is None or value != value


def masked_rows(sequence: Any) -> NDArray[np.bool_] | bool:
    if np.ma.isMaskedArray(sequence):
        return np.ma.getmaskarray(sequence).ravel()
    return False


def one_dimensional(sequence: Any, role: str) -> NDArray[Any]:
    """A new array of the same values."""
    try:
        values = np.array(sequence)
    except (ValueError, TypeError):
        raise InputError(f"{role} must be one-dimensional, but it holds sequences.") from None
    if values.shape[1:] == (1,):
        values = values[:, 0]
    if values.ndim != 1:
        found = f"has shape {values.shape}" if values.ndim else f"is a {type(sequence).__name__}"
        raise InputError(f"{role} must be a one-dimensional sequence, but it {found}.")
    has_own_dtype = isinstance(getattr(sequence, "dtype", None), np.dtype)
    if not has_own_dtype and _may_be_a_bad_guess(values):
        return np.array(list(sequence), dtype=object).ravel()
    return values


def _may_be_a_bad_guess(values: NDArray[Any]) -> bool:
    """NumPy guesses one type for all: floats blur big integers, and text swallows numbers."""
    if values.dtype.kind == "f":
        return bool((np.abs(values) > LARGEST_EXACT).any())
    return values.dtype.kind in "US"


def from_numbers(values: NDArray[Any], missing: NDArray[np.bool_]) -> Copy:
    """An array of numbers, widened to 64 bits."""
    if values.dtype.kind == "f":
        precision = max(float(np.finfo(values.dtype).eps), DOUBLE)
        values = values.astype(np.float64, copy=False)
        if missing.any():
            values[missing] = np.nan
        return Copy(values, missing, precision=precision)
    if values.dtype != np.uint64:
        values = values.astype(np.int64, copy=False)
    return Copy(values, missing)


def from_number_objects(values: NDArray[Any], missing: NDArray[np.bool_], role: str) -> Copy:
    """An array of Python's numbers. If all are whole they stay exact, however big."""
    present = values[~missing]
    try:
        if all(isinstance(value, Integral) for value in present):
            values[missing] = present[0] if len(present) else 0
            values.astype(np.float64)  # Raises for an integer beyond any float.
            values = np.array([int(value) for value in values], dtype=object)
        else:
            values[missing] = np.nan
            values = values.astype(np.float64)
    except (ValueError, OverflowError) as error:
        raise InputError(f"{role} cannot be used: {error}.") from None
    return Copy(values, missing)


def unit_of(quantity: Any) -> str | None:
    """The unit of a pint or astropy quantity."""
    is_pandas = hasattr(quantity, "iloc")  # Its labels pass for attributes.
    if is_pandas or not hasattr(quantity, "to"):
        return None
    unit = getattr(quantity, "units", getattr(quantity, "unit", None))
    return None if unit is None else str(unit)


def in_unit(quantity: Any, unit: str | None) -> Any:
    """New x as bare numbers, in the unit of the data's x."""
    own_unit = unit_of(quantity)
    if own_unit is None:
        return quantity
    try:
        converted = quantity.to(unit or "")
    except (TypeError, ValueError):
        wanted = unit or "no unit"
        raise InputError(f"New x is in {own_unit}, but the data's x has {wanted}.") from None
    return getattr(converted, "magnitude", converted)
