import os

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.driving import launch
from tests.command import running_app

expect.set_options(timeout=30_000)


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        if not (found := launch(playwright)):
            stop = pytest.fail if os.environ.get("CI") else pytest.skip
            stop("No browser found. Install Chromium (`apt install chromium`) or Google Chrome.")
        yield found


@pytest.fixture(scope="package")
def app(browser):
    with running_app() as (url, _):
        yield url


@pytest.fixture
def page(browser, app):
    """A new visitor. The test fails on any crash, and on any request that leaves the app."""
    context = browser.new_context(viewport={"width": 1366, "height": 768})
    page, faults = context.new_page(), []
    page.on("pageerror", faults.append)
    local = (app, "blob:", "data:", "file:")
    page.on("request", lambda request: request.url.startswith(local) or faults.append(request.url))
    yield page
    faults += page.get_by_text("Something went wrong").all_inner_texts()
    faults += page.get_by_test_id("stException").all_inner_texts()
    context.close()
    assert not faults
