"""Plain delimited files."""

from typing import Any

import pandas as pd

from pcc.data.dataset import Dataset
from pcc.errors import InputError


def read(path: Any, x: int | str | None = None, f: int | str | None = None) -> Dataset:
    try:
        frame = pd.read_csv(path, sep=None, engine="python")
        keys = (0 if x is None else x, 1 if f is None else f)
        xs, fs = (frame[k] if isinstance(k, str) else frame.iloc[:, k] for k in keys)
        return Dataset(xs.to_numpy(float), fs.to_numpy(float), str(xs.name), str(fs.name))
    except (OSError, ValueError, LookupError) as error:
        raise InputError(f"The file cannot be read: {error}") from None
