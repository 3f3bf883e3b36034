"""What a visitor does is not undone when the server is slow, or restarts."""

import re
import time

import pytest
from playwright.sync_api import expect
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

import pcc
from tests.browser.driving import choose, expect_h, hold, link_of, settle, slider, visit, wait_until
from tests.command import IN_CLONE, running_app

SINE = pcc.sample("sine", 61, 0.3)
SOCKET = "**/_stcore/stream"


def slide(page, name, share):
    hold(page, slider(page, name), share)
    page.mouse.up()


class Relay:
    """Stands between the page and the server, and can hold the server's messages back."""

    def __init__(self, page):
        self.held = []
        self.is_holding = False
        page.route_web_socket(SOCKET, self.connect)

    def connect(self, socket):
        self.socket = socket
        socket.connect_to_server().on_message(self.received)

    def received(self, message):
        if self.is_holding:
            self.held.append(message)
        else:
            self.socket.send(message)

    def holds_a_whole_page(self):
        return any(ForwardMsg.FromString(each).HasField("script_finished") for each in self.held)

    def let_go(self):
        while self.held:
            self.socket.send(self.held.pop(0))
        self.is_holding = False


def test_a_late_page_does_not_replace_the_hand(own_tab, app):
    page = own_tab
    relay = Relay(page)
    visit(page, app)
    relay.is_holding = True
    slide(page, "Changes of bend", 0)
    wait_until(page, relay.holds_a_whole_page, "the server's answer")
    hold(page, slider(page), 0.5)
    in_hand = pcc.fit(SINE.x, SINE.f, q=10)
    expect_h(page, in_hand)
    relay.let_go()
    page.wait_for_timeout(300)  # A page that is rightly held back gives no sign of having come.
    settle(page)
    expect_h(page, in_hand)
    expect(slider(page)).to_have_value("10")
    page.mouse.up()
    expect(page).to_have_url(re.compile("q=10"))


class SlowLine:
    """While it is slow, messages in each direction are delayed, and move only during `pump`."""

    DELAY = 0.3

    def __init__(self, page):
        self.page = page
        self.queue = []
        self.is_slow = False
        page.route_web_socket(SOCKET, self.connect)

    def connect(self, socket):
        server = socket.connect_to_server()
        socket.on_message(lambda message: self.post(server, message))
        server.on_message(lambda message: self.post(socket, message))

    def post(self, to, message):
        if self.is_slow:
            self.queue.append((time.monotonic() + self.DELAY, to, message))
        else:
            to.send(message)

    def deliver_what_is_due(self):
        while self.queue and self.queue[0][0] <= time.monotonic():
            _, to, message = self.queue.pop(0)
            to.send(message)

    def pump(self, seconds):
        end = time.monotonic() + seconds
        while time.monotonic() < end:
            self.deliver_what_is_due()
            self.page.wait_for_timeout(20)

    def recover(self):
        """Deliver all that is on its way, and be quick again."""
        self.pump(self.DELAY)
        while self.queue:
            self.pump(0.02)
        self.is_slow = False
        settle(self.page)


# Each action is given the address's settings, changes one, and returns what it must become.


def change_q(page, link):
    q = 15 if link["q"] == "10" else 10
    slide(page, "Changes of bend", q / 20)
    return str(q)


def change_eps(page, link):
    slide(page, "Noise size", 0 if float(link["eps"]) else 0.25)
    return str(float(slider(page, "Noise size").get_attribute("aria-valuetext")))


def change_curve(page, link):
    is_smoothest = link["curve"] == "smoothest"
    page.locator("[class*=st-key-curve] button").nth(0 if is_smoothest else 1).click()
    return "paper" if is_smoothest else "smoothest"


def change_signal(page, link):
    name = "Sine" if link["signal"] == "gaussian" else "Gaussian"
    page.get_by_role("combobox", name="Signal").click()
    page.get_by_role("option", name=name, exact=True).click()
    return name.lower()


ACTIONS = {"q": change_q, "eps": change_eps, "curve": change_curve, "signal": change_signal}
# What is done after each action. A signal brings its own q, so it never follows a change of q.
# It brings its own eps only until the visitor has set one, so those two meet first.
FOLLOWERS = {
    "q": ["eps", "curve"],
    "eps": ["signal", "q", "curve"],
    "curve": ["signal", "q", "eps"],
    "signal": ["eps", "q", "curve"],
}
SIZES = {"sine": "61", "gaussian": "81"}


def check_both_actions_count(page, line, first, second):
    before = link_of(page)
    wanted = {}
    line.is_slow = True
    for name in (first, second):
        wanted[name] = ACTIONS[name](page, before)
        line.pump(0.4)
    line.recover()
    wait_until(page, lambda: link_of(page).get(second) == wanted[second], f"the new {second}")
    settle(page, patience=0)
    wanted["n"] = SIZES[wanted.get("signal", before["signal"])]
    after = link_of(page)
    assert {name: after.get(name) for name in wanted} == wanted, f"{first}, then {second}"


@pytest.mark.parametrize("first", FOLLOWERS)
def test_on_a_slow_line_no_action_undoes_the_one_before(own_tab, app, first):
    page = own_tab
    line = SlowLine(page)
    visit(page, app)
    page.get_by_text("More settings").click()  # A new signal changes the n in there.
    expect(page.get_by_role("spinbutton", name="Points, n")).to_be_visible()
    settle(page)
    for second in FOLLOWERS[first]:
        check_both_actions_count(page, line, first, second)


@pytest.fixture
def unwatched_tab(browser):
    with browser.new_page() as tab:
        yield tab


def test_after_a_restart_under_a_base_path_the_first_action_counts(unwatched_tab):
    page = unwatched_tab
    settings = {"pcc": IN_CLONE, "STREAMLIT_SERVER_BASE_URL_PATH": "maths/pcc"}
    with running_app(**settings) as (url, _):
        visit(page, f"{url}/maths/pcc/?seed=4")
    slide(page, "Changes of bend", 0.5)
    with running_app(port=int(url.rsplit(":", 1)[1]), **settings):
        expect(page).to_have_url(re.compile("seed=4.*q=10"), timeout=60_000)
        settle(page)
        choose(page, "Signal", "Zero")
        assert link_of(page)["signal"] == "zero"
