"""Part of `make classroom`: how often a picture follows the hand, and the first visit's wait."""

import asyncio
import json
import math
import statistics
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from playwright.sync_api import Browser, Locator, Page
from websockets.asyncio.client import connect

import pcc
from benchmarks.tables import heading, row
from pcc.data.examples import format_points
from pcc.lesson.chapters import chapters
from tests.browser.driving import settle, visit
from tests.command import running_app

SECONDS, DRAGGERS, SCREEN_RATE = 3, 30, 60
WINDOW: Any = {"width": 1366, "height": 768}
# With the mouse held on a control, moves it at every frame, as a hand does. It counts the frames,
# and those that have a new picture.
SWEEP = """(node, seconds) => new Promise((resolve) => {
    const chart = (node.closest(".pcc-editor") ?? document).querySelector(".pcc-chart");
    const box = node.getBoundingClientRect(), start = performance.now();
    let frames = 0, redraws = 0, shown;
    const move = () => {
        const wave = Math.abs((frames / 20) % 2 - 1);
        if (node.matches("input")) {
            node.value = Number(node.min) + wave * (node.max - node.min);
            node.dispatchEvent(new Event("input"));
        } else {
            const at = { pointerId: 1, clientX: box.x + 12, clientY: box.y + 110 * wave - 55 };
            node.dispatchEvent(new PointerEvent("pointermove", at));
        }
        const picture = chart.querySelector(".pcc-overlay > svg");
        redraws += Boolean(picture) && picture !== shown;
        shown = picture;
        frames++;
        const elapsed = (performance.now() - start) / 1000;
        if (elapsed < seconds) requestAnimationFrame(move);
        else resolve([redraws / elapsed, frames / elapsed]);
    };
    requestAnimationFrame(move);
})"""
SLIDERS = (
    ("q", "", "Changes of bend"),
    ("Noise size", "", "Noise size"),
    ("Error bound", "&choose=bound", "Error bound"),
    ("q, smoothest", "&curve=smoothest", "Changes of bend"),
)


def _sweep(page: Page, control: Locator) -> tuple[int, int]:
    control.hover(force=True)  # Dense handles overlap.
    page.mouse.down()
    redraws, frames = control.evaluate(SWEEP, SECONDS)
    page.mouse.up()
    settle(page)
    return round(redraws), round(frames)


def _drawing(n: int) -> str:
    data = pcc.sample("sine", n, 0.3)
    return format_points(data.x.round(3), data.f.round(3))


def redraws(browser: Browser, url: str) -> None:
    heading("What moves", "Redraws a second", "The browser's frames a second")
    page = browser.new_page(viewport=WINDOW)
    for n in (61, 500):
        for name, query, label in SLIDERS:
            visit(page, f"{url}/?n={n}{query}")
            row(f"{name}, {n} points", *_sweep(page, page.get_by_role("slider", name=label)))
    for name, path, n in (("Fit", "", 30), ("Fit", "", 200), ("Steps", "steps", 30)):
        visit(page, f"{url}/{path}?draw=1&q=3&points={_drawing(n)}")
        row(f"A point of {n}, on {name}", *_sweep(page, page.locator(".pcc-handle").nth(n // 2)))
    points, sliders = [], []
    for chapter in chapters().values():
        if chapter.diagrams:
            visit(page, f"{url}/learn?chapter={chapter.number}")
            for editor in page.locator(".pcc-editor").all():
                points.append(_sweep(page, editor.locator(".pcc-handle").nth(2)))
                sliders += [_sweep(page, each) for each in editor.get_by_role("slider").all()]
    for name, rates in (("points", points), ("sliders", sliders)):
        row(f"The lesson's {name}, median of {len(rates)}", *sorted(rates)[len(rates) // 2])
        row(f"The lesson's {name}, slowest", *min(rates))
    page.close()


async def _dragger(url: str, stop: float) -> float:
    """Asks as the page does: at each frame, unless an answer is still due."""
    points, start, answers = _drawing(30).split(","), time.monotonic(), 0
    async with connect(f"ws{url[4:]}/pcc/live", proxy=None) as socket:
        while (now := time.monotonic()) < stop:
            points[15] = f"0.07:{math.sin(now):.2f}"
            await socket.send(json.dumps({"picture": "drawing", "points": ",".join(points)}))
            answers += "figure" in json.loads(await socket.recv())
            await asyncio.sleep(now + 1 / SCREEN_RATE - time.monotonic())
    return answers / (time.monotonic() - start)


async def _draggers(url: str) -> list[float]:
    stop = time.monotonic() + SECONDS + 2
    return await asyncio.gather(*(_dragger(url, stop) for _ in range(DRAGGERS)))


def crowd(browser: Browser, url: str) -> None:
    heading(f"{DRAGGERS} visitors dragging at once", "Redraws a second", "Frames a second")
    with ThreadPoolExecutor(1) as others:
        rates = others.submit(asyncio.run, _draggers(url)).result()
        row("The median visitor", round(statistics.median(rates)), "")
        row("The slowest visitor", round(min(rates)), "")
        page = browser.new_page(viewport=WINDOW)
        visit(page, f"{url}/?draw=1&q=3&points={_drawing(30)}")
        others.submit(asyncio.run, _draggers(url))
        row("A browser beside them", *_sweep(page, page.locator(".pcc-handle").nth(15)))
    page.close()


def _wait_for_chart(browser: Browser, url: str) -> float:
    page, start = browser.new_page(viewport=WINDOW), time.monotonic()
    page.goto(url)
    page.wait_for_selector(".pcc .main-svg", timeout=120_000)
    waited = time.monotonic() - start
    page.close()
    return waited


def first_visits(browser: Browser) -> None:
    """The first is opened as soon as the server listens, with nothing compiled."""
    heading("Page", "First chart after installing, s", "A later visit, s", "Ratio")
    for path in ("/", "/steps", "/learn", "/estimate"):
        with tempfile.TemporaryDirectory() as cache, running_app(NUMBA_CACHE_DIR=cache) as (url, _):
            first = _wait_for_chart(browser, url + path)
            time.sleep(20)  # until the rest is compiled
            later = statistics.median(_wait_for_chart(browser, url + path) for _ in range(3))
            row(f"`{path}`", first, later, first / later)
