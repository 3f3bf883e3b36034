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
    if plate:
        return _ranked_with_plate(tables, plate)
    main, *others = tables
    if not others or _has_x(main):
        return tables
    curve = _largest_curve(others)
    if curve and (_cells(curve) > _cells(main) or _is_grid(main)):
        return _led_by(curve, tables)
    return tables


def _ranked_with_plate(tables: list[Table], plate: Plate) -> list[Table]:
    every_table = plate.tables + tables
    outside = [table for table in tables if not np.isin(table.rows, plate.rows).any()]
    curve = _largest_curve(outside)
    if curve is None:
        return every_table
    if _cells(curve) > plate.cells or not plate.is_repeated:
        return _led_by(curve, every_table)
    note = Note(f"There is also a table from line {curve.lines[0]}, outside the grids.")
    for table in plate.tables:
        table.notes.append(note)
    return every_table


def _largest_curve(tables: list[Table]) -> Table | None:
    curves = [table for table in tables if _is_curve(table)]
    return max(curves, key=_cells, default=None)


def _led_by(first: Table, tables: list[Table]) -> list[Table]:
    return [first, *(table for table in tables if table is not first)]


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
