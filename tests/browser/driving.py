"""Finding a browser, and the moves that a visitor makes in it."""

import io
import re
import shutil
import time
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit
from weakref import WeakKeyDictionary

import pandas as pd
from playwright.sync_api import expect
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

BROWSERS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "C:/Program Files/Google/Chrome/Application/chrome.exe",
)
CHART = "document.querySelector('.pcc-chart')"
DESKTOP = {"width": 1366, "height": 768}
PHONE = {"width": 390, "height": 844}
ARGUMENTS = ["--disable-background-networking"]
# Ends when the page has not changed, scrolled or moved for a few frames, or after two seconds.
AT_REST = """async () => {
    const start = performance.now();
    let changedAt = start;
    let frames = 0;
    const changed = () => {
        changedAt = performance.now();
        frames = 0;
    };
    const observer = new MutationObserver(changed);
    observer.observe(document, { subtree: true, childList: true, attributes: true });
    addEventListener("scroll", changed, true);
    const isMoving = (motion) => motion.playState === "running" && motion instanceof CSSTransition;
    while ((frames < 3 || performance.now() < changedAt + 60) && performance.now() < start + 2000) {
        await new Promise(requestAnimationFrame);
        frames++;
        if (document.getAnimations().some(isMoving)) changed();
    }
    observer.disconnect();
    removeEventListener("scroll", changed, true);
}"""
IS_IDLE = """() => {
    const app = document.querySelector("[data-test-script-state]");
    return !app || app.dataset.testScriptState === "notRunning";
}"""
TICK = 0.025  # seconds
RERUNS = WeakKeyDictionary()  # by page


class Reruns:
    """Follows Streamlit's socket, since the page shows no sign of a rerun until it has begun."""

    def __init__(self):
        self.forget()

    def forget(self):
        self.was_asked = False
        self.is_awaited = False

    def connected(self, socket):
        if socket.url.endswith("_stcore/stream"):
            socket.on("framesent", self.sent)
            socket.on("framereceived", self.received)

    def sent(self, frame):
        if BackMsg.FromString(frame).HasField("rerun_script"):
            self.was_asked = True
            self.is_awaited = True

    def received(self, frame):
        message = ForwardMsg.FromString(frame)
        if message.HasField("script_finished"):
            self.is_awaited = message.script_finished == ForwardMsg.FINISHED_EARLY_FOR_RERUN


def browser_path():
    for name in BROWSERS:
        if path := shutil.which(name):
            return path
    return None


def launch(playwright):
    """A headless Chromium or Chrome, or None."""
    path = browser_path()
    return path and playwright.chromium.launch(executable_path=path, args=ARGUMENTS)


def reruns_of(page):
    """It sees only the sockets that are opened after its first call."""
    if page not in RERUNS:
        RERUNS[page] = Reruns()
        page.on("websocket", lambda socket: RERUNS[page].connected(socket))
    return RERUNS[page]


def visit(page, url):
    reruns_of(page)
    page.goto(url)
    page.wait_for_selector(".pcc :is(.main-svg, .pcc-grid path, .pcc-text)", timeout=60_000)
    settle(page)


def rest(page):
    page.evaluate(AT_REST)


def wait_until(page, condition, what):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        page.wait_for_timeout(1000 * TICK)


def settle(page, patience=0.3):
    """Wait for the rerun that the last move asks for within `patience` seconds, if it does."""
    if page.url.startswith("file:"):  # A saved page has no server.
        rest(page)
        return
    reruns = reruns_of(page)
    # The page's own timers count the time, so that a busy page is given longer.
    for _ in range(round(patience / TICK)):
        if reruns.was_asked:
            break
        page.evaluate("(ms) => new Promise((done) => setTimeout(done, ms))", 1000 * TICK)
    while True:
        reruns.was_asked = False
        wait_until(page, lambda: not reruns.is_awaited, "the rerun to end")
        page.wait_for_function(IS_IDLE, timeout=120_000)
        rest(page)
        if not reruns.was_asked:
            return


def enter(page, label, value):
    box = page.get_by_role("spinbutton", name=label)
    box.fill(str(value))
    box.press("Enter")
    settle(page)


def choose(page, label, option):
    box = page.get_by_role("combobox", name=label, exact=True)
    box.scroll_into_view_if_needed()
    rest(page)  # A scroll that ends after the click closes the list again.
    box.click()
    page.get_by_role("option", name=option, exact=True).click()
    settle(page)


def press(page, text):
    page.locator("button:visible, a:visible", has_text=text).first.click()
    settle(page)


def more_controls(player):
    """Unfold the player's rarer controls."""
    player.get_by_text("More controls").click()


def click_text(page, text):
    page.get_by_text(text, exact=True).first.click()
    settle(page)


def escape(page):
    page.keyboard.press("Escape")
    settle(page)


def tab(page, name):
    page.get_by_role("tab", name=name).click()
    settle(page)


def upload(page, name, content):
    if not page.locator("input[type=file]").count():
        press(page, "Upload")
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.locator("input[type=file]").set_input_files(file)
    settle(page, patience=5)


