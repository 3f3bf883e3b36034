"""What the course's page calls, in Pyodide. `emit` gets each event of checking.py as JSON."""

import json
from collections.abc import Callable

from .checking import check_program
from .flags import flags
from .program import Program, decoded
from .trials import Tell

Emit = Callable[[str], object]


def check(source: str, emit: Emit) -> None:
    check_program(Program(source), _as_json(emit))


def mark(content: bytes, emit: Emit) -> None:
    """The event `flags` comes first. A failure is not simplified, and gets no cause."""
    tell = _as_json(emit)
    try:
        source = decoded(bytes(content))
    except UnicodeError as error:
        tell({"event": "flags", "notes": []})
        tell({"event": "unloadable", "says": str(error), "line": None})
        return
    tell({"event": "flags", "notes": flags(source)})
    check_program(Program(source), tell, explains=False)


def _as_json(emit: Emit) -> Tell:
    return lambda event: emit(json.dumps(event))
