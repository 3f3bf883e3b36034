"""A table whose series run across, transposed so that it reads like any other."""

import re

import numpy as np

from pcc.reading.cells.kinds import MOSTLY, CellKind, kinds_at, matches
from pcc.reading.grid import MOST_SERIES, Cells, ColumnGrid, Grid, check_shape
from pcc.reading.names import LONGEST_NAME
from pcc.reading.notes import Note, NoteKind, on_lines
from pcc.reading.tables.across import Axis, rows_above
from pcc.reading.tables.table import Table
from pcc.solver.arrays import Ints

WELL_IN_TWO_LABELS = re.compile(r"^([A-P]), (\d\d?)\b")
LONGEST_WELL = 4  # characters of a name such as AF48


def transposed(table: Table, axis: Axis | None) -> Table:
    grid, runs = table.grid, axis.runs if axis else 1
    columns = axis.columns if axis else np.array(table.usable or [0])
    above = [row for row in rows_above(table) if axis and row >= axis.row]
    rows = [*above, *_rows_within(table, columns), *_rows_below(table, columns)]
    check_shape(series=(len(rows) - bool(axis)) * runs)

    labels = {row: list(filter(None, grid.row(row)[: columns[0]])) for row in rows}
    cells = {row: grid.take(row, columns) for row in rows}
    blocks = _blocks(labels, cells, axis) if axis else {}
    rows = list(blocks) or rows
    names = _names([labels[row] for row in rows])
    place = rows.index(axis.row) if axis else -1
    if axis:
        cells[axis.row], names[place] = axis.cells, axis.name()

    aliases = [
        [f"{label} ({run + 1})" if run else label for label in labels[row]]
        for run in range(runs)
        for row in rows
    ]
    notes = [note for note in table.notes if note.kind != NoteKind.SKIPPED_LINES]
    notes += _past_the_axis(grid, rows, columns)
    if runs > 1:
        text = (
            f"x starts again in column {columns[len(columns) // runs] + 1}, so each row holds "
            f"{runs} series. The later ones have a number after their names, such as (2)."
        )
        notes.append(Note(text))
    length = len(columns) // runs  # The runs stand side by side, each with its x.
    series = [cells[row].slice(run * length, length) for run in range(runs) for row in rows]
    side = ColumnGrid.of(series, columns[:length] + 1, grid.separator)
    return Table(
        side,
        np.arange(len(side)),
        names * runs,
        notes,
        table.title,
        aliases=aliases,
        axis=place,
        is_transposed=True,
        banners=list(blocks.values()) * runs,
    )


def _past_the_axis(grid: Grid, rows: list[int], columns: Ints) -> list[Note]:
    """Values that carry on after the last x are lost, which must not go unsaid."""
    is_longer = kinds_at(grid, rows, columns[-1] + 1) == CellKind.NUMBER
    if not is_longer.any():
        return []
    lines = on_lines(grid.lines[np.array(rows)[is_longer]])
    return [Note(f"The values past column {columns[-1] + 1} on {lines} have no x, and were left.")]


def _names(labels: list[list[str]]) -> list[str]:
    """Each row's first label, and as many more as it takes to tell the rows apart."""
    for depth in (1, 2, 3):
        names = [", ".join(own[:depth])[:LONGEST_NAME] for own in labels]
        if len(set(names)) == len(names):
            return [WELL_IN_TWO_LABELS.sub(r"\1\2", name) for name in names]
    return [own[0][:LONGEST_NAME] if own else "" for own in labels]


def _blocks(labels: dict[int, list[str]], cells: dict[int, Cells], axis: Axis) -> dict[int, str]:
    """Where each sample has its own row of x, under a row that names it: each row's sample.

    The naming rows are left out, and so are the empty ones between blocks.
    """
    rows = [row for row in labels if matches(cells[row], ".").any()]
    copies = [at for at, row in enumerate(rows) if at and labels[row] == axis.labels]
    samples = [" ".join(labels[rows[at - 1]])[:LONGEST_NAME] for at in copies]
    is_second = len(copies) > 1 and rows[1] == axis.row
    is_each_named = len(set(samples)) == len(copies)
    # A naming row only counts the readings, so it is the same in every block.
    are_alike = all(cells[rows[at - 1]] == cells[rows[0]] for at in copies)
    if not (is_second and is_each_named and are_alike):
        return {}
    stops = [*(at - 1 for at in copies[1:]), len(rows)]
    return {
        row: sample if row != rows[first] else ""
        for sample, first, stop in zip(samples, copies, stops, strict=True)
        for row in rows[first:stop]
    }


def _rows_within(table: Table, columns: Ints) -> list[int]:
    """A row named Mean is a summary in a table that runs down, but a series like any other here."""
    check_shape(series=len(table.rows) - 1)
    passed_over = np.setdiff1d(np.arange(table.rows[0], table.rows[-1]), table.rows)[:MOST_SERIES]
    passed_over = passed_over[table.grid.widths[passed_over] > columns[-1]]
    kinds = kinds_at(table.grid, passed_over[:, None], columns)
    is_series = (kinds == CellKind.NUMBER).mean(axis=1) > MOSTLY
    return list(np.union1d(table.rows, passed_over[is_series]).tolist())


def _rows_below(table: Table, columns: Ints) -> list[int]:
    """Series at the end that start late, or are empty, and so did not look like data."""
    grid, rows = table.grid, list[int]()
    labels = sum(map(bool, grid.row(table.rows[-1])[: columns[0]]))
    for row in range(table.rows[-1] + 1, min(len(grid), table.rows[-1] + 1 + MOST_SERIES)):
        cells = grid.row(row)
        is_labelled = sum(map(bool, cells[: columns[0]])) >= max(labels, 1)
        is_alike = is_labelled and len(cells) > columns[-1]
        if not is_alike or (kinds_at(grid, row, columns) == CellKind.TEXT).any():
            break
        if not any(cells[columns[0] :]) and labels < 2 and len(cells[0]) > LONGEST_WELL:
            break  # a footer, padded by a spreadsheet
        rows.append(row)
    return rows
