"""Which of a sheet's tables is read when the user has named none."""

from string import ascii_uppercase

import numpy as np

from pcc.reading.cells.dates import values_of
from pcc.reading.cells.numbers import is_in_order
from pcc.reading.notes import Note
from pcc.reading.tables.keys import FEW
from pcc.reading.tables.plates import Plate
from pcc.reading.tables.table import Table


def ranked(tables: list[Table], plate: Plate | None) -> list[Table]:
    """The likeliest first. `tables` starts with the longest of the commonest form.

    That one, or the plate, gives way only to a curve: a table with a header and an x in order.
    """
    wells = plate.tables if plate else []
    every_table = wells + tables
    main = every_table[0]
    if len(every_table) == 1 or (not plate and _has_x(main)):
        return every_table
    outside = [table for table in tables if not (plate and np.isin(table.rows, plate.rows).any())]
    curve = max(filter(_is_curve, outside), key=_cells, default=None)
    if curve is None:
        return every_table

    may_be_results = not plate.is_repeated if plate else _is_grid(main)
    if may_be_results or _cells(curve) > sum(map(_cells, wells or [main])):
        return [curve, *(table for table in every_table if table is not curve)]
    for table in wells:
        table.notes.append(Note(f"There is also a table from line {curve.lines[0]}."))
    return every_table


def _is_curve(table: Table) -> bool:
    return any(table.given_names) and _has_x(table)


def _cells(table: Table) -> int:
    return len(table.rows) * len(table.usable)


def _has_x(table: Table) -> bool:
    if len(table.usable) < 2 or len(table.rows) <= FEW or _is_grid(table):
        return False
    first_column = table.cells(table.usable[0], table.sample)
    return is_in_order(values_of(first_column))


def _is_grid(table: Table) -> bool:
    """Are its rows lettered, as a plate's are?"""
    labels = table.cells(0, table.sample).to_pylist()
    letters = "".join(dict.fromkeys(labels))
    return len(letters) > 1 and ascii_uppercase.startswith(letters)
