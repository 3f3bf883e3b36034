"""What the estimator found out about the noise, and the sentences that say so."""

from dataclasses import dataclass

import numpy as np

from pcc.estimator.knots import MOST_KNOTS
from pcc.estimator.noise import sampled_errors, seems_correlated
from pcc.estimator.pilot import Pilot
from pcc.estimator.readings import LEAST_SIGMA
from pcc.estimator.shape import VISIBLE
from pcc.solver.arrays import Floats
from pcc.words import count, number

SEEMS_CORRELATED = (
    "Neighbouring errors seem to be correlated, and the curve may be following them. "
    "If the signal was filtered or averaged, turn on the option for correlated noise."
)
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
    supported_q: int = 0
    power: int = 2
    has_long_tails: bool = False
    is_clean: bool = False
    noise: tuple[str, ...] = ()

    def describe(self, pilot: Pilot, height: float, sigma: Floats | None, correlated: bool) -> None:
        readings, u = pilot.problem.readings, sampled_errors(pilot)
        self.is_clean = readings.is_sigma_known or pilot.sigma * readings.scale.max() < VISIBLE / 5
        # The kurtosis is 1.8 for uniform errors and 3 for normal ones.
        self.has_long_tails = bool(np.mean(u**4) > (2.3 + 10 / len(u)) * np.mean(u**2) ** 2)
        sentences = [self._size(pilot, height, sigma)]
        if pilot.problem.count < FEW_ROWS and not self.is_clean:
            sentences.append(FEW)
        if self.power > 2:
            sentences.append(
                f"The errors look bounded, so the curve is a fit in the ℓ{self.power} norm, "
                "which suits them better than least squares."
            )
        if readings.correlation:
            sentences.append(
                f"Neighbouring errors have a correlation of about {readings.correlation}."
            )
        elif correlated:
            sentences.append("No correlation between neighbouring errors was found.")
        elif not self.is_clean and seems_correlated(pilot):
            sentences.append(SEEMS_CORRELATED)
        self.noise = tuple(sentences)

    def _size(self, pilot: Pilot, height: float, sigma: Floats | None) -> str:
        readings, typical = pilot.problem.readings, pilot.sigma * height
        if self.is_staircase:
            return (
                f"f looks rounded to a step of {number(self.step * height)}, with no other noise, "
                "so the curve follows the places where it changes level."
            )
        if readings.is_sigma_known:
            return TOO_FEW if sigma is None else "The error bars are taken as standard deviations."
        if sigma is not None:
            return (
                "Rows are weighted by their error bars. The scatter is "
                f"{number(typical / float(np.nanmedian(sigma)), 2)} times those bars, "
                "and the band and the intervals go by the scatter."
            )
        if self.varies_with:
            least, greatest = (number(typical * end(readings.scale), 2) for end in (np.min, np.max))
            cause = "along x" if self.varies_with == "x" else "with the level of f"
            return (
                f"The noise varies in size {cause}, with a standard deviation from {least} to "
                f"{greatest}, so the quieter rows count for more."
            )
        if pilot.sigma <= 2 * LEAST_SIGMA or not readings.f[readings.kept].any():
            return "The data shows no noise."
        kind = "noise" if readings.correlation else "independent noise"
        return (
            f"Assumed {kind} of one size, with a standard deviation of about {number(typical, 2)}."
        )

    def notes(self, q: int, spikes: int) -> list[str]:
        notes, supported = list(self.noise), count(self.supported_q, "inflection")
        if spikes:
            notes.append(f"Set aside {count(spikes, 'spike')}, too far from the curve to be noise.")
        if q < self.supported_q:
            notes.append(
                f"The data supports {supported}. With q = {q} the curve leaves some out, "
                "and the band does not allow for that."
            )
        elif q > self.supported_q:
            notes.append(f"The data supports {supported}; any more may be noise.")
        if self.is_short_of_knots:
            notes.append(TOO_DETAILED)
        return notes
