"""A fit in words and in a table, for the page and the command."""

import numpy as np
import pandas as pd

from pcc.solver.arrays import Ints
from pcc.solver.columns import Column
from pcc.solver.points import CONVEX, KINDS, Observations, x_labels
from pcc.solver.routes import best_outline, sides_for
from pcc.solver.short import rival
from pcc.solver.solution import Curve, Solution, polygon_of, workings_of
from pcc.words import count, listing, wording

PROOFS: dict[str, str] = wording(__file__)
MOST_LISTED = 4  # inflections
MOST_WITNESSES = 5  # that are listed


def summary(fit: Solution, smoothest: Curve | None) -> str:
    polygon = polygon_of(smoothest or fit)
    data = polygon.data
    turns = polygon.turns
    bound = "" if fit.eps is None else f" (the least within ε = {fit.eps:.4g})"
    inflections = count(len(turns), "inflection")
    lines = [
        f"{_rows_fitted(fit, data)}: q = {fit.q}{bound}, "
        f"{fit.start} start, h = {fit.h:.6g}, {inflections}."
    ]
    if len(turns):
        lefts, rights = _ends(data, turns[:MOST_LISTED])
        ranges = [f"{left} to {right}" for left, right in zip(lefts, rights, strict=True)]
        lines.append(f"The curve changes its bend in x = {listing(ranges, total=len(turns))}.")
    if data.is_log:
        lines.append(logarithms(data, "ε, h and the residuals"))
    return "\n".join(lines)


def doubt_about_q(fit: Solution, start: str) -> str:
    """For a fit whose error bound was estimated: if its points are too few for that, say so."""
    data = workings_of(fit).data
    closer = rival(data, fit.h, sides_for(start))
    if closer is None:
        return ""
    q, h = closer
    follows = f"comes within {h:.3g} of them" if h else "passes through them"
    return (
        f"These {len(data.points)} points are too few to tell bends from noise, and the fit "
        f"assumes noise. If the values are accurate, choose q = {q}, which {follows}."
    )


def _rows_fitted(fit: Solution, data: Observations) -> str:
    skipped = int(np.isnan(fit.y).sum())
    fitted = count(len(fit.y) - skipped, "row")
    if not skipped:
        return f"{fitted} fitted"
    reason = "missing or non-positive" if data.is_log else "missing"
    return f"{fitted} fitted, {skipped:,} skipped for a {reason} value"


def _ends(data: Observations, turns: Ints) -> tuple[list[str], list[str]]:
    """The x at which each inflection's range begins, and at which it ends."""
    return x_labels(data, turns[:, 0]), x_labels(data, turns[:, 1])


def logarithms(data: Observations, measures: str) -> str:
    """Say which figures are on the log scale."""
    axes = f"{on_scale(data.f)} against {on_scale(data.x)}"
    return f"The fit is of {axes}; {measures} are in those units."


def on_scale(column: Column) -> str:
    return f"log10({column.name})" if column.is_log else column.name


def why_no_closer(fit: Solution) -> str:
    """What the witnesses prove, in words that the player shares."""
    work = workings_of(fit)
    triples, _ = work.witnesses
    if fit.h == 0:
        return PROOFS["exact"]
    if not len(triples):
        return _proof_by_shared_x(fit, work.data)

    gap = 2 * fit.h
    against = KINDS[-work.start]
    if fit.q == 0:
        x = x_labels(work.data, triples[0])
        lies = "above" if work.start == CONVEX else "below"
        return PROOFS["one triple"].format(fit=fit, gap=gap, against=against, x=x, lies=lies)
    middles = x_labels(work.data, triples[:MOST_WITNESSES, 1])
    return PROOFS["triples"].format(
        fit=fit,
        gap=gap,
        against=against,
        x=listing(middles, total=len(triples)),
        more=", and so on" if fit.q > 1 else "",
        needed=fit.q + 1,
    )


def _proof_by_shared_x(fit: Solution, data: Observations) -> str:
    points = data.points
    widest = int((points.high - points.low).argmax())
    (x,) = x_labels(data, np.array([widest]))
    extremes = np.array([points.low[widest], points.high[widest]])
    least, greatest = data.f.restored(extremes)
    return PROOFS["shared x"].format(fit=fit, x=x, least=least, greatest=greatest)


def other_start(fit: Solution) -> str:
    work = workings_of(fit)
    side = -work.start
    h = best_outline(work.points, fit.q, (side,)).h
    verdict = "does no better" if h <= fit.h + work.slack else "does worse"
    return f"A {KINDS[side]} start {verdict}: its h is {h:.4g}."


def parts_table(fit: Solution, most: int) -> pd.DataFrame:
    """The first `most` pieces and the joins between them, from left to right."""
    work = workings_of(fit)
    outline = work.outline
    firsts = np.append(0, outline.joins + 1)[:most]
    lasts = np.append(outline.joins, len(outline.vertices) - 1)[:most]
    froms = x_labels(work.data, outline.vertices[firsts])
    tos = x_labels(work.data, outline.vertices[lasts])
    rows = []
    for alpha, (first, last) in enumerate(zip(firsts, lasts, strict=True)):
        if alpha:
            rows.append((f"join {alpha}", tos[alpha - 1], froms[alpha], ""))
        kind = KINDS[outline.sides[first]]
        vertices = last - first + 1
        rows.append((f"{kind} {alpha + 1}", froms[alpha], tos[alpha], f"{vertices:,}"))
    return pd.DataFrame(rows, columns=["Part", "From x", "To x", "Vertices"])


def inflections_table(curve: Curve, most: int) -> pd.DataFrame:
    polygon = polygon_of(curve)
    lefts, rights = _ends(polygon.data, polygon.turns[:most])
    numbers = range(1, len(lefts) + 1)
    return pd.DataFrame({"Inflection": numbers, "From x": lefts, "To x": rights})
