"""Each sheet as the same grid of text that a delimited file gives."""

import datetime as dt
import io
import re
import zipfile
from collections.abc import Sequence

import numpy as np
import pyarrow as pa
from python_calamine import CalamineWorkbook, SheetVisibleEnum

from pcc.errors import InputError
from pcc.reading.grid import Grid

ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
MOST_UNPACKED, MOST_CELLS = 500 * 2**20, 20_000_000


def is_workbook(content: bytes) -> bool:
    return content.startswith((ZIP, OLD_EXCEL))


def sheets(content: bytes) -> tuple[dict[str, Grid], set[str]]:
    """Every sheet by name, and the names of the hidden ones."""
    try:
        if content.startswith(ZIP):
            _check_unpacked(zipfile.ZipFile(io.BytesIO(content)))
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        hidden = {s.name for s in book.sheets_metadata if s.visible != SheetVisibleEnum.Visible}
        return {
            name: _grid(book.get_sheet_by_name(name).to_python(skip_empty_area=False))
            for name in book.sheet_names
        }, hidden
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException:  # A panic in the Rust library is no Exception.
        raise InputError(
            "This is not a workbook that pcc can open: it is damaged, has a password, "
            "or is another kind of archive."
        ) from None


def _check_unpacked(archive: zipfile.ZipFile) -> None:
    if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED:
        raise InputError(
            f"The workbook unpacks to more than the limit of {MOST_UNPACKED >> 20} MB."
        )
    # One far-off cell would make the library allocate the whole rectangle up to it.
    cells = 0
    for name in archive.namelist():
        if "worksheets/" in name and name.endswith(".xml"):
            rows = columns = 0
            for found in re.finditer(rb' r="([A-Z]{1,3})(\d{1,9})"[^>/]*>', archive.read(name)):
                column = 0
                for letter in found[1]:
                    column = 26 * column + letter - ord("A") + 1
                rows, columns = max(rows, int(found[2])), max(columns, column)
            cells += rows * columns
    if cells > MOST_CELLS:
        raise InputError(f"The workbook spans {cells:,} cells; the limit is {MOST_CELLS:,}.")


def _grid(rows: Sequence[Sequence[object]]) -> Grid:
    cells = pa.array([*(_as_text(cell) for row in rows for cell in row), ""], pa.string())
    return Grid(cells, np.cumsum([0, *map(len, rows)]), np.arange(1, len(rows) + 1))


def _as_text(cell: object) -> str:
    if isinstance(cell, float):
        text = repr(cell).removesuffix(".0")
        # A true number must not look like one with a thousands separator.
        return f"{text}0" if text[-4:-3] == "." and "e" not in text else text
    if isinstance(cell, dt.timedelta):
        minutes, seconds = divmod(cell.total_seconds(), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:09.6f}"
    return str(cell).strip()
