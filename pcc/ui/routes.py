"""What the server offers beside Streamlit's pages: the scripts, and the live socket."""

import asyncio
import gzip
import zlib
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cache
from urllib.parse import urlsplit

import streamlit as st
from starlette import status
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import BaseRoute, Route, WebSocketRoute
from starlette.websockets import WebSocket, WebSocketDisconnect

from pcc.pictures.requests import LONGEST_REQUEST, answer
from pcc.web.assets import PLOTLY, script

SCRIPTS = {"app.js": script("component.js").encode(), "plotly.js": PLOTLY.read_bytes()}
# Each address holds a checksum, so that a browser's cache never has an older version's code.
ADDRESSES = {name: f"pcc/{zlib.crc32(code):x}-{name}" for name, code in SCRIPTS.items()}
MOST_CONNECTIONS = 200
LONGEST_IDLE = 60  # seconds. The browser connects again when it next needs to.
SHORTEST_TURN = 0.008  # seconds from one request to the next answer: faster than any hand needs


def routes() -> list[BaseRoute]:
    """Streamlit leaves it to us to put these under `server.baseUrlPath`."""
    base = f"/{st.get_option('server.baseUrlPath').strip('/')}".rstrip("/")
    scripts = (_script_route(f"{base}/{ADDRESSES[name]}", code) for name, code in SCRIPTS.items())
    return [*scripts, WebSocketRoute(f"{base}/pcc/live", LiveSocket().serve)]


def _script_route(path: str, code: bytes) -> Route:
    # Compressing Plotly again for each visitor would hold up all the others.
    compressed = cache(lambda: gzip.compress(code, compresslevel=3))

    def respond(request: Request) -> Response:
        headers = {"Cache-Control": "max-age=31536000, immutable", "Vary": "Accept-Encoding"}
        if "gzip" in request.headers.get("Accept-Encoding", ""):
            headers["Content-Encoding"] = "gzip"
            return Response(compressed(), headers=headers, media_type="text/javascript")
        return Response(code, headers=headers, media_type="text/javascript")

    return Route(path, respond)


class LiveSocket:
    """Redraws a picture while a point or a slider moves. It keeps nothing.

    A client sends one request and waits for its answer. One thread makes every picture, in order
    of arrival, so visitors take turns and the server's loop stays free for the pages.
    """

    def __init__(self) -> None:
        self.connections = 0
        self.worker = ThreadPoolExecutor(1, "pcc-live")

    async def serve(self, socket: WebSocket) -> None:
        if not is_own_origin(socket.headers.get("origin"), socket.headers.get("host", "")):
            return await socket.close(status.WS_1008_POLICY_VIOLATION)
        if self.connections >= MOST_CONNECTIONS:
            return await socket.close(status.WS_1013_TRY_AGAIN_LATER)
        self.connections += 1
        try:
            await socket.accept()
            with suppress(WebSocketDisconnect):
                await socket.close(*await self._answer_until_fault(socket))
        finally:
            self.connections -= 1

    async def _answer_until_fault(self, socket: WebSocket) -> tuple[int, str]:
        """Returns the code and the reason with which to close."""
        loop = asyncio.get_running_loop()
        incoming = asyncio.create_task(_receive(socket))
        next_turn = loop.time()
        try:
            while True:
                if not (await asyncio.wait([incoming], timeout=LONGEST_IDLE))[0]:
                    return status.WS_1000_NORMAL_CLOSURE, "Idle."
                if (request := incoming.result()) is None:
                    return status.WS_1003_UNSUPPORTED_DATA, "A request must be text."
                if len(request) > LONGEST_REQUEST:
                    return status.WS_1009_MESSAGE_TOO_BIG, "That request is too long."
                incoming = asyncio.create_task(_receive(socket))
                await asyncio.sleep(next_turn - loop.time())
                next_turn = loop.time() + SHORTEST_TURN
                picture = await loop.run_in_executor(self.worker, answer, request)
                if incoming.done():
                    incoming.result()  # It raises if the client has gone.
                    return status.WS_1008_POLICY_VIOLATION, "Wait for each answer."
                await socket.send_text(picture)
        finally:
            incoming.cancel()


async def _receive(socket: WebSocket) -> str | None:
    message = await socket.receive()
    if message["type"] == "websocket.disconnect":
        raise WebSocketDisconnect(message["code"])
    text: str | None = message.get("text")
    return text


def is_own_origin(origin: str | None, host: str) -> bool:
    """A browser always names the page's origin. Behind a proxy it may be a listed one."""
    if origin is None:
        return True
    try:
        page = urlsplit(origin)
    except ValueError:
        return False
    listed = st.get_option("server.corsAllowedOrigins")
    names = {urlsplit(each if "//" in each else f"//{each}").hostname for each in listed}
    return bool(page.hostname) and (page.netloc == host or page.hostname in names)