def paste(page, content):
    page.get_by_role("textbox", name="A table").fill(content.decode())
    page.keyboard.press("Control+Enter")
    settle(page)


def download(page, text):
    with page.expect_download() as event:
        page.get_by_role("button", name=text).click()
    return Path(event.value.path()).read_bytes()


def save(page, item):
    """Something from the first Save menu."""
    page.get_by_role("button", name="Save", exact=True).first.click()
    return download(page, item)


def more(scope, item):
    """Something from the first diagram's More menu."""
    scope.get_by_role("button", name="More", exact=True).first.click()
    scope.get_by_role("button", name=item, exact=True).click()


def saved_table(page, text):
    return pd.read_csv(io.BytesIO(download(page, text)))


def metric(page, label):
    return page.locator(".pcc-figures > div", has_text=label).locator("dd")


def expect_h(page, fit):
    expect(metric(page, "Largest deviation")).to_have_text(f"{fit.h:.4g}")


def traces(page):
    """The x and y of each trace of the first chart, by name."""
    page.wait_for_function(f"Boolean({CHART}?._fullData)")
    pick = "t => [t.name, {x: Array.from(t.x ?? []), y: Array.from(t.y ?? [])}]"
    return dict(page.evaluate(f"{CHART}._fullData.map({pick})"))


def drawn_chart(page, chart=0):
    """A Plotly chart or one of pcc's own plots, once it has axes."""
    selector = ".pcc-chart:has(.main-svg), [data-view]"
    return page.locator(selector).nth(chart)


def x_range(page):
    read = "node => node._fullLayout?.xaxis.range ?? JSON.parse(node.dataset.view)[0]"
    return drawn_chart(page).evaluate(read)


def pixel(page, x, y, chart=0):
    """Where a point is on the screen."""
    node = drawn_chart(page, chart)
    node.scroll_into_view_if_needed()
    return node.evaluate(
        """(node, [x, y]) => {
            if (node.dataset.view) {
                const [across, up] = JSON.parse(node.dataset.view);
                const box = node.querySelector(".pcc-scene").getBoundingClientRect();
                const share = (value, [least, most]) => (value - least) / (most - least);
                const right = box.width * share(x, across);
                return [box.x + right, box.bottom - box.height * share(y, up)];
            }
            const {xaxis, yaxis} = node._fullLayout, box = node.getBoundingClientRect();
            return [box.x + xaxis._offset + xaxis.d2p(x), box.y + yaxis._offset + yaxis.d2p(y)];
        }""",
        [x, y],
    )


def corners(page, look):
    """The screen's pixels at the corners of every shape that pcc has painted in this look."""
    rest(page)
    expect(page.locator("[data-gliding=true]")).to_have_count(0)
    found = []
    for path in page.locator(f'.pcc-scene [data-look="{look}"] > :first-child').all():
        left, top = path.evaluate("n => { const m = n.getScreenCTM(); return [m.e, m.f] }")
        pairs = re.findall(r"[ML](-?[\d.]+)[, ](-?[\d.]+)(?:a([\d.]+))?", path.get_attribute("d"))
        found += [(left + float(x) + float(radius or 0), top + float(y)) for x, y, radius in pairs]
    return found


def pull(page, start, end, chart=0):
    """Drag, and keep the mouse down."""
    page.mouse.move(*pixel(page, *start, chart))
    page.mouse.down()
    page.mouse.move(*pixel(page, *end, chart), steps=6)


def in_menu(page, menu, *texts):
    """Click things in a popover, and close it."""
    page.get_by_role("button", name=menu, exact=True).click()
    for text in texts:
        page.get_by_test_id("stPopoverBody").get_by_text(text, exact=True).click()
        settle(page)
    escape(page)


def link_of(page):
    """The settings in the page's address, after ? or #."""
    parts = urlsplit(page.url)
    return dict(parse_qsl(parts.fragment or parts.query))


def drag(page, start, end, chart=0):
    pull(page, start, end, chart)
    page.mouse.up()
    settle(page)


def slider(page, name="Changes of bend"):
    return page.get_by_role("slider", name=name)


def hold(page, slider, share):
    """Put the mouse down on a slider, or move it there, at this share of its length."""
    box = slider.bounding_box()
    page.mouse.move(box["x"] + 8 + share * (box["width"] - 16), box["y"] + box["height"] / 2)
    if not slider.evaluate("node => node.matches(':active')"):
        page.mouse.down()


def open_folds(page):
    page.evaluate("for (const fold of document.querySelectorAll('details')) fold.open = true")


def turn_to(page, course, place):
    """Go to a place in the course's file, which is loaded only if it is not open yet."""
    if not page.url.startswith(course):
        visit(page, f"{course}#{place}")
        return
    shown = page.query_selector(".pcc-main > *")
    page.evaluate("(place) => { location.hash = place }", place)
    page.wait_for_function("(node) => !node.isConnected", arg=shown)
    rest(page)
