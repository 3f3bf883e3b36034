"""JCAMP-DX spectra, whose rows may be packed: one x, and then several y at equal steps."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pyarrow as pa

from pcc.errors import InputError
from pcc.reading.cells.kinds import cast, matches
from pcc.reading.formats.splitting import check_length, split
from pcc.reading.grid import MOST_ROWS, MOST_TABLES, Grid, check_shape
from pcc.reading.notes import Note
from pcc.reading.tables.table import Sheet, Table, typed_table
from pcc.solver.arrays import Floats, Ints

SIGNATURE = rb"(?i)(?=\s*(\$\$|##)).*?[\r\n] *##(XY ?DATA|XY ?POINTS|(DATA|PEAK) ?TABLE) *="
PEAKS = "PEAKTABLE"
DATA_LABELS = ("XYDATA", "XYPOINTS", PEAKS)
# In compressed data E is a digit, so it is an exponent only after a point or before a sign.
NUMBER = r"^[-+]?((\d+\.\d*|\.\d+)([eE][-+]?\d+)?|\d+([eE][-+]\d+)?)$|^nan$"
# A sign may stand for the space between two numbers, and a question mark for a missing one.
RESPELLINGS = {
    b",": b" ",
    b";": b" ",
    b"?": b" nan ",
    b"-": b" -",
    b"+": b" +",
    # The last two have also parted each exponent from its sign.
    b"e -": b"e-",
    b"E -": b"E-",
    b"e +": b"e+",
    b"E +": b"E+",
}
COMMENT = rb"\$\$[^\r\n]*"
MOST_NUMBERS = 2 * MOST_ROWS
MOST_LABELS = 100_000
# For translate: each letter of a number becomes 1, and any other a space.
DIGITS_ALONE = b"".join(b"1" if byte in b"0123456789." else b" " for byte in range(256))
TWO_COMMAS_A_LINE = rb"(?: *-?\d+,\d+[ \t]+-?\d+,\d+[ \t]*(?:[\r\n]+|$))++"
ROUNDEST_STEP = 0.01  # A DELTAX such as 2 is taken to be within this share of the true step.


@dataclass(frozen=True)
class Record:
    """A spectrum or a table of peaks, as it is written."""

    label: str
    labels: dict[str, str]  # those above it in its block
    form: str  # such as (X++(Y..Y))
    data: bytes
    line: int  # of its label
    is_last: bool  # Nothing follows it, not even ##END.

    def number(self, label: str, default: float | None = None) -> float:
        try:
            return float(str(self.labels.get(label, default)).replace(",", "."))
        except ValueError:
            raise InputError(f"This JCAMP-DX file has no number for {label}.") from None


class Points(NamedTuple):
    x: Floats
    y: Floats  # before YFACTOR
    lines: Ints
    doubts: list[str]


def spectra(text: bytes, name: str, decimal: str | None) -> list[Sheet]:
    """The longest spectrum comes first, and tables of peaks last."""
    _check_size(text)
    records = list(_records(re.sub(COMMENT, b"", text)))
    if not records:
        raise InputError("This JCAMP-DX file has no spectrum.")
    records.sort(key=lambda record: (record.label == PEAKS, -len(record.data)))
    main, *others = records[:MOST_TABLES]
    tables = [_table(main, decimal)]
    for record in others:
        try:
            tables.append(_table(record, decimal))
        except InputError as error:
            tables[0].notes.append(Note(f"The table on line {record.line} was left out. {error}"))
    return [Sheet(name, lambda: tables)]


def _check_size(text: bytes) -> None:
    """Before anything is parsed, since that takes many times the text's memory."""
    check_length(text)
    if text.count(b"##") > MOST_LABELS:
        raise InputError(f"This JCAMP-DX file has more labels than the limit of {MOST_LABELS:,}.")
    exponents = text.count(b"E+") + text.count(b"E-")  # Their digits look like numbers.
    numbers = text.translate(DIGITS_ALONE).count(b" 1") + text.count(b"?") - exponents
    if numbers > MOST_NUMBERS:
        raise InputError(f"This JCAMP-DX file has more numbers than the limit of {MOST_NUMBERS:,}.")


def _records(text: bytes) -> Iterator[Record]:
    labels: dict[str, str] = {}
    parts = re.split(rb"(?:^|\r\n?|\n) *##", text)
    line = 1 if parts[0] else 0  # An empty first part takes up no line.
    for place, part in enumerate(parts):
        spelt, _, value = part.partition(b"=")
        label = re.sub(r"[ _/-]", "", spelt.decode()).upper()
        if label == "DATATABLE":
            raise InputError("This JCAMP-DX file has NTUPLES, which pcc does not read.")
        if label == "TITLE":
            labels = {}
        if label in DATA_LABELS:
            form, *data = re.split(rb"\r\n?|\n", value.strip(), maxsplit=1)
            yield Record(
                label=label,
                labels=labels,
                form=form.decode(),
                data=b"".join(data),
                line=line,
                is_last=place == len(parts) - 1,
            )
            # The count was this record's own.
            labels = {key: labels[key] for key in labels if key != "NPOINTS"}
        else:
            labels[label] = value.strip().decode()
        line += 1 + max(part.count(b"\n"), part.count(b"\r"))


