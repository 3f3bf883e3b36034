"""The formats, as rows of one table: how to recognise each, and how it gives its sheets."""

import re
from collections.abc import Callable
from functools import cache, partial
from typing import NamedTuple

from pcc.errors import InputError
from pcc.reading.formats import documents, jcamp
from pcc.reading.formats.decoding import READABLE, as_utf8, unpacked
from pcc.reading.formats.long_text import long_tables
from pcc.reading.formats.separators import split_text
from pcc.reading.tables.layout import find_tables
from pcc.reading.tables.table import Sheet


class Format(NamedTuple):
    name: str
    signature: bytes  # a pattern that its start matches
    # From the content, the name and the decimal mark. None if the format is only to be refused.
    open: Callable[[bytes, str, str | None], list[Sheet]] | None = None
    is_text: bool = False  # It is decoded first, and its name may hold the encoding.


def _delimited(text: bytes, name: str, decimal: str | None) -> list[Sheet]:
    tables = long_tables(text, decimal) or find_tables(split_text(text, decimal))
    return [Sheet(name, lambda: tables)]


FORMATS = (
    Format("workbook", rb"PK\x03\x04|\xd0\xcf\x11\xe0", documents.cell_sheets),
    Format("Parquet", rb"PAR1", documents.typed_columns),
    Format("Feather", rb"ARROW1|FEA1", documents.typed_columns),
    Format("NumPy", rb"\x93NUMPY", documents.typed_columns),
    Format("a Python pickle, which could run any code", rb"\x80[\x02-\x05][\x95c}\](]"),
    Format("an HDF5 file", rb"\x89HDF"),
    Format("a PDF", rb"%PDF-"),
    Format("an image", rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|BM....\0{4}"),
    Format("a compressed archive", rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a"),
    Format("an HTML or XML document", rb"(?i)\s*<(\?xml|!doctype|html|svg|table)", None, True),
    Format("JSON", rb'\s*(\{\s*"|\[\s*[\[{]|\[[-+\d\s,.eE]*\]\s*$)', documents.cell_sheets, True),
    Format("JCAMP-DX", jcamp.SIGNATURE, jcamp.spectra, True),
    Format("{encoding} text", b"", _delimited, True),
)


def open_sheets(content: bytes, decimal: str | None) -> list[Sheet]:
    """In the file's order."""
    content = unpacked(content)
    decoded = cache(partial(as_utf8, content))
    for name, signature, opener, is_text in FORMATS:
        held, encoding = decoded() if is_text else (content, "")
        if re.match(signature, held, re.DOTALL):
            if opener:
                return opener(held, name.format(encoding=encoding), decimal)
            break
    raise InputError(f"This is {name}; {READABLE}.")
