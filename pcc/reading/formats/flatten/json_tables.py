"""The longest table in a JSON document."""

import json
import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Any

from .limits import Refusal, check_cells
from .sheets import Rows

FEWEST_POINTS = 5  # A shorter list of records inside a record is a detail of it, and no series.

Record = dict[str, Any]
Columns = dict[str, list[Any]]  # all of one length


def json_rows(content: bytes) -> Rows:
    """The names, and then the values."""
    tables = list(_tables(_parse(content)))
    if not tables:
        raise Refusal("This JSON has no list of records and no arrays of numbers.")
    columns = max(tables, key=_shape)
    rows = zip(*columns.values(), strict=True)
    return chain([list(columns)], rows)


def _parse(content: bytes) -> object:
    try:
        return json.loads(content)
    except json.JSONDecodeError as error:
        if error.msg != "Extra data":
            raise Refusal(f"This JSON is damaged on line {error.lineno}: {error.msg}.") from None
    # It may have a record on each line.
    return [json.loads(line) for line in content.splitlines() if line.strip()]


def _shape(columns: Columns) -> tuple[int, int]:
    first, *_ = columns.values()
    return len(first), len(columns)


def _tables(node: object, header: object = None) -> Iterator[Columns]:
    """Every way to see the node, or a part of it, as a table."""
    if isinstance(node, dict):
        yield from _tables_in_object(node)
    elif isinstance(node, list) and node:
        yield from _tables_in_list(node, header)


def _tables_in_object(node: Record) -> Iterator[Columns]:
    if node.keys() == {"columns", "index", "data"}:  # pandas' split form
        labelled = zip(node["index"], node["data"], strict=True)
        rows = [[label, *row] for label, row in labelled]
        yield _from_rows(rows, header=["", *node["columns"]])
        return
    if node and all(_is_flat_record(part) for part in node.values()):
        yield _with_parts_as_rows(node)
        yield _with_parts_as_columns(node)
    if columns := _longest_arrays(node):
        yield columns
    for part in node.values():
        if not _is_array(part):
            yield from _tables(part, header=node.get("columns"))


def _tables_in_list(items: list[Any], header: object) -> Iterator[Columns]:
    if _are_plain(items):
        yield {"value": items}
    elif all(_is_array(item) for item in items):
        yield _from_rows(items, header)
    elif all(isinstance(item, dict) for item in items):
        yield _from_records(_records(items))
    else:
        for item in items:
            yield from _tables(item)


def _are_plain(values: Iterable[object]) -> bool:
    return not any(isinstance(value, dict | list) for value in values)


def _is_array(node: object) -> bool:
    return isinstance(node, list) and _are_plain(node)


def _is_flat_record(node: object) -> bool:
    return isinstance(node, dict) and len(node) > 0 and _are_plain(node.values())


def _with_parts_as_rows(parts: dict[str, Record]) -> Columns:
    records = [{"": label} | part for label, part in parts.items()]
    return _from_records(records)


def _with_parts_as_columns(parts: dict[str, Record]) -> Columns:
    first, *_ = parts.values()
    labels = list(first)
    columns: Columns = {"": labels}
    for name, part in parts.items():
        columns[name] = [part.get(label) for label in labels]
    return columns


def _from_rows(rows: list[list[Any]], header: Any) -> Columns:
    """With no array as a header, a first row of strings is one."""
    if not _is_array(header):
        header = []
        if all(isinstance(cell, str) for cell in rows[0]):
            header, *rows = rows
    names = [str(name) for name in header]
    width = max(map(len, rows), default=0)
    names += [f"column {place + 1}" for place in range(len(names), width)]
    records = [dict(zip(names, row, strict=False)) for row in rows]
    return _from_records(records)


def _from_records(records: list[Record]) -> Columns:
    names = list(dict.fromkeys(chain.from_iterable(records))) or [""]
    check_cells(len(names) * len(records))
    columns = {}
    for name in names:
        columns[name] = [record.get(name) for record in records]
    return columns


def _longest_arrays(node: Record) -> Columns:
    """Those that are as long as the longest array of numbers."""
    arrays = _arrays(node)
    lengths = [len(array) for array in arrays.values() if _has_number(array)]
    longest = max(lengths, default=None)
    return {name: array for name, array in arrays.items() if len(array) == longest}


def _arrays(node: Record) -> Columns:
    """Its own arrays, and then the longest in its objects and in its lists of one object."""
    own = {name: part for name, part in node.items() if _is_array(part)}
    inner: list[tuple[str, list[Any]]] = []
    for part in node.values():
        if isinstance(part, list) and len(part) == 1:
            part = part[0]
        if isinstance(part, dict):
            inner += _longest_arrays(part).items()
    together = own | dict(inner)
    # Parts with the same names are tables of their own.
    are_distinct = len(together) == len(own) + len(inner)
    return together if are_distinct else own


def _has_number(array: list[Any]) -> bool:
    return any(re.match(r"-?\d", str(cell)) for cell in array)


def _records(items: list[Any]) -> list[Record]:
    records: list[Record] = []
    for item in items:
        if isinstance(item, dict):
            records += _flattened(item)
    return records


def _flattened(item: Record) -> Iterator[Record]:
    """The item with its parts' fields; or, if it is a whole series, a record for each point."""
    columns = _longest_arrays(item)
    if len(columns) > 1:
        yield from _points_of_series(item, columns)
        return

    fields = _with_inner_fields(item)
    own = {}
    points: list[Record] = []
    for name, value in fields.items():
        if isinstance(value, list):
            points = max(points, _records(value), key=len)
        elif not isinstance(value, dict):
            own[name] = value
    if len(points) < FEWEST_POINTS:
        yield own
        return
    for point in points:
        shared = {name: value for name, value in own.items() if name not in point}
        yield point | shared


def _points_of_series(item: Record, columns: Columns) -> Iterator[Record]:
    """The series is named by the item's first string."""
    strings = [value for value in item.values() if isinstance(value, str)]
    name = strings[0] if strings else ""
    for values in zip(*columns.values(), strict=True):
        point = dict(zip(columns, values, strict=True))
        yield {"series": name} | point


def _with_inner_fields(item: Record) -> Record:
    """{"a": {"b": 1}} gains the field "a.b"."""
    fields = dict(item)
    for name, part in item.items():
        if isinstance(part, dict):
            for key, value in part.items():
                fields[f"{name}.{key}"] = value
    return fields
