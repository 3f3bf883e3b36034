"""The process in which a student's file runs: `python child.py FILE`. It imports nothing of pcc.

It answers with a line of JSON once the file has loaded, and then for each call that it reads.
"""

import json
import os
import runpy
import sys
import traceback
from contextlib import suppress
from itertools import islice
from typing import Any

MOST_MEMORY = 4 * 2**30  # bytes, so that a list that grows for ever does no harm
MOST_VALUES = 1000


def main(path: str) -> None:
    # The file's own print and input must not touch the pipes.
    calls = os.fdopen(os.dup(0), encoding="utf-8")
    replies = os.fdopen(os.dup(1), "w", buffering=1, encoding="utf-8")
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    os.dup2(nowhere, 1)
    _limit_memory()
    sys.argv = [path]
    sys.path.insert(0, os.path.dirname(os.path.abspath(path)))
    try:
        names = runpy.run_path(path, run_name="student")
    except BaseException as error:
        print(json.dumps(_described(error, path)), file=replies)
        return
    functions = [name for name, value in names.items() if callable(value)]
    print(json.dumps({"names": functions}), file=replies)
    for line in calls:
        name, arguments = json.loads(line)
        try:
            result = names[name](*arguments)
            reply = _as_values(result)
        except BaseException as error:
            reply = _described(error, path)
        print(json.dumps(reply), file=replies)


def _limit_memory() -> None:
    with suppress(ImportError, ValueError, OSError):  # Windows has no such limit.
        import resource

        resource.setrlimit(resource.RLIMIT_DATA, (MOST_MEMORY, MOST_MEMORY))


def _as_values(result: Any) -> dict[str, object]:
    if not isinstance(result, str | dict | set):
        with suppress(TypeError, ValueError, OverflowError):
            values = islice(result, MOST_VALUES)  # It may be a generator that never ends.
            return {"values": [float(value) for value in values]}
    return {"other": repr(result)[:80]}


def _described(error: BaseException, path: str) -> dict[str, object]:
    if isinstance(error, SyntaxError):
        return {"error": "SyntaxError", "message": error.msg, "line": error.lineno}
    line = None  # the innermost that is the student's own
    for frame in traceback.extract_tb(error.__traceback__):
        if frame.filename == path:
            line = frame.lineno
    return {"error": type(error).__name__, "message": str(error)[:200], "line": line}


if __name__ == "__main__":
    main(sys.argv[1])
