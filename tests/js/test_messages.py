"""Each message between Python and the browser is declared alike in both languages."""

import re
from importlib import import_module
from typing import Literal, get_args, get_origin, get_type_hints

import pytest

from pcc.solver.arrays import Floats, Ints
from pcc.web.assets import STATIC

# A module's TypedDicts, by the script that has typedefs of the same names
MESSAGES = [
    ("pictures.fit", "app/fit.js", "FitPicture Scales"),
    ("pictures.fit", "app/fit_clicks.js", "Part"),
    ("pictures.fit", "drawing/readout.js", "Facts"),
    ("pictures.solved", "drawing/solved.js", "Solved NumberedRows InView"),
    ("pictures.solved", "solver/outline.js", "Outline"),
    ("pictures.solved", "solver/solution.js", "Witness"),
    ("pictures.solved", "solver/points.js", "Places Rows"),
    ("pictures.live", "app/live_fit.js", "LiveData Noise"),
    ("pictures.live", "app/fit_editing.js", "Editable"),
    ("pictures.view", "app/view.js", "ViewContent"),
    ("ui.component", "app/view.js", "Zoom Pick"),
    ("ui.component", "app/component.js", "Data MessengerContent"),
    ("ui.component", "app/actions.js", "Action"),
    ("ui.own_data", "app/component.js", "PasteLimit"),
    ("ui.fitting", "app/number_control.js", "NumberSettings"),
    ("web.player", "app/steps.js", "StepsContent"),
    ("web.player", "player/run.js", "Problem"),
    ("web.player", "solver/points.js", "Rows"),
    ("web.course", "course/content.js", "Content Chapter Part Programming"),
    ("web.course", "player/picker.js", "Example"),
    ("lesson.chapters", "course/content.js", "DiagramSettings Slider"),
    ("grading.checking", "program/verdicts.js", "Failure"),
    ("grading.watching_steps", "program/watch_run.js", "Step Variable"),
    ("grading.watching_shapes", "program/watch_run.js", "Shape"),
]
BROWSERS_OWN = {"Problem": {"mostSteps"}}
PLAIN = {int: "number", float: "number", str: "string", bool: "boolean"}


def declared(script, name):
    """The type of each field of a typedef, and the fields that may be absent."""
    text = (STATIC / script).read_text("utf-8")
    if brief := re.search(rf"@typedef \{{\{{(.*)\}}\}} {name}\b", text):
        fields = re.findall(r"(\w+\??): ([^,]+)", brief[1])
    else:
        block = re.search(rf"@typedef \{{object\}} {name}\b(.*?)\*/", text, re.DOTALL)[1]
        fields = [(key, kind) for kind, key in re.findall(r"@property \{(.*)\} (\[?\w+)", block)]
    kinds = {key.strip("[?"): kind for key, kind in fields}
    return kinds, {key.strip("[?") for key, _ in fields if not key.isalnum()}


def agrees(hint, kind):
    """Named types are left to their own rows of the table."""
    if hint in PLAIN:
        is_named_text = hint is str and re.match(r'"|[A-Z]', kind)
        return kind == PLAIN[hint] or bool(is_named_text)
    if hint in (Floats, Ints) or get_origin(hint) is list:
        return kind.endswith("[]")
    if get_origin(hint) is not Literal and type(None) in get_args(hint):
        return kind.endswith("| null")
    return kind not in ("number", "boolean")


@pytest.mark.parametrize(("module", "script", "names"), MESSAGES)
def test_a_message_has_the_same_fields_in_both(module, script, names):
    for name in names.split():
        message = getattr(import_module(f"pcc.{module}"), name)
        hints = get_type_hints(message)
        kinds, optional = declared(script, name)
        if name == "FitPicture":  # It is a view's content too.
            inherited, also_optional = declared("app/view.js", "ViewContent")
            kinds |= inherited
            optional |= also_optional
        assert hints.keys() == kinds.keys() - BROWSERS_OWN.get(name, set()), name
        assert message.__optional_keys__ <= optional, name
        for key, hint in hints.items():
            assert agrees(hint, kinds[key]), f"{name}.{key}"
