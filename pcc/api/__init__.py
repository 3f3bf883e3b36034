"""The public functions and their results. Each module loads only what its own function needs."""

from typing import TYPE_CHECKING

from pcc.released import finder_of_moved_names

if not TYPE_CHECKING:
    __getattr__ = finder_of_moved_names(__name__)  # Early pickles look for Fit and Estimate here.
