"""What the estimator found out about the noise, and the notes that say so."""

from dataclasses import dataclass

import numpy as np

from pcc.estimator.noise.variance import sampled_errors
from pcc.estimator.pilot.knots import MOST_KNOTS
from pcc.estimator.pilot.smoother import Pilot
from pcc.estimator.shape.bends import VISIBLE
from pcc.solver.arrays import Floats
from pcc.words import count, number

FEW_ROWS = 20  # With fewer, the intervals hold far less often than they claim.
IF_REAL = "; if they are real, say that the noise is independent"
SHORTER_RANGES = " Estimate shorter ranges of x to see it."
EACH_SWEEP = " Estimate each sweep alone."
# The parts of an estimate's notes that speak to the user, which a methods section leaves out
ADVICE = (IF_REAL, SHORTER_RANGES, EACH_SWEEP)


@dataclass
class Findings:
    """The stages fill this in as they go."""

    step: float  # of the lattice that f lies on, in standard units
    has_error_bars: bool
    is_staircase: bool
    copies: int = 0  # rows that only repeat another
    varies_with: str = ""
    is_short_of_knots: bool = False
    is_filtered: bool = False  # The noise is itself smooth.
    is_plainer: bool = False  # The rows ruled out the likeliest noise.
    period_left: float = 0  # in rows, of a wave that the curve does not follow
    sharp_turns: tuple[float, ...] = ()  # the t at which the curve needed more knots
    misses: tuple[float, ...] = ()  # and those at which it still misses the rows
    is_smoothed_further: bool = False  # for the user's q or eps
    disagrees_with: str = ""  # the direction that the user gave
    supported_q: int = 0  # by the data alone
    chosen_q: int = 0  # once eps and monotone are heeded
    power: int = 2
    is_clean: bool = False
    noise: tuple[str, ...] = ()

    def fall_back(self) -> None:
        self.is_plainer = True
        self.is_filtered = False
        self.varies_with = ""

    def describe(
        self, pilot: Pilot, height: float, sigma: Floats | None, correlated: bool | None
    ) -> None:
        """Record what the noise is like. `height` is the range of f, in the caller's units."""
        data = pilot.data
        largest_noise = pilot.sigma * data.scale.max()
        is_exact = data.is_sigma_known or largest_noise < VISIBLE / 5
        self.is_clean = is_exact and not self.is_filtered

        sentences = [self._size_of_noise(pilot, height, sigma)]
        if data.count < FEW_ROWS and not self.is_clean:
            sentences.append(
                "With so few rows, noise is hard to tell from curve. A narrow feature may have "
                "been smoothed away, and the band and the intervals are only a rough guide."
            )
        if data.correlation:
            advice = "" if correlated else IF_REAL
            sentences.append(
                f"Neighbouring errors have a correlation of about {data.correlation}, so slow "
                f"wiggles were taken as noise{advice}."
            )
        elif correlated and not self.is_filtered:
            sentences.append("No correlation between neighbouring errors was found.")
        if data.new_share < 1 and not self.is_clean:
            sentences.append(
                f"Only {data.new_share:.0%} of the rows count as readings: the rest are held, "
                "interpolated or exactly constant."
            )
        if self.copies:
            sentences.append(
                "Rows that are exactly alike count as one reading, which passes over "
                f"{count(self.copies, 'row')}."
            )
        self.noise = tuple(sentences)

    def _size_of_noise(self, pilot: Pilot, height: float, sigma: Floats | None) -> str:
        data = pilot.data
        typical = pilot.sigma * height
        if self.is_staircase:
            return (
                f"f looks rounded to a step of {number(self.step * height)}, with no other noise, "
                "so the curve follows the places where it changes level."
            )
        if self.is_filtered:
            size = typical * float(sampled_errors(pilot).std())
            return (
                f"Wiggles of about {number(size, 2)} look like filtered noise, and were smoothed "
                f"away{IF_REAL}."
            )
        if data.is_sigma_known and sigma is None:
            return (
                "There are too few rows to tell noise from curve, so they are taken as exact. "
                "The band and the intervals then mean nothing."
            )
        if data.is_sigma_known:
            return "The error bars are taken as standard deviations."
        if sigma is not None:
            ratio = typical / float(np.nanmedian(sigma))
            return (
                f"Rows are weighted by their error bars. The scatter is {number(ratio, 2)} times "
                "those bars, and the band and the intervals go by the scatter."
            )
        if self.varies_with:
            how = "along x" if self.varies_with == "x" else "with the level of f"
            least = number(typical * data.scale.min(), 2)
            greatest = number(typical * data.scale.max(), 2)
            return (
                f"The noise varies in size {how}, with a standard deviation from {least} to "
                f"{greatest}, so the quieter rows count for more."
            )

        size_in_words = number(typical, 2)
        if self.period_left:
            return (
                f"The rows swing by about {size_in_words} in a pattern that repeats about every "
                f"{round(self.period_left)} rows, as seasons or a hum do. That is too fast to have "
                "a shape, so the curve shows the trend alone."
            )
        if self.is_plainer:
            return (
                "The quietest rows have far less noise than a smoother curve would leave, so the "
                f"curve follows narrow features. The noise is about {size_in_words}."
            )

        is_nil = pilot.sigma <= 2 * data.nil_sigma or not data.f[data.kept].any()
        if is_nil and not data.correlation:
            return "The data shows no noise."
        are_alike = data.correlation or data.new_share < 1
        noise = "noise" if are_alike else "independent noise"
        return f"Assumed {noise} of one size, with a standard deviation of about {size_in_words}."

    def notes(self, q: int | None, eps: float | None, spikes: int) -> list[str]:
        """Those on the noise, and then those on what came of it and of the user's options."""
        notes = list(self.noise)
        if self.power > 2:
            notes.append(
                f"The errors look bounded, so the curve is a fit in the ℓ{self.power} norm, which "
                "suits them better than least squares."
            )
        if spikes:
            notes.append(f"Set aside {count(spikes, 'spike')}, too far from the curve to be noise.")
        if eps and self.is_smoothed_further:
            notes.append(f"Wiggles of up to {number(eps)} were taken as noise too, as was asked.")

        supported = count(self.supported_q, "inflection")
        if q is not None and q < self.supported_q:
            notes.append(
                f"The data supports {supported}. With q = {q} the rest was taken as noise, and "
                "the band and the intervals allow for that."
            )
        elif q is not None and q > self.supported_q and not eps:
            notes.append(f"The data supports {supported}; any more may be noise.")

        if self.disagrees_with:
            notes.append(
                f"The data clearly disagrees with a monotone {self.disagrees_with} curve, so the "
                "curve misses it in places, and the band does not allow for that."
            )
        if self.is_short_of_knots:
            notes.append(
                f"The data has more detail than the limit of {MOST_KNOTS:,} knots can follow, so "
                f"some is smoothed away.{SHORTER_RANGES}"
            )
        return notes
