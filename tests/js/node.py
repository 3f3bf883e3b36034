"""Runs JavaScript in Node, on the modules as they stand in pcc/web/static."""

import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest

from pcc.web.assets import browser_json, tables_script

HERE = Path(__file__).parent


def node(*arguments, text=None, prelude=""):
    if not shutil.which("node"):
        reason = "These tests need Node 20 or later."
        if os.environ.get("CI"):
            pytest.fail(reason)
        pytest.skip(reason)
    with tempfile.TemporaryDirectory() as folder:
        first = Path(folder) / "tables.mjs"
        first.write_text(tables_script() + prelude, "utf-8")
        command = ["node", "--import", first.as_uri(), *map(str, arguments)]
        done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout[-8000:] + done.stderr[-2000:]
    return done.stdout


def in_javascript(job, cases):
    """What the function of this name in jobs.js gives for each case."""
    return json.loads(node(HERE / "jobs.js", job, text=browser_json({"cases": cases})))
