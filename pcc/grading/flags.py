"""What a teacher should know of a file besides its marks. The file is read, and not run."""

import ast
import sys
from collections.abc import Iterator

from .reference import SOLUTION

RUN = 12  # nodes in a row that must agree
MOST_OF_THE_COURSES = 0.6
MOST_OF_ITS_OWN = 0.8
FEWEST_SHARED = 250  # runs. Honest programs for the first stage alone are much alike.


def flags(source: str) -> list[str]:
    try:
        tree = ast.parse(source)
        notes = ["near copy of the course's program"] if _is_near_copy(tree) else []
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return []  # Loading it will say what is wrong.
    if foreign := sorted(set(_imported(tree)) - sys.stdlib_module_names):
        notes.append(f"imports beyond the standard library: {', '.join(foreign)}")
    return notes


def _imported(tree: ast.AST) -> Iterator[str]:
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield "." if node.level else (node.module or "").partition(".")[0]


def _is_near_copy(tree: ast.AST) -> bool:
    own = _runs(tree)
    courses = _runs(ast.parse(SOLUTION))
    shared = len(own & courses)
    enough = min(MOST_OF_THE_COURSES * len(courses), MOST_OF_ITS_OWN * len(own))
    return shared >= max(enough, FEWEST_SHARED)


def _runs(tree: ast.AST) -> set[tuple[str, ...]]:
    runs = set()
    for function in ast.walk(tree):
        if isinstance(function, ast.FunctionDef):
            kinds = [kind for statement in function.body for kind in _kinds(statement)]
            runs |= {tuple(kinds[j : j + RUN]) for j in range(len(kinds) - RUN + 1)}
    return runs


def _kinds(node: ast.AST) -> Iterator[str]:
    """The code's structure, with no names, comments, docstrings or layout."""
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    if is_docstring or isinstance(node, ast.expr_context):
        return
    yield type(node).__name__
    for child in ast.iter_child_nodes(node):
        yield from _kinds(child)
