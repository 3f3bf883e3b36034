"""The course under the habits of sites that host it. Each is imitated, on the app's address."""

from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

FILE = "/files/my%20course.html"


@pytest.fixture
def framed(own_tab, app, course):
    """Opens a long page that ends with a frame around the course, and gives that frame."""

    def frame(ending, attributes=""):
        host = f'<p style="height: 3000px"></p><iframe src="{FILE}{ending}" {attributes}></iframe>'
        path = Path(urlsplit(course).path)
        own_tab.route("**/files/*", lambda route: route.fulfill(path=path))
        own_tab.route("**/host", lambda route: route.fulfill(body=host, content_type="text/html"))
        own_tab.goto(f"{app}/host")
        return own_tab.locator("iframe").content_frame

    return frame


def test_a_frame_opens_at_its_diagram_and_leaves_its_host_and_its_token_alone(own_tab, app, framed):
    frame = framed("?token=a%2Fb#chapter=3&diagram=challenge", 'width="800" height="600"')
    expect(frame.locator("[data-diagram=challenge] .pcc-handle").first).to_be_attached()
    assert frame.locator("html").evaluate("() => scrollY") > 200
    assert own_tab.evaluate("scrollY") == 0
    frame.locator("[data-diagram=challenge] button", has_text="Embed").dispatch_event("click")
    expect(frame.locator(".pcc-embedding pre")).to_contain_text(
        f'src="{app}{FILE}#chapter=3&diagram=challenge&embed=1"'
    )


def test_a_frame_with_no_scripts_shows_the_text(framed):
    frame = framed("#chapter=2", "sandbox")
    expect(frame.get_by_text("For the live pictures")).to_be_visible()
    expect(frame.locator("[id='chapter=2'] math").first).to_be_visible()
