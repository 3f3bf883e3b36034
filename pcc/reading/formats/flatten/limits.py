"""How much a file may hold."""

MOST_UNPACKED = 500 * 2**20  # bytes in a workbook's archive
MOST_OUTPUT = 300 * 2**20  # bytes
MOST_CELLS = 20_000_000
MOST_COLUMNS = 2000  # as in grid.py


class Refusal(Exception):
    """Its text is for the user."""


def check_cells(cells: int) -> None:
    if cells > MOST_CELLS:
        raise Refusal(f"The file spans {cells:,} cells; the limit is {MOST_CELLS:,}.")


def check_bytes(size: int, most: int = MOST_OUTPUT) -> None:
    if size > most:
        raise Refusal(f"The file unpacks to more than the limit of {most >> 20} MB.")


def check_width(columns: int) -> None:
    if columns > MOST_COLUMNS:
        raise Refusal(f"The table has {columns:,} columns; the limit is {MOST_COLUMNS:,}.")
