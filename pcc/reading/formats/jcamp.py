"""JCAMP-DX spectra, whose rows may be packed: one x, and then several y at equal steps."""

import re

import numpy as np
import pyarrow as pa

from pcc.errors import InputError
from pcc.reading.formats.sheets import Sheet
from pcc.reading.tables.table import Table, typed_table
from pcc.solver.arrays import Floats

SIGNATURE = rb"(?i)(?=\s*(\$\$|##)).*?[\r\n] *##(XY ?DATA|XY ?POINTS|DATA ?TABLE) *="
# A sign may stand for the space between two numbers, and a question mark for a missing one.
NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]\d+)?|\?"


def spectra(text: bytes, name: str, _decimal: str | None) -> list[Sheet]:
    labels: dict[str, str] = {}
    tables = []
    uncommented = re.sub(r"\$\$[^\r\n]*", "", text.decode())
    for record in re.split(r"(?:^|[\r\n]) *##", uncommented):
        label, _, value = record.partition("=")
        label = re.sub(r"[ _/-]", "", label).upper()
        if label == "DATATABLE":
            raise InputError("This JCAMP-DX file has NTUPLES, which pcc does not read.")
        labels = ({} if label == "TITLE" else labels) | {label: value.strip()}
        if label in ("XYDATA", "XYPOINTS"):
            tables.append(_spectrum(labels, *labels[label].splitlines() or [""]))
    if not tables:
        raise InputError("This JCAMP-DX file has no spectrum.")
    return [Sheet(name, lambda: tables)]


def _spectrum(labels: dict[str, str], form: str, *lines: str) -> Table:
    if re.search(r"[^\s,;]", re.sub(NUMBER, "", " ".join(lines))):
        raise InputError(
            "This JCAMP-DX file is compressed (SQZ, DIF or DUP), which pcc does not read. "
            "Export it with plain numbers (AFFN), or as CSV."
        )
    rows = [re.findall(NUMBER, line) for line in lines]
    is_packed = "++" in form
    values = [number for row in rows for number in row[is_packed:]]
    numbers = np.array([np.nan if number == "?" else float(number) for number in values])
    if is_packed:
        x, y = _packed_x(labels, len(numbers)), numbers
    elif len(numbers) % 2 or re.sub(r"\W", "", form).upper() != "XYXY":
        raise InputError("This JCAMP-DX file's points are not all pairs of x and y.")
    else:
        x, y = numbers[::2] * _number(labels, "XFACTOR", 1), numbers[1::2]
    names = [labels.get(f"{axis}UNITS") or axis.lower() for axis in "XY"]
    columns = [pa.array(x), pa.array(y * _number(labels, "YFACTOR", 1))]
    return typed_table(pa.table(columns, names), labels.get("TITLE", ""))


def _packed_x(labels: dict[str, str], points: int) -> Floats:
    """The x that starts each row is only a rounded check, so the header's range is used."""
    if points != (stated := _number(labels, "NPOINTS", points)):
        raise InputError(f"This JCAMP-DX file has {points:,} points, but states {stated:,.0f}.")
    return np.linspace(_number(labels, "FIRSTX"), _number(labels, "LASTX"), points)


def _number(labels: dict[str, str], label: str, default: float | None = None) -> float:
    try:
        return float(str(labels.get(label, default)).replace(",", "."))
    except ValueError:
        raise InputError(f"This JCAMP-DX file has no number for {label}.") from None
