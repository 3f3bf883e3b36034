"""Each diagram: the reader's points and sliders in, and the solver's picture and a sentence out."""

from collections.abc import Callable

from pcc.lesson.diagrams.joins import ends_of_join, join
from pcc.lesson.diagrams.limits import average, ends, normal
from pcc.lesson.diagrams.parts import Given, Picture
from pcc.lesson.diagrams.reopening import again, tilt
from pcc.lesson.diagrams.scan import scan
from pcc.lesson.diagrams.shapes import band, bends, challenge, demo, rounds, string, witnesses

DIAGRAMS: dict[str, Callable[[Given], Picture]] = {
    diagram.__name__: diagram
    for diagram in (
        demo,
        bends,
        band,
        witnesses,
        challenge,
        scan,
        join,
        ends_of_join,
        rounds,
        tilt,
        again,
        string,
        ends,
        normal,
        average,
    )
} | {"outlier": ends}
