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
APP = PACKAGE / "_app" / "app.py" if (PACKAGE / "_app").is_dir() else PACKAGE.parent / "app.py"
USUAL_PORTS = range(8501, 8521)


def serve(host: str, port: int | None, browser: bool) -> None:
    port = _free_port(host, [port] if port else list(USUAL_PORTS))
    everywhere = host in ("0.0.0.0", "::")
    if browser:
        local = "localhost" if everywhere else host
        threading.Thread(target=_open_when_ready, args=(local, port), daemon=True).start()
    # Without an address to print, Streamlit asks a web service for this machine's.
    shown = socket.gethostname() if everywhere else host
    options = [f"--server.address={host}", f"--server.port={port}", "--server.headless=true"]
    streamlit(["run", str(APP), *options, f"--browser.serverAddress={shown}"])


def _free_port(host: str, ports: list[int]) -> int:
    for port in ports:
        try:
            family = socket.AF_INET6 if ":" in host else socket.AF_INET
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
            webbrowser.open(f"http://{f'[{host}]' if ':' in host else host}:{port}")
            return
