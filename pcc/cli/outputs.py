"""The check of a file's name, before any work is done to fill it."""

import os
import sys
from contextlib import suppress
from pathlib import Path

from pcc.errors import InputError


def check_output(out: Path | None, endings: tuple[str, ...], file: str = "") -> None:
    """`file` is the input, if there is one, which must not be overwritten."""
    if out is None:
        return
    if out.suffix.lower() not in endings:
        choice = ", ".join(endings)
        if len(endings) > 1:
            choice = f"one of {choice}"
        raise InputError(f"The output's name must end in {choice}.")
    with suppress(OSError):  # If either file is missing, they are not the same.
        source = os.fstat(sys.stdin.fileno()) if file == "-" else os.stat(file)
        if os.path.samestat(source, out.stat()):
            raise InputError(f"{out} is the input; give the output another name.")
