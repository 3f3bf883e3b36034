"""The public functions and their results. Each module loads only what its own function needs."""

from typing import TYPE_CHECKING

from pcc.released import finder_of_moved_names

if TYPE_CHECKING:
    from pcc.api.estimating import Estimate as Estimate
    from pcc.api.estimating import estimate as estimate
    from pcc.api.estimating import estimate_observed as estimate_observed
    from pcc.api.fitting import Fit as Fit
    from pcc.api.fitting import fit as fit
    from pcc.api.fitting import fit_observed as fit_observed

if not TYPE_CHECKING:
    __getattr__ = finder_of_moved_names(__name__)  # Early pickles look for Fit and Estimate here.
