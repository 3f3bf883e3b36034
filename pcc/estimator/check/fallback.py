"""A plainer model of the noise, where the rows rule out the likeliest one."""

from pcc.estimator.check import evidence
from pcc.estimator.findings import Findings
from pcc.estimator.noise.settling import with_false_suspects_restored
from pcc.estimator.pilot.knots import pilots_on_enough_knots
from pcc.estimator.pilot.penalty import adapted, freed_at_misses
from pcc.estimator.pilot.smoother import Pilot
from pcc.estimator.rows.weighted import WeightedData
from pcc.estimator.shape.draft import Draft

SHORTEST_WAVE = 4.5  # readings. A faster one has no shape to follow, and is as likely a hum.


def plainer_pilot(
    draft: Draft, data: WeightedData, correlated: bool | None, found: Findings
) -> Pilot | None:
    """One on independent noise of the size that the rows show, if they rule out the draft's.

    `data` has the rows as they were before any noise was assumed.
    """
    own = draft.pilot.data
    are_alike = bool(own.correlation) or found.is_filtered
    sigma = evidence.quiet_noise(own, draft.residuals, are_alike)
    wave = None if are_alike else evidence.regular_wave(own, draft.residuals)
    if wave and (wave.period * own.new_share > SHORTEST_WAVE or correlated is False):
        sigma = wave.noise
    elif wave and own.new_share == 1 and not sigma:  # Held rows have a rhythm of their own.
        found.period_left = wave.period
    if not sigma:
        return None

    found.fall_back()
    even, found.is_short_of_knots = pilots_on_enough_knots(data.with_sigma(sigma))
    pilots = [freed_at_misses(adapted(each)) for each in even]
    plainest = min(pilots, key=lambda pilot: pilot.effective_dof)
    return with_false_suspects_restored(plainest.refitted(data))
