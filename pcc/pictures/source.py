"""The data that the pages work on, wherever it came from."""

from dataclasses import dataclass, field, replace

import numpy as np

from pcc.data.dataset import Dataset
from pcc.data.examples import EXAMPLES, parse_points
from pcc.data.samples import sample
from pcc.lesson.exercises import exercise
from pcc.settings.fitting import Listed
from pcc.settings.generator import Generator
from pcc.solver.arrays import Floats
from pcc.words import count

ERRORS = {"spikes": "spikes and normal errors"}


@dataclass(frozen=True, eq=False)
class Source:
    dataset: Dataset
    description: str  # plain text
    identity: str = ""  # changes whenever the data does
    subject: str = ""  # stays while the same data is adjusted, and so do its zoom and omissions
    code: str = ""  # Python that sets x and f
    link: dict[str, str] = field(default_factory=dict)  # the settings that make this data again
    generator: Generator | None = None
    truth: Floats | None = None
    series: str = ""  # its name, if a file has several
    stem: str = ""  # the start of a download's name


def generated(generator: Generator) -> Source:
    options = generator.options
    arguments = ", ".join(f"{name}={value!r}" for name, value in options.items())
    code = f"data = pcc.sample({generator.signal!r}, {arguments})\nx, f = data.x, data.f"
    data = sample(generator.signal, **options)
    errors = ERRORS.get(generator.noise, f"{generator.noise} errors")
    return Source(
        Dataset(data.x, data.f),
        f"{count(generator.n, 'point')} of {generator.showing.phrase} with {errors} "
        f"of size ε = {generator.eps:g}",
        identity=code,
        subject=repr(replace(generator, eps=0)),
        code=code,
        link=generator.as_link("signal", *options),
        generator=replace(generator),
        truth=data.truth,
    )


def listed(settings: Listed) -> Source:
    if settings.problem is not None:
        data, origin = Dataset(*exercise(settings.problem)[1:]), f"of problem {settings.problem}"
        subject, link = origin, settings.as_link("problem")
    elif settings.points:
        data, origin = parse_points(settings.points), "of your own"
        subject, link = f"drawn from {settings.drawn_from}", settings.as_link("points")
    elif settings.draw:
        # A blank chart. One point stands in, so that the controls have a fit to speak of.
        data, origin = Dataset(np.ones(1), np.zeros(1)), "on a blank chart"
        subject, link = "drawn from ", {}
    else:
        example = EXAMPLES[settings.example]
        data, origin = example.dataset(), f"of the example “{example.title}”"
        subject, link = example.title, settings.as_link("example")
    code = f"x = {data.x.tolist()}\nf = {data.f.tolist()}"
    return Source(data, f"{count(len(data.f), 'point')} {origin}", code, subject, code, link)
