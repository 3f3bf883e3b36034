"""What the live socket does with clients that are not the page."""

import json

import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus
from websockets.sync.client import connect

from pcc.pictures.requests import LONGEST_REQUEST
from pcc.ui.routes import MOST_CONNECTIONS

FIT = json.dumps({"picture": "fit", "signal": "sine"})


def opened(app, **options):
    return connect(f"ws{app[4:]}/pcc/live", proxy=None, **options)


def asked(socket, request=FIT):
    socket.send(request)
    return json.loads(socket.recv(60))


@pytest.mark.parametrize(
    "origin", ["https://elsewhere.invalid", "http://127.0.0.1:1", "null", "//["]
)
def test_a_foreign_origin_is_refused(app, origin):
    with pytest.raises(InvalidStatus, match="403"), opened(app, origin=origin):
        pass
    with opened(app, origin=app) as socket:
        assert "figure" in asked(socket)


@pytest.mark.parametrize(
    ("message", "code"), [(b"\0", 1003), (" " * (LONGEST_REQUEST + 1), 1009)], ids=["bytes", "long"]
)
def test_a_message_that_is_long_or_no_text_closes_the_socket(app, message, code):
    with opened(app) as socket, pytest.raises(ConnectionClosed) as closed:
        asked(socket, message)
    assert closed.value.rcvd.code == code


def test_a_malformed_message_gets_an_error_and_the_next_a_picture(app):
    with opened(app) as socket:
        assert "not a request" in asked(socket, "{")["error"]
        assert "figure" in asked(socket)


def test_a_flood_is_closed_and_others_are_served(app):
    answers = []

    def flood(socket):
        for _ in range(200):
            socket.send(FIT)
        answers.extend(socket)

    with opened(app) as other, opened(app) as socket:
        with pytest.raises(ConnectionClosed) as closed:
            flood(socket)
        assert closed.value.rcvd.code == 1008
        assert len(answers) < 10
        assert "figure" in asked(other)


def test_connections_are_bounded_and_given_back(app):
    sockets = []

    def fill():
        for _ in range(MOST_CONNECTIONS + 1):
            sockets.append(opened(app).__enter__())

    with pytest.raises(InvalidStatus):
        fill()
    assert "figure" in asked(sockets[-1])
    for socket in sockets:
        socket.close()
    with opened(app) as socket:
        assert "figure" in asked(socket)
