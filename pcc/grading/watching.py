"""What the course's Watch calls, in Pyodide: one call of a student's program, step by step."""

import builtins
import json
import sys
from collections.abc import Callable, Iterator
from contextlib import redirect_stderr, redirect_stdout
from itertools import islice

from .page import Emit
from .program import MOST_VALUES, Program
from .trials import TASKS
from .watching_reads import NEGATIVE, READ, TESTED, TIMES, Rewriter
from .watching_steps import Recorder

PATIENCE = 2  # Recording makes a call slower.
WATCHED = "__watched__"


def watch(source: str, call_json: str, emit: Emit) -> None:
    """Emits each line that is `running`. Then the `steps` and `variables`, or `says` and `line`."""
    call = json.loads(call_json)
    name = call["name"]

    def refuse(says: str, line: int | None = None) -> None:
        emit(json.dumps({"says": says, "line": line}))

    def report() -> None:
        emit(json.dumps({"steps": recorder.steps, "variables": recorder.variables}))

    def running(line: int) -> None:
        emit(json.dumps({"running": line}))

    program = Program(source)
    recorder = Recorder(program.path, call["x"], call["f"], report, running)
    origins = recorder.origins
    hooks = {READ: recorder.read, TESTED: recorder.tested}
    vars(builtins).update(hooks | {TIMES: origins.times, NEGATIVE: origins.negative})
    loaded = program.load(Rewriter())
    if loaded.error:
        return refuse(f"Your program did not load. {loaded.says}", loaded.line)
    if not program.has(name):
        return refuse(f"Your program has no function {name}.")

    names = vars(program.module)
    names[WATCHED] = _recorded(names[name], recorder)
    arguments: list[object] = [recorder.x, recorder.f]
    if any(task.name == name and task.takes_q for task in TASKS):
        arguments.append(call["q"])
    reply = program.call(WATCHED, arguments, PATIENCE)
    if recorder.is_full:
        return None
    if not recorder.steps:
        return refuse(f"No line of your own ran in {name}. {reply.says}")
    if reply.error:
        recorder.end_with_error(reply.says)
    return report()


def _recorded(function: Callable[..., object], recorder: Recorder) -> Callable[..., None]:
    def run(*arguments: object) -> None:
        tracer = sys.gettrace()
        with redirect_stdout(recorder.output), redirect_stderr(recorder.output):
            sys.settrace(recorder.trace)
            try:
                result = function(*arguments)
                if isinstance(result, Iterator):  # Its lines run only now.
                    result = list(islice(result, MOST_VALUES))
            finally:
                sys.settrace(tracer)
        if recorder.steps:
            recorder.end_with_value(result)

    return run
