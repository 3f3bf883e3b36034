"""Piecewise convex-concave smoothing in the ℓ∞ norm, by M. P. Cullinan's method."""

from pcc.api import Fit, fit, prices, trace
from pcc.data.samples import sample
from pcc.errors import InputError
from pcc.reading import read
from pcc.released import keep_former_names

__version__ = "0.1.0"
__all__ = ["Fit", "InputError", "fit", "prices", "read", "sample", "trace"]

keep_former_names()
