"""The child process that opens a file. It imports nothing of pcc.

It takes the format and a cap on memory as arguments, and the content on standard input. Typed
columns go out as an Arrow stream. A workbook or JSON goes out as delimited text: each sheet
under a line that gives its name and whether it is hidden.
"""

import datetime as dt
import io
import json
import re
import sys
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain
from typing import Any

SEPARATOR, NEW_SHEET = "\x1f", "\x1e"
REFUSED = 3
FEWEST_POINTS = 5  # A shorter list of records inside a record is a detail of it, and no series.
MOST_UNPACKED, MOST_TEXT, MOST_CELLS = 500 * 2**20, 300 * 2**20, 20_000_000
MOST_COLUMNS = 2000  # as in grid.py
DAMAGED = {
    "workbook": "This is not a workbook that pcc can open: it is damaged, has a password, "
    "or is another kind of archive.",
    "JSON": "This JSON is damaged, or is nested too deeply.",
    "NumPy": "This .npy file is damaged or cut short.",
}
LONGEST_CELL = 2000  # characters
CONTROL = re.compile("[\0-\x1f]")

SheetRows = Iterable[Iterable[object]]
Arrays = dict[str, list[Any]]


class Refusal(Exception):
    pass


def _check_size(cells: int = 0, size: int = 0, most: int = MOST_TEXT) -> None:
    if cells > MOST_CELLS:
        raise Refusal(f"The file spans {cells:,} cells; the limit is {MOST_CELLS:,}.")
    if size > most:
        raise Refusal(f"The file unpacks to more than the limit of {most >> 20} MB.")


def _check_width(columns: int) -> None:
    if columns > MOST_COLUMNS:
        raise Refusal(f"The table has {columns:,} columns; the limit is {MOST_COLUMNS:,}.")


def arrow_stream(kind: str, content: bytes) -> Any:
    import pyarrow as pa
    from pyarrow import feather, parquet

    if kind == "NumPy":
        table = pa.table(_array_columns(content))
    elif kind == "Feather":
        table = feather.read_table(pa.BufferReader(content), use_threads=False)
    else:
        file = parquet.ParquetFile(pa.BufferReader(content))
        _check_width(len(file.schema_arrow))
        _check_size(cells=file.metadata.num_rows * file.metadata.num_columns)
        table = file.read(use_threads=False)
    _check_width(table.num_columns)
    _check_size(cells=table.num_rows * table.num_columns)
    columns = [_plain_column(column) for column in table.columns]
    table = pa.table(columns, table.column_names, metadata=table.schema.metadata)
    table.validate(full=True)
    _check_size(size=table.nbytes)
    with pa.ipc.new_stream(sink := pa.BufferOutputStream(), table.schema) as writer:
        writer.write(table)
    return sink.getvalue()


def _plain_column(column: Any) -> Any:
    """Numbers, dates and durations keep their type. The rest is text, or empty if it is nested."""
    import pyarrow as pa

    kind = str(column.type)
    if kind.startswith("dictionary"):
        # The labels are made plain first, since pyarrow cannot pick from every type.
        chunks = [_plain_column(chunk.dictionary).take(chunk.indices) for chunk in column.chunks]
        return pa.chunked_array(chunks) if chunks else pa.nulls(0, pa.string())
    if kind.startswith(("int8", "int16", "int32", "int64", "uint", "float", "double")):
        return column
    if kind.startswith(("date", "time", "duration")):
        return column
    if kind.startswith(("decimal", "halffloat")):
        return column.cast(pa.float64())
    is_text = re.fullmatch(r"(large_)?string(_view)?|bool", kind)
    return column.cast(pa.string()) if is_text else pa.nulls(len(column), pa.string())


def _array_columns(content: bytes) -> dict[str, Any]:
    import numpy as np

    try:
        array = np.load(io.BytesIO(content), allow_pickle=False).squeeze()
    except ValueError as error:
        if "Object arrays" in str(error):
            raise Refusal("This array holds Python objects, which pcc never unpickles.") from None
        raise
    if array.ndim > (1 if array.dtype.names else 2) or array.dtype.kind == "c":
        raise Refusal(f"This array is {array.dtype} of shape {array.shape}, and is no table.")
    _check_size(cells=array.size)
    array = np.atleast_1d(array.astype(array.dtype.newbyteorder("=")))
    if array.dtype.names:
        return {name: _arrow_values(array[name]) for name in array.dtype.names}
    # The longer way is the one that x runs, as in np.array([x, f]).
    columns = np.atleast_2d(array.T if len(array) >= array.shape[-1] else array)
    _check_width(len(columns))
    return {f"column {number}": _arrow_values(each) for number, each in enumerate(columns, 1)}


