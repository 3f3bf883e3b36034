"""Workbooks and JSON as grids. A child process parses them, under a cap on memory and time.

A few bytes of either can ask for gigabytes, in more ways than a check beforehand could foresee.
"""

import json
import os
import re
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

from pcc.errors import InputError
from pcc.reading.formats import flatten
from pcc.reading.grid import Grid, check_length, split

ZIP, OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
JSON = rb'\s*(\{\s*"|\[\s*[\[{]|\[[-+\d\s,.eE]*\]\s*$)'
MOST_SECONDS = 60
# A large workbook may take memory in proportion to its size.
LEAST_MEMORY, MEMORY_PER_BYTE = 800 * 2**20, 15


def is_workbook(content: bytes) -> bool:
    return content.startswith((ZIP, OLD_EXCEL))


def is_json(text: bytes) -> bool:
    return bool(re.match(JSON, text))


def sheets(content: bytes) -> tuple[dict[str, Grid], set[str]]:
    """Every sheet by name, and the names of the hidden ones."""
    grids, hidden = _flattened("workbook", content)
    if not grids:
        raise InputError("The workbook has no sheets.")
    return grids, hidden


def json_table(text: bytes) -> Grid:
    return _flattened("JSON", text)[0][""]


def _flattened(kind: str, content: bytes) -> tuple[dict[str, Grid], set[str]]:
    memory = LEAST_MEMORY if kind == "JSON" else max(LEAST_MEMORY, MEMORY_PER_BYTE * len(content))
    # Run as a file, it starts in milliseconds: the package would load numba and pandas.
    command = [sys.executable, "-P", str(Path(flatten.__file__)), kind, str(memory)]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))}
    try:
        child = subprocess.run(
            command, input=content, capture_output=True, timeout=MOST_SECONDS, env=environment
        )
    except subprocess.TimeoutExpired:
        raise InputError(
            f"This {kind} takes longer to open than the limit of {MOST_SECONDS} s."
        ) from None
    if child.returncode == flatten.REFUSED:
        raise InputError(child.stderr.decode(errors="replace").splitlines()[-1])
    if child.returncode:
        raise InputError(
            f"This {kind} needs more memory than the limit of {memory >> 20} MB. "
            "Remove any cells far from the table, or save the table as CSV."
        )
    *texts, index = child.stdout.split(flatten.END_OF_SHEET.encode())
    names, hidden = json.loads(index)
    for text in texts:
        check_length(text)
    grids = (replace(split(text, flatten.SEPARATOR), separator="", head=b"") for text in texts)
    return dict(zip(names, grids, strict=True)), set(hidden)
