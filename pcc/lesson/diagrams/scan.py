"""The diagram on the hull scan."""

import numpy as np

import pcc
from pcc.lesson.diagrams.parts import Given, Picture, letter, rings
from pcc.plots.style import dots, draw, line
from pcc.solver.arrays import Floats
from pcc.words import listing

Test = tuple[str, int, int, int]  # "keep" or "drop", and the points i, j and k


def scan_tests(x: Floats, f: Floats) -> list[Test]:
    """Every test of the scan for the lower hull, in order."""
    steps = pcc.trace(x, f, 0, "convex", level=3)
    return [(step.kind, *step.triple) for step in steps if step.triple]


def scan(given: Given) -> Picture:
    """The slider picks a test. Its last place, after the last test, shows the finished hull."""
    x, f, tests = given.x, given.f, scan_tests(given.x, given.f)
    done = min(int(given.slider) - 1, len(tests))
    dropped = [j for kind, _, j, _ in tests[:done] if kind == "drop"]
    arrived = len(x) if done == len(tests) else tests[done][-1]
    kept = np.setdiff1d(np.arange(arrived), dropped)
    crosses = dots("witness", 16, "x-thin-open")
    traces = [
        draw("convex", x[kept], f[kept], name="Kept so far"),
        draw("spikes", x[dropped], f[dropped], name="Dropped", **crosses),
    ]
    if done == len(tests):
        says = f"The scan is over. The lower hull's vertices are {listing(list(kept + 1), 12)}."
        return Picture(traces, says, len(tests) + 1)
    kind, i, j, k = tests[done]
    traces += [
        draw("joins", x[[i, k]], f[[i, k]], name="Line from i to k", **line("join", 2, "dash")),
        rings(x[[j]], f[[j]], "Tested"),
        letter(x[i], f[i], "i", 1),
        letter(x[j], f[j], "j", 1 if kind == "keep" else -1),  # away from the line
        letter(x[k], f[k], "k", 1),
    ]
    place, verdict = ("below", "stays for now") if kind == "keep" else ("not below", "is dropped")
    says = f"Point {j + 1} is {place} the line from {i + 1} to {k + 1}, so it {verdict}."
    return Picture(traces, says, len(tests) + 1)
