"""What the estimator found out about the noise, and the sentences that say so."""

from dataclasses import dataclass

import numpy as np

from pcc.estimator.knots import MOST_KNOTS
from pcc.estimator.pilot import Pilot
from pcc.estimator.shape import VISIBLE
from pcc.estimator.variance import sampled_errors
from pcc.estimator.weighted import LEAST_SIGMA
from pcc.solver.arrays import Floats
from pcc.words import count, number

OVERRULE = "if they are real, say that the noise is independent."
TOO_FEW = (
    "There are too few rows to tell noise from curve, so they are taken as exact. "
    "The band and the intervals then mean nothing."
)
FEW_ROWS = 20  # With fewer, the intervals hold far less often than they claim.
FEW = (
    "With so few rows, noise is hard to tell from curve. A narrow feature may have been smoothed "
    "away, and the band and the intervals are only a rough guide."
)
TOO_DETAILED = (
    f"The data has more detail than the limit of {MOST_KNOTS:,} knots can follow, so some is "
    "smoothed away. Estimate shorter ranges of x to see it."
)


@dataclass
class Findings:
    """The stages fill this in as they go."""

    step: float  # of the lattice that f lies on, in standard units
    has_error_bars: bool
    is_staircase: bool
    varies_with: str = ""
    is_short_of_knots: bool = False
    is_filtered: bool = False  # The noise is itself smooth.
    is_smoothed_further: bool = False  # for the user's q or eps
    disagrees_with: str = ""  # the direction that the user gave
    supported_q: int = 0  # by the data alone
    chosen_q: int = 0  # once eps and monotone are heeded
    power: int = 2
    has_long_tails: bool = False
    is_clean: bool = False
    noise: tuple[str, ...] = ()

    def describe(
        self, pilot: Pilot, height: float, sigma: Floats | None, correlated: bool | None
    ) -> None:
        data, u = pilot.data, sampled_errors(pilot)
        is_exact = data.is_sigma_known or pilot.sigma * data.scale.max() < VISIBLE / 5
        self.is_clean = is_exact and not self.is_filtered
        # The kurtosis is 1.8 for uniform errors and 3 for normal ones.
        self.has_long_tails = bool(np.mean(u**4) > (2.3 + 10 / len(u)) * np.mean(u**2) ** 2)
        sentences = [self._size(pilot, height, sigma)]
        if data.count < FEW_ROWS and not self.is_clean:
            sentences.append(FEW)
        if data.correlation:
            sentences.append(
                f"Neighbouring errors have a correlation of about {data.correlation}, so slow "
                "wiggles were taken as noise" + ("." if correlated else f"; {OVERRULE}")
            )
        elif correlated and not self.is_filtered:
            sentences.append("No correlation between neighbouring errors was found.")
        if data.new_share < 1 and not self.is_clean:
            sentences.append(
                f"Only {data.new_share:.0%} of the rows count as readings: the rest are held, "
                "interpolated or exactly constant."
            )
        self.noise = tuple(sentences)

    def _size(self, pilot: Pilot, height: float, sigma: Floats | None) -> str:
        data, typical = pilot.data, pilot.sigma * height
        if self.is_staircase:
            return (
                f"f looks rounded to a step of {number(self.step * height)}, with no other noise, "
                "so the curve follows the places where it changes level."
            )
        if self.is_filtered:
            size = number(typical * float(sampled_errors(pilot).std()), 2)
            return (
                f"Wiggles of about {size} look like filtered noise, and were smoothed away; "
                f"{OVERRULE}"
            )
        if data.is_sigma_known:
            return TOO_FEW if sigma is None else "The error bars are taken as standard deviations."
        if sigma is not None:
            return (
                "Rows are weighted by their error bars. The scatter is "
                f"{number(typical / float(np.nanmedian(sigma)), 2)} times those bars, "
                "and the band and the intervals go by the scatter."
            )
        if self.varies_with:
            least, greatest = (number(typical * end(data.scale), 2) for end in (np.min, np.max))
            cause = "along x" if self.varies_with == "x" else "with the level of f"
            return (
                f"The noise varies in size {cause}, with a standard deviation from {least} to "
                f"{greatest}, so the quieter rows count for more."
            )
        is_nil = pilot.sigma <= 2 * LEAST_SIGMA or not data.f[data.kept].any()
        if is_nil and not data.correlation:
            return "The data shows no noise."
        kind = "noise" if data.correlation or data.new_share < 1 else "independent noise"
        return (
            f"Assumed {kind} of one size, with a standard deviation of about {number(typical, 2)}."
        )

    def notes(self, q: int | None, eps: float | None, spikes: int) -> list[str]:
        notes, supported = list(self.noise), count(self.supported_q, "inflection")
        if self.power > 2:
            notes.append(
                f"The errors look bounded, so the curve is a fit in the ℓ{self.power} norm, "
                "which suits them better than least squares."
            )
        if spikes:
            notes.append(f"Set aside {count(spikes, 'spike')}, too far from the curve to be noise.")
        if eps and self.is_smoothed_further:
            notes.append(f"Wiggles of up to {number(eps)} were taken as noise too, as eps says.")
        if q is not None and q < self.supported_q:
            notes.append(
                f"The data supports {supported}. With q = {q} the rest was taken as noise, "
                "and the band and the intervals allow for that."
            )
        elif q is not None and q > self.supported_q and not eps:
            notes.append(f"The data supports {supported}; any more may be noise.")
        if self.disagrees_with:
            notes.append(
                f"The data clearly disagrees with a monotone {self.disagrees_with} curve, so the "
                "curve misses it in places, and the band does not allow for that."
            )
        if self.is_short_of_knots:
            notes.append(TOO_DETAILED)
        return notes
