"""Which of a sheet's tables is read when the user has named none."""

from string import ascii_uppercase

import numpy as np

from pcc.reading.cells.numbers import is_in_order
from pcc.reading.notes import Note
from pcc.reading.tables.across import values_of
from pcc.reading.tables.keys import FEW
from pcc.reading.tables.plates import Plate
from pcc.reading.tables.table import Table


def ranked(tables: list[Table], plate: Plate | None) -> list[Table]:
    """The likeliest first. `tables` starts with the longest of the commonest form.

    That one, or the plate, gives way only to a curve: a table with a header and an x in order.
    """
    if plate:
        outside = [table for table in tables if not np.isin(table.rows, plate.rows).any()]
        curve = max(filter(_is_curve, outside), key=_cells, default=None)
        if curve and (_cells(curve) > plate.cells or not plate.is_repeated):
            return _led_by(curve, [*plate.tables, *tables])
        if curve:
            note = Note(f"There is also a table from line {curve.lines[0]}, outside the grids.")
            for table in plate.tables:
                table.notes.append(note)
        return [*plate.tables, *tables]

    main, *others = tables
    if others and not _has_x(main):
        curve = max(filter(_is_curve, others), key=_cells, default=None)
        if curve and (_cells(curve) > _cells(main) or _is_grid(main)):
            return _led_by(curve, tables)
    return tables


def _led_by(first: Table, tables: list[Table]) -> list[Table]:
    return [first, *(table for table in tables if table is not first)]


def _is_curve(table: Table) -> bool:
    return any(table.given_names) and _has_x(table)


def _cells(table: Table) -> int:
    return len(table.rows) * len(table.usable)


def _has_x(table: Table) -> bool:
    if len(table.usable) < 2 or len(table.rows) <= FEW or _is_grid(table):
        return False
    return is_in_order(values_of(table.cells(table.usable[0], table.sample)))


def _is_grid(table: Table) -> bool:
    """Are its rows lettered, as a plate's are?"""
    labels = table.cells(0, table.sample).to_pylist()
    letters = "".join(dict.fromkeys(labels))
    return len(letters) > 1 and ascii_uppercase.startswith(letters)
