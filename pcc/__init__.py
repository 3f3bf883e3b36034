"""Piecewise convex-concave smoothing in the ℓ∞ norm, by M. P. Cullinan's method."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from pcc.errors import InputError
from pcc.released import keep_former_names

if TYPE_CHECKING:
    from pcc.api import Estimate, Fit, estimate, fit, prices, trace
    from pcc.data.samples import sample
    from pcc.reading import read, read_all

__version__ = "0.3.0"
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
_HOMES = {"sample": "pcc.data.samples", "read": "pcc.reading", "read_all": "pcc.reading"}

keep_former_names()

if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        """numba and pandas take a second to load, so they wait until something needs them."""
        if name not in __all__:
            raise AttributeError(f"module 'pcc' has no attribute {name!r}")
        globals()[name] = getattr(import_module(_HOMES.get(name, "pcc.api")), name)
        return globals()[name]

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
