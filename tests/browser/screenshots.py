"""Remakes the pictures in docs/. Run `make screenshots`, or name some to this module."""

import io
import sys
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from tests.browser.driving import hold, launch, visit
from tests.command import running_app

DOCS = Path(__file__).parents[2] / "docs"
PICTURES = {
    "fit.png": "/",
    "estimate.png": "/estimate",
    "steps.png": "/steps?step=28&present=1",
    "learn.png": "/learn?chapter=3",
}
ANIMATION = "fit.gif"
MILLISECONDS_AT_REST = 3500
FRAMES = {5: 800, 8: 800, 12: 1200, 0: 1200, 1: 1200, 2: 1200}  # each q's milliseconds
BESIDE_SIDEBAR = {"x": 316, "y": 56, "width": 1034, "height": 712}


def visit_when_compiled(page, url):
    """Until then, a notice covers a corner of the page."""
    visit(page, url)
    while page.get_by_text("pcc is compiling").count():
        page.wait_for_timeout(5000)
        visit(page, url)


def frame_of(page):
    return Image.open(io.BytesIO(page.screenshot(clip=BESIDE_SIDEBAR))).convert("RGB")


def animate(page, url):
    """It opens at rest, where every part is labelled, for viewers that do not play it.

    Then the slider stays held, so that the axes keep still.
    """
    visit_when_compiled(page, url)
    at_rest = frame_of(page)
    slider = page.get_by_role("slider", name="Changes of bend")
    most = int(slider.get_attribute("max"))
    hold(page, slider, 0)  # The first press only starts the drag.
    frames = []
    for q in FRAMES:
        hold(page, slider, q / most)
        page.wait_for_timeout(800)
        frames.append(frame_of(page))
    page.mouse.up()
    durations = [MILLISECONDS_AT_REST, *FRAMES.values()]
    at_rest.save(DOCS / ANIMATION, save_all=True, append_images=frames, duration=durations, loop=0)


if __name__ == "__main__":
    with running_app() as (url, _), sync_playwright() as playwright:
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        for name in sys.argv[1:] or (*PICTURES, ANIMATION):
            if name == ANIMATION:
                animate(page, url)
            else:
                visit_when_compiled(page, url + PICTURES[name])
                page.screenshot(path=DOCS / name)
