"""Columns as text, spelt as pandas and Python spell them. Arrow does it ten times as fast."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from pcc.solver.arrays import Floats

Texts = Any  # a pyarrow array of strings, with null for a missing value

# Python writes an exponent outside this range.
LEAST_PLAIN = 1e-4
MOST_PLAIN = 1e16
TIME_UNITS = ("D", "s", "ms", "us", "ns")


def float_texts(values: Floats) -> Texts:
    """The shortest text that reads back as the same float, and never as an integer."""
    texts = pa.array(values, from_pandas=True).cast(pa.string())
    sizes = np.abs(values)
    is_whole = (sizes == np.floor(sizes)) & (sizes < MOST_PLAIN)
    # Arrow writes these with up to five leading zeros, for which pandas' reader drops digits.
    is_small = (sizes >= 1e-6) & (sizes < LEAST_PLAIN)
    for chosen, spell in ((is_whole, _with_point), (is_small, _with_exponent)):
        if chosen.any():
            signs = pc.if_else(np.signbit(values[chosen]), "-", "")
            texts = pc.replace_with_mask(texts, chosen, joined(signs, spell(sizes[chosen])))
    return texts


def _with_point(sizes: Floats) -> Texts:
    return joined(pa.array(sizes.astype(np.int64)).cast(pa.string()), ".0")


def _with_exponent(sizes: Floats) -> Texts:
    digits = pc.ascii_ltrim(pa.array(sizes).cast(pa.string()), "0.")
    mantissas = pc.ascii_rtrim(pc.binary_replace_slice(digits, 1, 1, "."), ".")
    return joined(mantissas, pc.if_else(sizes < 1e-5, "e-06", "e-05"))


def date_texts(dates: NDArray[Any]) -> Texts:
    """All to the same precision: the least that loses nothing."""
    present = dates[~np.isnat(dates)]
    unit = next(unit for unit in TIME_UNITS if (present.astype(f"M8[{unit}]") == present).all())
    return pa.array(dates.astype(f"M8[{unit}]"), from_pandas=True).cast(pa.string())


def iso_texts(dates: NDArray[Any]) -> Texts:
    """As `isoformat` gives each: to the second, the microsecond or the nanosecond."""
    texts = pa.nulls(len(dates), pa.string())
    is_left = ~np.isnat(dates)
    for unit in ("s", "us", "ns"):
        rounded = dates.astype(f"M8[{unit}]")
        is_exact = is_left & (rounded == dates)
        texts = pc.replace_with_mask(texts, is_exact, pa.array(rounded[is_exact]).cast(pa.string()))
        is_left &= ~is_exact
        if not is_left.any():
            break
    return pc.binary_replace_slice(texts, len("2024-01-31"), len("2024-01-31 "), "T")


def texts_by_level(column: "pd.Series[Any]", spell: Callable[[Any], str]) -> Texts:
    """Each different value is spelt once."""
    codes, levels = column.factorize()
    texts = pa.array([spell(level) for level in levels.tolist()], pa.string())
    return texts.take(pa.array(codes, mask=codes < 0))


def has_few_levels(column: "pd.Series[Any]") -> bool:
    return column.dtype == bool or isinstance(column.dtype, pd.CategoricalDtype)


def is_naive_dates(column: "pd.Series[Any]") -> bool:
    return isinstance(column.dtype, np.dtype) and column.dtype.kind == "M"


def joined(*parts: Texts | str, between: str = "") -> Texts:
    """Row by row. A missing value is empty."""
    return pc.binary_join_element_wise(*parts, between, null_handling="replace")


def run_together(texts: Texts, between: str) -> str:
    whole = pa.ListArray.from_arrays([0, len(texts)], texts)
    return str(pc.binary_join(whole, between)[0].as_py())
