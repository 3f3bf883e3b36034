"""A fit in words and in a table, for the page and the command."""

from functools import partial

import numpy as np
import pandas as pd

from pcc.solver.columns import Column
from pcc.solver.points import CONVEX, KINDS, Observations, x_labels
from pcc.solver.routes import best_outline
from pcc.solver.solution import Curve, Solution, polygon_of, workings_of
from pcc.words import count, listing, sentence, wording

MOST_LISTED = 4


def summary(fit: Solution, smoothest: Curve | None) -> str:
    polygon = polygon_of(smoothest or fit)
    data, turns = polygon.data, polygon.turns
    bound = "" if fit.eps is None else f" (the least within ε = {fit.eps:.4g})"
    skipped = int(np.isnan(fit.y).sum())
    reason = "missing or non-positive" if data.is_log else "missing"
    lefts, rights = (x_labels(data, ends) for ends in turns[:MOST_LISTED].T)
    ranges = [f"{left} to {right}" for left, right in zip(lefts, rights, strict=True)]
    lost = f", {skipped:,} skipped for a {reason} value" if skipped else ""
    lines = [
        f"{count(len(fit.y) - skipped, 'row')} fitted{lost}: q = {fit.q}{bound}, "
        f"{fit.start} start, h = {fit.h:.6g}, {count(len(turns), 'inflection')}."
    ]
    if ranges:
        lines.append(f"The curve changes its bend in x = {listing(ranges, total=len(turns))}.")
    if data.is_log:
        lines.append(logarithms(data, "ε, h and the residuals"))
    return "\n".join(lines)


def logarithms(data: Observations, measures: str) -> str:
    """Say which figures are on the log scale."""
    axes = f"{on_scale(data.f)} against {on_scale(data.x)}"
    return f"The fit is of {axes}; {measures} are in those units."


def on_scale(column: Column) -> str:
    return f"log10({column.name})" if column.is_log else column.name


def why_no_closer(fit: Solution) -> str:
    work = workings_of(fit)
    data, points, triples = work.data, work.points, work.witnesses[0]
    say = partial(sentence, wording(__file__), fit=fit, gap=2 * fit.h, against=KINDS[-work.start])
    if fit.h == 0:
        return say("exact")
    if not len(triples):
        j = int((points.high - points.low).argmax())
        least, greatest = data.f.restored(np.array([points.low[j], points.high[j]]))
        return say("shared x", x=x_labels(data, np.array([j]))[0], least=least, greatest=greatest)
    if fit.q == 0:
        lies = "above" if work.start == CONVEX else "below"
        return say("one triple", x=x_labels(data, triples[0]), lies=lies)
    middles = listing(x_labels(data, triples[:5, 1]), total=len(triples))
    return say("triples", x=middles, more=", and so on" if fit.q > 1 else "", needed=fit.q + 1)


def other_start(fit: Solution) -> str:
    work = workings_of(fit)
    side = -work.start
    h = best_outline(work.points, fit.q, (side,)).h
    verdict = "does no better" if h <= fit.h + work.points.slack else "does worse"
    return f"A {KINDS[side]} start {verdict}: its h is {h:.4g}."


def parts_table(fit: Solution, most: int) -> pd.DataFrame:
    """The first `most` pieces and the joins between them, from left to right."""
    work = workings_of(fit)
    outline, data = work.outline, work.data
    firsts = np.append(0, outline.joins + 1)[:most]
    lasts = np.append(outline.joins, len(outline.vertices) - 1)[:most]
    froms, tos = (x_labels(data, outline.vertices[places]) for places in (firsts, lasts))
    rows = []
    for alpha, (first, last) in enumerate(zip(firsts, lasts, strict=True)):
        if alpha:
            rows.append((f"join {alpha}", tos[alpha - 1], froms[alpha], ""))
        name = f"{KINDS[outline.sides[first]]} {alpha + 1}"
        rows.append((name, froms[alpha], tos[alpha], f"{last - first + 1:,}"))
    return pd.DataFrame(rows, columns=["Part", "From x", "To x", "Vertices"])


def inflections_table(curve: Curve, most: int) -> pd.DataFrame:
    polygon = polygon_of(curve)
    lefts, rights = (x_labels(polygon.data, ends) for ends in polygon.turns[:most].T)
    return pd.DataFrame({"Inflection": range(1, len(lefts) + 1), "From x": lefts, "To x": rights})
