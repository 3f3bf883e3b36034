import os
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

import pytest
from playwright.sync_api import expect, sync_playwright

from pcc.web.course import course_page
from tests.browser.driving import ARGUMENTS, DESKTOP, browser_path, reruns_of
from tests.command import compile_ahead, running_app

expect.set_options(timeout=30_000)

PYODIDE = Path(__file__).parents[2] / ".venv" / "node_modules" / "pyodide"

# A page lives for seconds here, too briefly to repay much optimising, or collecting of garbage.
V8_FLAGS = [
    "--no-maglev",
    "--invocation-count-for-turbofan=150000",
    "--no-flush-bytecode",
    "--single-threaded-gc",
    "--min-semi-space-size=64",
    "--max-semi-space-size=64",
    "--initial-old-space-size=512",
]
FOR_SPEED = ["--process-per-site", "--disable-gpu", "--kiosk", f"--js-flags={' '.join(V8_FLAGS)}"]
# Streamlit's fades and placeholders would be painted at every frame, and waited for.
ONLY_PCC_MOVES = """{
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(
        ":not(.pcc, .pcc *) { transition: none !important; animation: none !important }"
    );
    document.adoptedStyleSheets.push(sheet);
}"""


@pytest.fixture(scope="package")
def browser(tmp_path_factory):
    """One profile and one process for all tabs, so that scripts are fetched and compiled once."""
    path = browser_path()
    if not path:
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("No browser found. Install Chromium (`apt install chromium`) or Google Chrome.")
    with sync_playwright() as playwright:
        context = playwright.chromium.launch_persistent_context(
            tmp_path_factory.mktemp("profile"),
            executable_path=path,
            args=[*ARGUMENTS, *FOR_SPEED],
            viewport=DESKTOP,
        )
        context.add_init_script(ONLY_PCC_MOVES)
        yield context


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


class OpenToAnyPage(SimpleHTTPRequestHandler):
    def end_headers(self):
        self.send_header("Access-Control-Allow-Origin", "*")
        super().end_headers()

    def log_message(self, *_):
        pass


@pytest.fixture(scope="package")
def pyodide_url():
    """The real Pyodide, on loopback."""
    if not PYODIDE.exists():
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("Pyodide is not installed. `make test` installs it, with npm.")
    handler = partial(OpenToAnyPage, directory=PYODIDE)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.fixture
def page(browser, app):
    """A new visitor, in the tab that the last one left: the app loads a quarter faster there."""
    if len(browser.pages) == 1:
        browser.new_page()
    tab = browser.pages[1]
    with watched(tab, app) as faults:
        yield tab
    for popup in browser.pages[2:]:
        popup.close()
    try:
        forget_visitor(tab, app)
    except Exception:
        tab.close()
        raise
    assert not faults


@pytest.fixture
def own_tab(browser, app):
    """A new visitor, for a test that does to its tab what cannot be undone."""
    tab = browser.new_page()
    with watched(tab, app) as faults:
        yield tab
    tab.close()
    browser.set_offline(False)
    assert not faults


@contextmanager
def watched(tab, app):
    """Yields a list, which gathers each crash, and each request that leaves the app."""
    faults = []

    def crashed(error):
        faults.append(error)

    def requested(request):
        if not request.url.startswith((app, "blob:", "data:", "file:")):
            faults.append(request.url)

    reruns_of(tab).forget()
    tab.on("pageerror", crashed)
    tab.on("request", requested)
    yield faults
    faults += tab.get_by_text("Something went wrong").all_inner_texts()
    faults += tab.get_by_test_id("stException").all_inner_texts()
    tab.remove_listener("pageerror", crashed)
    tab.remove_listener("request", requested)


def forget_visitor(tab, app):
    tab.context.set_offline(False)
    tab.context.clear_permissions()
    if tab.url.startswith("file:"):  # Files have a storage of their own.
        tab.evaluate("sessionStorage.clear()")
    tab.goto(f"{app}/_stcore/health")
    tab.evaluate("sessionStorage.clear(); localStorage.clear()")
    tab.mouse.move(0, 0)
    tab.mouse.up()
    tab.set_viewport_size(DESKTOP)
    tab.emulate_media(media="null", color_scheme="light", reduced_motion="no-preference")
    devtools = tab.context.new_cdp_session(tab)
    devtools.send("Page.resetNavigationHistory")
    devtools.detach()