def _arrow_values(values: Any) -> Any:
    """A column in one of the types that Arrow has. What is neither value nor text is empty."""
    import numpy as np

    kind = values.dtype.kind
    if values.ndim > 1 or kind in "cV":
        return np.full(len(values), "")
    if kind == "S":
        return np.char.decode(values, "utf-8", "replace")
    if kind == "f":
        return values.astype(np.float64) if values.itemsize > 8 else values
    if kind not in "mM":
        return values
    unit, _ = np.datetime_data(values.dtype)
    if kind == "m" and unit in ("Y", "M"):  # These have no length in seconds, so they are counted.
        return values / np.ones(1, f"m8[{unit}]")
    if unit in ("ps", "fs", "as"):
        return values.astype(f"{kind}8[ns]")
    return values.astype(f"{kind}8[{unit if unit in ('ms', 'us', 'ns') else 's'}]")


def workbook_sheets(content: bytes) -> Iterator[tuple[str, bool, SheetRows]]:
    """Each sheet's name, whether it is hidden, and its rows."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    if content.startswith(b"PK"):
        members = zipfile.ZipFile(io.BytesIO(content)).infolist()
        if members and all(member.filename.endswith(".npy") for member in members):
            raise Refusal("This is a .npz archive. Save one of its arrays with numpy.save.")
        _check_size(size=sum(member.file_size for member in members), most=MOST_UNPACKED)
    book, cells = CalamineWorkbook.from_filelike(io.BytesIO(content)), 0
    for about in book.sheets_metadata:
        sheet = book.get_sheet_by_name(about.name)
        rows: SheetRows = []
        if sheet.start and sheet.end:
            cells += (sheet.end[0] + 1) * (sheet.end[1] + 1)
            _check_size(cells=cells)
            margin = [""] * sheet.start[1]
            rows = ([*margin, *row] for row in sheet.iter_rows())
        yield about.name, about.visible != SheetVisibleEnum.Visible, rows


def json_rows(content: bytes) -> SheetRows:
    try:
        document = json.loads(content)
    except json.JSONDecodeError as error:
        if error.msg != "Extra data":
            raise Refusal(f"This JSON is damaged on line {error.lineno}: {error.msg}.") from None
        document = [json.loads(line) for line in content.splitlines() if line.strip()]
    if not (tables := list(_tables(document))):
        raise Refusal("This JSON has no list of records and no arrays of numbers.")
    columns = max(tables, key=lambda table: (len(next(iter(table.values()))), len(table)))
    return chain([columns], zip(*columns.values(), strict=True))


def _tables(node: Any, header: Any = None) -> Iterator[Arrays]:
    """Every way to see the node, or a part of it, as named columns of one length."""
    if isinstance(node, dict) and node.keys() == {"columns", "index", "data"}:  # from pandas
        rows = [[label, *row] for label, row in zip(node["index"], node["data"], strict=True)]
        yield _from_rows(rows, ["", *node["columns"]])
    elif isinstance(node, dict):
        parts = list(node.values())
        if parts and all(isinstance(p, dict) and p and _are_plain(p.values()) for p in parts):
            # There is a part for each row, or one for each column.
            yield _from_records([{"": key} | part for key, part in node.items()])
            keys = list(parts[0])
            yield {"": keys} | {name: list(map(part.get, keys)) for name, part in node.items()}
        if columns := _longest_arrays(node):
            yield columns
        for part in parts:
            if not _is_array(part):
                yield from _tables(part, node.get("columns"))
    elif not (isinstance(node, list) and node):
        return
    elif _are_plain(node):
        yield {"value": node}
    elif all(map(_is_array, node)):
        yield _from_rows(node, header)
    elif all(isinstance(item, dict) for item in node):
        yield _from_records(_records(node))
    else:
        yield from chain.from_iterable(map(_tables, node))


def _from_rows(rows: list[list[Any]], header: Any) -> Arrays:
    if not _is_array(header):
        is_headed = all(isinstance(cell, str) for cell in rows[0])
        header, rows = (rows[0], rows[1:]) if is_headed else ([], rows)
    width = max(map(len, rows), default=0)
    names = [*map(str, header), *(f"column {n + 1}" for n in range(len(header), width))]
    return _from_records([dict(zip(names, row, strict=False)) for row in rows])


def _are_plain(values: Iterable[Any]) -> bool:
    return not any(isinstance(value, dict | list) for value in values)


def _is_array(node: Any) -> bool:
    return isinstance(node, list) and _are_plain(node)


def _longest_arrays(node: dict[str, Any]) -> Arrays:
    """Its own arrays, and then those in its objects and in its lists of one object."""
    own = {name: part for name, part in node.items() if _is_array(part)}
    parts = (p[0] if isinstance(p, list) and len(p) == 1 else p for p in node.values())
    inner = [each for p in parts if isinstance(p, dict) for each in _longest_arrays(p).items()]
    if len(arrays := own | dict(inner)) < len(own) + len(inner):
        arrays = own  # Parts with the same names are tables of their own.
    numeric = (v for v in arrays.values() if any(re.match(r"-?\d", str(cell)) for cell in v))
    length = max(map(len, numeric), default=-1)
    return {name: values for name, values in arrays.items() if len(values) == length}


def _records(items: list[Any]) -> list[dict[str, Any]]:
    return [row for item in items if isinstance(item, dict) for row in _flattened(item)]


def _flattened(item: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """The item with its parts' fields; or, if it is a whole series, a record for each point."""
    if len(columns := _longest_arrays(item)) > 1:
        name = next((value for value in item.values() if isinstance(value, str)), "")
        for values in zip(*columns.values(), strict=True):
            yield {"series": name} | dict(zip(columns, values, strict=True))
        return
    fields = dict(item)
    for name, part in item.items():
        if isinstance(part, dict):
            fields |= {f"{name}.{key}": value for key, value in part.items()}
    own = {name: value for name, value in fields.items() if _are_plain([value])}
    lists = (part for part in fields.values() if isinstance(part, list))
    points = max(map(_records, lists), key=len, default=[])
    if len(points) < FEWEST_POINTS:
        yield own
    else:
        yield from (point | {k: v for k, v in own.items() if k not in point} for point in points)


