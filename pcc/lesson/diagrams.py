"""Each diagram: the reader's points and slider in, and the solver's picture and a sentence out."""

from collections.abc import Callable, Collection
from typing import Any, NamedTuple

import numpy as np

import pcc
from pcc.lesson.chapters import Sketch
from pcc.plots.fit_figure import fit_traces
from pcc.plots.frame import Trace
from pcc.plots.ruler import ruler_for
from pcc.plots.style import COLOURS, area, dots, draw, line
from pcc.solver.arrays import Floats, Ints
from pcc.solver.paper.hull import sag
from pcc.solver.points import KINDS
from pcc.solver.solution import workings_of
from pcc.solver.taut import taut_string
from pcc.solver.witnesses import dearest_section
from pcc.words import count, listing

PIECES = ("convex", "concave", "joins")


class Given(NamedTuple):
    x: Floats
    f: Floats
    slider: float
    data: Sketch  # the points of the chapter's question, which may be these same ones


class Picture(NamedTuple):
    traces: list[Trace]
    says: str


def bend_signs(x: Floats, f: Floats) -> Ints:
    """+1 (convex), −1 (concave) or 0 at each inner point."""
    sags = [
        sag(x[j] - x[j - 1], x[j + 1] - x[j], f[j - 1] - f[j], f[j + 1] - f[j])
        for j in range(1, len(x) - 1)
    ]
    return np.where(np.abs(sags) > 1e-12 * np.abs(f).max(), np.sign(sags), 0).astype(np.int64)


def changes(signs: Ints) -> int:
    return int(np.count_nonzero(np.diff(signs[signs != 0])))


def spelt(signs: Ints) -> str:
    return " ".join("−0+"[sign + 1] for sign in signs)


def truth(x: Floats) -> Floats:
    """The curve behind the last chapter's points."""
    return 1.5 + (x - 8) ** 2 / 12


def _layers(fit: pcc.Fit, layers: Collection[str]) -> list[Trace]:
    names = {"convex": "Convex", "concave": "Concave", "joins": "Join", "parallelograms": "Π(h)"}
    traces = fit_traces(fit, ruler_for(workings_of(fit).data), layers)
    names |= {"lower hulls": "Lower hull", "upper hulls": "Upper hull"}
    return [t | {"name": names.get(t["meta"], t["name"]), "legendgroup": ""} for t in traces]


def _gap(fit: pcc.Fit, name: str) -> list[Trace]:
    """The dearest section, before it is raised or lowered, and the gap to its farthest point."""
    work = workings_of(fit)
    points, outline = work.points, work.outline
    if not fit.h:
        return []
    k, j = dearest_section(points.x, points.low, points.high, outline.vertices, outline.sides)
    ends = outline.vertices[k : k + 2]
    foot = np.interp(points.x[j], points.x[ends], points.low[ends])
    look = line("witness", 3) | {"name": name}
    return [draw("witnesses", points.x[[j, j]], [foot, points.low[j]], **look)]


def demo(given: Given) -> Picture:
    fit = pcc.fit(given.x, given.f, q=2)
    says = f"The curve changes its bend {count(len(fit.inflections), 'time')}"
    return Picture(_layers(fit, PIECES), f"{says}, and misses no point by more than {fit.h:.2f}.")


def bends(given: Given) -> Picture:
    x, f, signs = given.x, given.f, bend_signs(given.x, given.f)
    traces = [draw("data", x, f, showlegend=False, **line("data", 1.5))]
    for side, kind in KINDS.items():
        at = np.flatnonzero(signs == side) + 1
        look: dict[str, Any] = {"mode": "markers+text", "text": "+" if side > 0 else "−"}
        look |= {"textposition": "bottom center" if side > 0 else "top center"}
        look |= {"textfont": {"size": 24, "color": COLOURS[kind]}}
        name = f"{look['text']} {kind}"
        traces.append(draw(kind, x[at], f[at], name=name, **dots(kind, 22) | look))
    says = f"From left to right: {spelt(signs)}. That is {count(changes(signs), 'sign change')}."
    return Picture(traces, says)


