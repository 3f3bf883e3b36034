"""JCAMP-DX spectra, whose rows may be packed: one x, and then several y at equal steps."""

import re

import numpy as np
import pyarrow as pa

from pcc.errors import InputError
from pcc.reading.cells.numbers import is_in_order
from pcc.reading.tables.table import Sheet, Table, typed_table

SIGNATURE = rb"(?i)(?=\s*(\$\$|##)).*?[\r\n] *##(XY ?DATA|XY ?POINTS|(DATA|PEAK) ?TABLE) *="
# A sign may stand for the space between two numbers, and a question mark for a missing one.
# In compressed data E is a digit, so it is an exponent only after a point or before a sign.
NUMBER = r"[-+]?(?:(?:\d+\.\d*|\.\d+)(?:[eE][-+]?\d+)?|\d+(?:[eE][-+]\d+)?)|\?"


def spectra(text: bytes, name: str, decimal: str | None) -> list[Sheet]:
    labels: dict[str, str] = {}
    tables = []
    uncommented = re.sub(r"\$\$[^\r\n]*", "", text.decode())
    for record in re.split(r"(?:^|[\r\n]) *##", uncommented):
        label, _, value = record.partition("=")
        label = re.sub(r"[ _/-]", "", label).upper()
        if label == "DATATABLE":
            raise InputError("This JCAMP-DX file has NTUPLES, which pcc does not read.")
        labels = ({} if label == "TITLE" else labels) | {label: value.strip()}
        if label in ("XYDATA", "XYPOINTS", "PEAKTABLE"):
            if decimal == "," or (not decimal and _has_decimal_commas(labels, value)):
                value = re.sub(r"(?<=\d),(?=\d)", ".", value)
            tables.append(_spectrum(labels, *value.strip().splitlines() or [""]))
    if not tables:
        raise InputError("This JCAMP-DX file has no spectrum.")
    return [Sheet(name, lambda: tables)]


def _has_decimal_commas(labels: dict[str, str], data: str) -> bool:
    """The header shows it, or else "400,5 0,7" as two pairs would put x out of order."""
    if any("," in labels.get(label, "") for label in ("FIRSTX", "FIRSTY", "YFACTOR")):
        return True
    x = np.array(re.findall(r"(?m)^ *(-?\d+),\d+[ \t]+(-?\d+),\d+\s*$", data), float)
    return len(x) == len(data.strip().splitlines()) - 1 > 1 and not is_in_order(x.ravel())


def _spectrum(labels: dict[str, str], form: str, *lines: str) -> Table:
    if re.search(r"[^\s,;]", re.sub(NUMBER, "", " ".join(lines))):
        raise InputError(
            "This JCAMP-DX file is compressed (SQZ, DIF or DUP), which pcc does not read. "
            "Export it with plain numbers (AFFN), or as CSV."
        )
    rows = [row for line in lines if (row := re.findall(NUMBER, line))]
    is_packed = "++" in form and any(row[2:] for row in rows)
    values = [number for row in rows for number in row[is_packed:]]
    numbers = np.array([np.nan if number == "?" else float(number) for number in values])
    if is_packed:  # The x that starts each row is only a rounded check.
        x = np.linspace(_number(labels, "FIRSTX"), _number(labels, "LASTX"), len(numbers))
        y = numbers
    elif len(numbers) % 2 or re.sub(r"\W", "", form).upper() not in ("XYXY", "XYY"):
        raise InputError("This JCAMP-DX file's points are not all pairs of x and y.")
    else:
        x, y = numbers[::2] * _number(labels, "XFACTOR", 1), numbers[1::2]
    if len(y) != (stated := _number(labels, "NPOINTS", len(y))):
        raise InputError(
            f"This JCAMP-DX file has {len(y):,} points, but states {stated:,.0f}. If its numbers "
            "have decimal commas, set the decimal mark."
        )
    names = [labels.get(f"{axis}UNITS") or axis.lower() for axis in "XY"]
    columns = [pa.array(x), pa.array(y * _number(labels, "YFACTOR", 1))]
    return typed_table(pa.table(columns, names), labels.get("TITLE", ""))


def _number(labels: dict[str, str], label: str, default: float | None = None) -> float:
    try:
        return float(str(labels.get(label, default)).replace(",", "."))
    except ValueError:
        raise InputError(f"This JCAMP-DX file has no number for {label}.") from None
