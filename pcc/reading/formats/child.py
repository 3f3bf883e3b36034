"""Runs the program in flatten/ as a child process, and turns its failures into refusals."""

import os
import re
import subprocess
import sys
from pathlib import Path

from pcc.errors import InputError
from pcc.reading.formats import flatten

MOST_SECONDS = 60
LEAST_MEMORY = 800 * 2**20
MEMORY_PER_BYTE = 15  # A large workbook may take memory in proportion to its size.
# Otherwise NumPy and pyarrow would reserve more addresses than the cap allows.
FRUGAL = {
    "OPENBLAS_NUM_THREADS": "1",
    "ARROW_DEFAULT_MEMORY_POOL": "system",
    "MALLOC_ARENA_MAX": "1",
}
OUT_OF_MEMORY = r"(?i)MemoryError|memory allocation|bad_alloc|malloc|out of memory"
ADVICE = {
    "workbook": "Remove any cells far from the table, or save the table as CSV.",
    "JSON": "Keep only the records that you need, or save them as CSV.",
}


def run_child(name: str, content: bytes) -> bytes:
    """Under a cap on memory and time.

    A few bytes of these formats can ask for gigabytes, in more ways than a check could foresee.
    """
    memory = LEAST_MEMORY
    if name != "JSON":
        memory = max(memory, MEMORY_PER_BYTE * len(content))
    try:
        child = run_process(name, content, memory)
    except subprocess.TimeoutExpired:
        raise InputError(
            f"This {name} file takes longer to open than the limit of {MOST_SECONDS} s."
        ) from None
    except OSError as error:
        raise InputError(f"pcc could not start its {name} reader: {error}.") from None
    if child.returncode:
        raise InputError(_failure(name, child, memory))
    return child.stdout


def run_process(name: str, content: bytes, memory: int) -> subprocess.CompletedProcess[bytes]:
    # Importing it through pcc would load numba and pandas, so its own folder goes on the path.
    folder = Path(flatten.__file__).parent
    path = [entry for entry in sys.path if entry]
    path.insert(0, str(folder.parent))
    return subprocess.run(
        [sys.executable, "-P", "-m", folder.name, name, str(memory)],
        input=content,
        capture_output=True,
        timeout=MOST_SECONDS,
        env=os.environ | FRUGAL | {"PYTHONPATH": os.pathsep.join(path)},
    )


def _failure(name: str, child: subprocess.CompletedProcess[bytes], memory: int) -> str:
    said = child.stderr.decode(errors="replace")
    last_words = said.splitlines()[-1] if said else ""
    if child.returncode == flatten.REFUSED:
        return last_words
    if re.search(OUT_OF_MEMORY, said):
        advice = ADVICE.get(name, "Save fewer rows or columns.")
        return f"This {name} file needs more memory than the limit of {memory >> 20} MB. {advice}"
    cause = last_words or f"it ended with status {child.returncode}"
    return f"pcc's {name} reader failed, and the file may well be sound: {cause}."
