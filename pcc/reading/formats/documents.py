"""Text that has numbers in it, but is no table: markup, source code and prose."""

import re

from pcc.errors import InputError
from pcc.reading.cells.kinds import CellKind, survey
from pcc.reading.grid import Grid
from pcc.reading.tables.keys import FEW
from pcc.reading.tables.table import Table

# It declares itself, or one element holds others and all the rest. A table may follow a header
# in tags, and its names may be in brackets, as in <DATE>,<CLOSE>.
MARKUP = (
    rb"(?i)\s*(<!--.*?-->\s*)*+<(\?xml|!doctype|html|svg|table"
    rb"|(?P<root>[a-z][\w:.-]*+)[^<>]*+>\s*<(?=.*(</|/>))(?!.*</(?P=root)>\s*(?!<!--)\S))"
)
# Lines that the common programming languages are full of
STATEMENT = (
    rb"(?m)^[ \t]*+(?:import \w|from \S+ import |def \w+\(|return\b|function\b|(?:const|let|var) "
    rb"|#(?:include|define|endif)\b|[\w.]+ (?:<-|=) [\w.]+\(|\}|.*(?:\{|\);)\r?$)"
)
ROW = rb'(?m)^(?:.*?(?:[,;|\t]|\d +))??"?[-+]?\.?\d'  # One of its cells starts with a number.
GLANCE = 2**14  # bytes
LEAST_STATEMENTS = 0.1  # as a share of the lines
LEAST_PROSE = 10  # lines


def check_not_code(text: bytes) -> None:
    head = text[:GLANCE]
    lines = len(re.findall(rb"(?m)^[ \t]*\S", head))
    statements = len(re.findall(STATEMENT, head))
    rows = len(re.findall(ROW, head))
    if statements >= max(FEW, LEAST_STATEMENTS * lines, 2 * rows):
        raise InputError("This is source code, and not a table.")


def check_not_prose(grid: Grid, tables: list[Table]) -> None:
    """Among many lines of words, one or two with a stray number make no table."""
    if (~grid.is_blank).sum() < LEAST_PROSE or any(len(table.rows) >= FEW for table in tables):
        return
    for table in tables:
        _, kinds = survey(table.grid, table.rows)
        values = (kinds >= CellKind.NUMBER).sum()
        if values >= max(FEW, (kinds == CellKind.TEXT).sum()):
            return
    raise InputError("No table of numbers was found: this is text with a few numbers in it.")