def _table(record: Record, decimal: str | None) -> Table:
    grid = _split_numbers(record, decimal)
    numbers: Floats = cast(grid.cells[:-1], pa.float64())
    lines = np.repeat(grid.lines + record.line, grid.widths)
    is_packed = "++" in record.form and grid.widths.max() > 2
    if is_packed:
        row_starts = grid.starts[:-1][grid.widths > 0]
        points = _packed_points(record, numbers, lines, row_starts)
    else:
        points = _paired_points(record, numbers, lines)
    if record.is_last:
        points.doubts.append("This JCAMP-DX file has no ##END, and may be cut short.")

    x_name = record.labels.get("XUNITS") or "x"
    y_name = record.labels.get("YUNITS") or "y"
    y = points.y * record.number("YFACTOR", default=1)
    columns = pa.table([pa.array(points.x), pa.array(y)], names=[x_name, y_name])
    title = record.labels.get("TITLE", "")
    return typed_table(columns, points.doubts, title, points.lines)


def _packed_points(record: Record, numbers: Floats, lines: Ints, row_starts: Ints) -> Points:
    """Each row starts with an x, which serves only as a check."""
    y = np.delete(numbers, row_starts)
    _check_count(record, len(y))
    x = np.linspace(record.number("FIRSTX"), record.number("LASTX"), len(y))
    row_starts_in_y = row_starts - np.arange(len(row_starts))
    firsts = x.take(row_starts_in_y, mode="clip")
    doubts = _on_packed_x(record, x, firsts, written=numbers[row_starts])
    return Points(x, y, np.delete(lines, row_starts), doubts)


def _paired_points(record: Record, numbers: Floats, lines: Ints) -> Points:
    letters = re.sub(r"\W", "", record.form).upper()
    if len(numbers) % 2 or letters not in ("XYXY", "XYY"):
        raise InputError("This JCAMP-DX file's points are not all pairs of x and y.")
    x = numbers[::2] * record.number("XFACTOR", default=1)
    y = numbers[1::2]
    _check_count(record, len(y))
    return Points(x, y, lines[::2], doubts=[])


def _split_numbers(record: Record, decimal: str | None) -> Grid:
    data = record.data
    if decimal == "," or (not decimal and _has_decimal_commas(record)):
        data = re.sub(rb"(?<=\d),(?=\d)", b".", data)
    for spelt, meant in RESPELLINGS.items():
        data = data.replace(spelt, meant)
    grid = split(data, " ")
    if "++" in record.form:
        check_shape(rows=int(grid.starts[-1]) - len(grid))
    if not matches(grid.cells[:-1], NUMBER).all():
        raise InputError(
            "This JCAMP-DX file is compressed (SQZ, DIF or DUP), which pcc does not read. "
            "Export it with plain numbers (AFFN), or as CSV."
        )
    return grid


def _has_decimal_commas(record: Record) -> bool:
    """The header shows it, or else NPOINTS counts "400,5 0,7" as one point."""
    if any("," in record.labels.get(label, "") for label in ("FIRSTX", "FIRSTY", "YFACTOR")):
        return True
    is_in_doubt = bool(re.fullmatch(TWO_COMMAS_A_LINE, record.data))
    return is_in_doubt and record.number("NPOINTS") < record.data.count(b",")


def _check_count(record: Record, points: int) -> None:
    stated = record.number("NPOINTS", default=points)
    if points != stated:
        raise InputError(
            f"This JCAMP-DX file has {points:,} points, but states {stated:,.0f}. If its numbers "
            "have decimal commas, set the decimal mark."
        )


def _on_packed_x(record: Record, x: Floats, firsts: Floats, written: Floats) -> list[str]:
    """Spreading the values from FIRSTX to LASTX would stretch a spectrum that lacks some.

    `firsts` is the x that this gives each row, and `written` the one that the row starts with.
    """
    step = abs(x[1] - x[0])
    is_counted = "NPOINTS" in record.labels
    has_step = bool(record.labels.get("DELTAX"))
    if has_step and not np.isclose(step, abs(record.number("DELTAX")), ROUNDEST_STEP, atol=0):
        fault = "its DELTAX does not fit that"
    elif not _agree(firsts, written, record.number("XFACTOR", default=0), step):
        fault = "the x at the start of its rows does not fit that"
    elif record.is_last and not (is_counted or has_step or len(firsts) > 1):
        fault = "it has no ##END"
    else:
        return []
    doubt = f"This JCAMP-DX file has {len(x):,} values from FIRSTX to LASTX, but {fault}."
    if not is_counted:
        raise InputError(f"{doubt} It may be cut short.")
    return [f"{doubt} NPOINTS does, so x runs evenly between them."]


def _agree(firsts: Floats, written: Floats, factor: float, step: float) -> bool:
    """Some programs write the rows' x in a unit that they do not state. The first row shows it."""
    implied = firsts[0] / written[0] if written[0] else 1.0
    is_rounded = (written % 1 == 0).all()
    for unit in (factor, 1.0, implied):
        tolerance = (step + abs(unit)) / 2 if is_rounded else step / 2
        if (np.abs(written * unit - firsts) <= tolerance).all():
            return True
    return False
