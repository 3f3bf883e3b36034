"""Finding a browser, and the moves that a visitor makes in it."""

import shutil
from pathlib import Path

BROWSERS = (
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "C:/Program Files/Google/Chrome/Application/chrome.exe",
)
CHART = "document.querySelector('.pcc-chart')"


def launch(playwright):
    """A headless Chromium or Chrome, or None."""
    path = next(filter(None, map(shutil.which, BROWSERS)), None)
    arguments = ["--disable-background-networking"]
    return path and playwright.chromium.launch(executable_path=path, args=arguments)


def visit(page, url):
    page.goto(url)
    page.wait_for_selector(".pcc .main-svg", timeout=120_000)
    settle(page)


def settle(page):
    page.wait_for_timeout(300)
    page.wait_for_selector("[data-test-script-state=notRunning]", timeout=120_000)
    page.wait_for_timeout(200)


def enter(page, label, value):
    box = page.get_by_role("spinbutton", name=label)
    box.fill(str(value))
    box.press("Enter")
    settle(page)


def choose(page, label, option):
    box = page.get_by_role("combobox", name=label, exact=True)
    box.scroll_into_view_if_needed()
    settle(page)  # A scroll that ends after the click closes the list again.
    box.click()
    page.get_by_role("option", name=option, exact=True).click()
    settle(page)


def press(page, text):
    page.locator("button:visible, a:visible", has_text=text).first.click()
    settle(page)


def tab(page, name):
    page.get_by_role("tab", name=name).click()
    settle(page)


def upload(page, name, content):
    if not page.locator("input[type=file]").count():
        press(page, "Upload")
    file = {"name": name, "mimeType": "application/octet-stream", "buffer": content}
    page.locator("input[type=file]").set_input_files(file)
    page.wait_for_timeout(700)
    settle(page)


def download(page, text):
    with page.expect_download() as event:
        page.get_by_role("button", name=text).click()
    return Path(event.value.path()).read_bytes()


def metric(page, label):
    return page.locator(".pcc-figures > div", has_text=label).locator("dd")


def traces(page):
    """The x and y of each trace of the first chart, by name."""
    pick = "t => [t.name, {x: Array.from(t.x ?? []), y: Array.from(t.y ?? [])}]"
    return dict(page.evaluate(f"{CHART}._fullData.map({pick})"))


def x_range(page):
    return page.evaluate(f"{CHART}._fullLayout.xaxis.range")


def pixel(page, x, y, chart=0):
    """Where a point of a chart is on the screen."""
    node = page.locator(".pcc-chart").nth(chart)
    node.scroll_into_view_if_needed()
    return node.evaluate(
        """(node, [x, y]) => {
            const {xaxis, yaxis} = node._fullLayout, box = node.getBoundingClientRect();
            return [box.x + xaxis._offset + xaxis.d2p(x), box.y + yaxis._offset + yaxis.d2p(y)];
        }""",
        [x, y],
    )


def drag(page, start, end):
    page.mouse.move(*pixel(page, *start))
    page.mouse.down()
    page.mouse.move(*pixel(page, *end), steps=6)
    page.mouse.up()
    settle(page)


def hold(page, slider, share):
    """Put the mouse down on a slider, or move it there, at this share of its length."""
    box = slider.bounding_box()
    page.mouse.move(box["x"] + 8 + share * (box["width"] - 16), box["y"] + box["height"] / 2)
    if not slider.evaluate("node => node.matches(':active')"):
        page.mouse.down()
