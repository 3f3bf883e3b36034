"""A table whose series run across, turned so that they run down."""

import re
from collections.abc import Iterator

import numpy as np

from pcc.reading.cells.kinds import MOSTLY, CellKind, kinds_at, matches
from pcc.reading.grid import MOST_SERIES, Cells, Grid, check_shape
from pcc.reading.names import LONGEST_NAME
from pcc.reading.notes import Note, on_lines
from pcc.reading.tables.across import Axis, header_rows
from pcc.reading.tables.table import ColumnGrid, Skipped, Table
from pcc.solver.arrays import Ints

WELL_IN_TWO_LABELS = re.compile(r"^([A-P]), (\d\d?)\b")
LONGEST_WELL = 4  # characters of a name such as AF48
MOST_LABELS = 3  # in a series' name


def transposed(table: Table, axis: Axis | None) -> Table:
    grid = table.grid
    if axis:
        columns = axis.columns
        runs = axis.runs
        rows = [row for row in header_rows(table) if row >= axis.row]
    else:
        columns = np.array(table.usable or [0])
        runs = 1
        rows = []
    rows += _rows_within(table, columns)
    rows += _rows_below(table, columns)
    rows_of_f = len(rows) - 1 if axis else len(rows)
    check_shape(series=rows_of_f * runs)

    labels = {row: grid.filled_cells(row, stop=columns[0]) for row in rows}
    cells = {row: grid.take(row, columns) for row in rows}
    samples = _samples(labels, cells, axis) if axis else {}
    if samples:
        rows = list(samples)
    names = _names([labels[row] for row in rows])
    x_place = -1
    if axis:
        x_place = rows.index(axis.row)
        names[x_place] = axis.name()
        cells[axis.row] = axis.cells

    # The runs stand side by side, each with its x.
    length = len(columns) // runs
    series = []
    aliases = []
    for run in range(runs):
        suffix = f" ({run + 1})" if run else ""
        for row in rows:
            series.append(cells[row].slice(run * length, length))
            aliases.append([label + suffix for label in labels[row]])

    notes = [*table.notes, *_on_values_past_x(grid, rows, columns)]
    skipped = table.skipped and Skipped(grid, np.setdiff1d(table.skipped.rows, list(labels)))
    return Table(
        grid=ColumnGrid(series, columns[:length] + 1, grid.separator),
        rows=np.arange(length),
        given_names=names * runs,
        notes=notes,
        title=table.title,
        aliases=aliases,
        axis=x_place,
        is_transposed=True,
        banners=list(samples.values()) * runs,
        skipped=skipped,
    )


def _rows_within(table: Table, columns: Ints) -> list[int]:
    """A row named Mean is a summary in a table that runs down, but a series like any other here."""
    check_shape(series=len(table.rows) - 1)
    spanned = np.arange(table.rows[0], table.rows[-1])
    passed_over = np.setdiff1d(spanned, table.rows)[:MOST_SERIES]
    wide = passed_over[table.grid.widths[passed_over] > columns[-1]]
    kinds = kinds_at(table.grid, wide[:, None], columns)
    is_series = (kinds == CellKind.NUMBER).mean(axis=1) > MOSTLY
    return list(np.union1d(table.rows, wide[is_series]).tolist())


def _rows_below(table: Table, columns: Ints) -> list[int]:
    """Series at the end that start late, or are empty, and so did not look like data."""
    grid = table.grid
    last_row = table.rows[-1]
    usual_labels = len(grid.filled_cells(last_row, stop=columns[0]))
    rows = []
    for row in range(last_row + 1, len(grid))[:MOST_SERIES]:
        cells = grid.row(row)
        labels = len(grid.filled_cells(row, stop=columns[0]))
        if labels < max(usual_labels, 1) or len(cells) <= columns[-1]:
            break
        if (kinds_at(grid, row, columns) == CellKind.TEXT).any():
            break
        is_empty = not any(cells[columns[0] :])
        if is_empty and usual_labels < 2 and len(cells[0]) > LONGEST_WELL:
            break  # a footer, padded by a spreadsheet
        rows.append(row)
    return rows


def _samples(labels: dict[int, list[str]], cells: dict[int, Cells], axis: Axis) -> dict[int, str]:
    """Where each sample has its own row of x, under a row that names it: each row's sample.

    A1     1     2     3    The naming rows are left out, as are empty ones between blocks.
    Time   0     10    20   A row of x has the sample "".
    Mean   0.1   0.2   0.4
    A2     1     2     3
    Time   0     10    20
    """
    rows = [row for row in labels if matches(cells[row], ".").any()]
    x_places = [at for at in range(1, len(rows)) if labels[rows[at]] == axis.labels]
    if len(x_places) < 2 or rows[1] != axis.row:
        return {}

    naming_rows = [rows[at - 1] for at in x_places]
    names = [" ".join(labels[row])[:LONGEST_NAME] for row in naming_rows]
    # A naming row only counts the readings, so it is the same in every block.
    are_alike = all(cells[row] == cells[rows[0]] for row in naming_rows)
    if not are_alike or len(set(names)) < len(names):
        return {}

    samples = {}
    stops = [at - 1 for at in x_places[1:]] + [len(rows)]
    for name, first, stop in zip(names, x_places, stops, strict=True):
        for row in rows[first:stop]:
            samples[row] = "" if row == rows[first] else name
    return samples


def _names(labels: list[list[str]]) -> list[str]:
    """Each row's first label, and as many more as it takes to tell the rows apart."""
    for depth in range(1, MOST_LABELS + 1):
        names = _joined(labels, depth)
        if len(set(names)) == len(names):
            return [WELL_IN_TWO_LABELS.sub(r"\1\2", name) for name in names]
    return _joined(labels, depth=1)


def _joined(labels: list[list[str]], depth: int) -> list[str]:
    return [", ".join(own[:depth])[:LONGEST_NAME] for own in labels]


def _on_values_past_x(grid: Grid, rows: list[int], columns: Ints) -> Iterator[Note]:
    stop = columns[-1] + 1
    is_longer = kinds_at(grid, rows, stop) == CellKind.NUMBER
    if is_longer.any():
        lines = on_lines(grid.lines[rows][is_longer])
        yield Note(f"The values past column {stop} on {lines} have no x, and were left.")
