"""Pictures that follow the hand, and what happens when the socket is slow, lost or absent."""

import io
import re

import pandas as pd
import pytest
from playwright.sync_api import expect

import pcc
from pcc.data.examples import EXAMPLES
from pcc.lesson.chapters import chapters
from tests.browser.driving import CHART, download, hold, metric, pixel, settle, upload, visit
from tests.command import IN_CLONE, running_app

SINE = pcc.sample("sine", 61, 0.3)
FRAME = f"""() => {{
    const {{xaxis, yaxis}} = {CHART}._fullLayout, box = {CHART}.getBoundingClientRect();
    return [xaxis.range, yaxis.range, box.y + yaxis._offset, yaxis._length];
}}"""


def slider(page, name="Changes of bend"):
    return page.get_by_role("slider", name=name)


def expect_h(page, data, **how):
    h = pcc.fit(data.x, data.f, **how).h
    expect(metric(page, "Largest deviation")).to_have_text(f"{h:.4g}")


def live_corners(page, name):
    """The screen's pixels at the corners of a trace that the socket has drawn."""
    path = page.locator(f'.pcc-overlay [data-name="{name}"] path').first
    x, y = path.evaluate("n => { const m = n.getScreenCTM(); return [m.e, m.f] }")
    pairs = re.findall(r"(-?[\d.]+),(-?[\d.]+)", path.get_attribute("d"))
    return [(x + float(across), y + float(down)) for across, down in pairs]


def test_q_moves_the_picture_in_a_still_frame_and_the_page_agrees_on_release(page, app):
    visit(page, app)
    frame = page.evaluate(FRAME)
    for q in (0, 12, 7):
        hold(page, slider(page), q / 20)
        expect_h(page, SINE, q=q)
        expect(page.locator(".pcc-sentence")).to_contain_text(f"at most {q} changes")
        expect(page.get_by_role("spinbutton", name="Changes of bend")).to_have_value(str(q))
        assert page.evaluate(FRAME) == frame
    fit = pcc.fit(SINE.x, SINE.f, q=7)
    drawn = live_corners(page, "Parallelograms Π(h)")
    for corner, (x, y) in zip(drawn, fit.joins[0].corners, strict=False):
        assert corner == pytest.approx(pixel(page, x, y), abs=1)
    assert len(drawn) == 5 * 7
    assert "q=3" in page.url
    page.mouse.up()
    expect(page).to_have_url(re.compile("q=7"))
    expect(page.locator(".pcc-overlay")).to_have_count(0)
    settle(page)
    saved = pd.read_csv(io.BytesIO(download(page, "Download CSV")))
    assert saved.fit.tolist() == pytest.approx(fit.y)


def test_the_noise_and_the_bound_have_sliders_and_q_follows_them(page, app):
    visit(page, f"{app}/?choose=bound")
    hold(page, slider(page, "Noise size"), 0)
    expect(metric(page, "Largest deviation")).to_have_text("0")
    hold(page, slider(page, "Noise size"), 1)
    noisy = pcc.sample("sine", 61, 0.6)
    expect_h(page, noisy, eps=0.6)
    page.mouse.up()
    hold(page, slider(page, "Error bound"), 0.7)
    bound = float(slider(page, "Error bound").get_attribute("aria-valuetext"))
    q = pcc.fit(noisy.x, noisy.f, eps=bound).q
    assert q > 3
    expect(page.get_by_role("spinbutton", name="Changes of bend")).to_have_value(str(q))
    page.mouse.up()
    expect(page).to_have_url(re.compile(f"eps=0.6&.*bound={bound}"))
    settle(page)
    expect_h(page, noisy, eps=bound)
    expect(page.locator(".pcc-chart")).to_be_in_viewport(ratio=1)


def test_a_dated_file_on_a_log_scale_is_live(page, app):
    days, f = pd.date_range("2024-01-01", periods=61), 10**SINE.f
    visit(page, app)
    upload(page, "a.csv", pd.DataFrame({"Day": days, "v": f}).to_csv(index=False).encode())
    page.get_by_role("button", name="More", exact=True).click()
    page.get_by_text("Log f").click()
    page.keyboard.press("Escape")
    settle(page)
    hold(page, slider(page), 0.25)
    expect_h(page, SINE, q=5)
    row = (fit := pcc.fit(SINE.x, SINE.f, q=5)).joins[0].rows[0]
    start = pixel(page, str(days[row]), 10 ** fit.y[row])
    assert live_corners(page, "Joins")[0] == pytest.approx(start, abs=1)


