"""Caps the memory, converts standard input, and says why if it cannot."""

import sys
from contextlib import suppress
from typing import BinaryIO

from . import REFUSED
from .json_tables import json_rows
from .limits import MOST_CELLS, Refusal
from .sheets import Sheet, workbook_sheets, write_sheets

DAMAGED = {
    "workbook": "This is not a workbook that pcc can open: it is damaged, has a password, "
    "or is another kind of archive.",
    "JSON": "This JSON is damaged, or is nested too deeply.",
}


def main(kind: str, source: BinaryIO, output: BinaryIO, errors: BinaryIO) -> int:
    """Returns the exit status."""
    try:
        _convert(kind, source.read(), output)
    except (MemoryError, ImportError):  # Neither says that the file is damaged.
        raise
    except BaseException as error:  # A panic in the Rust library is no Exception.
        errors.write(f"\n{_reason(kind, error)}".encode())
        return REFUSED
    return 0


def _convert(kind: str, content: bytes, output: BinaryIO) -> None:
    if kind == "workbook":
        write_sheets(workbook_sheets(content), output)
    elif kind == "JSON":
        sheet = Sheet(name="", is_hidden=False, rows=json_rows(content))
        write_sheets([sheet], output)
    else:
        from .arrow import arrow_stream

        output.write(arrow_stream(kind, content))


def _reason(kind: str, error: BaseException) -> str:
    if "limit exceeded" in str(error):
        return f"The workbook spans more than the limit of {MOST_CELLS:,} cells."
    if isinstance(error, NotImplementedError):
        return f"This {kind} file holds a type that pcc cannot read: {error}."
    if isinstance(error, Refusal):
        return str(error)
    return DAMAGED.get(kind, f"This {kind} file is damaged or cut short.")


def _cap_memory(most_bytes: int) -> None:
    # Windows has no such cap, and macOS may refuse it.
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_AS, (most_bytes, most_bytes))


if __name__ == "__main__":
    _, kind, memory = sys.argv
    _cap_memory(int(memory))
    sys.exit(main(kind, sys.stdin.buffer, sys.stdout.buffer, sys.stderr.buffer))
