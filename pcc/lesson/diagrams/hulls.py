"""The diagrams on bends, hulls, witnesses and rounds."""

from typing import Any

import numpy as np

import pcc
from pcc.lesson.diagrams.parts import PIECES, Diagram, bend_signs, layers_of, letter, rings
from pcc.plots.frame import Trace
from pcc.plots.style import COLOURS, dots, draw, line
from pcc.solver.arrays import Floats, Ints
from pcc.solver.points import KINDS
from pcc.solver.solution import workings_of
from pcc.solver.witnesses import dearest_section
from pcc.words import count, listing

Test = tuple[str, int, int, int]  # "keep" or "drop", and the points i, j and k


def _gap(x: float, ends: list[float], name: str) -> Trace:
    return draw("witnesses", [x, x], ends, name=name, **line("witness", 3))


def _widest_gap(fit: pcc.Fit) -> list[Trace]:
    """From the dearest section, before it is raised or lowered, to its farthest point."""
    if not fit.h:
        return []
    points, outline = workings_of(fit).points, workings_of(fit).outline
    k, j = dearest_section(points.x, points.low, points.high, outline.vertices, outline.sides)
    ends = outline.vertices[k : k + 2]
    foot = np.interp(points.x[j], points.x[ends], points.low[ends])
    return [_gap(points.x[j], [foot, points.low[j]], "Widest gap")]


def changes(signs: Ints) -> int:
    return int(np.count_nonzero(np.diff(signs[signs != 0])))


def spelt(signs: Ints) -> str:
    return " ".join("−0+"[sign + 1] for sign in signs)


def demo(x: Floats, f: Floats) -> Diagram:
    fit = pcc.fit(x, f, q=2)
    says = f"The curve changes its bend {count(len(fit.inflections), 'time')}"
    names = {"convex": "Curving up", "concave": "Curving down", "joins": "Straight"}
    traces = [trace | {"name": names[trace["meta"]]} for trace in layers_of(fit)]
    return Diagram(traces, f"{says}, and misses no point by more than {fit.h:.2f}.")


def bends(x: Floats, f: Floats) -> Diagram:
    signs = bend_signs(x, f)
    traces = [draw("data", x, f, showlegend=False, **line("data", 1.5))]
    for side, kind in KINDS.items():
        at = np.flatnonzero(signs == side) + 1
        look: dict[str, Any] = {"mode": "markers+text", "text": "+" if side > 0 else "−"}
        look |= {"textposition": "bottom center" if side > 0 else "top center"}
        look |= {"textfont": {"size": 24, "color": COLOURS[kind]}}
        name = f"{look['text']} {kind}"
        traces.append(draw(kind, x[at], f[at], name=name, **dots(kind, 22) | look))
    says = f"From left to right: {spelt(signs)}. That is {count(changes(signs), 'sign change')}."
    return Diagram(traces, says)


def band(x: Floats, f: Floats, share: float) -> Diagram:
    fit = pcc.fit(x, f, q=0, start="convex")
    rows, lift = list(fit.pieces[0].rows), share * 2 * fit.h
    under = 2 * fit.h - lift
    traces = [
        draw("lower hulls", x[rows], f[rows], name="The band"),
        *_widest_gap(fit),
        draw("convex", x[rows], f[rows] + lift, name="The band, raised", mode="lines"),
    ]
    if not fit.h:
        return Diagram(traces, "The band touches every point. The data is convex already.")
    says = (
        f"The widest gap is {2 * fit.h:.2f}. Raised by {lift:.2f}, the band is up to {lift:.2f} "
        f"too high and {under:.2f} too low, so its largest error is {max(lift, under):.2f}."
    )
    return Diagram(traces, f"{says} No lift does better." if share == 0.5 else says)


def witnesses(x: Floats, f: Floats) -> Diagram:
    fit = pcc.fit(x, f, q=0, start="convex")
    if not fit.h:
        return Diagram(layers_of(fit), "The data is convex, so h = 0 and needs no proof.")
    rows = list(fit.witnesses[0])
    bars = {"error_y": {"type": "constant", "value": fit.h, "color": COLOURS["witness"]}}
    reach = draw("witnesses", x[rows], f[rows], name="Within h of a witness")
    a, b, c = (row + 1 for row in rows)
    says = (
        f"Point {b} is {2 * fit.h:.2f} above the line from {a} to {c}. "
        f"No convex curve can be closer than h = {fit.h:.2f} to all three."
    )
    chords = [trace for trace in layers_of(fit, ["witnesses"]) if trace.get("mode") == "lines"]
    return Diagram([*layers_of(fit), *chords, reach | bars], says)


def challenge(own_x: Floats, own_y: Floats, x: Floats, f: Floats) -> Diagram:
    """The reader's points are the corners of a curve, which is to fit the data x and f."""
    y = np.interp(x, own_x, own_y)
    signs, worst = np.append(1, bend_signs(x, y)), int(np.abs(y - f).argmax())
    error, used = abs(y[worst] - f[worst]), changes(signs)
    best = pcc.fit(x, f, q=used, start="convex")
    traces = [
        draw("data", x, f, **dots("data", 9)),
        draw("smoothest", x, y, name="Your curve"),
        _gap(x[worst], [y[worst], f[worst]], "Largest error"),
    ]
    shape = f"Counted from convex, it has {count(used, 'sign change')}" if used else "It is convex"
    excess = error - best.h
    verdict = "You have matched it." if excess < 0.005 else f"You are {excess:.2f} off."
    says = f"Your largest error is {error:.2f}. {shape}; the best such curve has {best.h:.2f}."
    return Diagram(traces, f"{says} {verdict}")


def rounds(x: Floats, f: Floats, most_q: float) -> Diagram:
    q = int(most_q)
    fit = pcc.fit(x, f, q=q, start="convex")
    prices = pcc.prices(x, f, "convex", q)
    traces = [
        *(hull | {"showlegend": False} for hull in layers_of(fit, ["hulls"])),
        *layers_of(fit, [*PIECES, "parallelograms"]),
        *_widest_gap(fit),
    ]
    falls = ", ".join(f"{price:.2f} at q = {lower}" for lower, price in enumerate(prices[:q]))
    says = f"With q = {q}, h = {fit.h:.2f}."
    return Diagram(traces, f"{says} It was {falls}." if q else says)


def scan_tests(x: Floats, f: Floats) -> list[Test]:
    """Every test of the scan for the lower hull, in order."""
    steps = pcc.trace(x, f, 0, "convex", level=3)
    return [(step.kind, *step.triple) for step in steps if step.triple]


def scan(x: Floats, f: Floats, test: float) -> Diagram:
    """The slider picks a test. Its last place, after the last test, shows the finished hull."""
    tests = scan_tests(x, f)
    done = min(int(test) - 1, len(tests))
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
        return Diagram(traces, says, len(tests) + 1)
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
    return Diagram(traces, says, len(tests) + 1)


DIAGRAMS = demo, bends, band, witnesses, challenge, rounds, scan
