"""What the estimator found out about the noise, and the notes that say so, from findings.toml."""

from dataclasses import dataclass
from functools import partial

import numpy as np

from pcc.estimator.noise.variance import sampled_errors
from pcc.estimator.pilot.knots import MOST_KNOTS
from pcc.estimator.pilot.smoother import Pilot
from pcc.estimator.shape.bends import VISIBLE
from pcc.solver.arrays import Floats
from pcc.words import count, number, sentence, wording

FEW_ROWS = 20  # With fewer, the intervals hold far less often than they claim.
note = partial(sentence, wording(__file__))


def _has_long_tails(errors: Floats) -> bool:
    """The kurtosis is 1.8 for uniform errors and 3 for normal ones.

    A short series needs more, so that only about one uniform series in twenty reaches it.
    """
    least_kurtosis = max(2.3, 1.9 + 7 / len(errors) ** 0.5)
    return bool(np.mean(errors**4) > least_kurtosis * np.mean(errors**2) ** 2)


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
        self.has_long_tails = _has_long_tails(u)
        sentences = [self._size(pilot, height, sigma)]
        if data.count < FEW_ROWS and not self.is_clean:
            sentences.append(note("few"))
        if data.correlation:
            how = "correlation given" if correlated else "correlation found"
            sentences.append(note(how, rho=data.correlation))
        elif correlated and not self.is_filtered:
            sentences.append(note("no correlation"))
        if data.new_share < 1 and not self.is_clean:
            sentences.append(note("repeats", share=data.new_share))
        if self.copies:
            sentences.append(note("copies", rows=count(self.copies, "row")))
        self.noise = tuple(sentences)

    def _size(self, pilot: Pilot, height: float, sigma: Floats | None) -> str:
        data, typical = pilot.data, pilot.sigma * height
        if self.is_staircase:
            return note("rounded", step=number(self.step * height))
        if self.is_filtered:
            return note("filtered", size=number(typical * float(sampled_errors(pilot).std()), 2))
        if data.is_sigma_known:
            return note("too few" if sigma is None else "error bars")
        if sigma is not None:
            return note("weighted", ratio=number(typical / float(np.nanmedian(sigma)), 2))
        if self.varies_with:
            least, greatest = (number(typical * end(data.scale), 2) for end in (np.min, np.max))
            how = "along x" if self.varies_with == "x" else "with the level of f"
            return note("uneven", how=how, least=least, greatest=greatest)
        is_nil = pilot.sigma <= 2 * data.nil_sigma or not data.f[data.kept].any()
        kind = "noise" if data.correlation or data.new_share < 1 else "independent noise"
        name = "none" if is_nil and not data.correlation else "even"
        return note(name, kind=kind, size=number(typical, 2))

    def notes(self, q: int | None, eps: float | None, spikes: int) -> list[str]:
        notes, supported = list(self.noise), count(self.supported_q, "inflection")
        if self.power > 2:
            notes.append(note("bounded", power=self.power))
        if spikes:
            notes.append(note("spikes", spikes=count(spikes, "spike")))
        if eps and self.is_smoothed_further:
            notes.append(note("eps", eps=number(eps)))
        if q is not None and q < self.supported_q:
            notes.append(note("low q", supported=supported, q=q))
        elif q is not None and q > self.supported_q and not eps:
            notes.append(note("high q", supported=supported))
        if self.disagrees_with:
            notes.append(note("not monotone", way=self.disagrees_with))
        if self.is_short_of_knots:
            notes.append(note("too detailed", knots=MOST_KNOTS))
        return notes
