"""`make classroom`: pictures in a real browser, and thirty visitors on one server."""

import asyncio
import json
import re
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from playwright.sync_api import Page, sync_playwright
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

import pcc
from benchmarks import live
from benchmarks.tables import heading, row
from pcc.web.course import course_page
from tests.browser.driving import launch, settle, visit
from tests.command import running_app

VISITORS = 30
SECONDS = 40
POINTS = 20_000
MOST_Q = 12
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
    box = page.get_by_role("spinbutton", name=", q")
    times = []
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
            floor = _repaint(page, 3)
            row("The floor", round(floor), 1)
        for n, least_q in ((500, 3), (10**6, 3), (10**6, 5000)):
            visit(page, f"{url}/?n={n}&eps=0.1&q={least_q + 1}")
            took = _repaint(page, least_q)
            row(f"Fit, {n:,} points, q about {least_q + 9:,}", round(took), took / floor)


@dataclass
class Outcome:
    """What all the visitors have met with."""

    waits: list[float] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)


def _connection(url: str) -> connect:
    """Visitors speak Streamlit's protocol, since thirty browsers would starve the server."""
    address = f"ws{url.removeprefix('http')}/_stcore/stream"
    return connect(address, max_size=None, proxy=None)


async def _one_run(socket: ClientConnection, request: BackMsg) -> list[Any]:
    """The elements that the page draws in answer."""
    await socket.send(request.SerializeToString())
    elements: list[Any] = []
    while True:
        received = await asyncio.wait_for(socket.recv(decode=False), 60)
        message = ForwardMsg.FromString(received)
        if message.HasField("script_finished"):
            return elements
        elements.append(message.delta.new_element)


async def heavy_visitor(url: str) -> None:
    stop = time.monotonic() + SECONDS
    seed = 0
    while time.monotonic() < stop:
        seed += 1
        request = BackMsg()
        request.rerun_script.query_string = f"{HEAVIEST}&seed={seed}"
        async with _connection(url) as socket:
            await _one_run(socket, request)


async def visitor(url: str, seed: int, outcome: Outcome) -> None:
    """Changes q once a second, and checks that the fit shown is their own."""
    data = pcc.sample("sine", POINTS, 0.1, seed=seed)
    prices = pcc.prices(data.x, data.f, max_q=MOST_Q)
    stop = time.monotonic() + SECONDS
    q = 3
    messenger = ""
    async with _connection(url) as socket:
        while time.monotonic() < stop:
            start = time.monotonic()
            request = BackMsg()
            request.rerun_script.query_string = f"n={POINTS}&eps=0.1&seed={seed}"
            if messenger:
                action = {"number": len(outcome.waits) + 1, "changes": {"q": str(q)}}
                state = json.dumps({"actions": {"list": [action]}})
                request.rerun_script.widget_states.widgets.add(id=messenger, json_value=state)
            elements = await _one_run(socket, request)
            outcome.waits.append(time.monotonic() - start)

            messenger = _messenger_id(elements)
            outcome.faults += _complaints(elements)
            if not _shows_fit(elements, prices[q], seed):
                outcome.faults.append(f"Visitor {seed} was shown another fit at q = {q}.")
            q = (q + 1) % (MOST_Q + 1)
            await asyncio.sleep(1)


def _messenger_id(elements: list[Any]) -> str:
    """Of the component that carries a browser's actions to the server."""
    for element in elements:
        name: str = element.bidi_component.id
        if name.endswith("-messenger"):
            return name
    raise RuntimeError("The page has no messenger.")


def _complaints(elements: list[Any]) -> list[str]:
    complaints = []
    for element in elements:
        if element.alert.body or element.exception.type:
            complaints.append(element.alert.body or element.exception.message)
    return complaints


def _shows_fit(elements: list[Any], h: float, seed: int) -> bool:
    shown = " ".join(element.bidi_component.json + element.code.code_text for element in elements)
    seeds = set(re.findall(r"seed=(\d+)", shown))
    return f"{h:.4g}" in shown and seeds == {str(seed)}


def _megabytes(process: int) -> int:
    kilobytes = subprocess.check_output(["ps", "-o", "rss=", "-p", str(process)])
    return int(kilobytes) // 1024


async def classroom(url: str, server: int, with_heavy: bool) -> None:
    outcome = Outcome()
    ordinary = VISITORS - 1 if with_heavy else VISITORS
    visitors = [visitor(url, seed, outcome) for seed in range(ordinary)]
    who = str(VISITORS)
    if with_heavy:
        visitors.append(heavy_visitor(url))
        who += ", one asking for the heaviest"

    everyone = asyncio.gather(*visitors)
    megabytes = []
    while not everyone.done():
        megabytes.append(_megabytes(server))
        await asyncio.wait([everyone], timeout=1)
    await everyone

    median = statistics.median(outcome.waits)
    percentile_95 = statistics.quantiles(outcome.waits, n=20)[-1]
    row(who, len(outcome.waits), len(outcome.faults), median, percentile_95, max(megabytes))
    if outcome.faults:
        raise SystemExit(outcome.faults[0])


def in_a_browser() -> None:
    with running_app() as (url, _), tempfile.TemporaryDirectory() as folder:
        course = Path(folder, "course.html")
        course.write_text(course_page(), "utf-8")
        repaints(url)
        with sync_playwright() as playwright:
            browser = launch(playwright)
            live.course_opening(browser, url, course)
            live.course_redraws(browser, course)
            live.app_redraws(browser, url)
            live.first_visits(browser)


def on_one_server() -> None:
    heading("Visitors", "Changes of q", "Faults", "Median wait, s", "95th percentile", "Most MB")
    for with_heavy in (False, True):
        with running_app() as (url, server):
            asyncio.run(classroom(url, server.pid, with_heavy))


if __name__ == "__main__":
    in_a_browser()
    on_one_server()
