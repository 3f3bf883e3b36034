"""The diagrams on bends, hulls, witnesses and rounds."""

from typing import Any

import numpy as np

import pcc
from pcc.lesson.chapters import say
from pcc.lesson.diagrams.parts import PIECES, Diagram, bend_signs, layers_of, letter, rings
from pcc.plots.frame import Drawn
from pcc.plots.style import COLOURS, dots, draw, line
from pcc.solver.arrays import Floats, Ints
from pcc.solver.points import KINDS
from pcc.solver.solution import dearest_section, workings_of
from pcc.words import count, listing


def _gap(x: float, ends: list[float], name: str) -> Drawn:
    return draw("witnesses", [x, x], ends, name=name, **line("witness", 3))


def _widest_gap(fit: pcc.Fit) -> list[Drawn]:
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


def spelt(signs: Ints) -> dict[str, str]:
    """The blanks of a sentence about these signs."""
    symbols = " ".join("−0+"[sign + 1] for sign in signs)
    return {"signs": symbols, "changes": count(changes(signs), "sign change")}


def demo(x: Floats, f: Floats) -> Diagram:
    fit = pcc.fit(x, f, q=2)
    names = {"convex": "Curving up", "concave": "Curving down", "joins": "Straight"}
    traces = [trace | {"name": names[trace["meta"]]} for trace in layers_of(fit)]
    return Diagram(traces, say("demo", "fit", times=count(len(fit.inflections), "time"), h=fit.h))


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
    return Diagram(traces, say("bends", "signs", **spelt(signs)))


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
        return Diagram(traces, say("band", "convex"))
    sizes = {"gap": 2 * fit.h, "lift": lift, "under": under, "error": max(lift, under)}
    return Diagram(traces, say("band", "raised", "best" if share == 0.5 else "", **sizes))


def witnesses(x: Floats, f: Floats) -> Diagram:
    fit = pcc.fit(x, f, q=0, start="convex")
    if not fit.h:
        return Diagram(layers_of(fit), say("witnesses", "convex"))
    rows = list(fit.witnesses[0])
    bars = {"error_y": {"type": "constant", "value": fit.h, "color": COLOURS["witness"]}}
    reach = draw("witnesses", x[rows], f[rows], name="Within h of a witness")
    a, b, c = (row + 1 for row in rows)
    says = say("witnesses", "proof", a=a, b=b, c=c, gap=2 * fit.h, h=fit.h)
    chords = [trace for trace in layers_of(fit, ["witnesses"]) if trace.get("mode") == "lines"]
    return Diagram([*layers_of(fit), *chords, reach | bars], says)


def challenge(own_x: Floats, own_y: Floats, x: Floats, f: Floats) -> Diagram:
    """The reader's points are the corners of a curve, which is to fit the data x and f."""
    y = np.interp(x, own_x, own_y)
    signs, worst = np.append(1, bend_signs(x, y)), int(np.abs(y - f).argmax())
    error, used = abs(y[worst] - f[worst]), changes(signs)
    h = pcc.fit(x, f, q=used, start="convex").h
    traces = [
        draw("data", x, f, **dots("data", 9)),
        draw("smoothest", x, y, name="Your curve"),
        _gap(x[worst], [y[worst], f[worst]], "Largest error"),
    ]
    clauses = "error", "bent" if used else "convex", "matched" if error - h < 0.005 else "off"
    blanks = {"error": error, "h": h, "excess": error - h, "changes": count(used, "sign change")}
    return Diagram(traces, say("challenge", *clauses, **blanks))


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
    return Diagram(traces, say("rounds", "h", "before" if q else "", q=q, h=fit.h, falls=falls))


def scan_tests(x: Floats, f: Floats) -> list[tuple[str, int, int, int]]:
    """Every test of the scan for the lower hull: "keep" or "drop", and the points i, j and k."""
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
        says = say("scan", "over", vertices=listing(list(kept + 1), 12))
        return Diagram(traces, says, len(tests) + 1)
    kind, i, j, k = tests[done]
    traces += [
        draw("joins", x[[i, k]], f[[i, k]], name="Line from i to k", **line("join", 2, "dash")),
        rings(x[[j]], f[[j]], "Tested"),
        letter(x[i], f[i], "i", 1),
        letter(x[j], f[j], "j", 1 if kind == "keep" else -1),  # away from the line
        letter(x[k], f[k], "k", 1),
    ]
    return Diagram(traces, say("scan", kind, i=i + 1, j=j + 1, k=k + 1), len(tests) + 1)
