"""Text that has numbers in it, but is no table: markup and prose."""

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
LEAST_PROSE = 10  # lines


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
