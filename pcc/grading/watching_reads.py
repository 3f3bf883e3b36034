"""Notices which points a program reads, whatever it calls them and wherever it has put them.

Each number in x and f is a plain float of its own, and is known again by its identity in any
slice, pair or object. So the program is given nothing that behaves differently.
"""

import ast
from dataclasses import dataclass, replace
from typing import Any

# The built-in names that a rewritten program calls.
READ = "__pcc_read__"
TIMES = "__pcc_times__"
NEGATIVE = "__pcc_negative__"
TESTED = "__pcc_tested__"


@dataclass(frozen=True)
class Origin:
    place: int
    axis: str  # "x" or "f"
    sign: int = 1  # −1 once it has been negated


class Origins:
    """Where each number of the input came from."""

    def __init__(self) -> None:
        # Each value is kept, so that no other can take its id.
        self._known: dict[int, tuple[object, Origin]] = {}

    def marked(self, values: list[float], axis: str) -> list[float]:
        fresh = [float(repr(value)) for value in values]
        for place, value in enumerate(fresh):
            self.adopt(value, Origin(place, axis))
        return fresh

    def of(self, value: object) -> Origin | None:
        known = self._known.get(id(value))
        return known[1] if known else None

    def adopt(self, value: object, origin: Origin) -> None:
        self._known[id(value)] = value, origin

    def times(self, left: Any, right: Any) -> Any:
        """The product. A number times 1 or −1 still stands for its point."""
        product = left * right
        for value, factor in ((left, right), (right, left)):
            if type(factor) in (int, float) and abs(factor) == 1 and not self.of(factor):
                self._inherit(product, value, int(factor))
        return product

    def negative(self, value: Any) -> Any:
        result = -value
        self._inherit(result, value, -1)
        return result

    def _inherit(self, result: float, value: object, sign: int) -> None:
        if origin := self.of(value):
            self.adopt(result, replace(origin, sign=sign * origin.sign))


class Rewriter(ast.NodeTransformer):
    """Passes each value that is read, and each test, through a function that hands it back."""

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return _reading(node, node.id)

    def visit_Attribute(self, node: ast.Attribute) -> ast.expr:
        name = ast.unparse(node.value)
        self.generic_visit(node)
        return _reading(node, name)

    def visit_Subscript(self, node: ast.Subscript) -> ast.expr:
        # f[k] reads the point k, and p[1] the point p.
        is_part = isinstance(node.slice, ast.Constant | ast.UnaryOp)
        name = ast.unparse(node if is_part else node.slice)
        self.generic_visit(node)
        return _reading(node, name)

    def visit_BinOp(self, node: ast.BinOp) -> ast.expr:
        self.generic_visit(node)
        return _call(TIMES, node, node.left, node.right) if isinstance(node.op, ast.Mult) else node

    def visit_UnaryOp(self, node: ast.UnaryOp) -> ast.expr:
        self.generic_visit(node)
        is_negation = isinstance(node.op, ast.USub) and not isinstance(node.operand, ast.Constant)
        return _call(NEGATIVE, node, node.operand) if is_negation else node

    def visit_If(self, node: ast.If | ast.While) -> ast.stmt:
        self.generic_visit(node)
        node.test = _call(TESTED, node.test, node.test)
        return node

    def visit_While(self, node: ast.While) -> ast.stmt:
        return self.visit_If(node)

    def visit_AnnAssign(self, node: ast.AnnAssign) -> ast.stmt:
        """A dataclass reads its annotations, so they stay as they are."""
        if node.value:
            node.value = self.visit(node.value)
        return node

    def visit_arg(self, node: ast.arg) -> ast.arg:
        return node

    def visit_match_case(self, node: ast.match_case) -> ast.match_case:
        """A pattern may hold no call."""
        node.body = [self.visit(statement) for statement in node.body]
        if node.guard:
            node.guard = self.visit(node.guard)
        return node


def _reading(node: ast.Name | ast.Attribute | ast.Subscript, name: str) -> ast.expr:
    if not isinstance(node.ctx, ast.Load):
        return node
    return _call(READ, node, node, ast.copy_location(ast.Constant(name), node))


def _call(function: str, at: ast.expr, *arguments: ast.expr) -> ast.expr:
    name = ast.copy_location(ast.Name(function, ast.Load()), at)
    return ast.copy_location(ast.Call(name, list(arguments), []), at)
