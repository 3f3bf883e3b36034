"""A student's program, loaded as an import would load it, and called in this process."""

import ast
import codecs
import io
import os
import sys
import traceback
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import dataclass, replace
from importlib.util import decode_source
from itertools import islice
from types import ModuleType
from typing import Any

from .loops import Endless, LoopGuard, guarded

FILE_NAME = "<your program>"
LOAD_PASSES = 5_000_000
LOAD_SECONDS = 9
CALL_SECONDS = 4
MOST_VALUES = 1000
MOST_PRINTED = 4000  # bytes
ENDLESS = Endless.__name__


@dataclass(frozen=True)
class Reply:
    result: object = None  # with lists and floats in place of whatever is like them
    error: str = ""  # an exception's name
    says: str = ""  # what that error was, and where
    line: int | None = None
    printed: str = ""

    @property
    def values(self) -> list[float] | None:
        if isinstance(self.result, list) and all(type(each) is float for each in self.result):
            return self.result
        return None


def decoded(content: bytes) -> str:
    """As Python reads a file, but also in UTF-16, which PowerShell's `>` writes."""
    try:
        if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            return content.decode("utf-16")
        return decode_source(content)
    except (SyntaxError, ValueError, LookupError):
        raise UnicodeError("It is not text in UTF-8. Save it again, with that encoding.") from None


class Program:
    def __init__(self, source: str, path: str = FILE_NAME, name: str = "student") -> None:
        self.source = source
        self.path = path
        self.module = ModuleType(name)
        self._guard = LoopGuard()
        self._output = _Output()
        self._stdout = io.TextIOWrapper(self._output, "utf-8", "replace", write_through=True)

    def load(self, transformer: ast.NodeTransformer | None = None) -> Reply:
        """Each load starts afresh. The transformer may change the code before it is compiled."""
        self.module = ModuleType(self.module.__name__)
        vars(self.module).update(__file__=self.path, __guard__=self._guard)
        sys.modules[self.module.__name__] = self.module  # A dataclass looks for it there.
        self._guard.allow(LOAD_PASSES, LOAD_SECONDS)
        return self._attempt(lambda: self._execute(transformer))

    def has(self, name: str) -> bool:
        return callable(vars(self.module).get(name))

    def call(self, name: str, arguments: list[Any], patience: float = 1) -> Reply:
        # Ample for brute force, and yet soon reached on the few points that are tried first.
        passes = 50_000 + 300 * len(arguments[0]) ** 3
        self._guard.allow(patience * passes, patience * CALL_SECONDS)
        return self._attempt(lambda: _plain(vars(self.module)[name](*arguments)))

    def _execute(self, transformer: ast.NodeTransformer | None) -> None:
        tree = ast.parse(self.source.removeprefix("\ufeff"), self.path)
        if transformer:
            tree = ast.fix_missing_locations(transformer.visit(tree))
        exec(compile(guarded(tree), self.path, "exec", dont_inherit=True), vars(self.module))

    def _attempt(self, action: Callable[[], object]) -> Reply:
        stdin = sys.stdin
        sys.stdin = io.StringIO()
        try:
            with redirect_stdout(self._stdout), redirect_stderr(self._stdout):
                reply = Reply(action())
        except BaseException as error:
            reply = described(error, self.path)
        finally:
            sys.stdin = stdin
        printed = self._output.take()
        return replace(reply, printed=printed) if printed else reply


class _Output(io.BytesIO):
    """Keeps the start of what is printed."""

    def write(self, content: Any) -> int:
        if self.tell() <= MOST_PRINTED:
            super().write(content[: MOST_PRINTED + 1])
        return len(content)

    def close(self) -> None:
        """A program may wrap it in a stream of its own, which would close it."""

    def take(self) -> str:
        content = self.getvalue()
        self.seek(0)
        self.truncate()
        text = content[:MOST_PRINTED].decode("utf-8", "replace")
        return f"{text}\n(The rest is left out.)\n" if content[MOST_PRINTED:] else text


def _plain(result: Any, depth: int = 2) -> object:
    if isinstance(result, str | bytes | dict | set):
        return result
    try:
        entries = iter(result)
    except TypeError:
        return float(result) if hasattr(result, "__float__") else result
    if depth == 0:
        return result
    # It may be a generator that never ends.
    return [_plain(entry, depth - 1) for entry in islice(entries, MOST_VALUES)]


def described(error: BaseException, path: str = FILE_NAME) -> Reply:
    """Its line is the innermost of the program's own.

    Its caller is named too, since a helper often fails for what it was given. So is a line in a
    module beside the program.
    """
    if isinstance(error, Endless):
        return Reply(error=ENDLESS, says=str(error), line=error.line)
    frames = traceback.walk_tb(error.__traceback__)
    places: list[tuple[str, int | None]] = [(each.f_code.co_filename, at) for each, at in frames]
    message = str(error)
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno))
        message = error.msg
    folder = os.path.dirname(path)
    line = None
    where = ""
    for file, number in places:
        if file == path:
            called = f" (called from line {line})" if line and line != number else ""
            line = number
            where = f" on line {line}{called}"
        elif line and folder and os.path.dirname(file) == folder:
            where = f" on line {number} of {os.path.basename(file)}, reached from your line {line}"
    name = type(error).__name__
    ending = f": {' '.join(message[:200].split())}" if message else "."
    return Reply(error=name, says=f"It raised {name}{where}{ending}", line=line)
