"""The diagrams on bends, hulls, witnesses, rounds and the string."""

from typing import Any

import numpy as np

import pcc
from pcc.lesson.diagrams.parts import (
    PIECES,
    Given,
    Picture,
    bend_signs,
    changes,
    layers_of,
    spelt,
    string_in_tube,
)
from pcc.plots.frame import Trace
from pcc.plots.style import COLOURS, dots, draw, line
from pcc.solver.points import KINDS
from pcc.solver.solution import workings_of
from pcc.solver.witnesses import dearest_section
from pcc.words import count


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
    names = {"convex": "Curving up", "concave": "Curving down", "joins": "Straight"}
    traces = [trace | {"name": names[trace["meta"]]} for trace in layers_of(fit, PIECES)]
    return Picture(traces, f"{says}, and misses no point by more than {fit.h:.2f}.")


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
    return Picture(traces, f"{says} No lift does better." if given.slider == 0.5 else says)


def witnesses(given: Given) -> Picture:
    fit = pcc.fit(given.x, given.f, q=0, start="convex")
    if not fit.h:
        return Picture(layers_of(fit, PIECES), "The data is convex, so h = 0 and needs no proof.")
    rows = list(fit.witnesses[0])
    bars = {"error_y": {"type": "constant", "value": fit.h, "color": COLOURS["witness"]}}
    reach = draw("witnesses", given.x[rows], given.f[rows], name="Within h of a witness")
    a, b, c = (row + 1 for row in rows)
    says = (
        f"Point {b} is {2 * fit.h:.2f} above the line from {a} to {c}. "
        f"No convex curve can be closer than h = {fit.h:.2f} to all three."
    )
    chords = [trace for trace in layers_of(fit, ["witnesses"]) if trace.get("mode") == "lines"]
    return Picture([*layers_of(fit, PIECES), *chords, reach | bars], says)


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


def rounds(given: Given) -> Picture:
    q = int(given.slider)
    fit = pcc.fit(given.x, given.f, q=q, start="convex")
    prices = pcc.prices(given.x, given.f, "convex", q)
    traces = [
        *(hull | {"showlegend": False} for hull in layers_of(fit, ["hulls"])),
        *layers_of(fit, (*PIECES, "parallelograms")),
        *_gap(fit, "Widest gap"),
    ]
    falls = ", ".join(f"{price:.2f} at q = {lower}" for lower, price in enumerate(prices[:q]))
    says = f"With q = {q}, h = {fit.h:.2f}."
    return Picture(traces, f"{says} It was {falls}." if q else says)


def string(given: Given) -> Picture:
    traces, fit = string_in_tube(given.x, given.f, eps := given.slider)
    says = (
        f"The string crosses between ceiling and floor {count(fit.q, 'time')}, so ε = {eps:g} "
        f"picks q = {fit.q}. The tube can narrow to h = {fit.h:.2f} with no further crossing."
    )
    return Picture(traces, says)
