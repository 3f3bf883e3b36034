"""Prints, as JSON, how whichever pcc is on the path reads each file that is named.

compare.py runs this once for each version, so it uses only released functions.
"""

import hashlib
import json
import sys
from pathlib import Path

import numpy as np

import pcc

Reading = dict[str, str]  # each aspect that is compared, as text


def describe(path: Path) -> Reading:
    try:
        data = pcc.read(path)
    except pcc.InputError as error:
        return {"refusal": str(error)}
    except Exception as error:
        return {"crash": repr(error)}
    return {
        "summary": data.summary,
        "x": _outline(data.x),
        "f": _outline(data.f),
        "series": _count_series(path),
        "notes": " ".join(data.notes),
    }


def _outline(values: np.ndarray) -> str:
    """The checksum shows a change anywhere between the two ends."""
    text = values.astype(str)
    checksum = hashlib.sha256(" ".join(text).encode()).hexdigest()[:8]
    return f"{len(values):,} values from {text[0]} to {text[-1]}, checksum {checksum}"


def _count_series(path: Path) -> str:
    if not hasattr(pcc, "read_all"):  # The first release has none.
        return ""
    try:
        return str(len(pcc.read_all(path)))
    except pcc.InputError as error:
        return str(error)


if __name__ == "__main__":
    json.dump({name: describe(Path(name)) for name in sys.argv[1:]}, sys.stdout)