def band(given: Given) -> Picture:
    x, f, fit = given.x, given.f, pcc.fit(given.x, given.f, q=0, start="convex")
    rows, lift = list(fit.pieces[0].rows), given.slider * 2 * fit.h
    over, under = lift, 2 * fit.h - lift
    traces = [
        draw("lower hulls", x[rows], f[rows], name="The band"),
        *_gap(fit, "Widest gap"),
        draw("convex", x[rows], f[rows] + lift, name="The band, raised", mode="lines"),
    ]
    if not fit.h:
        return Picture(traces, "The band touches every point. The data is convex already.")
    says = (
        f"The widest gap is {2 * fit.h:.2f}. Raised by {lift:.2f}, the band is up to {over:.2f} "
        f"too high and {under:.2f} too low, so its largest error is {max(over, under):.2f}."
    )
    return Picture(traces, says + " No lift does better." * (given.slider == 0.5))


def witnesses(given: Given) -> Picture:
    fit = pcc.fit(given.x, given.f, q=0, start="convex")
    if not fit.h:
        return Picture(_layers(fit, PIECES), "The data is convex, so h = 0 and needs no proof.")
    rows = list(fit.witnesses[0])
    bars = {"error_y": {"type": "constant", "value": fit.h, "color": COLOURS["witness"]}}
    reach = draw("witnesses", given.x[rows], given.f[rows], name="Within h of a witness")
    a, b, c = (row + 1 for row in rows)
    says = (
        f"Point {b} is {2 * fit.h:.2f} above the line from {a} to {c}. "
        f"No convex curve can be closer than h = {fit.h:.2f} to all three."
    )
    chords = [trace for trace in _layers(fit, ["witnesses"]) if trace.get("mode") == "lines"]
    return Picture([*_layers(fit, PIECES), *chords, reach | bars], says)


def challenge(given: Given) -> Picture:
    (x, f), y = given.data, np.interp(given.data[0], given.x, given.f)
    signs, worst = np.append(1, bend_signs(x, y)), int(np.abs(y - f).argmax())
    error, used = abs(y[worst] - f[worst]), changes(signs)
    best = pcc.fit(x, f, q=used, start="convex")
    traces = [
        draw("data", x, f, **dots("data", 9)),
        draw("smoothest", x, y, name="Your curve"),
        draw(
            "witnesses",
            x[[worst] * 2],
            [y[worst], f[worst]],
            name="Largest error",
            **line("witness", 3),
        ),
    ]
    shape = (
        "It is convex" if not used else f"Counted from convex, it has {count(used, 'sign change')}"
    )
    verdict = (
        "You have matched it." if error < best.h + 0.005 else f"You are {error - best.h:.2f} off."
    )
    says = f"Your largest error is {error:.2f}. {shape}; the best such curve has {best.h:.2f}."
    return Picture(traces, f"{says} {verdict}")


def outside_of_join(x: Floats, f: Floats, h: float) -> tuple[pcc.Fit, Floats, Ints]:
    """The best pieces for q = 1, their curve when moved by some other h, and what it misses."""
    fit = pcc.fit(x, f, q=1, start="convex")
    work = workings_of(fit)
    vertices, sides = work.outline.vertices, work.outline.sides
    y = np.interp(x, x[vertices], f[vertices] + sides * h)
    return fit, y, np.flatnonzero(np.abs(y - f) > h + 1e-9 * np.ptp(f))