def _from_records(records: list[dict[str, Any]]) -> Arrays:
    names = dict.fromkeys(name for record in records for name in record) or {"": None}
    _check_size(cells=len(names) * len(records))
    return {name: [record.get(name) for record in records] for name in names}


def as_text(cell: object) -> str:
    if isinstance(cell, float):
        text = repr(cell).removesuffix(".0")
        # A true number must not look like one with a thousands separator.
        return f"{text}0" if text[-4:-3] == "." and "e" not in text else text
    if isinstance(cell, dt.timedelta):
        minutes, seconds = divmod(abs(cell.total_seconds()), 60)
        sign = "-" if cell.total_seconds() < 0 else ""
        return f"{sign}{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    if cell is None or cell == "":
        return ""
    text = CONTROL.sub(" ", str(cell)).strip()
    return '"{}"'.format(text[:LONGEST_CELL].replace('"', '""')) if text.startswith('"') else text


def main(kind: str, memory: int) -> None:
    # Windows has no such cap, and macOS may refuse it.
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
    content, out = sys.stdin.buffer.read(), sys.stdout.buffer
    if kind not in ("JSON", "workbook"):
        out.write(arrow_stream(kind, content))
        return
    size = 0
    sheets = [("", False, json_rows(content))] if kind == "JSON" else workbook_sheets(content)
    for name, is_hidden, rows in sheets:
        out.write(f"{NEW_SHEET}{json.dumps([name, is_hidden])}\n".encode())
        for row in rows:
            size += out.write(f"{SEPARATOR.join(map(as_text, row))}\n".encode(errors="replace"))
            _check_size(size=size)


if __name__ == "__main__":
    try:
        main(sys.argv[1], int(sys.argv[2]))
    except (MemoryError, ImportError):  # Neither says that the file is damaged.
        raise
    except BaseException as error:  # A panic in the Rust library is no Exception.
        if "limit exceeded" in str(error):
            error = Refusal(f"The workbook spans more than the limit of {MOST_CELLS:,} cells.")
        elif isinstance(error, NotImplementedError):
            error = Refusal(f"This {sys.argv[1]} file holds a type that pcc cannot read: {error}.")
        damaged = DAMAGED.get(sys.argv[1], f"This {sys.argv[1]} file is damaged or cut short.")
        sys.stderr.buffer.write(f"\n{error if isinstance(error, Refusal) else damaged}".encode())
        sys.exit(REFUSED)
