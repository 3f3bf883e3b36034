"""Which rows are tables, among titles, settings, remarks and totals."""

from collections.abc import Iterator
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from pcc.errors import InputError
from pcc.reading.cells.kinds import CellKind, kinds_at
from pcc.reading.grid import MOST_COLUMNS, MOST_TABLES, Grid
from pcc.reading.tables.keys import FEW, key_columns
from pcc.reading.tables.rows import row_roles
from pcc.reading.tables.runs import table_spans
from pcc.solver.arrays import Ints

FIRST_CELLS = 6  # after the key, which tell a table's row from a setting


class Block(NamedTuple):
    rows: Ints
    keys: list[int]  # the first two columns of values, or the only one


def find_blocks(grid: Grid) -> list[Block]:
    """The longest table of the commonest form, and then the others."""
    blocks = []
    for block in _of_commonest_form(grid):
        blocks += _by_own_keys(grid, block)
    if not blocks:
        raise InputError("No table of numbers was found.")

    main = blocks[0]
    others = _only_tables(grid, blocks[1:])
    in_gaps = _of_other_forms(grid, [main, *others], 0, len(grid))
    offered = islice(chain(others, in_gaps), MOST_TABLES - 1)
    others = sorted(offered, key=partial(_size, grid), reverse=True)

    # A long footer of settings can outweigh a small table.
    if _is_slight(grid, main) and others and _size(grid, others[0]) > _size(grid, main):
        return others
    return [main, *others]


def _of_commonest_form(grid: Grid) -> list[Block]:
    """The tables that have values in the grid's key columns, longest first."""
    keys = key_columns(grid).kinds
    if not keys:
        return []
    roles = row_roles(grid, keys)
    if roles is None:
        return []
    spans = sorted(table_spans(grid, keys, roles), reverse=True)
    blocks = []
    for span in spans[:MOST_TABLES]:
        rows = roles.table_rows(span.first, span.last)
        blocks.append(Block(rows, list(keys)))
    return blocks


def _within(grid: Grid, first: int, stop: int) -> list[Block]:
    """The tables of the form that is commonest among these rows."""
    blocks = _of_commonest_form(grid.part(first, stop))
    return [Block(block.rows + first, block.keys) for block in blocks]


def _by_own_keys(grid: Grid, block: Block) -> list[Block]:
    """A table may have been found by another's keys, though its own x comes before those."""
    first, last = block.rows[[0, -1]]
    corners = kinds_at(grid, [first, last], 0)
    if block.keys[0] == 0 or (corners < CellKind.NUMBER).any():
        return [block]
    own = _within(grid, max(first - 1, 0), last + 1)
    if own and own[0].keys[0] == 0:
        return own
    return [block]


def _of_other_forms(grid: Grid, known: list[Block], first: int, stop: int) -> Iterator[Block]:
    """The tables in the gaps that the known ones leave, and then in the gaps that those leave."""
    tops = sorted(int(block.rows[0]) for block in known)
    ends = sorted(int(block.rows[-1]) + 1 for block in known)
    for start, end in zip([first, *ends], [*tops, stop], strict=True):
        if end - start >= FEW and (inside := _only_tables(grid, _within(grid, start, end))):
            yield from inside
            yield from _of_other_forms(grid, inside, start, end)


def _only_tables(grid: Grid, blocks: list[Block]) -> list[Block]:
    return [block for block in blocks if _is_table(grid, block)]


def _is_table(grid: Grid, block: Block) -> bool:
    """Settings have numbers too, but they have a name each, and no header."""
    first = int(block.rows[0])
    key = block.keys[0]
    above = kinds_at(grid, max(first - 1, 0), block.keys)
    is_headed = bool((above == CellKind.TEXT).all())
    kinds = kinds_at(grid, first, np.arange(key + FIRST_CELLS))
    is_word = kinds == CellKind.TEXT
    is_long = len(block.rows) >= FEW

    if len(block.keys) == 1:
        return is_headed and is_long and not is_word.any()
    values = np.count_nonzero(kinds >= CellKind.NUMBER)
    if is_headed or values > FEW:
        return len(block.rows) > 1
    is_named = is_word[:key].any()
    return is_long and not is_named


def _is_slight(grid: Grid, block: Block) -> bool:
    if len(block.rows) < FEW:
        return True
    return len(block.keys) == 1 and not _is_table(grid, block)


def _size(grid: Grid, block: Block) -> int:
    """How many values it has, going by its last row."""
    kinds = kinds_at(grid, block.rows[-1], np.arange(MOST_COLUMNS))
    values = int(np.count_nonzero(kinds >= CellKind.NUMBER))
    return len(block.rows) * values
