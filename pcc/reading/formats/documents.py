"""Formats that a child process opens, under a cap on memory and time.

A few bytes of any of them can ask for gigabytes, in more ways than a check could foresee.
"""

import json
import os
import re
import subprocess
import sys
from dataclasses import replace
from functools import partial
from pathlib import Path

import pyarrow as pa

from pcc.errors import InputError
from pcc.reading.formats import flatten
from pcc.reading.formats.sheets import Sheet, tables_in_grid
from pcc.reading.grid import Grid, check_length, split
from pcc.reading.tables.block import key_columns
from pcc.reading.tables.table import typed_table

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


def workbook(content: bytes, name: str, decimal: str | None) -> list[Sheet]:
    grids, hidden = _grids(_run_child(name, content))
    if not grids:
        raise InputError("The workbook has no sheets.")
    return [
        Sheet(
            f"sheet “{title}”",
            partial(tables_in_grid, grid, decimal),
            title,
            key_columns(grid)[1],
            title not in hidden and bool(len(grid.filled_rows())),
        )
        for title, grid in grids.items()
    ]


def json_text(text: bytes, name: str, decimal: str | None) -> list[Sheet]:
    return [Sheet(name, partial(tables_in_grid, _grids(_run_child(name, text))[0][""], decimal))]


def typed_columns(content: bytes, name: str, _decimal: str | None) -> list[Sheet]:
    columns = pa.ipc.open_stream(_run_child(name, content)).read_all()
    return [Sheet(name, lambda: [typed_table(columns)])]


def _grids(written: bytes) -> tuple[dict[str, Grid], list[str]]:
    """Every sheet by name, and the names of the hidden ones."""
    *texts, index = written.split(flatten.END_OF_SHEET.encode())
    names, hidden = json.loads(index)
    for text in texts:
        check_length(text)
    grids = (replace(split(text, flatten.SEPARATOR), separator="", head=b"") for text in texts)
    return dict(zip(names, grids, strict=True)), hidden


def _run_child(name: str, content: bytes) -> bytes:
    memory = LEAST_MEMORY if name == "JSON" else max(LEAST_MEMORY, MEMORY_PER_BYTE * len(content))
    # Run as a file, it starts in milliseconds: the package would load numba and pandas.
    command = [sys.executable, "-P", str(Path(flatten.__file__)), name, str(memory)]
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
