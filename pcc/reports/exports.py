"""A fit as files to take away. docs/files.md gives the formats."""

import json
import os
import re
import stat
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from pcc.errors import InputError
from pcc.solver.arrays import Floats
from pcc.solver.curve import Curve
from pcc.solver.solution import Solution, workings_of

FORMAT = 1
LEFT_OUT = "left out"
OWN_COLUMNS = ("fit", "residual", "piece")


@dataclass(frozen=True, eq=False)
class Report:
    fit: Solution
    smoothest: Curve | None = None
    # The fit saw the rows that were left out as missing. This has their f, and NaN elsewhere.
    left_out: Floats | None = None

    def frame(self) -> pd.DataFrame:
        frame = self.fit.to_frame()
        if self.smoothest:
            frame["fit"], frame["residual"] = self.smoothest.y, frame.f - self.smoothest.y
        if self.left_out is not None:
            out = ~np.isnan(self.left_out)
            frame["f"] = frame.f.mask(out, self.left_out)
            frame["piece"] = frame.piece.cat.add_categories(LEFT_OUT).mask(out, LEFT_OUT)
        return frame

    def csv(self) -> str:
        data, names = workings_of(self.fit).data, list[str]()
        for role, column in (("x", data.x), ("f", data.f)):
            name = spreadsheet_text(column.name)
            names.append(f"{name} ({role})" if name in (*names, *OWN_COLUMNS) else name)
        return self.frame().to_csv(index=False, header=[*names, *OWN_COLUMNS], lineterminator="\n")

    def json(self) -> str:
        fit, frame = self.fit, self.frame()
        work = workings_of(fit)
        content = {
            "format": FORMAT,
            "x_name": work.data.x.name,
            "f_name": work.data.f.name,
            "q": fit.q,
            "start": fit.start,
            "eps": fit.eps,
            "curve": "smoothest" if self.smoothest else "paper",
            "h": (self.smoothest or fit).h,
            "inflections": (self.smoothest or fit).inflections,
            "pieces": [vars(piece) for piece in fit.pieces],
            "joins": [vars(join) for join in fit.joins],
            "witnesses": fit.witnesses,
        } | {name: _with_nulls(frame[name]) for name in frame}
        return json.dumps(content, default=lambda date: date.isoformat(), allow_nan=False) + "\n"


def _with_nulls(column: "pd.Series[Any]") -> list[Any]:
    values = column.to_numpy(object, copy=True)
    values[column.isna() | column.isin([np.inf, -np.inf])] = None
    return list(values)


def spreadsheet_text(name: str) -> str:
    """A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.

    One that expects semicolons or tabs starts a new cell after each of those, too.
    """
    return re.sub(r"(^|[;\t\r\n])(?=[ \"]*[=+\-@])", r"\1'", name)


def save(path: Path, text: str) -> None:
    """Write the whole file, or leave what was there."""
    try:
        target = Path(os.path.realpath(path))
        draft = target.with_name(f".{target.name}.{os.getpid()}.part")
        try:
            draft.write_text(text, encoding="utf-8", newline="")
            if target.is_file():
                draft.chmod(stat.S_IMODE(target.stat().st_mode))
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror}.") from None
