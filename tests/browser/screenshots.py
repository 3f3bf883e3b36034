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
# Each frame's q, and its milliseconds. It opens on the sine's own q, for viewers that do not play.
FRAMES = ((3, 2000), (5, 800), (8, 800), (12, 1200), (0, 1200), (1, 1200), (2, 1200))
BESIDE_SIDEBAR = {"x": 316, "y": 56, "width": 1034, "height": 684}


def visit_when_compiled(page, url):
    """Until then, a notice covers a corner of the page."""
    visit(page, url)
    while page.get_by_text("pcc is compiling").count():
        page.wait_for_timeout(5000)
        visit(page, url)


def animate(page, url):
    """The slider stays held, so that the axes keep still."""
    visit_when_compiled(page, url)
    slider = page.get_by_role("slider", name="Changes of bend")
    most, frames = int(slider.get_attribute("max")), []
    for q in (FRAMES[-1][0], *(q for q, _ in FRAMES)):
        hold(page, slider, q / most)
        page.wait_for_timeout(800)
        frames.append(Image.open(io.BytesIO(page.screenshot(clip=BESIDE_SIDEBAR))).convert("RGB"))
    page.mouse.up()
    first, *rest = frames[1:]  # The first press only starts the drag.
    durations = [milliseconds for _, milliseconds in FRAMES]
    first.save(DOCS / ANIMATION, save_all=True, append_images=rest, duration=durations, loop=0)


if __name__ == "__main__":
    with running_app() as (url, _), sync_playwright() as playwright:
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        for name in sys.argv[1:] or (*PICTURES, ANIMATION):
            if name == ANIMATION:
                animate(page, url)
            else:
                visit_when_compiled(page, url + PICTURES[name])
                page.screenshot(path=DOCS / name)
