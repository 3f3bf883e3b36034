import os

import pytest
from playwright.sync_api import expect, sync_playwright

from pcc.web.course import course_page
from tests.browser.driving import ARGUMENTS, browser_path, reruns_of
from tests.command import compile_ahead, running_app

expect.set_options(timeout=30_000)


@pytest.fixture(scope="package")
def browser(tmp_path_factory):
    """One profile and one process for all tabs, so that scripts are fetched and compiled once."""
    if not (path := browser_path()):
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("No browser found. Install Chromium (`apt install chromium`) or Google Chrome.")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch_persistent_context(
            tmp_path_factory.mktemp("profile"),
            executable_path=path,
            args=[*ARGUMENTS, "--process-per-site", "--disable-gpu"],
            viewport={"width": 1366, "height": 768},
        )


@pytest.fixture(scope="package")
def app(browser):
    compile_ahead()
    with running_app() as (url, _):
        browser.pages[0].goto(f"{url}/_stcore/health")  # This tab keeps the process alive.
        yield url


@pytest.fixture(scope="package")
def course(tmp_path_factory):
    """The address of the course's file."""
    path = tmp_path_factory.mktemp("course") / "course.html"
    path.write_text(course_page(), "utf-8")
    return path.as_uri()


@pytest.fixture
def page(browser, app):
    """A new visitor. The test fails on any crash, and on any request that leaves the app."""
    page, faults = browser.new_page(), []
    reruns_of(page)
    page.on("pageerror", faults.append)
    local = (app, "blob:", "data:", "file:")
    page.on("request", lambda request: request.url.startswith(local) or faults.append(request.url))
    yield page
    faults += page.get_by_text("Something went wrong").all_inner_texts()
    faults += page.get_by_test_id("stException").all_inner_texts()
    for tab in browser.pages[1:]:
        tab.close()
    browser.set_offline(False)
    browser.clear_permissions()
    assert not faults
