"""The very code that the chapter "Write it yourself" shows."""

import html
import json
import re
from functools import cache

from pcc.web.course import course_content


@cache
def shown_code():
    chapters = json.loads(course_content())["chapters"]
    (parts,) = (chapter["parts"] for chapter in chapters if chapter["number"] == 14)
    text = "".join(part["before"] + part["after"] for part in parts)
    return html.unescape("\n".join(re.findall(r'language-python">(.*?)</code>', text, re.S)))


def functions_of(code):
    names = {}
    exec(code, names)
    return names
