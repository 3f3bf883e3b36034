"""Runs flatten.py in a child process, and turns its failures into refusals."""

import os
import re
import subprocess
import sys

from pcc.errors import InputError
from pcc.reading.formats import flatten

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


def run_child(name: str, content: bytes) -> bytes:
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
