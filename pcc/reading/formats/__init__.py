"""The formats, as rows of one table: how to recognise each, and how it gives its sheets."""

import json
import os
import re
import subprocess
import sys
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from typing import NamedTuple

import pyarrow as pa

from pcc.errors import InputError
from pcc.reading.formats import flatten, jcamp
from pcc.reading.formats.decoding import READABLE, as_utf8, unpacked
from pcc.reading.formats.delimited import text_sheets, tidied
from pcc.reading.grid import check_length, split
from pcc.reading.tables.keys import key_columns
from pcc.reading.tables.layout import find_tables
from pcc.reading.tables.table import Sheet, typed_table

MOST_SECONDS = 60
# A large workbook may take memory in proportion to its size.
LEAST_MEMORY, MEMORY_PER_BYTE = 800 * 2**20, 15
# Otherwise NumPy and pyarrow would reserve more addresses than the cap allows.
FRUGAL = {
    "OPENBLAS_NUM_THREADS": "1",
    "ARROW_DEFAULT_MEMORY_POOL": "system",
    "MALLOC_ARENA_MAX": "1",
}
OUT_OF_MEMORY = r"(?i)MemoryError|memory allocation|bad_alloc|malloc|out of memory"


def _cell_sheets(content: bytes, name: str, decimal: str | None) -> list[Sheet]:
    """A workbook's sheets; or JSON, as one sheet with no name."""
    _, *written = _run_child(name, content).split(flatten.NEW_SHEET.encode())
    if not written:
        raise InputError("The workbook has no sheets.")
    return [_sheet(text, name, decimal) for text in written]


def _sheet(written: bytes, name: str, decimal: str | None) -> Sheet:
    heading, text = written.split(b"\n", 1)
    title, is_hidden = json.loads(heading)
    check_length(text)
    grid = replace(split(text, flatten.SEPARATOR), separator="", head=b"")
    origin, weight = f"sheet “{title}”" if title else name, key_columns(grid).weight
    is_listed = not is_hidden and not grid.is_blank.all()
    tables = cache(lambda: find_tables(tidied(grid, decimal)))
    return Sheet(origin, tables, title, weight, is_listed)


def _typed_columns(content: bytes, name: str, _decimal: str | None) -> list[Sheet]:
    columns = pa.ipc.open_stream(_run_child(name, content)).read_all()
    return [Sheet(name, cache(lambda: [typed_table(columns)]))]


def _run_child(name: str, content: bytes) -> bytes:
    """Under a cap on memory and time.

    A few bytes of these formats can ask for gigabytes, in more ways than a check could foresee.
    """
    memory = LEAST_MEMORY if name == "JSON" else max(LEAST_MEMORY, MEMORY_PER_BYTE * len(content))
    # Run as a file, it starts in milliseconds: the package would load numba and pandas.
    command = [sys.executable, "-P", flatten.__file__, name, str(memory)]
    environment = os.environ | FRUGAL | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    try:
        child = subprocess.run(
            command, input=content, capture_output=True, timeout=MOST_SECONDS, env=environment
        )
    except subprocess.TimeoutExpired:
        raise InputError(
            f"This {name} file takes longer to open than the limit of {MOST_SECONDS} s."
        ) from None
    except OSError as error:
        raise InputError(f"pcc could not start its {name} reader: {error}.") from None
    if not child.returncode:
        return child.stdout
    said = child.stderr.decode(errors="replace")
    last_words = "".join(said.splitlines()[-1:])
    if child.returncode == flatten.REFUSED:
        raise InputError(last_words)
    if re.search(OUT_OF_MEMORY, said):
        raise InputError(
            f"This {name} file needs more memory than the limit of {memory >> 20} MB. "
            "Remove any cells far from the table, or save the table as CSV."
        )
    cause = last_words or f"it ended with status {child.returncode}"
    raise InputError(f"pcc's {name} reader failed, and the file may well be sound: {cause}.")


class Format(NamedTuple):
    name: str
    signature: bytes  # a pattern that its start matches
    # From the content, the name and the decimal mark. None if the format is only to be refused.
    open: Callable[[bytes, str, str | None], list[Sheet]] | None = None
    is_text: bool = False  # It is decoded first, and its name may hold the encoding.


FORMATS = (
    Format("workbook", rb"PK\x03\x04|\xd0\xcf\x11\xe0", _cell_sheets),
    Format("Parquet", rb"PAR1", _typed_columns),
    Format("Feather", rb"ARROW1|FEA1", _typed_columns),
    Format("NumPy", rb"\x93NUMPY", _typed_columns),
    Format("a Python pickle, which could run any code", rb"\x80[\x02-\x05][\x95c}\](]"),
    Format("an HDF5 file", rb"\x89HDF"),
    Format("a PDF", rb"%PDF-"),
    Format("an image", rb"\x89PNG|\xff\xd8\xff|GIF8[79]a|II\*\0|MM\0\*|RIFF....WEBP|BM....\0{4}"),
    Format("a compressed archive", rb"\x1f\x8b|BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a"),
    Format("an HTML or XML document", rb"(?i)\s*<(\?xml|!doctype|html|svg|table)", None, True),
    Format("JSON", rb'\s*(\{\s*"|\[\s*[\[{]|\[[-+\d\s,.eE]*\]\s*$)', _cell_sheets, True),
    Format("JCAMP-DX", jcamp.SIGNATURE, jcamp.spectra, True),
    Format("{encoding} text", b"", text_sheets, True),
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
