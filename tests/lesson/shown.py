"""The very code that the chapter "Write it yourself" shows."""

import re

from pcc.lesson.chapters import chapters


def shown_code():
    (part,) = chapters()["14"].parts
    return "\n".join(re.findall(r"^```python\n(.*?)^```", part.before, re.S | re.M))


def functions_of(code):
    names = {}
    exec(code, names)
    return names
