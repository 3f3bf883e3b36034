"""Part of `make compare`: the series to estimate, which estimates differ much, and pictures."""

import re
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import click
import numpy as np
import plotly.graph_objects as go
from playwright.sync_api import sync_playwright
from plotly.offline import get_plotlyjs

import pcc
from benchmarks.curves import Curve, Series
from tests.browser.driving import launch

MOST_SERIES = 6  # from one file
# Curves differ much if they are this share of f's range apart, at some row or over all rows.
WIDEST_GAP = 0.05
RMS_GAP = 0.01
# Counts of inflections differ much if the difference is over this share of the greater.
COUNT_SHARE = 0.2
DRAW = "(figure) => Plotly.react('chart', JSON.parse(figure)).then(() => true)"


class Pair(NamedTuple):
    """One series, as the two versions estimate it."""

    name: str
    series: Series
    before: Curve
    now: Curve

    def differences(self) -> list[str]:
        if self.before["failure"] != self.now["failure"]:
            before = self.before["failure"] or "none"
            now = self.now["failure"] or "none"
            return [f"failure: {before} before, {now} now"]
        if self.now["failure"]:
            return []
        return [*self._in_curve(), *self._in_count()]

    def _in_curve(self) -> list[str]:
        f = self.series["f"]
        height = np.nanmax(f) - np.nanmin(f)
        gaps = np.abs(self.now["y"] - self.before["y"]) / (height or 1)
        widest = np.nanmax(gaps)
        rms = np.sqrt(np.nanmean(gaps**2))
        if widest <= WIDEST_GAP and rms <= RMS_GAP:
            return []
        return [f"curve: apart by up to {widest:.1%} of f's range, and {rms:.1%} root mean square"]

    def _in_count(self) -> list[str]:
        before = self.before["inflections"]
        now = self.now["inflections"]
        if abs(now - before) <= COUNT_SHARE * max(before, now):
            return []
        return [f"inflections: {before:,} before, {now:,} now"]


def series_in(files: list[Path]) -> dict[str, Series]:
    """As this checkout reads them, so that both versions estimate the same rows."""
    found = {}
    for path in files:
        with suppress(Exception):  # The readings have told of it.
            every = list(pcc.read_all(path).items())
            # The one that is read by default comes first, and the rest are evenly spread.
            default = pcc.read(path)
            others = [each for each in every if not np.array_equal(each[1].f, default.f, True)]
            stride = len(others) // MOST_SERIES + 1
            chosen = [(default.f_name, default), *others[::stride]]
            for name, data in chosen[:MOST_SERIES]:
                found[f"{path}: {name}"] = Series(x=data.x, f=data.f, sigma=data.sigma)
    return found


def figure_of(pair: Pair, commit: str) -> go.Figure:
    order = np.argsort(pair.series["x"], kind="stable")
    x = pair.series["x"][order]
    dots = {"color": "#999", "size": 6 if len(x) < 500 else 3}
    figure = go.Figure(layout={"title": pair.name, "template": "simple_white", "height": 600})
    figure.add_scatter(x=x, y=pair.series["f"][order], name="data", mode="markers", marker=dots)
    versions = [(commit, pair.before, "#e69f00", 3), ("now", pair.now, "#0072b2", 1.5)]
    for version, curve, color, width in versions:
        name = f"{version}, inflections: {curve['inflections']:,}"
        line = {"color": color, "width": width}
        y = curve["y"][order]
        figure.add_scatter(x=x, y=y, name=name, mode="lines", line=line, connectgaps=True)
    return figure


def save_pictures(pairs: list[Pair], commit: str, folder: Path) -> None:
    """Each is numbered by its place in `pairs`, from 1."""
    with sync_playwright() as playwright:
        browser = launch(playwright)
        if not browser:
            raise click.ClickException("The pictures need Chromium or Chrome.")
        page = browser.new_page()
        page.set_content('<div id="chart"></div>')
        page.add_script_tag(content=get_plotlyjs())
        for number, pair in enumerate(pairs, start=1):
            page.evaluate(DRAW, figure_of(pair, commit).to_json())
            words = re.sub(r"\W+", "_", pair.name)[-60:]
            page.locator("#chart").screenshot(path=folder / f"{number:02}_{words}.png")
