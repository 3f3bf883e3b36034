"""Start the app, from a clone or from an installed package."""

import socket
import threading
import time
import webbrowser
from pathlib import Path

from streamlit.web.cli import main as streamlit

from pcc.errors import InputError

PACKAGE = Path(__file__).parents[1]
# A wheel carries app.py inside the package; a clone has it beside.
IN_WHEEL = PACKAGE / "_app"
APP = (IN_WHEEL if IN_WHEEL.is_dir() else PACKAGE.parent) / "app.py"
USUAL_PORTS = range(8501, 8521)


def serve(host: str, port: int | None, browser: bool) -> None:
    wanted = [port] if port else list(USUAL_PORTS)
    port = _free_port(host, wanted)
    everywhere = host in ("0.0.0.0", "::")
    if browser:
        local = "localhost" if everywhere else host
        opener = threading.Thread(target=_open_when_ready, args=(local, port), daemon=True)
        opener.start()
    # Without an address to print, Streamlit asks a web service for this machine's.
    shown = socket.gethostname() if everywhere else host
    options = [
        f"--server.address={host}",
        f"--server.port={port}",
        "--server.headless=true",
        f"--browser.serverAddress={shown}",
    ]
    streamlit(["run", str(APP), *options])


def _free_port(host: str, ports: list[int]) -> int:
    family = socket.AF_INET6 if _is_ipv6(host) else socket.AF_INET
    for port in ports:
        try:
            socket.create_server((host, port), family=family).close()
            return port
        except OSError as error:
            reason = str(error.strerror).split(" (")[0]
    raise InputError(f"Cannot listen on {host}, port {ports[0]}: {reason}.")


def _open_when_ready(host: str, port: int) -> None:
    for _ in range(300):
        try:
            socket.create_connection((host, port), timeout=1).close()
        except OSError:
            time.sleep(0.2)
        else:
            name = f"[{host}]" if _is_ipv6(host) else host
            webbrowser.open(f"http://{name}:{port}")
            return


def _is_ipv6(host: str) -> bool:
    return ":" in host
