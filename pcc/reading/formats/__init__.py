"""The formats, in two tables: how to recognise each, and how it gives its sheets."""

import json
import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from pcc.errors import InputError
from pcc.reading.formats import flatten, jcamp
from pcc.reading.formats.child import run_child
from pcc.reading.formats.decoding import GZIP, READABLE, as_utf8, unpacked
from pcc.reading.formats.delimited import text_sheets, tidied
from pcc.reading.formats.documents import MARKUP
from pcc.reading.formats.splitting import check_length, split
from pcc.reading.formats.typed import typed_sheets
from pcc.reading.tables.keys import key_columns
from pcc.reading.tables.layout import find_tables
from pcc.reading.tables.table import Sheet


def _cell_sheets(content: bytes, name: str, decimal: str | None) -> list[Sheet]:
    """A workbook's sheets; or JSON, as one sheet with no name."""
    _, *written = run_child(name, content).split(flatten.NEW_SHEET.encode())
    if not written:
        raise InputError("The workbook has no sheets.")
    return [_sheet(text, name, decimal) for text in written]


def _sheet(written: bytes, name: str, decimal: str | None) -> Sheet:
    heading, text = written.split(b"\n", 1)
    title, is_hidden = json.loads(heading)
    check_length(text)
    grid = split(text, flatten.SEPARATOR)
    grid = replace(grid, separator="", head=b"")  # These are the child's, and not the file's.
    return Sheet(
        origin=f"sheet “{title}”" if title else name,
        tables=cache(lambda: find_tables(tidied(grid, decimal))),
        name=title,
        weight=key_columns(grid).weight,
        is_listed=not is_hidden and not grid.is_blank.all(),
    )


class Format(NamedTuple):
    name: str
    signature: bytes  # a pattern that its start matches
    # From the content, the name and the decimal mark. None if the format is only to be refused.
    open: Callable[[bytes, str, str | None], list[Sheet]] | None = None

    def matches(self, content: bytes) -> bool:
        return bool(re.match(self.signature, content, re.DOTALL))

    def sheets(self, content: bytes, decimal: str | None) -> list[Sheet]:
        if self.open is None:
            raise InputError(f"This is {self.name}; {READABLE}.")
        return self.open(content, self.name, decimal)


BINARY_FORMATS = (
    Format("workbook", rb"PK\x03\x04|\xd0\xcf\x11\xe0", _cell_sheets),
    # Control characters tell these from a text whose first name is PAR1, say.
    Format("Parquet", rb"PAR1[\0-\x08\x0e-\x1f]", typed_sheets),
    Format("Feather", rb"ARROW1\0|FEA1.{0,64}\0", typed_sheets),
    Format("NumPy", rb"\x93NUMPY", typed_sheets),
    Format("a Python pickle, which could run any code", rb"\x80[\x02-\x05][\x95c}\](]"),
    Format("an HDF5 file", rb"\x89HDF"),
    Format("a PDF", rb"%PDF-"),
    Format("an image", rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|BM....\0{4}"),
    Format("a compressed archive", rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a"),
)
# These are told apart once the text is decoded. Any other text is delimited.
TEXT_FORMATS = (
    Format("an HTML or XML document", MARKUP),
    Format("an RTF or PostScript document", rb"\{\\rtf|%!PS"),
    Format("JSON", rb'\s*(\{\s*"|\[\s*[\[{]|\[[-+\d\s,.eE]*\]\s*$)', _cell_sheets),
    Format("JCAMP-DX", jcamp.SIGNATURE, jcamp.spectra),
)


def is_binary(content: bytes) -> bool:
    """Whether it has a format to which no encoding applies. What gzip holds may be text."""
    return not content.startswith(GZIP) and any(form.matches(content) for form in BINARY_FORMATS)


def open_sheets(content: str | bytes, decimal: str | None, encoding: str | None) -> list[Sheet]:
    """In the file's order."""
    if isinstance(content, str):  # It has been decoded already.
        return open_sheets(content.encode(errors="replace"), decimal, encoding=None)
    content = unpacked(content)
    for form in BINARY_FORMATS:
        if form.matches(content):
            return form.sheets(content, decimal)
    text, encoding = as_utf8(content, encoding)
    for form in TEXT_FORMATS:
        if form.matches(text):
            return form.sheets(text, decimal)
    return text_sheets(text, f"{encoding} text", decimal)
