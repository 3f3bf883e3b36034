"""Runs the installed command. PCC_COMMAND points the tests at another installation."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from functools import cache
from pathlib import Path

IN_CLONE = str(Path(sys.executable).with_name("pcc"))  # what `make run` starts
PCC = os.environ.get("PCC_COMMAND") or IN_CLONE


def run(*arguments, folder, text=None):
    command = [PCC, *map(str, arguments)]
    return subprocess.run(command, cwd=folder, input=text, capture_output=True, encoding="utf-8")


@cache
def compile_ahead():
    """While a server compiles, its pages are slow and carry a notice."""
    python = shutil.which("python", path=Path(PCC).parent) or sys.executable
    subprocess.run([python, "-Pm", "pcc.ui.warm_up"], check=True)


@contextmanager
def running_app(script=None, pcc=PCC, port=0, **environment):
    """Yields the address of a new server on loopback, and its process."""
    with socket.create_server(("127.0.0.1", port)) as probe:
        port = probe.getsockname()[1]
    command = [pcc, "app", "--port", str(port), "--no-browser"]
    if script:
        command = [sys.executable, "-m", "streamlit", "run", script, *streamlit_options(port)]
    with tempfile.TemporaryDirectory() as folder:
        server = subprocess.Popen(
            command, cwd=folder, env=os.environ | environment, stdout=subprocess.DEVNULL
        )
        try:
            wait_until_listening(server, port)
            yield f"http://127.0.0.1:{port}", server
        finally:
            server.kill()
            server.wait()


def streamlit_options(port):
    return [
        "--server.address=127.0.0.1",
        f"--server.port={port}",
        "--server.headless=1",
        "--browser.gatherUsageStats=0",
        "--browser.serverAddress=127.0.0.1",
    ]


def wait_until_listening(server, port):
    deadline = time.monotonic() + 120
    while True:
        with socket.socket() as client:
            if client.connect_ex(("127.0.0.1", port)) == 0:
                return
        assert server.poll() is None, "The server has stopped."
        assert time.monotonic() < deadline, "The server did not start."
        time.sleep(0.05)
