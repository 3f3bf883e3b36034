"""Pictures that follow the hand, and what happens when the server is slow or restarts."""

import io
import re
import time
from itertools import permutations

import pandas as pd
import pytest
from playwright.sync_api import expect

import pcc
from tests.browser.driving import (
    CHART,
    choose,
    corners,
    download,
    hold,
    in_menu,
    link_of,
    metric,
    pixel,
    press,
    reruns_of,
    settle,
    upload,
    visit,
)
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
    drawn = corners(page, "parallelograms")
    for corner, (x, y) in zip(drawn, fit.joins[0].corners, strict=False):
        assert corner == pytest.approx(pixel(page, x, y), abs=1)
    assert len(drawn) == 4 * 7
    assert not reruns_of(page).was_asked
    page.mouse.up()
    expect(page).to_have_url(re.compile("q=7"))
    expect(page.locator(".pcc-live")).to_have_count(0)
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
    page.set_viewport_size({"width": 1280, "height": 720})
    press(page, "Draw on a blank chart")
    press(page, "Undo")
    expect(slider(page, "Error bound")).to_be_visible()
    assert page.locator(".st-key-controls").bounding_box()["height"] < 50  # one row


def test_a_dated_file_on_a_log_scale_is_live(page, app):
    days, f = pd.date_range("2024-01-01", periods=61), 10**SINE.f
    visit(page, app)
    upload(page, "a.csv", pd.DataFrame({"Day": days, "v": f}).to_csv(index=False).encode())
    in_menu(page, "More", "Log f")
    hold(page, slider(page), 0.25)
    expect_h(page, SINE, q=5)
    row = (fit := pcc.fit(SINE.x, SINE.f, q=5)).joins[0].rows[0]
    start = pixel(page, str(days[row]), 10 ** fit.y[row])
    assert corners(page, "joins")[0] == pytest.approx(start, abs=1)


@pytest.mark.parametrize(("n", "q_while_held"), [(5000, 10), (10_001, 3)])
def test_a_slider_is_live_up_to_a_size_and_beyond_it_acts_on_release(page, app, n, q_while_held):
    visit(page, f"{app}/?n={n}")
    data = pcc.sample("sine", n, 0.3)
    hold(page, slider(page), 0.5)
    page.wait_for_timeout(300)
    expect_h(page, data, q=q_while_held)
    page.mouse.up()
    expect_h(page, data, q=10)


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


class SlowLine:
    """Delays the messages in each direction, for as long as `pump` is called."""

    DELAY = 0.3

    def __init__(self, page):
        self.page, self.queue, self.delay = page, [], 0
        page.route_web_socket("**/_stcore/stream", self.connect)

    def connect(self, socket):
        server = socket.connect_to_server()
        socket.on_message(lambda message: self.post(server, message))
        server.on_message(lambda message: self.post(socket, message))

    def post(self, to, message):
        if self.delay:
            self.queue.append((time.monotonic() + self.delay, to, message))
        else:
            to.send(message)

    def pump(self, seconds):
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            while self.queue and self.queue[0][0] <= time.monotonic():
                _, to, message = self.queue.pop(0)
                to.send(message)
            self.page.wait_for_timeout(10)

    def drain(self):
        self.pump(3 * self.DELAY)
        while self.queue or self.page.locator("[data-test-script-state=running]").count():
            self.pump(3 * self.DELAY)


def slide(page, name, share):
    hold(page, slider(page, name), share)
    page.mouse.up()


def pick_gaussian(page):
    page.get_by_role("combobox", name="Signal").click()
    page.get_by_role("option", name="Gaussian").click()


# Each action, and the setting that it must leave in the address
ACTIONS = {
    "q": (lambda page: slide(page, "Changes of bend", 0.5), "10"),
    "eps": (lambda page: slide(page, "Noise size", 0), "0.0"),
    "curve": (lambda page: page.get_by_text("Smoothest", exact=True).click(), "smoothest"),
    "signal": (pick_gaussian, "gaussian"),
}
# A signal brings its own q.
PAIRS = [pair for pair in permutations(ACTIONS, 2) if pair != ("q", "signal")]


@pytest.mark.parametrize(("first", "second"), PAIRS)
def test_on_a_slow_line_no_action_undoes_the_one_before(page, app, first, second):
    line = SlowLine(page)
    visit(page, app)
    page.get_by_text("More settings").click()  # A new signal changes the n in there.
    expect(page.get_by_role("spinbutton", name="Points, n")).to_be_visible()
    settle(page)
    line.delay = line.DELAY
    for name in (first, second):
        ACTIONS[name][0](page)
        line.pump(0.4)
    wanted = {name: ACTIONS[name][1] for name in (first, second)}
    for _ in range(20):  # A busy server may be slow to begin.
        line.drain()
        if link_of(page)[second] == wanted[second]:
            break
    wanted["n"] = "81" if "signal" in wanted else "61"
    assert {name: link_of(page)[name] for name in wanted} == wanted


def test_after_a_restart_under_a_base_path_the_first_action_counts(browser):
    settings = {"pcc": IN_CLONE, "STREAMLIT_SERVER_BASE_URL_PATH": "maths/pcc"}
    page = browser.new_page()
    with running_app(**settings) as (url, _):
        visit(page, f"{url}/maths/pcc/?seed=4")
    slide(page, "Changes of bend", 0.5)
    with running_app(port=int(url.rsplit(":", 1)[1]), **settings):
        expect(page).to_have_url(re.compile("seed=4.*q=10"), timeout=60_000)
        settle(page)
        choose(page, "Signal", "Zero")
        assert link_of(page)["signal"] == "zero"
    page.close()
