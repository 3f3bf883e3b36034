"""A workbook's sheets, and any sheet as delimited text."""

import datetime as dt
import io
import json
import re
import zipfile
from collections.abc import Iterable, Iterator
from typing import BinaryIO, NamedTuple

from . import NEW_SHEET, SEPARATOR
from .limits import MOST_UNPACKED, Refusal, check_bytes, check_cells

LONGEST_CELL = 2000  # characters
CONTROL = re.compile("[\0-\x1f]")

Rows = Iterable[Iterable[object]]


class Sheet(NamedTuple):
    name: str
    is_hidden: bool
    rows: Rows


def workbook_sheets(content: bytes) -> Iterator[Sheet]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    if content.startswith(b"PK"):
        _check_archive(content)
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    cells = 0
    for about in book.sheets_metadata:
        sheet = book.get_sheet_by_name(about.name)
        rows: Rows = []
        if sheet.start and sheet.end:
            _, first_column = sheet.start
            last_row, last_column = sheet.end
            cells += (last_row + 1) * (last_column + 1)
            check_cells(cells)
            margin = [""] * first_column
            rows = ([*margin, *row] for row in sheet.iter_rows())
        is_hidden = about.visible != SheetVisibleEnum.Visible
        yield Sheet(about.name, is_hidden, rows)


def _check_archive(content: bytes) -> None:
    members = zipfile.ZipFile(io.BytesIO(content)).infolist()
    if members and all(member.filename.endswith(".npy") for member in members):
        raise Refusal("This is a .npz archive. Save one of its arrays with numpy.save.")
    size = sum(member.file_size for member in members)
    check_bytes(size, most=MOST_UNPACKED)


def write_sheets(sheets: Iterable[Sheet], output: BinaryIO) -> None:
    size = 0
    for sheet in sheets:
        heading = json.dumps([sheet.name, sheet.is_hidden])
        output.write(f"{NEW_SHEET}{heading}\n".encode())
        for row in sheet.rows:
            line = SEPARATOR.join(map(_as_text, row)) + "\n"
            size += output.write(line.encode(errors="replace"))
            check_bytes(size)


def _as_text(cell: object) -> str:
    if isinstance(cell, float):
        text = repr(cell).removesuffix(".0")
        # A true number must not look like one with a thousands separator.
        has_three_decimals = text[-4:-3] == "." and "e" not in text
        return f"{text}0" if has_three_decimals else text
    if isinstance(cell, dt.timedelta):
        return _as_clock(cell.total_seconds())
    if cell is None or cell == "":
        return ""
    text = CONTROL.sub(" ", str(cell)).strip()
    if text.startswith('"'):
        escaped = text[:LONGEST_CELL].replace('"', '""')
        return f'"{escaped}"'
    return text


def _as_clock(duration: float) -> str:
    sign = "-" if duration < 0 else ""
    minutes, seconds = divmod(abs(duration), 60)
    hours, minutes = divmod(minutes, 60)
    return f"{sign}{hours:.0f}:{minutes:02.0f}:{seconds:09.6f}"
