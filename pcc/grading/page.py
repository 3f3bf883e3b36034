"""What the course's page calls, in Pyodide. `emit` gets each event of checking.py as JSON.

After a function has hung Python or crashed it, the page calls again in a new Python.
`skip` then counts the functions up to that one, in digits.
"""

import json
from collections.abc import Callable

from .checking import check_program
from .flags import flags
from .program import Program, decoded
from .trials import TASKS, Tell

Emit = Callable[[str], object]


def check(source: str, skip: str, emit: Emit) -> None:
    _check(source, int(skip), _as_json(emit))


def mark(content: bytes, skip: str, emit: Emit) -> None:
    """The event `flags` comes first."""
    tell = _as_json(emit)
    try:
        source = decoded(bytes(content))
    except UnicodeError as error:
        tell({"event": "flags", "notes": []})
        tell({"event": "unloadable", "says": str(error), "line": None})
        return
    tell({"event": "flags", "notes": flags(source)})
    _check(source, int(skip), tell)


def _check(source: str, skip: int, tell: Tell) -> None:
    check_program(Program(source), tell, TASKS[skip:], has_failed=skip > 0)


def _as_json(emit: Emit) -> Tell:
    return lambda event: emit(json.dumps(event))
