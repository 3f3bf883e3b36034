"""Remakes the pictures in docs/. Run `make screenshots`."""

from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.driving import launch, visit
from tests.command import running_app

PICTURES = {
    "fit": "/",
    "estimate": "/estimate",
    "steps": "/steps?step=28&present=1",
    "learn": "/learn?chapter=3",
}

if __name__ == "__main__":
    with running_app() as (url, _), sync_playwright() as playwright:
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        for name, path in PICTURES.items():
            visit(page, url + path)
            page.screenshot(path=Path(__file__).parents[2] / "docs" / f"{name}.png")
