"""Records a call of a student's program as steps. Each is a line that has just run."""

import inspect
import io
import json
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from types import FrameType, ModuleType
from typing import Any, NotRequired, TypedDict

from .watching_reads import Origins
from .watching_shapes import Basis, Shape, Shapes
from .watching_values import MOST_ITEMS, MOST_LETTERS, fields_of, shown

MOST_STEPS = 5000
MOST_SECONDS = 6  # The page ends a Python that is silent for much longer, and all is then lost.
UNNAMED = {
    "<genexpr>": "a generator expression",
    "<listcomp>": "a comprehension",
    "<setcomp>": "a comprehension",
    "<dictcomp>": "a comprehension",
    "<lambda>": "a lambda",
}


class Variable(TypedDict):
    name: str
    text: str
    shape: Shape | None


class Step(TypedDict):
    """Read by watch_run.js, whose `Step` describes each part."""

    kind: str
    line: int
    within: str
    depth: int
    caller: int | None
    read: list[tuple[int, str]]
    variables: list[int]
    changed: list[int]
    detail: str
    printed: str
    test: NotRequired[bool]


class TooManySteps(BaseException):
    """`except Exception` in the program does not catch it."""


@dataclass
class Activation:
    """One call of a function, as far as it has got."""

    frame: FrameType
    basis: Basis
    variables: list[int] = field(default_factory=list)
    caller: int | None = None  # the step that shows the calling function
    line: int | None = None  # that is running
    read: dict[int, str] = field(default_factory=dict)  # by that line, with its name for each
    read_in_all: set[int] = field(default_factory=set)
    test: bool | None = None
    raised: BaseException | None = None


