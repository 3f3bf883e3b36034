"""Piecewise convex-concave smoothing in the ℓ∞ norm, by M. P. Cullinan's method."""

from importlib import import_module
from typing import TYPE_CHECKING

from pcc.errors import InputError
from pcc.released import keep_former_names

if TYPE_CHECKING:
    from pcc.api.estimating import Estimate, estimate
    from pcc.api.fitting import Fit, fit, prices
    from pcc.api.tracing import trace
    from pcc.data.samples import sample
    from pcc.reading import read, read_all

__version__ = "0.5.0"
__all__ = [
    "Estimate",
    "Fit",
    "InputError",
    "estimate",
    "fit",
    "prices",
    "read",
    "read_all",
    "sample",
    "trace",
]
_HOMES = {
    "Estimate": "pcc.api.estimating",
    "Fit": "pcc.api.fitting",
    "estimate": "pcc.api.estimating",
    "fit": "pcc.api.fitting",
    "prices": "pcc.api.fitting",
    "read": "pcc.reading",
    "read_all": "pcc.reading",
    "sample": "pcc.data.samples",
    "trace": "pcc.api.tracing",
}

keep_former_names()

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """numba and pandas take a second to load, so they wait until something needs them."""
        if name not in _HOMES:
            raise AttributeError(f"module 'pcc' has no attribute {name!r}")
        found = getattr(import_module(_HOMES[name]), name)
        globals()[name] = found  # The next use does not come here.
        return found

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
