"""This package as one zip. It is check.pyz, and the page's Python imports it too."""

import io
import zipfile
from functools import cache
from pathlib import Path

MAIN = """import sys

if sys.version_info < (3, 11):
    sys.exit("check.pyz needs Python 3.11 or later.")

from pcc_check.command import main

main()
"""


@cache
def archive() -> bytes:
    """The same bytes each time, since a ZipInfo's date is fixed."""
    members = {"__main__.py": MAIN}
    for path in sorted(Path(__file__).parent.iterdir()):
        if path.suffix in (".py", ".txt", ".toml"):
            members[f"pcc_check/{path.name}"] = path.read_text("utf-8")
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w") as zipped:
        for name, text in members.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = 0o644 << 16
            zipped.writestr(member, text, zipfile.ZIP_DEFLATED)
    return content.getvalue()