class Recorder:
    def __init__(
        self,
        file: str,
        x: list[float],
        f: list[float],
        full: Callable[[], None],
        running: Callable[[int], object],
    ) -> None:
        """`full` is called at the limit, since a bare `except` may keep the program going.

        `running` hears of each line beforehand, since one that hangs Python leaves no record.
        """
        self.origins = Origins()
        self.x = self.origins.marked(x, "x")
        self.f = self.origins.marked(f, "f")
        self.shapes = Shapes(self.origins, list(self.x), list(self.f))
        self.whole = Basis(tuple(range(len(x))))
        self.full = full
        self.running = running
        self.file = file
        self._printed = io.BytesIO()
        self.output = io.TextIOWrapper(self._printed, "utf-8", "replace", write_through=True)
        self._deadline = time.monotonic() + MOST_SECONDS
        self.steps: list[Step] = []
        self.is_full = False
        self._variables: dict[str, int] = {}
        self._calls: dict[FrameType, Activation] = {}
        self._stack: list[Activation] = []
        self._error: BaseException | None = None  # the latest
        self._where_raised: Step | None = None

    @property
    def variables(self) -> list[Variable]:
        """Each state of a variable, once. The steps refer to them by number."""
        variables: list[Variable] = [json.loads(text) for text in self._variables]
        for variable in variables:
            if variable["shape"] and variable["shape"]["key"] in self.shapes.unfinished:
                variable["shape"] = None
        return variables

    def read(self, value: object, name: str) -> object:
        if self.is_full:
            raise TooManySteps
        if self._stack and (place := self.shapes.place_of(value)) is not None:
            self._stack[-1].read.setdefault(place, name)
        return value

    def tested(self, value: object) -> bool:
        result = bool(value)
        if self._stack:
            self._stack[-1].test = result
        return result

    def trace(self, frame: FrameType, event: str, argument: Any) -> Any:
        """For `sys.settrace`."""
        if frame.f_code.co_filename != self.file:
            return None
        if event == "call":
            self._enter(frame)
        elif event == "line":
            self._end_line()
            self._stack[-1].line = frame.f_lineno
        elif event == "return":
            self._leave(argument)
        elif not isinstance(argument[1], StopIteration | GeneratorExit):  # These end loops.
            self._stack[-1].raised = argument[1]
        if self._stack and (line := self._stack[-1].line):
            self.running(line)
        return self.trace

    def end_with_value(self, value: object) -> None:
        result = self._variable("returned", value, self.whole)
        self._end("end", self.steps[-1], shown(value))
        self.steps[-1]["variables"] = [result]
        self.steps[-1]["changed"] = [result]

    def end_with_error(self, says: str) -> None:
        """It goes back to where the error began, whose variables may show why."""
        self._end("error", self._where_raised or self.steps[-1], says)

    def _end(self, kind: str, like: Step, detail: str) -> None:
        step = like.copy()
        step.pop("test", None)
        step |= {"kind": kind, "detail": detail, "changed": [], "read": [], "printed": ""}
        self.steps.append(step)

    def _enter(self, frame: FrameType) -> None:
        code = frame.f_code
        is_resumed = frame in self._calls
        arguments = {} if is_resumed else _arguments_of(frame)
        if not is_resumed:
            outer = self._stack[-1].basis if self._stack else self.whole
            basis = self.shapes.basis_of(list(arguments.values()), outer)
            self._calls[frame] = Activation(frame, basis)
        call = self._calls[frame]
        call.variables = self._variables_of(call)
        if self._stack:
            self._record("call", UNNAMED.get(code.co_name, code.co_name))
            call.caller = len(self.steps) - 1
        self._stack.append(call)
        call.line = None
        if not self.steps:
            self._record("start")

    def _end_line(self) -> None:
        call = self._stack[-1]
        if call.raised:
            self._record("raise", type(call.raised).__name__)
            if call.raised is not self._error:
                self._error = call.raised
                self._where_raised = self.steps[-1]
        elif call.line or call.read:
            self._record("line")
        call.read_in_all |= call.read.keys()
        call.read = {}
        call.test = None
        call.raised = None

    def _leave(self, value: object) -> None:
        call = self._stack[-1]
        is_generator = call.frame.f_code.co_flags & inspect.CO_GENERATOR
        if call.raised or (is_generator and value is None):
            self._end_line()
        else:
            self._record("yield" if is_generator else "return", shown(value))
            self.shapes.of(value, call.basis)  # Its places are those of this call's points.
        self._stack.pop()
        if self._stack:
            for place in sorted(call.read_in_all | call.read.keys()):
                self._stack[-1].read.setdefault(place, "")
        call.read = {}
        call.read_in_all = set()

    def _record(self, kind: str, detail: str = "") -> None:
        is_late = self.steps and time.monotonic() > self._deadline
        if is_late or len(self.steps) == MOST_STEPS - 1:
            self._end("stopped", self.steps[-1], "")
            self.is_full = True
            self.full()
            raise TooManySteps
        call = self._stack[-1]
        name = call.frame.f_code.co_name
        variables = self._variables_of(call)
        step: Step = {
            "kind": kind,
            "line": call.line or call.frame.f_lineno,
            "within": UNNAMED.get(name, name),
            "depth": len(self._stack) - 1,
            "caller": call.caller,
            "read": sorted(call.read.items()),
            "variables": variables,
            "changed": [number for number in variables if number not in call.variables],
            "detail": detail,
            "printed": self._printed.getvalue()[:MOST_LETTERS].decode("utf-8", "replace"),
        }
        if call.test is not None:
            step["test"] = call.test
        call.variables = variables
        self._printed.seek(0)
        self._printed.truncate()
        self.steps.append(step)

    def _variables_of(self, call: Activation) -> list[int]:
        frame = call.frame
        used = [name for name in frame.f_code.co_names if name in frame.f_globals]
        named = {name: frame.f_globals[name] for name in used} | dict(frame.f_locals)
        numbers = []
        for name, value in named.items():
            if not _is_data(name, value):
                continue
            # An object's lists can be drawn only if each is listed.
            fields = fields_of(value) if self.shapes.place_of(value) is None else {}
            parts = {f"{name}.{own}": part for own, part in fields.items()} or {name: value}
            numbers += [self._variable(own, part, call.basis) for own, part in parts.items()]
        return numbers[:MOST_ITEMS]

    def _variable(self, name: str, value: object, basis: Basis) -> int:
        shape = self.shapes.of(value, basis)
        variable: Variable = {"name": name, "text": shown(value), "shape": shape}
        return self._variables.setdefault(json.dumps(variable), len(self._variables))


def _arguments_of(frame: FrameType) -> dict[str, object]:
    names = frame.f_code.co_varnames[: frame.f_code.co_argcount]
    values = frame.f_locals
    return {name: values[name] for name in names if name in values}


def _is_data(name: object, value: object) -> bool:
    if not isinstance(name, str) or not name.isidentifier() or name.startswith("__"):
        return False
    return not callable(value) and not issubclass(type(value), ModuleType)
