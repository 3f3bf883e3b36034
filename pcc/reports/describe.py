"""A fit in words and in a table, for the page and the command."""

import numpy as np
import pandas as pd

from pcc.solver.columns import Column
from pcc.solver.curve import Curve, polygon_of
from pcc.solver.points import CONVEX, KINDS, Observations, x_labels
from pcc.solver.routes import best_outline
from pcc.solver.solution import Solution, workings_of
from pcc.words import count, listing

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
    data, points, h = work.data, work.points, f"{fit.h:.4g}"
    if fit.h == 0:
        return "The data has this shape already, so it is its own fit and h = 0."
    triples, _ = work.witnesses
    if not len(triples):
        j = int((points.high - points.low).argmax())
        least, greatest = data.f.restored(np.array([points.low[j], points.high[j]]))
        return (
            f"At x = {x_labels(data, np.array([j]))[0]} the data has both {least:.6g} and "
            f"{greatest:.6g}. No curve can be closer to both than half that gap, h = {h}."
        )
    against = KINDS[-work.start]
    if fit.q == 0:
        a, b, c = x_labels(data, triples[0])
        return (
            f"The point at x = {b} lies 2h = {2 * fit.h:.4g} "
            f"{'above' if fit.start == KINDS[CONVEX] else 'below'} the line between the points at "
            f"x = {a} and {c}. A curve closer than h = {h} to these three witnesses would have to "
            f"be {against} there, and a {fit.start} start with q = 0 does not allow that."
        )
    middles = listing(x_labels(data, triples[:5, 1]), total=len(triples))
    return (
        f"At x = {middles}, a witness lies at least 2h = {2 * fit.h:.4g} off the line "
        f"between two others, on alternate sides. A curve closer than h = {h} would have to be "
        f"{against} at the first, {fit.start} at the next{', and so on' if fit.q > 1 else ''}. "
        f"From a {fit.start} start that takes {fit.q + 1:,} sign changes, and q allows {fit.q:,}."
    )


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