@pytest.mark.parametrize("path", ["", "steps"])
def test_the_fit_follows_a_dragged_point(page, app, path):
    data = EXAMPLES["join"].dataset()
    points = ",".join(f"{x:g}:{f:g}" for x, f in zip(data.x, data.f, strict=True))
    visit(page, f"{app}/{path}?points={points}&draw=1&q=1")
    page.mouse.move(*pixel(page, 6, 3.5))
    page.mouse.down()
    page.mouse.move(*pixel(page, 6, 1), steps=4)
    data.f[5] = 1
    expect_h(page, data, q=1)
    assert "6:3.5" in page.url


@pytest.mark.parametrize("number", [each.number for each in chapters().values() if each.diagrams])
def test_every_diagram_follows_a_point_with_the_picture_that_the_page_then_gives(page, app, number):
    visit(page, f"{app}/learn?chapter={number}")
    for editor in page.locator(".pcc-editor").all():
        editor.locator(".pcc-handle").nth(2).hover()
        box = editor.locator(".pcc-handle").nth(2).bounding_box()
        page.mouse.down()
        page.mouse.move(box["x"] + 12, box["y"] - 60)
        expect(editor.locator(".pcc-overlay g").first).to_be_attached()
        said = editor.locator(".pcc-sentence").inner_text()
        page.mouse.up()
        expect(editor.locator(".pcc-overlay")).to_have_count(0)
        expect(editor.locator(".pcc-sentence")).to_have_text(said)


@pytest.mark.parametrize("query", ["n=61", "n=5000"], ids=["no socket", "too many points"])
def test_a_slider_that_cannot_be_live_acts_on_release(page, app, query):
    asked = []
    page.route_web_socket("**/pcc/live", lambda socket: (asked.append(True), socket.close()))
    visit(page, f"{app}/?{query}")
    data = pcc.sample("sine", int(query[2:]), 0.3)
    hold(page, slider(page), 0.5)
    page.wait_for_timeout(500)
    expect_h(page, data, q=3)
    page.mouse.up()
    expect_h(page, data, q=10)
    assert bool(asked) == (query == "n=61")


class Relay:
    """Stands between the page and a socket, and can hold the server's messages back."""

    def __init__(self, page, pattern):
        self.held, self.is_holding = [], False
        page.route_web_socket(pattern, self.connect)

    def connect(self, socket):
        self.socket = socket
        socket.connect_to_server().on_message(
            lambda message: (self.held.append if self.is_holding else socket.send)(message)
        )

    def let_go(self, page):
        assert self.held
        self.is_holding = False
        while self.held:
            self.socket.send(self.held.pop(0))
        page.wait_for_timeout(600)


def test_a_late_answer_of_the_socket_does_not_replace_the_page(page, app):
    relay = Relay(page, "**/pcc/live")
    visit(page, app)
    relay.is_holding = True
    for share in (0, 0.5):
        hold(page, slider(page), share)
        page.wait_for_timeout(300)
    page.mouse.up()
    expect_h(page, SINE, q=10)
    relay.let_go(page)
    expect(page.locator(".pcc-overlay")).to_have_count(0)
    expect_h(page, SINE, q=10)


def test_a_late_page_does_not_replace_the_hand(page, app):
    relay = Relay(page, "**/_stcore/stream")
    visit(page, app)
    relay.is_holding = True
    hold(page, slider(page), 0)
    page.mouse.up()
    page.wait_for_timeout(1500)
    hold(page, slider(page), 0.5)
    expect_h(page, SINE, q=10)
    relay.let_go(page)
    expect_h(page, SINE, q=10)
    expect(slider(page)).to_have_value("10")
    page.mouse.up()
    expect(page).to_have_url(re.compile("q=10"))


def test_the_socket_connects_again(page, app):
    relay = Relay(page, "**/pcc/live")
    visit(page, app)
    hold(page, slider(page), 0)
    expect_h(page, SINE, q=0)
    relay.socket.close()
    page.wait_for_timeout(200)
    hold(page, slider(page), 0.5)
    expect_h(page, SINE, q=10)


def test_under_a_base_path(browser):
    with running_app(pcc=IN_CLONE, STREAMLIT_SERVER_BASE_URL_PATH="maths/pcc") as (url, _):
        page = browser.new_page()
        for path in ("", "steps?points=1:0,2:4,3:0&draw=1&q=2"):
            visit(page, f"{url}/maths/pcc/{path}")
            hold(page, slider(page), 0)
            expect(page.locator(".pcc-overlay")).to_be_attached()
            page.mouse.up()
        page.close()
