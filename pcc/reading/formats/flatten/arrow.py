"""Parquet, Feather or .npy as an Arrow stream of plain columns."""

import io
import re
from typing import Any

import numpy as np
import pyarrow as pa
from pyarrow import feather, parquet

from .limits import Refusal, check_bytes, check_cells, check_width

# How the names of Arrow's types start.
NUMBER_TYPES = ("int8", "int16", "int32", "int64", "uint", "float", "double")
TIME_TYPES = ("date", "time", "duration")


def arrow_stream(kind: str, content: bytes) -> pa.Buffer:
    table = _read_table(kind, content)
    check_width(table.num_columns)
    check_cells(table.num_rows * table.num_columns)
    columns = [_plain_column(column) for column in table.columns]
    table = pa.table(columns, table.column_names, metadata=table.schema.metadata)
    table.validate(full=True)
    check_bytes(table.nbytes)
    stream = pa.BufferOutputStream()
    with pa.ipc.new_stream(stream, table.schema) as writer:
        writer.write(table)
    return stream.getvalue()


def _read_table(kind: str, content: bytes) -> pa.Table:
    if kind == "NumPy":
        return pa.table(_array_columns(_load_array(content)))
    if kind == "Feather":
        return feather.read_table(pa.BufferReader(content), use_threads=False)
    file = parquet.ParquetFile(pa.BufferReader(content))
    check_width(len(file.schema_arrow))
    check_cells(file.metadata.num_rows * file.metadata.num_columns)
    return file.read(use_threads=False)


def _plain_column(column: Any) -> Any:
    """Numbers, dates and durations keep their type. The rest is text, or empty if it is nested."""
    kind = str(column.type)
    if kind.startswith("dictionary"):
        # The labels are made plain first, since pyarrow cannot pick from every type.
        chunks = []
        for chunk in column.chunks:
            labels = _plain_column(chunk.dictionary)
            chunks.append(labels.take(chunk.indices))
        return pa.chunked_array(chunks) if chunks else pa.nulls(0, pa.string())
    if kind.startswith(NUMBER_TYPES + TIME_TYPES):
        return column
    if kind.startswith(("decimal", "halffloat")):
        return column.cast(pa.float64())
    if re.fullmatch(r"(large_)?string(_view)?|bool", kind):
        return column.cast(pa.string())
    return pa.nulls(len(column), pa.string())


def _load_array(content: bytes) -> Any:
    try:
        array = np.load(io.BytesIO(content), allow_pickle=False).squeeze()
    except ValueError as error:
        if "Object arrays" in str(error):
            raise Refusal("This array holds Python objects, which pcc never unpickles.") from None
        raise
    most_dimensions = 1 if array.dtype.names else 2
    is_complex = array.dtype.kind == "c"
    if array.ndim > most_dimensions or is_complex:
        raise Refusal(f"This array is {array.dtype} of shape {array.shape}, and is no table.")
    check_cells(array.size)
    in_native_order = array.astype(array.dtype.newbyteorder("="))
    return np.atleast_1d(in_native_order)


def _array_columns(array: Any) -> dict[str, Any]:
    if array.dtype.names:
        return {name: _arrow_values(array[name]) for name in array.dtype.names}
    # The longer way is the one that x runs, as in np.array([x, f]).
    is_tall = len(array) >= array.shape[-1]
    columns = np.atleast_2d(array.T if is_tall else array)
    check_width(len(columns))
    return {f"column {number}": _arrow_values(each) for number, each in enumerate(columns, 1)}


def _arrow_values(values: Any) -> Any:
    """A column in one of the types that Arrow has. What is neither value nor text is empty."""
    dtype = values.dtype
    if values.ndim > 1 or dtype.kind in "cV":  # complex numbers, and raw bytes or records
        return np.full(len(values), "")
    if dtype.kind == "S":
        return np.char.decode(values, "utf-8", "replace")
    if dtype.kind == "f" and dtype.itemsize > 8:
        return values.astype(np.float64)
    if dtype.kind not in "mM":
        return values

    unit, _ = np.datetime_data(dtype)
    is_coarse = unit in ("Y", "M", "W", "D", "h", "m")
    return values.astype(f"{dtype.kind}8[{'s' if is_coarse else unit}]")
