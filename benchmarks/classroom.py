"""`make classroom`: pictures in a real browser, and thirty visitors on one server."""

import asyncio
import json
import re
import statistics
import subprocess
import tempfile
import time
from pathlib import Path
from typing import Any

from playwright.sync_api import Page, sync_playwright
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import connect

import pcc
from benchmarks import live
from benchmarks.tables import heading, row
from pcc.web.course import course_page
from tests.browser.driving import launch, settle, visit
from tests.command import running_app

VISITORS, SECONDS, POINTS = 30, 40, 20_000
# The slowest thing that a link may ask for.
HEAVIEST = "n=1000000&eps=0.1&signal=sine&frequency=10000&noise=normal&q=40000&curve=smoothest"
# From the press of Enter to the frame after the chart is drawn, or after the floor's text changes.
REPAINT = """() => { window.repaint = new Promise((resolve) => {
    let start;
    document.addEventListener("keydown", () => { start = performance.now() }, { once: true });
    const done = () =>
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - start)));
    const chart = document.querySelector(".pcc-chart");
    if (chart) chart.once("plotly_afterplot", done);
    else new MutationObserver(done).observe(document.querySelector("[data-testid=stText]"),
        { childList: true, characterData: true, subtree: true });
}) }"""


def _repaint(page: Page, least_q: int) -> float:
    box, times = page.get_by_role("spinbutton", name=", q"), []
    for q in range(least_q + 2, least_q + 17):
        box.fill(str(q))
        page.wait_for_timeout(100)
        page.evaluate(REPAINT)
        box.press("Enter")
        times.append(page.evaluate("window.repaint"))
        settle(page)
    return float(statistics.median(times))


def repaints(url: str) -> None:
    heading("Page", "Median ms to repaint", "Against the floor")
    with sync_playwright() as playwright:
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        with running_app(Path(__file__).with_name("floor_page.py")) as (floor_url, _):
            page.goto(floor_url)
            row("The floor", round(floor := _repaint(page, 3)), 1)
        for n, least_q in ((500, 3), (10**6, 3), (10**6, 5000)):
            visit(page, f"{url}/?n={n}&eps=0.1&q={least_q + 1}")
            took = _repaint(page, least_q)
            row(f"Fit, {n:,} points, q about {least_q + 9:,}", round(took), took / floor)


async def heavy_visitor(url: str) -> None:
    stop, seed = time.monotonic() + SECONDS, 0
    while time.monotonic() < stop:
        async with connect(f"ws{url[4:]}/_stcore/stream", max_size=None, proxy=None) as socket:
            message, seed = BackMsg(), seed + 1
            message.rerun_script.query_string = f"{HEAVIEST}&seed={seed}"
            await socket.send(message.SerializeToString())
            await _one_run(socket)


async def visitor(url: str, seed: int, waits: list[float], faults: list[str]) -> None:
    """Speaks Streamlit's protocol, because thirty browsers would starve the server of cores."""
    data = pcc.sample("sine", POINTS, 0.1, seed=seed)
    prices, stop = pcc.prices(data.x, data.f, max_q=12), time.monotonic() + SECONDS
    async with connect(f"ws{url[4:]}/_stcore/stream", max_size=None, proxy=None) as socket:
        q = 3
        messenger = ""
        while time.monotonic() < stop:
            message, start = BackMsg(), time.monotonic()
            message.rerun_script.query_string = f"n={POINTS}&eps=0.1&seed={seed}"
            if messenger:
                action = {"number": len(waits) + 1, "changes": {"q": str(q)}}
                state = json.dumps({"actions": {"list": [action]}})
                message.rerun_script.widget_states.widgets.add(id=messenger, json_value=state)
            await socket.send(message.SerializeToString())
            elements = await _one_run(socket)
            waits.append(time.monotonic() - start)
            ids = (element.bidi_component.id for element in elements)
            messenger = next(each for each in ids if each.endswith("-messenger"))
            shown = " ".join(e.bidi_component.json + e.code.code_text for e in elements)
            faults += [
                e.alert.body or e.exception.message
                for e in elements
                if e.alert.body or e.exception.type
            ]
            seeds = set(re.findall(r"seed=(\d+)", shown))
            if f"{prices[q]:.4g}" not in shown or seeds != {str(seed)}:
                faults.append(f"Visitor {seed} was shown another fit at q = {q}.")
            q = (q + 1) % 13
            await asyncio.sleep(1)


async def _one_run(socket: Any) -> list[Any]:
    elements: list[Any] = []
    while True:
        message = ForwardMsg.FromString(await asyncio.wait_for(socket.recv(), 60))
        if message.HasField("script_finished"):
            return elements
        elements.append(message.delta.new_element)


async def classroom(url: str, server: int, with_heavy: bool) -> None:
    waits: list[float] = []
    faults: list[str] = []
    visitors = [visitor(url, seed, waits, faults) for seed in range(VISITORS - with_heavy)]
    everyone = asyncio.gather(*visitors, *([heavy_visitor(url)] if with_heavy else []))
    megabytes = []
    while not everyone.done():
        megabytes.append(
            int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(server)])) >> 10
        )
        await asyncio.wait([everyone], timeout=1)
    await everyone
    who = f"{VISITORS}" + ", one asking for the heaviest" * with_heavy
    row(
        who,
        len(waits),
        len(faults),
        statistics.median(waits),
        statistics.quantiles(waits, n=20)[-1],
        max(megabytes),
    )
    if faults:
        raise SystemExit(faults[0])


if __name__ == "__main__":
    with running_app() as (address, _), tempfile.TemporaryDirectory() as folder:
        course = Path(folder, "course.html")
        course.write_text(course_page(), "utf-8")
        repaints(address)
        with sync_playwright() as driver:
            chromium = launch(driver)
            live.course_opening(chromium, address, course)
            live.course_redraws(chromium, course)
            live.app_redraws(chromium, address)
            live.first_visits(chromium)
    heading("Visitors", "Changes of q", "Faults", "Median wait, s", "95th percentile", "Most MB")
    for is_heavy in (False, True):
        with running_app() as (address, process):
            asyncio.run(classroom(address, process.pid, is_heavy))
