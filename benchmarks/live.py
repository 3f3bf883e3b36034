"""Part of `make classroom`: how often a picture follows the hand, and the first visit's wait."""

import statistics
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import Browser, Locator, Page, ViewportSize

import pcc
from benchmarks.tables import heading, row
from pcc.data.examples import format_points
from pcc.lesson.chapters import chapters
from tests.browser.driving import reruns_of, settle, visit
from tests.command import running_app

SECONDS = 2
WINDOW: ViewportSize = {"width": 1366, "height": 768}
FIRST_CHART = ".pcc :is(.main-svg, .pcc-scene [data-look])"
# With the mouse held on a control, moves it at every frame, as a hand does. It counts the frames
# that have a new picture.
SWEEP = """(node, seconds) => new Promise((resolve) => {
    const observer = new MutationObserver(() => { isNew = true });
    const editor = node.closest(".pcc-editor") ?? document;
    for (const scene of editor.querySelectorAll(".pcc-scene"))
        observer.observe(scene, { childList: true });
    const box = node.getBoundingClientRect();
    const start = performance.now();
    let frames = 0;
    let redraws = 0;
    let isNew = false;
    const move = () => {
        if (isNew) redraws += 1;
        isNew = false;
        const wave = Math.abs((frames / 20) % 2 - 1);
        frames += 1;
        if (node.matches("input")) {
            node.value = Number(node.min) + wave * (node.max - node.min);
            node.dispatchEvent(new Event("input"));
        } else {
            const at = { pointerId: 1, clientX: box.x + 12, clientY: box.y + 110 * wave - 55 };
            const held = { ...at, buttons: 1, bubbles: true };
            node.dispatchEvent(new PointerEvent("pointermove", held));
        }
        const elapsed = (performance.now() - start) / 1000;
        if (elapsed < seconds) return requestAnimationFrame(move);
        observer.disconnect();
        resolve(redraws / elapsed);
    };
    requestAnimationFrame(move);
})"""
SLIDERS = (
    ("q", "", "Changes of bend"),
    ("Noise size", "", "Noise size"),
    ("Error bound", "&choose=bound", "Error bound"),
)


class Sweep(NamedTuple):
    redraws: int  # a second
    asked_server: bool  # before the release


def _sweep(page: Page, control: Locator) -> Sweep:
    control.hover(force=True)  # Dense handles overlap.
    page.mouse.down()
    redraws = control.evaluate(SWEEP, SECONDS)
    asked_server = reruns_of(page).was_asked
    page.mouse.up()
    settle(page)
    return Sweep(round(redraws), asked_server)


def _drawing(n: int) -> str:
    data = pcc.sample("sine", n, 0.3)
    return format_points(data.x.round(3), data.f.round(3))


def app_redraws(browser: Browser, url: str) -> None:
    heading("What moves", "Redraws a second", "The server was asked")
    page = browser.new_page(viewport=WINDOW)
    for n in (61, 500, 5000):
        for name, query, label in SLIDERS:
            visit(page, f"{url}/?n={n}{query}")
            slider = page.get_by_role("slider", name=label)
            row(f"{name}, {n:,} points", *_sweep(page, slider))
    drags = (
        ("Fit", "?", 30),
        ("Fit", "?", 200),
        ("Fit, with all best fits", "?layers=data,convex,concave,joins,envelope&", 200),
        ("Steps", "steps?", 30),
    )
    for name, path, n in drags:
        visit(page, f"{url}/{path}draw=1&q=3&points={_drawing(n)}")
        middle_point = page.locator(".pcc-handle").nth(n // 2)
        row(f"A point of {n}, on {name}", *_sweep(page, middle_point))
    page.close()


def course_redraws(browser: Browser, course: Path) -> None:
    heading("Processor slowed by", "Controls", "Median redraws a second", "Fewest", "Where")
    for slowdown in (1, 4):
        page = browser.new_page(viewport=WINDOW)
        session = page.context.new_cdp_session(page)
        session.send("Emulation.setCPUThrottlingRate", {"rate": slowdown})
        rates: list[tuple[int, str]] = []
        for chapter in chapters().values():
            visit(page, f"{course.as_uri()}#chapter={chapter.number}")
            for editor in page.locator(".pcc-editor").all():
                name = str(editor.get_attribute("data-diagram"))
                third_point = editor.locator(".pcc-handle").all()[2:3]
                controls = [*third_point, *editor.get_by_role("slider").all()]
                rates += [(_sweep(page, control).redraws, name) for control in controls]
        median = statistics.median(rate for rate, _ in rates)
        fewest, where = min(rates)
        row(slowdown, len(rates), median, fewest, where)
        page.close()


def _wait_for_chart(browser: Browser, url: str) -> float:
    """Each is a new visitor, with nothing cached."""
    page = browser.new_page(viewport=WINDOW)
    start = time.monotonic()
    page.goto(url)
    page.wait_for_selector(FIRST_CHART, state="attached", timeout=120_000)
    waited = time.monotonic() - start
    page.close()
    return waited


def _usual_wait(browser: Browser, url: str) -> float:
    return statistics.median(_wait_for_chart(browser, url) for _ in range(3))


def course_opening(browser: Browser, url: str, course: Path) -> None:
    heading("The course's first diagram, s", "The app's first chart, s", "Ratio", "The file, kB")
    own = _usual_wait(browser, course.as_uri())
    app = _usual_wait(browser, url)
    row(own, app, own / app, course.stat().st_size // 1000)


def first_visits(browser: Browser) -> None:
    """The first is opened as soon as the server listens, with nothing compiled."""
    heading("Page", "First chart after installing, s", "A later visit, s", "Ratio")
    for path in ("/", "/steps", "/learn", "/estimate"):
        with tempfile.TemporaryDirectory() as cache, running_app(NUMBA_CACHE_DIR=cache) as (url, _):
            first = _wait_for_chart(browser, url + path)
            time.sleep(30)  # until the rest is compiled
            later = _usual_wait(browser, url + path)
            row(f"`{path}`", first, later, first / later)
