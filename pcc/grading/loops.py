"""Stops an endless loop from inside Python, so that its line is known and the work can go on."""

import ast
import time

PASSES_TO_A_LOOK = 256  # at the clock


class Endless(BaseException):
    """A student's `except Exception` does not catch it."""

    def __init__(self, line: int, passes: int) -> None:
        super().__init__(f"The loop on line {line} was still running after {passes:,} passes.")
        self.line = line


class LoopGuard:
    """Counts the passes of all loops. The one that has made most since it began is to blame."""

    def __init__(self) -> None:
        self.allow(0, 0)

    def allow(self, passes: float, seconds: float) -> None:
        self._passes: dict[int, int] = {}
        self._total = 0
        self._most = passes
        self._deadline = time.monotonic() + seconds

    def begin(self, line: int) -> None:
        self._passes[line] = 0

    def tick(self, line: int) -> None:
        self._passes[line] = self._passes.get(line, 0) + 1
        self._total += 1
        if self._total % PASSES_TO_A_LOOK:
            return
        if self._total > self._most or time.monotonic() > self._deadline:
            longest = max(self._passes, key=self._passes.__getitem__)
            raise Endless(longest, self._passes[longest])


class _Guarding(ast.NodeTransformer):
    def visit_FunctionDef(self, node: ast.FunctionDef) -> ast.AST:
        # A decorator may compile the function, as numba's does, and could not compile the guard.
        return node if node.decorator_list else self.generic_visit(node)

    def visit_For(self, node: ast.For | ast.While) -> list[ast.stmt]:
        self.generic_visit(node)
        node.body.insert(0, _call("tick", node.lineno, beside=node.body[0]))
        return [_call("begin", node.lineno, beside=node), node]

    def visit_While(self, node: ast.While) -> list[ast.stmt]:
        return self.visit_For(node)


def _call(method: str, line: int, beside: ast.stmt) -> ast.stmt:
    """It shares its neighbour's line, so that a tracer sees no further step."""
    (statement,) = ast.parse(f"__guard__.{method}({line})").body
    return ast.increment_lineno(statement, beside.lineno - 1)


def guarded(tree: ast.Module) -> ast.Module:
    """Each loop reports to a LoopGuard, which must be the module's `__guard__`."""
    _Guarding().visit(tree)
    return tree