def join(given: Given) -> Picture:
    x, f, h = given.x, given.f, given.slider
    fit, y, missed = outside_of_join(x, f, h)
    if not fit.joins:
        return Picture(_layers(fit, PIECES), "The data is convex, so one hull is enough.")
    s, t = fit.joins[0].rows
    ring = dots("witness", 24, "circle-open")
    letters = {"mode": "text", "text": ["s", "t"], "textfont": {"size": 20}}
    traces = [
        draw(
            "parallelograms", x[[s, s, t, t]], [f[s], f[s] + 2 * h, f[t], f[t] - 2 * h], name="Π(h)"
        ),
        draw("joins", x[[s, t]], y[[s, t]], name="Join"),
        draw("witnesses", x[missed], f[missed], name="Farther than h", **ring),
        draw("joins", x[[s, t]], f[[s, t]] + [-0.6, 0.6], **letters, showlegend=False),
    ]
    for piece, hull in zip(fit.pieces, ("lower hulls", "upper hulls"), strict=True):
        rows = list(piece.rows)
        traces.append(draw(hull, x[rows], f[rows], showlegend=False))
        traces.append(draw(piece.kind, x[rows], y[rows], name=piece.kind.capitalize()))
    between = t - s - 1
    held = between - int(((missed > s) & (missed < t)).sum())
    says = (
        f"Π(h) holds {held} of the {count(between, 'point')} between s = {s + 1} and t = {t + 1}. "
    )
    if not between:
        says = f"s = {s + 1} and t = {t + 1} are neighbours, so Π(h) has nothing to hold. "
    if len(missed):
        return Picture(traces, f"{says}Still farther than h: {listing(list(missed + 1), 12)}.")
    return Picture(traces, f"{says}No point is missed. The least h that does it is {fit.h:.3g}.")


def rounds(given: Given) -> Picture:
    q = int(given.slider)
    fit = pcc.fit(given.x, given.f, q=q, start="convex")
    prices = pcc.prices(given.x, given.f, "convex", q)
    traces = [
        *_layers(fit, (*PIECES, "hulls", "parallelograms")),
        *_gap(fit, "Gap of the dearest section"),
    ]
    falls = ", ".join(f"{price:.2f} at q = {lower}" for lower, price in enumerate(prices[:q]))
    return Picture(traces, f"With q = {q}, h = {fit.h:.2f}." + f" It was {falls}." * (q > 0))


def string(given: Given) -> Picture:
    x, f, eps = given.x, given.f, given.slider
    fit = pcc.fit(x, f, eps=eps)
    work = workings_of(fit)
    points, sides = work.points, work.outline.sides
    taut = taut_string(points, eps * (1 + 1e-9) + points.slack, int(sides[0]), int(sides[-1]))
    at, heights = x[taut.vertices], taut.heights(points)
    traces = [
        draw(
            "tube",
            np.append(x, x[::-1]),
            np.append(f + eps, f[::-1] - eps),
            name="Tube",
            **area("data", 0.2),
        ),
        draw("joins", at, heights, name="String"),
    ]
    for side, wall in zip(KINDS, ("ceiling", "floor"), strict=True):
        own = taut.sides == side
        name = f"On the {wall}"
        traces.append(draw(KINDS[side], at[own], heights[own], name=name, **dots(KINDS[side], 9)))
    says = (
        f"The string crosses between ceiling and floor {count(fit.q, 'time')}, so ε = {eps:g} "
        f"picks q = {fit.q}. The tube can narrow to h = {fit.h:.2f} with no further crossing."
    )
    return Picture(traces, says)


def _against_truth(given: Given, others: dict[str, Floats]) -> tuple[pcc.Fit, list[Trace], str]:
    x, fit = given.x, pcc.fit(given.x, given.f, q=0, start="convex")
    curves = {"paper's fit": fit.y, "smoothest fit": fit.smoothest().y} | others
    looks = (line("paper", 3), line("smoothest", 3), line("data", 2))
    traces = [draw("truth", x, truth(x))] + [
        draw("data", x, y, name=name.capitalize(), **look)
        for (name, y), look in zip(curves.items(), looks, strict=False)
    ]
    errors = [f"{name} {np.abs(y - truth(x)).max():.2f}" for name, y in curves.items()]
    return fit, traces, f"Largest distance from the true curve: {', '.join(errors)}."


def ends(given: Given) -> Picture:
    fit, traces, errors = _against_truth(given, {})
    return Picture(traces, f"Both fits have h = {fit.h:.2f}. {errors}")


def normal(given: Given) -> Picture:
    parabola = np.polynomial.Polynomial.fit(given.x, given.f, 2, full=True)[0](given.x)
    return Picture(*_against_truth(given, {"least-squares parabola": parabola})[1:])


DIAGRAMS: dict[str, Callable[[Given], Picture]] = {
    diagram.__name__: diagram
    for diagram in (demo, bends, band, witnesses, challenge, join, rounds, string, ends, normal)
} | {"outlier": ends}
