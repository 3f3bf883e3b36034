"""What the browser needs to find a fit for itself, while a slider or a point moves."""

from dataclasses import replace
from typing import TypedDict

import numpy as np

from pcc.data.samples import sample
from pcc.pictures.fitted import Fitted, noise_size
from pcc.pictures.problem import description_for_any_size
from pcc.plots.ruler import ruler_for
from pcc.settings.data import Generator
from pcc.settings.fitting import Fitting
from pcc.solver.arrays import Floats, Ints

MOST_LIVE_ROWS = 10_000  # More would be slow to send, so their picture waits for release.


class Noise(TypedDict):
    """What the generator's slider needs. static/app/live_fit.js reads it."""

    kind: str
    size: float
    description: str  # of the data, with a blank for the size
    truth: Floats
    errors: Floats  # at a size of 1


class LiveData(TypedDict):
    """static/app/live_fit.js reads it, and explains the fields."""

    x: Floats
    f: Floats
    out: Ints
    isLogF: bool
    q: int
    start: str
    choose: str
    eps: float | None
    doesBoundFollowNoise: bool
    noise: Noise | None


class Editable(TypedDict):
    """static/app/fit_editing.js reads it."""

    isOwn: bool  # The points are in the address already.
    isAdding: bool


def live_data(fitted: Fitted) -> LiveData | None:
    problem = fitted.problem
    fitting = fitted.fitting
    if problem.size > MOST_LIVE_ROWS:
        return None
    generator = problem.source.generator
    return LiveData(
        x=ruler_for(problem.kept).by_row,
        f=problem.source.dataset.f,
        out=np.flatnonzero(problem.out),
        isLogF=problem.kept.f.is_log,
        q=fitted.fit.q,
        start=fitting.start,
        choose=fitting.choose,
        eps=fitted.fit.eps,
        doesBoundFollowNoise=fitting.bound is None and noise_size(problem) is not None,
        noise=noise_of(generator) if generator else None,
    )


def blank_data(fitting: Fitting) -> LiveData:
    return LiveData(
        x=np.empty(0),
        f=np.empty(0),
        out=np.empty(0, np.int64),
        isLogF=False,
        q=fitting.q,
        start=fitting.start,
        choose=fitting.choose,
        eps=fitting.bound or 0,
        doesBoundFollowNoise=False,
        noise=None,
    )


def noise_of(generator: Generator) -> Noise:
    of_size_one = replace(generator, eps=1)
    data = sample(generator.signal, **of_size_one.options)
    return Noise(
        kind=generator.noise,
        size=generator.eps,
        description=description_for_any_size(generator),
        truth=data.truth,
        errors=data.f - data.truth,
    )
